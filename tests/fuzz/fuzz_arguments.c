/* The command line of leddispctl, with a line for each word. */
#include "clients/ctl/arguments.h"
#include "fuzz.h"
#include "util/parse.h"

/* The daemon reads the target as it was given. */
static void fuzz_arguments(char *input)
{
	struct arguments arguments;
	struct error error = {""};
	const char **argv = NULL;
	size_t count = 0;

	do
		*ARRAY_ADD(argv, count) = strsep(&input, "\n");
	while (argv[count - 1]);

	bool ok = arguments_parse(&arguments, argv, &error);

	REQUIRE(ok || *error.text);
	if (ok && arguments.command) {
		char *request = arguments_request(&arguments), *rest = request;

		REQUIRE(is(parse_word(&rest), arguments.command->name));
		REQUIRE(!arguments.target || is(parse_word(&rest), arguments.target));
		free(request);
	}
	arguments_finish(&arguments);
	free(argv);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *input = as_text(data, size);

	fuzz_arguments(input);
	free(input);
	return 0;
}
