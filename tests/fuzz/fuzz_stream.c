/* The standard input of leddispctl, for a line of characters and for a screen. */
#include "clients/ctl/stream.h"
#include "fake_client.h"
#include "fuzz.h"

/* It only ever becomes requests that start so. */
static void run_stream(const uint8_t *data, size_t size, const char *start)
{
	int saved = dup(STDIN_FILENO), file = memory_file(data, size);

	REQUIRE(dup2(file, STDIN_FILENO) == STDIN_FILENO);

	enum exit_status status = stream_run(&(struct client){0}, &(struct arguments){0});

	REQUIRE((status == EXIT_DONE) == (fake_client.errors == 0));
	REQUIRE(!*skip_requests(skip_requests(fake_client.requests.data, "picture -\n"), start));
	dup2(saved, STDIN_FILENO);
	close(saved);
	close(file);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	fake_client_reset("");
	run_stream(data, size, "text - ");

	/* On a screen the lines are a template, in which only the line break is in braces. */
	fake_client_reset("display a\nfield a.screen lines=3\n");
	run_stream(data, size, "post - main template=yes effect=terminal -- ");
	for (const char *at = fake_client.requests.data; (at = strpbrk(at, "{}"));) {
		REQUIRE(at[1] == at[0] || strncmp(at, "{/}", 3) == 0);
		at += at[1] == at[0] ? 2 : 3;
	}
	return 0;
}
