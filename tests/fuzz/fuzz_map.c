/* The answers to `map`: fields, an empty line, and what each output lit. */
#include "clients/ctl/survey.h"
#include "fuzz.h"

/* All that lit is written. */
static void fuzz_map(char *input)
{
	struct survey survey = {0};
	struct buffer file = {0};
	struct error error;
	char *line;

	while ((line = strsep(&input, "\n")) && (*line || !survey.field_count))
		survey_add_field(&survey, line, &error);
	/* Outputs have more digits than any other number in the file. */
	for (unsigned output = 100000; (line = strsep(&input, "\n")); output++)
		survey_add_sighting(&survey, line, 1 + output % 2, output, &error);
	survey_write(&survey, &(struct record){0}, &file);
	require_clean_lines(file.data);
	FOR_EACH(sighting, survey.sightings, survey.count) {
		char number[16];

		snprintf(number, sizeof(number), "%u", sighting->output);
		REQUIRE(strstr(file.data, number));
	}
	buffer_finish(&file);
	survey_finish(&survey);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *input = as_text(data, size);

	fuzz_map(input);
	free(input);
	return 0;
}
