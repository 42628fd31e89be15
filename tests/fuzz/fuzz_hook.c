/* The first line of an input is the Content-Type, and the rest the body. */
#include "clients/web/hook/senders.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const uint8_t *end = size ? memchr(data, '\n', size) : NULL;

	if (!end)
		return 0;

	char *type = clean_bytes((const char *)data, end - data);
	struct incoming incoming = {json_pack("{ss}", "content-type", type),
	                            .query = json_object()};
	struct reports reports = {0};
	struct error error = {""};

	buffer_add(&incoming.body, end + 1, data + size - (end + 1));
	REQUIRE(!senders_parse(&reports, &incoming, &error) == !*error.text);
	FOR_EACH(report, reports.items, reports.count) {
		REQUIRE(*report->text || report->kind == REPORT_OVER);
		REQUIRE(text_length(report->text) <= MAX_REPORT_LENGTH);
		REQUIRE(strlen(report->text) < REQUEST_LIMIT / 2 && !strchr(report->text, '\n'));
		require_clean_lines(report->text);
	}
	reports_finish(&reports);
	buffer_finish(&incoming.body);
	json_decref(incoming.headers);
	json_decref(incoming.query);
	free(type);
	return 0;
}
