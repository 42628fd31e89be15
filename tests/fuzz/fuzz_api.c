/* A call of the web API: "METHOD VERB" on the first line, and then the body. */
#include "clients/common/json.h"
#include "clients/web/api.h"
#include "fake_client.h"
#include "fuzz.h"
#include "util/parse.h"

/* It makes only that request, and on the target that was named. */
static void fuzz_api(char *input)
{
	char *verb = strsep(&input, "\n");
	const char *method = strsep(&verb, " ");
	json_t *arguments = input ? json_loads(input, 0, NULL) : NULL;

	if (verb && json_is_object(arguments)) {
		struct relay relay;

		relay_init(&relay, "socket");

		struct answer answer = api_call(&relay, method, verb, arguments);
		char *target = argument_from_json("target", json_object_get(arguments, "target"));
		char *lines = fake_client.requests.data;

		REQUIRE(answer_is_ok(answer) == (fake_client.requests.length > 0));
		for (char *line; (line = strsep(&lines, "\n")) && *line;) {
			REQUIRE(is(parse_word(&line), verb));
			REQUIRE(!target || is(parse_word(&line), target));
		}
		free(answer_take_text(answer));
		free(target);
	}
	json_decref(arguments);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *input = as_text(data, size);

	fake_client_reset("");
	fuzz_api(input);
	free(input);
	return 0;
}
