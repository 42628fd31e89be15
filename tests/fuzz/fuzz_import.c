/* A file of stored messages. A wrong one sends nothing, and a right one is checked first. */
#include "clients/ctl/transfer.h"
#include "fake_client.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	fake_client_reset("");

	int file = memory_file(data, size);
	char *path = xasprintf("/proc/self/fd/%d", file);
	struct arguments arguments = {.operands = &(const char *){path}, .operand_count = 1};
	enum exit_status status = import_run(&(struct client){0}, &arguments);
	const char *rest = skip_requests(buffer_text(&fake_client.requests), "preview - 0 ");

	REQUIRE(status == EXIT_DONE ? !fake_client.errors
	                            : fake_client.errors && !fake_client.requests.length);
	while (*rest) {
		const char *after_store = skip_requests(rest, "store ");

		REQUIRE(after_store > rest);
		rest = skip_requests(after_store, "delete ");
	}
	free(path);
	close(file);
	return 0;
}
