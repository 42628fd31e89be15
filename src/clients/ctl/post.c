#include "clients/ctl/post.h"

#include "clients/ctl/run.h"

enum exit_status wait_run(struct client *client, const struct arguments *arguments)
{
	struct error error;
	struct arguments wait = {
		.command = command_find("wait", &error),
		.target = arguments->target,
		.operands = arguments->operands,
		.operand_count = 1,
	};

	/* Its turn may be hours away. A timeout of 0 is none. */
	client_finish(client);
	client->timeout = 0;
	return run_request(client, &wait);
}

enum exit_status post_run(struct client *client, const struct arguments *arguments)
{
	enum exit_status status = run_request(client, arguments);

	return status == EXIT_DONE && arguments->wants_wait ? wait_run(client, arguments) : status;
}
