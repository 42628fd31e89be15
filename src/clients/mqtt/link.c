#include "clients/mqtt/link.h"

#include "util/loop.h"

void link_init(struct link *link, sd_event *event, const char *path,
               void (*lost)(void *data, const char *cause), void *data)
{
	*link = (struct link){.event = event, .lost = lost, .data = data};
	client_init(&link->client, path);
	/* Only connecting can wait, if the daemon is stuck with a full backlog. */
	link->client.timeout = 10 * MILLISECOND;
}

static int on_input(sd_event_source *watch UNUSED, int fd UNUSED, uint32_t events UNUSED,
                    void *data)
{
	struct link *link = data;
	link_handler *handler = link->handler;
	enum outcome outcome;

	if (!client_receive(&link->client, &link->input, &link->reply, &outcome))
		return 0;

	struct reply reply = link->reply;

	link->reply = (struct reply){.code = ""};
	link->handler = NULL;
	buffer_finish(&link->input);
	if (outcome == OUTCOME_UNREACHABLE || !handler)
		link->lost(link->data, reply.error.text);
	else
		handler(link->data, outcome == OUTCOME_OK, &reply);
	reply_finish(&reply);
	return 0;
}

bool link_open(struct link *link, struct error *error)
{
	if (!client_connect(&link->client, error))
		return false;
	link->watch = loop_add_watch(link->event, link->client.fd, on_input, link);
	return true;
}

void link_close(struct link *link)
{
	link->watch = sd_event_source_disable_unref(link->watch);
	link->handler = NULL;
	client_finish(&link->client);
	buffer_finish(&link->input);
	reply_finish(&link->reply);
}

void link_ask(struct link *link, const char *request, link_handler *handler)
{
	link->handler = handler;
	client_send(&link->client, request);
}
