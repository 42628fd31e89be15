/* The client against the other end of a socket pair, whose replies are written beforehand. */
#include "unit.h"

#include <sys/socket.h>
#include <unistd.h>

#include "clients/common/client.h"
#include "clients/common/request.h"

static struct reply reply;
static char sent[100];

static enum outcome exchange(const char *request, const char *answer)
{
	struct client client;
	int ends[2];

	assert_int_equal(socketpair(AF_UNIX, SOCK_STREAM, 0, ends), 0);
	client_init(&client, "/nonexistent/socket");
	client.fd = ends[0];
	assert_int_equal(write(ends[1], answer, strlen(answer)), strlen(answer));
	reply_finish(&reply);

	enum outcome outcome = client_request(&client, request, &reply);

	client_finish(&client);
	memset(sent, 0, sizeof(sent));
	recv(ends[1], sent, sizeof(sent) - 1, 0);
	close(ends[1]);
	return outcome;
}

TEST(a_reply_has_data_lines_and_a_payload)
{
	assert_int_equal(exchange("x", "= one\n= OK two\nOK 1 2\n"), OUTCOME_OK);
	assert_string_equal(reply.data.data, "one\nOK two\n");
	assert_string_equal(reply.payload.data, "1 2");
}

TEST(a_refusal_has_a_code_and_a_message)
{
	assert_int_equal(exchange("x", "ERR bad-value not that\n"), OUTCOME_REFUSED);
	assert_string_equal(reply.code, "bad-value");
	assert_string_equal(reply.error.text, "not that");
}

TEST(a_line_break_never_starts_a_second_request)
{
	exchange("text - a\r\nclear -\n", "OK\n");
	assert_string_equal(sent, "text - a  clear - \n");
}

TEST(a_nul_does_not_cut_the_text)
{
	struct buffer request = {0};

	request_add_text(&request, "a\0b", 3);
	assert_string_equal(request.data, " ab");
	buffer_finish(&request);
}

TEST(control_sequences_are_taken_out_of_replies)
{
	exchange("x", "= a\033[2Jb\xC2\x9B\nERR x \033]0;title\ac\xFF\n");
	assert_string_equal(reply.data.data, "ab\n");
	assert_string_equal(reply.error.text, "c\uFFFD");
}

TEST(another_protocol_is_not_taken_for_a_reply)
{
	assert_int_equal(exchange("x", "OKAY\n"), OUTCOME_UNREACHABLE);
	assert_contains(reply.error.text, "is not leddispd");
	assert_int_equal(exchange("x", "ERR éééééééééééééééé no\n"), OUTCOME_UNREACHABLE);
}

TEST(a_request_over_the_limit_is_not_sent)
{
	static char request[REQUEST_LIMIT + 2];

	memset(request, 'a', REQUEST_LIMIT);
	assert_int_equal(exchange(request, "OK\n"), OUTCOME_OK);
	request[REQUEST_LIMIT] = 'a';
	assert_int_equal(exchange(request, "OK\n"), OUTCOME_REFUSED);
	assert_string_equal(sent, "");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(a_reply_has_data_lines_and_a_payload),
		cmocka_unit_test(a_refusal_has_a_code_and_a_message),
		cmocka_unit_test(a_line_break_never_starts_a_second_request),
		cmocka_unit_test(a_nul_does_not_cut_the_text),
		cmocka_unit_test(control_sequences_are_taken_out_of_replies),
		cmocka_unit_test(another_protocol_is_not_taken_for_a_reply),
		cmocka_unit_test(a_request_over_the_limit_is_not_sent),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
