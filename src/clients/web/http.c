#include "clients/web/http.h"

#include <errno.h>
#include <microhttpd.h>
#include <string.h>
#include <unistd.h>

#include "clients/web/api.h"
#include "clients/web/guard.h"
#include "clients/web/page.h"
#include "util/alloc.h"
#include "util/text.h"

#define API "/api/"
#define MAX_BODY 32768
#define MAX_CONNECTIONS 96u
#define MAX_CONNECTIONS_PER_ADDRESS 32u
#define IDLE_SECONDS 20u
#define STREAM_BLOCK 16384

static const char *const fixed_headers[][2] = {
	{"Content-Security-Policy",
         "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src "
         "'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'; "
         "require-trusted-types-for 'script'"},
	{"X-Content-Type-Options", "nosniff"},
	{"Cross-Origin-Resource-Policy", "same-origin"},
	{"Cache-Control", "no-store"},
};

/* A request that has been let in, while its body arrives. */
struct upload {
	struct buffer body;
	bool is_too_long;
};

static const char *header(struct MHD_Connection *connection, const char *name)
{
	return MHD_lookup_connection_value(connection, MHD_HEADER_KIND, name);
}

static const char *action_name(const char *path)
{
	return strncmp(path, API, strlen(API)) == 0 ? path + strlen(API) : NULL;
}

static enum MHD_Result send_response(struct MHD_Connection *connection, unsigned status,
                                     const char *type, struct MHD_Response *response)
{
	if (!response)
		return MHD_NO;
	MHD_add_response_header(response, "Content-Type", type);
	for (size_t i = 0; i < ARRAY_SIZE(fixed_headers); i++)
		MHD_add_response_header(response, fixed_headers[i][0], fixed_headers[i][1]);

	enum MHD_Result result = MHD_queue_response(connection, status, response);

	MHD_destroy_response(response);
	return result;
}

static enum MHD_Result send_answer(struct MHD_Connection *connection, const char *path,
                                   struct answer answer)
{
	char *text = answer_take_text(answer), *line = xasprintf("%s\n", text);
	struct MHD_Response *response =
		MHD_create_response_from_buffer(strlen(line), line, MHD_RESPMEM_MUST_COPY);
	const char *methods = action_name(path) ? api_methods(action_name(path)) : NULL;

	free(line);
	free(text);
	if (response && answer.status == MHD_HTTP_UNAUTHORIZED)
		MHD_add_response_header(response, "WWW-Authenticate", "Bearer");
	if (response && answer.status == MHD_HTTP_METHOD_NOT_ALLOWED)
		MHD_add_response_header(response, "Allow", methods ? methods : "GET");
	return send_response(connection, answer.status, "application/json", response);
}

static enum MHD_Result send_file(struct MHD_Connection *connection, const char *path)
{
	const char *type, *text = page_find(path, &type);

	if (!text)
		return send_answer(connection, path,
		                   answer_error("not-found", "the page is /, and the API " API));
	return send_response(connection, MHD_HTTP_OK, type,
	                     MHD_create_response_from_buffer(strlen(text), (void *)text,
	                                                     MHD_RESPMEM_PERSISTENT));
}

static ssize_t on_stream_read(void *watcher, uint64_t position UNUSED, char *bytes, size_t size)
{
	size_t count = watcher_read(watcher, bytes, size);

	return count ? (ssize_t)count : MHD_CONTENT_READER_END_OF_STREAM;
}

static void on_stream_end(void *watcher)
{
	watcher_destroy(watcher);
}

static enum MHD_Result send_events(struct site *site, struct MHD_Connection *connection,
                                   const char *path)
{
	struct watcher *watcher = watcher_create(site->feed);

	if (!watcher)
		return send_answer(
			connection, path,
			answer_error("busy", "%d pages are open; close one", MAX_WATCHERS));

	struct MHD_Response *response = MHD_create_response_from_callback(
		MHD_SIZE_UNKNOWN, STREAM_BLOCK, on_stream_read, watcher, on_stream_end);

	if (response)
		MHD_add_response_header(response, "X-Accel-Buffering", "no"); /* for nginx */
	else
		watcher_destroy(watcher);
	return send_response(connection, MHD_HTTP_OK, "text/event-stream", response);
}

