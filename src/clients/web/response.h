/* Queues the response to a request, with the headers that guard the page. Any thread may call. */
#pragma once

#include <microhttpd.h>

#include "clients/web/feed.h"
#include "clients/web/options.h"

struct responder {
	struct MHD_Connection *connection;
	const struct options *options;
	const char *methods; /* for the Allow header of a 405 */
	bool wants_text; /* a person is looking, so an error goes as a sentence and not as JSON */
};

/* The answer is used up. */
enum MHD_Result respond_with_answer(const struct responder *to, struct answer answer);
enum MHD_Result respond_with_file(const struct responder *to, const char *path);
enum MHD_Result respond_with_events(const struct responder *to, struct feed *feed);
