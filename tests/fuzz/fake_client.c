#include "fake_client.h"

#include "clients/common/client.h"
#include "clients/ctl/run.h"
#include "fuzz.h"

struct fake_client fake_client;

void fake_client_reset(const char *reply_data)
{
	buffer_finish(&fake_client.requests);
	fake_client = (struct fake_client){.reply_data = reply_data};
}

const char *skip_requests(const char *lines, const char *start)
{
	while (strncmp(lines, start, strlen(start)) == 0)
		lines = strchr(lines, '\n') + 1;
	return lines;
}

/* NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses the names. */
__typeof__(client_connect) __wrap_client_connect;
__typeof__(client_request) __wrap_client_request;
__typeof__(print_error) __wrap_print_error;

bool __wrap_client_connect(UNUSED struct client *client, UNUSED struct error *error)
{
	return true;
}

enum outcome __wrap_client_request(UNUSED struct client *client, const char *request,
                                   struct reply *reply)
{
	require_clean_line(request);
	buffer_printf(&fake_client.requests, "%s\n", request);
	*reply = (struct reply){.code = ""};
	buffer_add_text(&reply->data, fake_client.reply_data);
	return OUTCOME_OK;
}

void __wrap_print_error(UNUSED const char *format, ...)
{
	fake_client.errors++;
}
/* NOLINTEND(bugprone-reserved-identifier) */
