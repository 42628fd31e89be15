/* leddispctl test: lights everything in turn, and says what should be seen. */
#include <stdio.h>
#include <string.h>

#include "clients/common/record.h"
#include "clients/common/request.h"
#include "clients/ctl/probe.h"
#include "clients/ctl/run.h"
#include "panel/field.h"
#include "panel/picture.h"
#include "util/alloc.h"

/* A long row of lamps or columns is swept in this many steps' time. */
#define SWEEP_STEPS 16

/*
 * A MAX7219 with every LED on draws 330 mA at full brightness, and four of them can brown out a Pi
 * that feeds them from its header. This level lights them for 5/32 of the time.
 */
#define MAX7219_LEVEL 25

struct selftest {
	struct client *client;
	nsec_t step;
	enum exit_status status;
	unsigned level; /* the brightness of all steps but the ramp */

	/* The field that is being tested. */
	const struct record *field;
	struct picture wired, lit;
};

static bool ask(struct selftest *test, const char *verb, const char *target, const char *rest,
                struct reply *reply)
{
	struct buffer request = {0};

	*reply = (struct reply){0};
	request_add_word(&request, verb);
	if (target)
		request_add_word(&request, target);
	buffer_printf(&request, " %s", rest);
	if (test->status == EXIT_DONE)
		test->status =
			report_outcome(client_request(test->client, request.data, reply), reply);
	buffer_finish(&request);
	return test->status == EXIT_DONE;
}

/* Takes `what` over. */
static void show(struct selftest *test, const char *target, const char *probe, char *what,
                 nsec_t time)
{
	struct reply reply;

	if (ask(test, "probe", target, probe, &reply)) {
		printf("%s: %s\n", target, what);
		fflush(stdout);
		clock_sleep_until(clock_now() + time);
	}
	reply_finish(&reply);
	free(what);
}

/* Shows test->lit, unless it has no LED that is wired, and clears it. */
static void show_lit(struct selftest *test, char *what, nsec_t time)
{
	bool is_bicolour = record_number(test->field, "colours", 2, 1) == 2;
	struct buffer masks = {0};

	picture_intersect(&test->lit, &test->wired);
	picture_format(&test->lit, COLOUR_RED, &masks);

	bool any = !picture_is_dark(&test->lit);

	picture_clear(&test->lit);
	for (int is_green = 0; any && is_green <= is_bicolour; is_green++) {
		char *probe = xasprintf("%s=%s brightness=%u", is_green ? "green" : "lit",
		                        masks.data, test->level);

		show(test, test->field->name, probe,
		     xasprintf("%s%s", what,
		               !is_bicolour ? ""
		               : is_green   ? ", green"
		                            : ", red"),
		     time / (1 + is_bicolour));
		free(probe);
	}
	buffer_finish(&masks);
	free(what);
}

/* A row of a matrix, or a segment. */
static void show_in_all_cells(struct selftest *test, int row, char *what, nsec_t time)
{
	for (int x = 0; x < (int)test->lit.width; x++)
		picture_set(&test->lit, x, row, 1, COLOUR_RED);
	show_lit(test, what, time);
}

/* Masks that cannot be read leave their cells dark. */
static void read_masks(const struct record *record, const char *key, struct picture *picture)
{
	struct error ignored;

	picture_parse(picture, COLOUR_RED, record_text(record, key), &ignored);
}

/* Puts what the template looks like into test->lit. */
static void preview(struct selftest *test, const char *template)
{
	char *rest = xasprintf("0 %s", template);
	struct records records;
	struct reply reply;

	ask(test, "preview", test->field->name, rest, &reply);
	records_parse(&records, buffer_text(&reply.data));
	if (records.count == 2)
		read_masks(&records.items[1], "lit", &test->lit);
	records_finish(&records);
	reply_finish(&reply);
	free(rest);
}

/* `before` ends the lines above the one that is numbered. */
static void number_cells(struct selftest *test, const char *before, const char *where)
{
	struct buffer text = {0};

	buffer_add_text(&text, before);
	for (unsigned i = 1; i <= MIN(test->lit.width, 1000); i++)
		buffer_printf(&text, "%u", i % 10);
	preview(test, text.data);
	show_lit(test,
	         xasprintf("%.12s%s from the left%s", text.data + strlen(before),
	                   test->lit.width > 12 ? "..." : "", where),
	         3 * test->step);
	buffer_finish(&text);
}

static void test_characters(struct selftest *test, unsigned lines)
{
	struct buffer before = {0};

	for (unsigned line = 1; line <= lines; line++) {
		char *where = xasprintf(" of line %u", line);

		number_cells(test, buffer_text(&before), where);
		buffer_add_text(&before, "{/}");
		free(where);
	}
	buffer_finish(&before);
	preview(test, "ä ñ ° µ ← →{/}");
	show_lit(test, xstrdup("ä ñ ° µ ← →; if not, try the other \"rom\""), 3 * test->step);
}

