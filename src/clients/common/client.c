#include "clients/common/client.h"

#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "clients/common/diagnose.h"
#include "util/alloc.h"
#include "util/text.h"

/* Long enough for systemd to start the daemon behind its socket on a Pi Zero that is booting. */
#define DEFAULT_TIMEOUT (30 * SECOND)
#define REPLY_LIMIT ((size_t)16 * 1024 * 1024)

void client_init(struct client *client, const char *path)
{
	if (!path)
		path = getenv("LEDDISP_SOCKET");
	*client = (struct client){path && *path ? path : LEDDISP_SOCKET, DEFAULT_TIMEOUT, -1};
}

void client_finish(struct client *client)
{
	if (client->fd >= 0)
		close(client->fd);
	client->fd = -1;
}

/* The daemon speaks unasked only to turn a client away, so a hang-up is all there is to notice. */
static bool is_connected(const struct client *client)
{
	struct pollfd hangup = {client->fd, POLLRDHUP, 0};

	return client->fd >= 0 && poll(&hangup, 1, 0) == 0;
}

bool client_connect(struct client *client, struct error *error)
{
	struct sockaddr_un address = {.sun_family = AF_UNIX};
	struct timeval timeout = {client->timeout / SECOND, client->timeout % SECOND / MICROSECOND};

	if (is_connected(client))
		return true;
	client_finish(client);
	if (strlen(client->path) >= sizeof(address.sun_path))
		return fail(error, "%.200s: a socket's path has at most %zu bytes", client->path,
		            sizeof(address.sun_path) - 1);
	snprintf(address.sun_path, sizeof(address.sun_path), "%s", client->path);

	client->fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
	if (client->fd >= 0 &&
	    setsockopt(client->fd, SOL_SOCKET, SO_SNDTIMEO, &timeout, sizeof(timeout)) == 0 &&
	    setsockopt(client->fd, SOL_SOCKET, SO_RCVTIMEO, &timeout, sizeof(timeout)) == 0 &&
	    connect(client->fd, (struct sockaddr *)&address, sizeof(address)) == 0)
		return true;
	diagnose_socket(client->path, errno, error);
	client_finish(client);
	return false;
}

/* A failure shows when the reply is read, where a daemon that hung up may have left its reason. */
void client_send(const struct client *client, const char *request)
{
	char *line = xasprintf("%s\n", request);
	size_t length = strlen(line);

	for (size_t i = 0; i + 1 < length; i++) {
		if (line[i] == '\n' || line[i] == '\r')
			line[i] = ' ';
	}
	for (size_t done = 0; done < length;) {
		ssize_t sent = send(client->fd, line + done, length - done, MSG_NOSIGNAL);

		if (sent < 0 && errno != EINTR)
			break;
		done += MAX(sent, 0);
	}
	free(line);
}

static bool receive(const struct client *client, struct buffer *input, struct reply *reply)
{
	struct error *error = &reply->error;
	char bytes[16384];
	ssize_t size = TEMP_FAILURE_RETRY(recv(client->fd, bytes, sizeof(bytes), 0));

	if (size <= 0) {
		diagnose_socket(client->path, size == 0 ? ECONNRESET : errno, error);
		return false;
	}
	if (reply->data.length + input->length + size > REPLY_LIMIT) {
		diagnose_socket(client->path, EPROTO, error);
		return false;
	}
	buffer_add(input, bytes, size);
	return true;
}

/* What follows the word and its blank, if the line starts with that word. */
static const char *after_word(const char *line, const char *word)
{
	size_t length = strlen(word);

	if (strncmp(line, word, length) != 0 || (line[length] && line[length] != ' '))
		return NULL;
	return line + length + (line[length] == ' ');
}

/* Files one line in the reply, and says whether it was the last. */
static bool take_line(const struct client *client, const char *line, struct reply *reply,
                      enum outcome *outcome)
{
	const char *rest;

	if ((rest = after_word(line, "="))) {
		buffer_printf(&reply->data, "%s\n", rest);
		return false;
	}
	if ((rest = after_word(line, "OK"))) {
		buffer_add_text(&reply->payload, rest);
		*outcome = OUTCOME_OK;
	} else if ((rest = after_word(line, "ERR")) && strcspn(rest, " ") < sizeof(reply->code)) {
		int length = (int)strcspn(rest, " ");

		snprintf(reply->code, sizeof(reply->code), "%.*s", length, rest);
		error_set(&reply->error, "%s", rest[length] ? rest + length + 1 : rest);
		*outcome = OUTCOME_REFUSED;
	} else {
		diagnose_socket(client->path, EPROTO, &reply->error);
	}
	return true;
}

static enum outcome read_reply(const struct client *client, struct reply *reply)
{
	struct buffer input = {0};
	enum outcome outcome;

	while (!client_receive(client, &input, reply, &outcome))
		continue;
	buffer_finish(&input);
	return outcome;
}

enum outcome client_request(struct client *client, const char *request, struct reply *reply)
{
	*reply = (struct reply){.code = ""};
	if (strlen(request) > REQUEST_LIMIT) {
		snprintf(reply->code, sizeof(reply->code), "limit");
		error_set(&reply->error, "too long: a request has at most %d bytes", REQUEST_LIMIT);
		return OUTCOME_REFUSED;
	}
	if (!client_connect(client, &reply->error))
		return OUTCOME_UNREACHABLE;
	client_send(client, request);

	enum outcome outcome = read_reply(client, reply);

	/* A reply that comes late must not pass for that of the next request. */
	if (outcome == OUTCOME_UNREACHABLE)
		client_finish(client);
	return outcome;
}

bool client_receive(const struct client *client, struct buffer *input, struct reply *reply,
                    enum outcome *outcome)
{
	size_t start = 0, searched = input->length; /* what came before holds no line end */
	char *end;

	*outcome = OUTCOME_UNREACHABLE;

	bool is_done = !receive(client, input, reply);

	while (!is_done && (end = memchr(input->data + searched, '\n', input->length - searched))) {
		*end = '\0';

		char *line = text_clean(input->data + start);

		is_done = take_line(client, line, reply, outcome);
		free(line);
		start = searched = end + 1 - input->data;
	}
	buffer_drop(input, start);
	return is_done;
}

void reply_finish(struct reply *reply)
{
	buffer_finish(&reply->data);
	buffer_finish(&reply->payload);
}
