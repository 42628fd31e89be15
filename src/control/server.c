#include "control/server.h"

#include <errno.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "control/durable.h"
#include "control/verbs.h"
#include "util/alloc.h"
#include "util/loop.h"

/* What one client may send, pile up and take before the others get their turn. */
#define READ_SIZE 8192
#define MAX_UNSENT 16384
#define MAX_TURN (100 * MICROSECOND)

/* How long to stop accepting when the daemon has run out of descriptors. */
#define ACCEPT_PAUSE (100 * MILLISECOND)

#define STRINGIFY(number) #number
#define TEXT_OF(number) STRINGIFY(number)

struct connection {
	struct server *server;
	int fd;
	sd_event_source *watch;
	struct buffer input, output;
	struct client client;
	bool is_skipping; /* to the end of a request that was too long */
	bool has_ended;   /* it will send no more */
	bool has_hung_up; /* it has gone, but what it sent still counts */
};

struct server {
	struct app *app;
	sd_event_source *watch, *resume, *retry;
	nsec_t retry_at;
	struct connection *connections[MAX_CLIENTS];
};

static void disconnect(struct connection *connection)
{
	struct server *server = connection->server;
	unsigned index = 0;

	while (server->connections[index] != connection)
		index++;
	server->connections[index] = server->connections[--server->app->clients];
	request_forget_client(server->app, &connection->client);
	sd_event_source_disable_unref(connection->watch);
	close(connection->fd);
	buffer_finish(&connection->input);
	buffer_finish(&connection->output);
	free(connection);
}

static void receive(struct connection *connection)
{
	char bytes[READ_SIZE];
	ssize_t count = recv(connection->fd, bytes, sizeof(bytes), 0);

	if (count > 0) {
		/* A NUL would cut the line short, so it becomes a bad byte like any other. */
		for (char *nul = bytes; (nul = memchr(nul, 0, bytes + count - nul));)
			*nul = '\xFF';
		buffer_add(&connection->input, bytes, count);
	} else if (count == 0 || (errno != EAGAIN && errno != EINTR)) {
		connection->has_ended = true;
		/* An unfinished last line counts, unless the client may have died in it. */
		if (count == 0 && !connection->has_hung_up && connection->input.length)
			buffer_add_text(&connection->input, "\n");
	}
}

static void refuse_long_request(struct connection *connection)
{
	if (!connection->is_skipping)
		buffer_add_text(&connection->output,
		                "ERR limit a request may have " TEXT_OF(MAX_REQUEST) " bytes\n");
}

/* Returns false if the request must wait. */
static bool handle_line(struct connection *connection, char *line, char *newline)
{
	struct client *client = &connection->client;
	char *end = newline - (newline > line && newline[-1] == '\r'), line_end = *end;

	*end = '\0';
	if (connection->is_skipping || end - line > MAX_REQUEST)
		refuse_long_request(connection);
	else
		request_handle(connection->server->app, line, client, &connection->output);
	*end = line_end;
	connection->is_skipping = false;

	/* Nobody would read the answer. */
	if (connection->has_hung_up && client->is_waiting && !durable_is_unfinished(client)) {
		durable_release(connection->server->app, client);
		*client = (struct client){0};
	}
	return !client->is_waiting;
}

/* Returns whether whole requests are left, because one waits or the client's turn is over. */
static bool handle_requests(struct connection *connection)
{
	struct buffer *input = &connection->input;
	nsec_t turn_ends = clock_now() + MAX_TURN;
	size_t done = 0;
	char *end;

	while ((end = strchr(buffer_text(input) + done, '\n')) &&
	       connection->output.length < MAX_UNSENT && (!done || clock_now() < turn_ends)) {
		char *line = input->data + done;

		if (!handle_line(connection, line, end))
			break;
		done = end + 1 - input->data;
	}
	if (!end && input->length - done > MAX_REQUEST + strlen("\r")) {
		refuse_long_request(connection);
		connection->is_skipping = true;
		done = input->length;
	}
	buffer_drop(input, done);
	return end;
}

static void send_replies(struct connection *connection)
{
	struct buffer *output = &connection->output;

	if (output->length && !connection->has_hung_up) {
		ssize_t count = send(connection->fd, output->data, output->length, MSG_NOSIGNAL);

		connection->has_hung_up |= count < 0 && errno != EAGAIN && errno != EINTR;
		buffer_drop(output, MAX(count, 0));
	}
	if (!output->length || connection->has_hung_up)
		buffer_finish(output);
}

