#include "clients/web/http.h"

#include <ctype.h>
#include <errno.h>
#include <microhttpd.h>
#include <string.h>
#include <unistd.h>

#include "clients/web/api.h"
#include "clients/web/guard.h"
#include "clients/web/response.h"
#include "util/alloc.h"
#include "util/text.h"

#define API "/api/"
#define MAX_BODY ((size_t)32 * 1024)
/* Alertmanager sends a whole group in one body, at about half a kilobyte an alert. */
#define MAX_HOOK_BODY ((size_t)4 * 1024 * 1024)
#define MAX_BUFFERED (4 * MAX_HOOK_BODY)
#define MAX_DISCARDED MAX_HOOK_BODY
#define MAX_CONNECTIONS 96u
#define MAX_CONNECTIONS_PER_ADDRESS 32u
#define IDLE_SECONDS 20u

/* A request, from its headers until it has been answered. */
struct upload {
	struct incoming incoming;
	const char *action; /* what follows /api/, or NULL for a file of the page */
	const char *hook;   /* what follows /api/hook/, or NULL */
	struct answer refusal;
	size_t discarded; /* bytes of the body that have come since the refusal */
};

static void refuse(struct upload *upload, struct answer refusal)
{
	json_decref(upload->refusal.body);
	upload->refusal = refusal;
}

static enum MHD_Result on_query_argument(void *data, enum MHD_ValueKind kind UNUSED,
                                         const char *raw_key, size_t key_length,
                                         const char *raw_value, size_t value_length)
{
	struct upload *upload = data;
	char *key = text_clean(raw_key), *value = text_clean(raw_value ? raw_value : "");

	if (strlen(raw_key) < key_length || (raw_value && strlen(raw_value) < value_length))
		refuse(upload, answer_error("usage", "\"%.40s\" in the query holds %%00", key));
	json_object_set_new(upload->incoming.query, key, json_string(value));
	free(key);
	free(value);
	return MHD_YES;
}

static enum MHD_Result on_header(void *headers, enum MHD_ValueKind kind UNUSED, const char *raw_key,
                                 const char *raw_value)
{
	char *key = text_clean(raw_key), *value = text_clean(raw_value ? raw_value : "");

	for (char *letter = key; *letter; letter++)
		*letter = (char)tolower((unsigned char)*letter);

	const char *earlier = json_string_value(json_object_get(headers, key));

	json_object_set_new(headers, key,
	                    earlier ? json_sprintf("%s, %s", earlier, value) : json_string(value));
	free(key);
	free(value);
	return MHD_YES;
}

static size_t body_limit(const struct upload *upload)
{
	return upload->hook ? MAX_HOOK_BODY : MAX_BODY;
}

static struct answer refuse_body(const struct upload *upload)
{
	return answer_error("limit", "a body may have %zu bytes", body_limit(upload));
}

static struct upload *upload_create(const struct site *site, struct MHD_Connection *connection,
                                    const char *path, const char *version)
{
	struct upload *upload = xcalloc(1, sizeof(*upload));
	struct incoming *incoming = &upload->incoming;

	*incoming = (struct incoming){json_object(), json_object(),
	                              .is_http_1_0 = strcmp(version, MHD_HTTP_VERSION_1_0) == 0};
	upload->action = strncmp(path, API, strlen(API)) == 0 ? path + strlen(API) : NULL;
	upload->hook = after_prefix(upload->action, "hook/");
	MHD_get_connection_values(connection, MHD_HEADER_KIND, on_header, incoming->headers);
	MHD_get_connection_values_n(connection, MHD_GET_ARGUMENT_KIND, on_query_argument, upload);
	if (strtoull(text_at(incoming->headers, "content-length"), NULL, 10) > body_limit(upload))
		refuse(upload, refuse_body(upload));

	enum area area = upload->hook ? AREA_HOOK : upload->action ? AREA_API : AREA_PAGE;
	struct answer refusal = guard_admit(site->options, &site->address, incoming, area);

	if (refusal.body)
		refuse(upload, refusal);
	return upload;
}

/*
 * libmicrohttpd cannot answer in the middle of a body, so a refusal waits for its end. Returns
 * false to hang up on one that seems to have none.
 */
static bool upload_add(struct site *site, struct upload *upload, const char *bytes, size_t size)
{
	if (upload->refusal.body) {
		upload->discarded += size;
	} else if (upload->incoming.body.length + size > body_limit(upload)) {
		refuse(upload, refuse_body(upload));
	} else if (atomic_fetch_add(&site->buffered, size) + size > MAX_BUFFERED) {
		site->buffered -= size;
		refuse(upload, answer_error("away", "too many bodies are arriving at once"));
	} else {
		buffer_add(&upload->incoming.body, bytes, size);
	}
	return upload->discarded <= MAX_DISCARDED;
}

/* The body counts as JSON whatever its Content-Type, which spares users of curl a header. */
static struct answer call(struct site *site, const char *method, const struct upload *upload)
{
	const struct buffer *body = &upload->incoming.body;
	json_error_t error = {0};
	json_t *arguments = body->length
	                            ? json_loadb(body->data, body->length,
	                                         JSON_DECODE_ANY | JSON_REJECT_DUPLICATES, &error)
	                            : json_object();
	struct answer answer;

