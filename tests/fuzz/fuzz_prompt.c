/* The keys of `watch --type`. The prompt never steers the terminal. */
#include "clients/common/client.h"
#include "clients/ctl/prompt.h"
#include "fuzz.h"
#include "util/parse.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct prompt prompt = {0}, keys = {0};
	struct buffer shown = {0};

	for (size_t i = 0; i < size; i++) {
		const char *key = prompt_feed_key(&keys, (char)data[i]);

		REQUIRE(!key || parse_name(key, &(struct error){""}));
		prompt_feed(&prompt, (char)data[i]);
	}
	REQUIRE(prompt.line.length <= REQUEST_LIMIT);
	prompt_print(&prompt, 80, &shown);
	require_clean_line(shown.data);
	buffer_finish(&shown);
	buffer_finish(&prompt.line);
	return 0;
}
