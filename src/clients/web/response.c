#include "clients/web/response.h"

#include <string.h>

#include "clients/common/json.h"
#include "clients/web/page.h"
#include "util/alloc.h"

#define STREAM_BLOCK 16384
#define POLICY                                                                                     \
	"default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src "    \
	"'self'; "                                                                                 \
	"base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'; frame-ancestors"

static enum MHD_Result queue(const struct responder *to, unsigned status, const char *type,
                             struct MHD_Response *response)
{
	if (!response)
		return MHD_NO;

	const char *ancestors = to->options->frame_ancestors.data;
	char *policy = xasprintf(POLICY "%s", ancestors ? ancestors : " 'none'");

	MHD_add_response_header(response, "Content-Type", type);
	MHD_add_response_header(response, "Content-Security-Policy", policy);
	MHD_add_response_header(response, "X-Content-Type-Options", "nosniff");
	MHD_add_response_header(response, "Cross-Origin-Resource-Policy", "same-origin");
	MHD_add_response_header(response, "Cache-Control", "no-store, no-transform");
	if (status == MHD_HTTP_UNAUTHORIZED)
		MHD_add_response_header(response, "WWW-Authenticate", "Bearer");
	if (status == MHD_HTTP_METHOD_NOT_ALLOWED)
		MHD_add_response_header(response, "Allow", to->methods);

	enum MHD_Result result = MHD_queue_response(to->connection, status, response);

	MHD_destroy_response(response);
	free(policy);
	return result;
}

enum MHD_Result respond_with_answer(const struct responder *to, struct answer answer)
{
	const char *sentence = text_at(json_object_get(answer.body, "error"), "message");
	char *json = answer_take_text((struct answer){.body = json_incref(answer.body)});
	char *line = xasprintf("%s\n", to->wants_text ? sentence : json);
	struct MHD_Response *response =
		MHD_create_response_from_buffer(strlen(line), line, MHD_RESPMEM_MUST_COPY);

	free(line);
	free(json);
	json_decref(answer.body);
	return queue(to, answer.status,
	             to->wants_text ? "text/plain; charset=utf-8" : "application/json", response);
}

enum MHD_Result respond_with_file(const struct responder *to, const char *path)
{
	const char *type, *text = page_find(path, &type);

	if (!text)
		return respond_with_answer(
			to, answer_error("not-found", "the page is /, the API /api/VERB, and a "
		                                      "webhook /api/hook/NAME"));
	return queue(to, MHD_HTTP_OK, type,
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

enum MHD_Result respond_with_events(const struct responder *to, struct feed *feed)
{
	struct watcher *watcher = watcher_create(feed);

	if (!watcher)
		return respond_with_answer(
			to, answer_error("busy", "%d pages are open; close one", MAX_WATCHERS));

	struct MHD_Response *response = MHD_create_response_from_callback(
		MHD_SIZE_UNKNOWN, STREAM_BLOCK, on_stream_read, watcher, on_stream_end);

	if (!response) {
		watcher_destroy(watcher);
		return MHD_NO;
	}
	/*
	 * A proxy that buffers or compresses holds events back. The first header is for nginx, and
	 * the second for Debian 12's Caddy, which pays no heed to no-transform.
	 */
	MHD_add_response_header(response, "X-Accel-Buffering", "no");
	MHD_add_response_header(response, "Content-Encoding", "identity");
	return queue(to, MHD_HTTP_OK, "text/event-stream", response);
}
