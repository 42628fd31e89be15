/* What the daemon sends to a client. */
#include <sys/socket.h>

#include "clients/common/json.h"
#include "clients/ctl/report.h"
#include "clients/web/api.h"
#include "fuzz.h"

/* Hands the bytes over in pieces of that size, and then hangs up. */
static enum outcome receive(const char *bytes, size_t size, size_t piece, struct reply *reply)
{
	struct client client = {"socket", .fd = -1};
	struct buffer input = {0};
	enum outcome outcome;
	size_t done = 0;
	int ends[2];

	REQUIRE(socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0);
	client.fd = ends[0];
	*reply = (struct reply){.code = ""};
	do {
		if (done < size)
			REQUIRE(write(ends[1], bytes + done, MIN(piece, size - done)) > 0);
		else
			shutdown(ends[1], SHUT_WR);
		done += piece;
	} while (!client_receive(&client, &input, reply, &outcome));
	buffer_finish(&input);
	client_finish(&client);
	close(ends[1]);
	return outcome;
}

/* It means the same however it is cut, and is safe in JSON and tables. */
static void fuzz_reply(char *input, size_t size)
{
	static void (*const reports[])(const char *, struct buffer *) = {
		report_list, report_status, report_messages, report_rules};
	struct buffer tables = {0};
	struct reply whole, cut;

	REQUIRE(receive(input, size, 8192, &whole) == receive(input, size, size / 7 + 1, &cut));
	REQUIRE(is(buffer_text(&whole.data), buffer_text(&cut.data)));
	REQUIRE(is(buffer_text(&whole.payload), buffer_text(&cut.payload)));
	free(answer_take_text((struct answer){.body = reply_to_json("stored", &whole)}));
	free(answer_take_text(answer_error(whole.code, "%s", whole.error.text)));
	for (size_t i = 0; i < ARRAY_SIZE(reports); i++)
		reports[i](buffer_text(&whole.data), &tables);
	require_clean_lines(buffer_text(&tables));
	buffer_finish(&tables);
	reply_finish(&whole);
	reply_finish(&cut);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *input = as_text(data, size);

	fuzz_reply(input, size);
	free(input);
	return 0;
}