static enum MHD_Result on_query_argument(void *arguments, enum MHD_ValueKind kind UNUSED,
                                         const char *raw_key, const char *raw_value)
{
	char *key = text_clean(raw_key), *value = text_clean(raw_value ? raw_value : "");

	json_object_set_new(arguments, key, json_string(value));
	free(key);
	free(value);
	return MHD_YES;
}

/* The body counts as JSON whatever its Content-Type, which spares users of curl a header. */
static struct answer call(struct site *site, struct MHD_Connection *connection, const char *method,
                          const char *name, const struct buffer *body)
{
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
		MHD_get_connection_values(connection, MHD_GET_ARGUMENT_KIND, on_query_argument,
		                          arguments);
		answer = api_call(site->relay, method, name, arguments);
	} else {
		answer = answer_error("usage", "the body must be an object, as {\"text\": \"HI\"}");
	}
	json_decref(arguments);
	return answer;
}

static struct answer refuse_body(void)
{
	return answer_error("limit", "a body may have %d bytes", MAX_BODY);
}

/* The answer has no body if the request may go on. The page's files hold no secret. */
static struct answer admit(const struct options *options, struct MHD_Connection *connection,
                           const char *path)
{
	const char *host = header(connection, "Host");
	const char *length = header(connection, "Content-Length");

	if (!guard_knows_host(options, host))
		return answer_error("host",
		                    "this server is not known as \"%.100s\"; use its address, or "
		                    "give leddisp-web the name with --name",
		                    host ? host : "");
	if (action_name(path) && !guard_is_same_origin(host, header(connection, "Origin"),
	                                               header(connection, "Sec-Fetch-Site")))
		return answer_error("origin", "pages of other sites may not use this API");
	if (action_name(path) && !guard_is_authorised(options, header(connection, "Authorization")))
		return answer_error("token", "send the token, as \"Authorization: Bearer TOKEN\"");
	if (length && strtoull(length, NULL, 10) > MAX_BODY)
		return refuse_body();
	return (struct answer){0};
}

static enum MHD_Result serve(struct site *site, struct MHD_Connection *connection,
                             const char *method, const char *path, const struct upload *upload)
{
	const char *name = action_name(path);

	if (strcmp(method, "HEAD") == 0)
		method = "GET";
	if (upload->is_too_long)
		return send_answer(connection, path, refuse_body());
	if (name && strcmp(name, "events") != 0)
		return send_answer(connection, path,
		                   call(site, connection, method, name, &upload->body));
	if (strcmp(method, "GET") != 0)
		return send_answer(connection, path,
		                   answer_error("method", "%.100s takes GET", path));
	return name ? send_events(site, connection, path) : send_file(connection, path);
}

/* Called for the headers, for each piece of the body, and for the end of the request. */
static enum MHD_Result on_request(void *data, struct MHD_Connection *connection, const char *path,
                                  const char *method, const char *version UNUSED, const char *bytes,
                                  size_t *size, void **state)
{
	struct site *site = data;
	struct upload *upload = *state;

	if (!upload) {
		struct answer refusal = admit(site->options, connection, path);

		if (refusal.body)
			return send_answer(connection, path, refusal);
		*state = xcalloc(1, sizeof(*upload));
		return MHD_YES;
	}
	if (*size == 0)
		return serve(site, connection, method, path, upload);
	upload->is_too_long |= upload->body.length + *size > MAX_BODY;
	if (!upload->is_too_long)
		buffer_add(&upload->body, bytes, *size);
	*size = 0;
	return MHD_YES;
}

static void on_request_end(void *data UNUSED, struct MHD_Connection *connection UNUSED,
                           void **state, enum MHD_RequestTerminationCode code UNUSED)
{
	struct upload *upload = *state;

	if (upload)
		buffer_finish(&upload->body);
	free(upload);
	*state = NULL;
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
		MHD_OPTION_NOTIFY_COMPLETED, on_request_end, NULL,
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
