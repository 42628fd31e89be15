#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "unit.h"

#include "util/textfile.h"

#define DECODE(bytes) textfile_decode("f", bytes, sizeof(bytes) - 1, &error)

static char folder[] = "/tmp/leddisp-textfile-XXXXXX";
static struct error error;

static int enter_folder(void **state UNUSED)
{
	return mkdtemp(folder) ? chdir(folder) : -1;
}

static int remove_folder(void **state UNUSED)
{
	return rmdir(folder);
}

static void assert_text(char *text, const char *expected)
{
	assert_string_equal(text ? text : error.text, expected);
	free(text);
}

TEST(line_ends_and_byte_order_marks_change_nothing)
{
	assert_text(DECODE(""), "");
	assert_text(DECODE("\uFEFFa\r\n\r\nb\rc\n\uFEFFd"), "a\n\nb\nc\nd");
}

TEST(utf_16_is_converted_with_or_without_its_mark)
{
	assert_text(DECODE("\xFF\xFEx\0\x16\x04\x3D\xD8\x42\xDE\r\0\n\0"), "xЖ🙂\n");
	assert_text(DECODE("\xFE\xFF\0x\x04\x16\xD8\x3D\xDE\x42"), "xЖ🙂");
	assert_text(DECODE("x\0y\0"), "xy");
	assert_text(DECODE("\0x\0y"), "xy");
}

TEST(bytes_that_are_not_text_are_refused_with_their_line)
{
	assert_null(DECODE("a\r\nb\r\n21\xB0"));
	assert_contains(error.text, "f:3: byte 0xB0");
	assert_contains(error.text, "save it as UTF-8");
	assert_null(DECODE("ab\0c"));
	assert_null(DECODE("\xFF\xFEx"));
	assert_null(DECODE("\xFF\xFE\x3D\xD8x\0"));
}

TEST(lines_are_trimmed_and_empty_ones_count)
{
	char text[] = " a \n\n\tb", *cursor = text;

	assert_string_equal(textfile_next_line(&cursor), "a");
	assert_string_equal(textfile_next_line(&cursor), "");
	assert_string_equal(textfile_next_line(&cursor), "b");
	assert_null(textfile_next_line(&cursor));
}

TEST(a_file_may_be_as_large_as_the_limit)
{
	size_t size;

	assert_true(textfile_replace("big", "\xFF", false, &error));
	assert_int_equal(truncate("big", TEXTFILE_LIMIT), 0);
	assert_text(textfile_read_bytes("big", TEXTFILE_LIMIT, &size, &error), "\xFF");
	assert_int_equal(size, TEXTFILE_LIMIT);
	assert_int_equal(truncate("big", TEXTFILE_LIMIT + 1), 0);
	assert_null(textfile_read_bytes("big", TEXTFILE_LIMIT, &size, &error));
	assert_string_equal(error.text, "big: the file is larger than the limit of 1 MiB");
	assert_null(textfile_read("/dev/zero", TEXTFILE_LIMIT, &error));
	assert_contains(error.text, "larger than the limit");
	unlink("big");
}

TEST(what_cannot_be_read_is_named_with_the_cause)
{
	assert_null(textfile_read("missing", TEXTFILE_LIMIT, &error));
	assert_string_equal(error.text, "missing: No such file or directory");
	assert_null(textfile_read(".", TEXTFILE_LIMIT, &error));
	assert_string_equal(error.text, ".: Is a directory");
}

TEST(a_pipe_that_nobody_writes_to_does_not_hang)
{
	assert_int_equal(mkfifo("pipe", 0600), 0);
	assert_null(textfile_read("pipe", TEXTFILE_LIMIT, &error));
	assert_string_equal(error.text, "pipe: it is a pipe that nobody writes to");

	int silent_writer = open("pipe", O_RDWR | O_CLOEXEC);

	assert_null(textfile_read("pipe", TEXTFILE_LIMIT, &error));
	assert_string_equal(error.text, "pipe: nothing was written to it for 3 s");
	close(silent_writer);
	unlink("pipe");
}

TEST(a_replacement_that_fails_leaves_the_old_text)
{
	assert_true(textfile_replace("file", "first", true, &error));
	assert_true(textfile_replace("file", "second", true, &error));
	assert_int_equal(mkdir("file.new", 0700), 0);
	assert_false(textfile_replace("file", "third", true, &error));
	assert_contains(error.text, "cannot write file: ");
	assert_text(textfile_read("file", TEXTFILE_LIMIT, &error), "second");
	rmdir("file.new");
	unlink("file");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(line_ends_and_byte_order_marks_change_nothing),
		cmocka_unit_test(utf_16_is_converted_with_or_without_its_mark),
		cmocka_unit_test(bytes_that_are_not_text_are_refused_with_their_line),
		cmocka_unit_test(lines_are_trimmed_and_empty_ones_count),
		cmocka_unit_test(a_file_may_be_as_large_as_the_limit),
		cmocka_unit_test(what_cannot_be_read_is_named_with_the_cause),
		cmocka_unit_test(a_pipe_that_nobody_writes_to_does_not_hang),
		cmocka_unit_test(a_replacement_that_fails_leaves_the_old_text),
	};

	return cmocka_run_group_tests(tests, enter_folder, remove_folder);
}