static void retry_by(struct server *server, nsec_t time)
{
	server->retry_at = MIN(server->retry_at, time);
	loop_set_timer(server->retry, server->retry_at);
}

static void serve(struct connection *connection)
{
	bool has_backlog = handle_requests(connection);
	bool is_waiting = connection->client.is_waiting;
	uint32_t events = is_waiting ? 0 : has_backlog ? EPOLLOUT : EPOLLIN;

	request_commit(connection->server->app);
	send_replies(connection);
	if (connection->has_ended && !has_backlog && !connection->output.length) {
		disconnect(connection);
		return;
	}
	if (is_waiting)
		retry_by(connection->server, connection->client.retry_at);

	/*
	 * sd-event polls before every callback, and levels would list each waiting client each
	 * time. Setting the events anew reports this one again if it is still ready.
	 */
	sd_event_source_set_io_events(connection->watch,
	                              EPOLLET | (connection->output.length ? EPOLLOUT : events));

	/* A hang-up is reported whatever the events, again and again. */
	sd_event_source_set_enabled(connection->watch, is_waiting && connection->has_hung_up
	                                                       ? SD_EVENT_OFF
	                                                       : SD_EVENT_ON);
}

static int on_connection(sd_event_source *watch UNUSED, int fd UNUSED, uint32_t events, void *data)
{
	struct connection *connection = data;

	connection->has_hung_up |= (events & (EPOLLHUP | EPOLLERR)) != 0;
	if (!connection->has_ended && !connection->output.length &&
	    !strchr(buffer_text(&connection->input), '\n'))
		receive(connection);
	serve(connection);
	return 0;
}

static int on_retry(sd_event_source *timer UNUSED, uint64_t usec UNUSED, void *data)
{
	struct server *server = data;

	server->retry_at = NEVER;
	for (unsigned i = server->app->clients; i-- > 0;)
		if (server->connections[i]->client.is_waiting)
			serve(server->connections[i]);
	return 0;
}

static int on_listener(sd_event_source *watch, int listener_fd, uint32_t events UNUSED, void *data)
{
	static const char full[] =
		"ERR limit the daemon serves " TEXT_OF(MAX_CLIENTS) " clients at once\n";
	int fd = accept4(listener_fd, NULL, NULL, SOCK_CLOEXEC | SOCK_NONBLOCK);
	struct server *server = data;

	if (fd < 0) {
		if (errno != EAGAIN && errno != EINTR && errno != ECONNABORTED) {
			sd_event_source_set_enabled(watch, SD_EVENT_OFF);
			loop_set_timer(server->resume, clock_now() + ACCEPT_PAUSE);
		}
		return 0;
	}
	if (server->app->clients == MAX_CLIENTS) {
		send(fd, full, strlen(full), MSG_NOSIGNAL);
		close(fd);
		return 0;
	}

	struct connection *connection = xcalloc(1, sizeof(*connection));

	*connection = (struct connection){.server = server, .fd = fd};
	connection->watch =
		loop_add_watch(sd_event_source_get_event(watch), fd, on_connection, connection);
	server->connections[server->app->clients++] = connection;
	return 0;
}

static int on_resume(sd_event_source *timer UNUSED, uint64_t usec UNUSED, void *data)
{
	return sd_event_source_set_enabled(((struct server *)data)->watch, SD_EVENT_ON);
}

struct server *server_create(struct app *app, int listener_fd)
{
	struct server *server = xcalloc(1, sizeof(*server));

	server->app = app;
	server->retry_at = NEVER;
	server->watch = loop_add_watch(app->event, listener_fd, on_listener, server);
	server->resume = loop_add_timer(app->event, on_resume, server);
	server->retry = loop_add_timer(app->event, on_retry, server);
	return server;
}

void server_wake(struct server *server)
{
	for (unsigned i = 0; server && i < server->app->clients; i++)
		if (server->connections[i]->client.is_waiting)
			retry_by(server, 0);
}

void server_destroy(struct server *server)
{
	if (!server)
		return;
	for (unsigned i = server->app->clients; i-- > 0;)
		disconnect(server->connections[i]);
	sd_event_source_disable_unref(server->watch);
	sd_event_source_disable_unref(server->resume);
	sd_event_source_disable_unref(server->retry);
	free(server);
}
