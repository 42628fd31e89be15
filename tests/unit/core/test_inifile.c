#include <stdlib.h>

#include "unit.h"

#include "config/inifile.h"

static void describe(const struct inifile *ini, struct buffer *text)
{
	for (size_t i = 0; i < ini->count; i++) {
		const struct section *section = &ini->sections[i];

		buffer_printf(text, "%u[%s|%s]", section->place.line, section->kind, section->name);
		for (size_t j = 0; j < section->count; j++)
			buffer_printf(text, " %u<%s|%s>", section->entries[j].place.line,
			              section->entries[j].key, section->entries[j].value);
	}
}

/* What was read is written LINE[kind|name] LINE<key|value>, and the errors follow it. */
static void assert_read(const char *text, const char *expected)
{
	struct problems problems = {0};
	struct buffer found = {0};
	struct inifile ini = {0};

	inifile_parse(&ini, "f", text, &problems);
	describe(&ini, &found);
	if (problems.error_count)
		buffer_printf(&found, "\n%s", problems.errors.data);
	assert_string_equal(buffer_text(&found), expected);
	buffer_finish(&found);
	problems_finish(&problems);
	inifile_finish(&ini);
}

/* The same where each text has a long run of `piece` in place of its @. */
static void assert_read_long(const char *text, const char *expected, const char *piece)
{
	const char *const patterns[] = {text, expected};
	struct buffer filled[2] = {0};

	for (unsigned i = 0; i < 2; i++) {
		const char *mark = strchr(patterns[i], '@');

		buffer_add(&filled[i], patterns[i], mark - patterns[i]);
		for (unsigned count = 0; count < 250; count++)
			buffer_add_text(&filled[i], piece);
		buffer_add_text(&filled[i], mark + 1);
	}
	assert_read(filled[0].data, filled[1].data);
	buffer_finish(&filled[0]);
	buffer_finish(&filled[1]);
}

TEST(an_indented_key_is_a_key_of_its_own)
{
	assert_read("[a]\n  clock = 17\n\tdata = 27", "1[a|] 2<clock|17> 3<data|27>");
}

TEST(a_long_value_key_or_section_name_is_not_cut)
{
	assert_read_long("[a]\ntext = @\nb = 1", "1[a|] 2<text|@> 3<b|1>", "Ж");
	assert_read_long("[a]\ncolumns@ = 1", "1[a|] 2<columns@|1>", " 12");
	assert_read_long("[a @]", "1[a|@]", "n");
}

TEST(a_comment_starts_after_a_blank)
{
	assert_read("; x\n # y\n[a] ; z\ntext = hi ; there\ndata = 5 # pin\nb = a;b#c\nc = ; none",
	            "3[a|] 4<text|hi> 5<data|5> 6<b|a;b#c> 7<c|>");
}

TEST(quotes_protect_a_whole_value)
{
	assert_read("[a]\nb = \" hi ; there \" ; x\nc = 'a # b'\nd = \"\\\"\\\\\\n\"",
	            "1[a|] 2<b| hi ; there > 3<c|a # b> 4<d|\"\\\\n>");
	assert_read("[a]\nb = \"x\" y\nc = 5\" disk\nd = \"open",
	            "1[a|] 2<b|\"x\" y> 3<c|5\" disk> 4<d|\"open>");
}

TEST(a_no_break_space_is_a_blank_outside_quotes)
{
	assert_read("[a\u00A0b]\n; \"\n\u00A0c\u00A0=\u00A01\u00A0; x\nd = \"1\u00A02\"\u00A0",
	            "1[a|b] 3<c|1> 4<d|1\u00A02>");
}

TEST(an_empty_section_is_seen)
{
	assert_read("[display a]\n\n[display b]", "1[display|a]3[display|b]");
}

TEST(keys_and_kinds_ignore_case_and_spacing)
{
	assert_read("[ Display  \"Front\" ]\nRed \t Lamps=1: A\nb: c = d",
	            "1[display|Front] 2<red lamps|1: A> 3<b|c = d>");
}

TEST(every_wrong_line_is_reported)
{
	assert_read("a = 1\n[b]\nclock 17\n= 2\nc = 1\nC = 2\n[d\ne = 1\n[f] g\n[B]\nc = 3",
	            "2[b|] 5<c|1>\n"
	            "f:1: \"a\" stands before the first [section]\n"
	            "f:3: \"clock 17\" is neither \"key = value\" nor a [section]\n"
	            "f:4: \"= 2\" is neither \"key = value\" nor a [section]\n"
	            "f:6: \"c\" is already set on line 5; keep one of them\n"
	            "f:7: \"[d\" is not a section such as [display front]\n"
	            "f:9: \"[f] g\" is not a section such as [display front]\n"
	            "f:10: [B] is already defined at f:2\n");
}

TEST(an_error_cannot_carry_an_escape_sequence)
{
	assert_read("\033[2Jx", "\nf:1: \"x\" is neither \"key = value\" nor a [section]\n");
}

TEST(a_path_starts_at_the_folder_of_its_file)
{
	char relative[] = "my.panel", absolute[] = "/my.panel";
	const struct {
		struct entry entry;
		const char *path;
	} cases[] = {
		{{.value = relative, .place.file = "/etc/conf.d/a"}, "/etc/conf.d/my.panel"},
		{{.value = relative, .place.file = "a"}, "my.panel"},
		{{.value = absolute, .place.file = "/etc/a"}, "/my.panel"},
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		char *path = entry_path(&cases[i].entry);

		assert_string_equal(path, cases[i].path);
		free(path);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		cmocka_unit_test(an_indented_key_is_a_key_of_its_own),
		cmocka_unit_test(a_long_value_key_or_section_name_is_not_cut),
		cmocka_unit_test(a_comment_starts_after_a_blank),
		cmocka_unit_test(quotes_protect_a_whole_value),
		cmocka_unit_test(a_no_break_space_is_a_blank_outside_quotes),
		cmocka_unit_test(an_empty_section_is_seen),
		cmocka_unit_test(keys_and_kinds_ignore_case_and_spacing),
		cmocka_unit_test(every_wrong_line_is_reported),
		cmocka_unit_test(an_error_cannot_carry_an_escape_sequence),
		cmocka_unit_test(a_path_starts_at_the_folder_of_its_file),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
