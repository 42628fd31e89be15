#include <inttypes.h>

#include "fuzz.h"
#include "state/statefile.h"

static void parse(const char *text)
{
	struct saved_list list = {0}, again = {0};
	struct error error;

	if (!statefile_parse(STATE_FILE, text, &list, &error)) {
		REQUIRE(list.count == 0);
		return;
	}

	char *written = statefile_format(STATE_FILE, &list);

	REQUIRE(statefile_parse(STATE_FILE, written, &again, &error) && again.count == list.count);
	for (size_t i = 0; i < list.count; i++)
		REQUIRE(strcmp(again.items[i].key, list.items[i].key) == 0 &&
		        again.items[i].note == list.items[i].note &&
		        strcmp(again.items[i].request, list.items[i].request) == 0);
	free(written);
	saved_finish(&list);
	saved_finish(&again);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text = as_file(data, size);
	uint32_t checksum = 2166136261u;

	if (!text)
		return 0;
	parse(text);

	/* No fuzzer guesses a checksum, so the input is also tried with the right one. */
	for (const char *at = text; *at; at++)
		checksum = (checksum ^ (unsigned char)*at) * 16777619u;

	char *sealed = xasprintf("%send %08" PRIx32 "\n", text, checksum);

	parse(sealed);
	free(sealed);
	free(text);
	return 0;
}