	if (!arguments)
		return answer_error("usage", "the body is not JSON: line %d, column %d: %s",
		                    error.line, error.column, error.text);
	if (json_is_object(arguments)) {
		json_object_update(arguments, upload->incoming.query);
		answer = api_call(site->relay, method, upload->action, arguments);
	} else {
		answer = answer_error("usage", "the body must be an object, as {\"text\": \"HI\"}");
	}
	json_decref(arguments);
	return answer;
}

static enum MHD_Result serve(struct site *site, struct MHD_Connection *connection,
                             const char *method, const char *path, struct upload *upload)
{
	struct responder to = {connection, site->options, .methods = "GET"};
	const char *action = upload->action;

	if (strcmp(method, "HEAD") == 0)
		method = "GET";
	if (upload->refusal.body) {
		to.wants_text =
			!action && strstr(text_at(upload->incoming.headers, "accept"), "html");
		json_incref(upload->refusal.body);
		return respond_with_answer(&to, upload->refusal);
	}
	if (upload->hook) {
		to.methods = "POST, PUT";
		if (strcmp(method, "POST") == 0 || strcmp(method, "PUT") == 0)
			return respond_with_answer(
				&to, hooks_take(site->hooks, upload->hook, &upload->incoming));
	} else if (action && strcmp(action, "events") != 0) {
		to.methods = api_methods(action);
		return respond_with_answer(&to, call(site, method, upload));
	} else if (strcmp(method, "GET") == 0) {
		return action ? respond_with_events(&to, site->feed) : respond_with_file(&to, path);
	}
	return respond_with_answer(&to,
	                           answer_error("method", "%.100s takes %s", path, to.methods));
}

/* Called for the headers, for each piece of the body, and for the end of the request. */
static enum MHD_Result on_request(void *data, struct MHD_Connection *connection, const char *path,
                                  const char *method, const char *version, const char *bytes,
                                  size_t *size, void **state)
{
	struct site *site = data;
	struct upload *upload = *state;

	if (!upload) {
		*state = upload = upload_create(site, connection, path, version);
		if (!upload->refusal.body)
			return MHD_YES;
	} else if (*size > 0) {
		bool goes_on = upload_add(site, upload, bytes, *size);

		*size = 0;
		return goes_on ? MHD_YES : MHD_NO;
	}
	return serve(site, connection, method, path, upload);
}

static void on_request_end(void *data, struct MHD_Connection *connection UNUSED, void **state,
                           enum MHD_RequestTerminationCode code UNUSED)
{
	struct site *site = data;
	struct upload *upload = *state;

	if (!upload)
		return;
	site->buffered -= upload->incoming.body.length;
	buffer_finish(&upload->incoming.body);
	json_decref(upload->incoming.headers);
	json_decref(upload->incoming.query);
	json_decref(upload->refusal.body);
	free(upload);
	*state = NULL;
}

/* A path comes without its length, so a NUL would cut it short. There %00 stays as it is. */
static size_t on_unescape(void *data UNUSED, struct MHD_Connection *connection UNUSED, char *text)
{
	return after_prefix(text, API) && strstr(text, "%00") ? strlen(text)
	                                                      : MHD_http_unescape(text);
}

/* libmicrohttpd could open it too, but would not say why it failed. */
static int open_listener(union address *address, struct error *error)
{
	socklen_t size = sizeof(*address);
	int on = 1, fd = socket(address->any.sa_family, SOCK_STREAM | SOCK_CLOEXEC, 0);

	if (fd >= 0 && setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &on, sizeof(on)) == 0 &&
	    bind(fd, &address->any, size) == 0 && listen(fd, SOMAXCONN) == 0 &&
	    getsockname(fd, &address->any, &size) == 0)
		return fd;

	int cause = errno;
	char *text = address_format(address);

	error_set(error, "cannot listen on %s: %s; choose another address or port with --listen",
	          text, strerror(cause));
	free(text);
	if (fd >= 0)
		close(fd);
	return -1;
}

bool http_start(struct site *site, struct error *error)
{
	site->address = site->options->address;

	int fd = open_listener(&site->address, error);

	if (fd < 0)
		return false;
	/* clang-format off */
	site->server = MHD_start_daemon(
		MHD_USE_THREAD_PER_CONNECTION | MHD_USE_POLL_INTERNAL_THREAD | MHD_USE_ITC, 0,
		NULL, NULL, on_request, site,
		MHD_OPTION_LISTEN_SOCKET, fd,
		MHD_OPTION_NOTIFY_COMPLETED, on_request_end, site,
		MHD_OPTION_UNESCAPE_CALLBACK, on_unescape, NULL,
		MHD_OPTION_CONNECTION_LIMIT, MAX_CONNECTIONS,
		MHD_OPTION_PER_IP_CONNECTION_LIMIT, MAX_CONNECTIONS_PER_ADDRESS,
		MHD_OPTION_CONNECTION_TIMEOUT, IDLE_SECONDS,
		MHD_OPTION_END);
	/* clang-format on */
	return site->server || fail(error, "libmicrohttpd cannot start: %s", strerror(errno));
}

void http_stop(struct site *site)
{
	if (site->server)
		MHD_stop_daemon(site->server);
}