static void test_segments(struct selftest *test, enum field_type type)
{
	const char *const *names = field_segment_names(type);

	number_cells(test, "", "");
	for (unsigned bit = 0; names[bit]; bit++)
		show_in_all_cells(test, (int)bit,
		                  BIT(bit) == field_point(type)
		                          ? xstrdup("the points")
		                          : xasprintf("segment %s", names[bit]),
		                  test->step);
	show_in_all_cells(test, __builtin_ctz(MASK_COLON), xstrdup("the colon"), test->step);
}

static void sweep(struct selftest *test, const char *noun)
{
	char *names = xstrdup(record_text(test->field, "names")), *cursor = names;

	for (unsigned i = 0; i < test->lit.width; i++) {
		const char *name = parse_item(&cursor);

		for (int y = 0; y < (int)test->lit.height; y += MASK_BITS)
			picture_set(&test->lit, (int)i, y, UINT32_MAX, COLOUR_RED);
		show_lit(test,
		         xasprintf("%s %u%s%s", noun, i + 1, name ? ", " : "", name ? name : ""),
		         test->step * SWEEP_STEPS / MAX(test->lit.width, SWEEP_STEPS));
	}
	free(names);
}

static void test_field(struct selftest *test, const struct record *field)
{
	struct error error;
	unsigned type;

	if (!parse_choice(record_text(field, "type"), field_type_names(), &type, &error))
		return;
	test->field = field;

	unsigned rows = record_number(field, "rows", MAX_ROWS, 0);

	picture_init(&test->wired, record_number(field, "size", UINT16_MAX, 0),
	             MAX(rows * (type == FIELD_CHARACTERS ? CHARACTER_BITS : 1), MASK_BITS));
	picture_init_copy(&test->lit, &test->wired);
	read_masks(field, "wired", &test->wired);
	for (unsigned row = 0; type == FIELD_MATRIX && row < rows; row++)
		show_in_all_cells(test, (int)row, xasprintf("row %u from the top", row + 1),
		                  test->step * SWEEP_STEPS / MAX(rows, SWEEP_STEPS));
	if (type == FIELD_CHARACTERS)
		test_characters(test, rows);
	else if (type == FIELD_MATRIX || type == FIELD_LAMPS)
		sweep(test, type == FIELD_MATRIX ? "column" : "lamp");
	else
		test_segments(test, type);
	picture_finish(&test->wired);
	picture_finish(&test->lit);
}

static bool is_max7219(struct selftest *test, const char *display)
{
	struct records records;
	struct reply reply;

	ask(test, "probe", display, "", &reply);
	records_parse(&records, buffer_text(&reply.data));

	bool is = records.count > 0 && record_has(&records.items[0], "chip", "max7219");

	records_finish(&records);
	reply_finish(&reply);
	return is;
}

/* If the other steps had to be dimmed, this lights only the top row or segment of the field. */
static void test_brightness(struct selftest *test, const char *display)
{
	static const unsigned ramp[] = {1, 10, 20, 30, 40, 50, 60, 70, 80, 90, 100};
	bool is_sparse = test->level < 100 && test->field;
	struct buffer lit = {0};

	buffer_add_text(&lit, is_sparse ? "lit=1" : "all");
	for (unsigned i = 1; is_sparse && i < record_number(test->field, "size", UINT16_MAX, 0);
	     i++)
		buffer_add_text(&lit, ",1");
	FOR_EACH(level, ramp, ARRAY_SIZE(ramp)) {
		char *probe = xasprintf("%s brightness=%u", lit.data, *level);

		show(test, is_sparse ? test->field->name : display, probe,
		     xasprintf("brightness %u", *level), test->step / 2);
		free(probe);
	}
	buffer_finish(&lit);
}

static void test_display(struct selftest *test, const struct records *records,
                         const struct record *display)
{
	struct reply reply;
	char probe[32];

	if (record_has(display, "state", "fault"))
		print_error("%s has a fault, so it will stay dark; see leddispctl status",
		            display->name);
	test->field = NULL;
	test->level = is_max7219(test, display->name) ? MAX7219_LEVEL : 100;
	snprintf(probe, sizeof(probe), "all brightness=%u", test->level);
	show(test, display->name, probe,
	     xasprintf("everything on%s", test->level < 100 ? ", dimmed to spare the supply" : ""),
	     3 * test->step);
	for (size_t i = 0; i < records->count; i++)
		if (record_is_field_of(&records->items[i], display))
			test_field(test, &records->items[i]);
	test_brightness(test, display->name);
	ask(test, "probe", display->name, "end", &reply);
	reply_finish(&reply);
}

enum exit_status selftest_run(struct client *client, const struct arguments *arguments)
{
	struct selftest test = {client, .step = 700 * MILLISECOND};
	struct records records;
	struct reply reply;

	if (arguments->operand_count &&
	    !parse_duration(arguments->operands[0], 0, MINUTE, &test.step, &reply.error)) {
		print_error("%s", reply.error.text);
		return EXIT_USAGE;
	}
	ask(&test, "picture", arguments->target, "", &reply);
	records_parse(&records, buffer_text(&reply.data));
	for (size_t i = 0; i < records.count && test.status == EXIT_DONE; i++)
		if (record_is(&records.items[i], "display"))
			test_display(&test, &records, &records.items[i]);
	records_finish(&records);
	reply_finish(&reply);
	return test.status;
}
