#include "config/config.h"
#include "fuzz.h"

/* A config can name files, and a fuzzer must not wander through the machine's. */
static bool names_a_path(const char *text)
{
	char *copy = xstrdup(text), *cursor = copy;
	bool found = false;

	for (const char *line; (line = strsep(&cursor, "\n"));)
		found |= strchr(line, '/') &&
		         (strcasestr(line, "panel") || strcasestr(line, "font"));
	free(copy);
	return found;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text = as_file(data, size);
	struct problems problems = {0};

	if (text && !names_a_path(text)) {
		struct config *config =
			config_parse("/nonexistent/input", text, size % 2, &problems);

		REQUIRE(!config == (problems.errors.length > 0));
		require_clean_lines(buffer_text(&problems.errors));
		require_clean_lines(buffer_text(&problems.warnings));
		config_destroy(config);
	}
	problems_finish(&problems);
	free(text);
	return 0;
}
