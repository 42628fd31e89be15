#include "clients/ctl/draw.h"

#include <string.h>

#include "clients/common/record.h"
#include "clients/ctl/screen.h"
#include "util/alloc.h"

#define MAX_CELLS 65536
#define LARGE_DIGITS 8 /* a display's first field has large digits if it has no more than these */
#define NAME_ROWS 3    /* named lamps stand in columns as high as a small digit */
#define FIELD_GAP 2
#define SHADES 3

/* Numbers in the 256-colour palette. */
enum {
	BOARD = 233,
	UNLIT = 235,
	LABEL = 241,
	TITLE = 246,
	ALARM = 203,
	GLASS = 151,
	GLASS_UNLIT = 250,
};

enum hue {
	RED,
	GREEN,
	AMBER,
	BLUE,
	WHITE,
	LCD,
	HUE_COUNT
};

static const char *const hue_names[] = {"red", "green", "amber", "blue", "white", "lcd", NULL};

/* From dim to bright. The dimmest still stands out from an unlit LED. */
static const uint8_t shades[HUE_COUNT][SHADES] = {
	[RED] = {124, 160, 196}, [GREEN] = {28, 34, 46},    [AMBER] = {130, 172, 214},
	[BLUE] = {25, 32, 39},   [WHITE] = {244, 250, 231}, [LCD] = {16, 16, 16},
};

static struct canvas draw_each_cell(const struct record *field, const struct cell_style *cell_style,
                                    const struct picture *wired, const struct picture *lit,
                                    int width)
{
	char *names = xstrdup(record_text(field, "names")), *next_name = names;
	unsigned size = lit->width, stack = *names ? NAME_ROWS : 1;
	struct flow flow = {.width = width};

	if (cell_style->type == FIELD_MATRIX || cell_style->type == FIELD_LAMPS) {
		flow.gap_x = *names ? 2 : 1;
		flow.gap_y = cell_style->type == FIELD_MATRIX;
	}
	for (unsigned first = 0; first < size; first += stack) {
		struct flow column = {0};

		for (unsigned i = first; i < MIN(first + stack, size); i++) {
			const char *name = strsep(&next_name, ",");

			flow_add(&column,
			         cell_draw(cell_style, wired, lit, (int)i, name ? name : ""));
		}
		flow_add(&flow, flow_take(&column));
	}
	free(names);
	return flow_take(&flow);
}

static struct canvas draw_cells(const struct record *field, const struct cell_style *cell_style,
                                int width)
{
	bool has_characters = cell_style->type == FIELD_CHARACTERS;
	struct picture wired, lit;
	struct canvas canvas;
	struct error ignored;

	picture_init(&wired, record_number(field, "size", MAX_CELLS, 0),
	             MAX(cell_style->rows * (has_characters ? CHARACTER_BITS : 1), MASK_BITS));
	picture_init_copy(&lit, &wired);
	picture_parse(&wired, COLOUR_RED, record_text(field, "wired"), &ignored);
	picture_parse(&lit, COLOUR_RED, record_text(field, "lit"), &ignored);
	picture_parse(&lit, COLOUR_GREEN, record_text(field, "green"), &ignored);
	if (has_characters)
		canvas = screen_draw_characters(cell_style, &lit);
	else if (*record_text(field, "lines") && cell_style->terminal->has_unicode)
		canvas = screen_draw_pixels(cell_style, &lit, width);
	else
		canvas = draw_each_cell(field, cell_style, &wired, &lit, width);
	picture_finish(&wired);
	picture_finish(&lit);
	return canvas;
}

/* An LCD's segments lie on a pale ground, with a margin. */
static struct canvas put_on_glass(struct canvas cells)
{
	struct canvas glass = canvas_create(cells.width + 1, cells.height);

	canvas_paste(&glass, 1, 0, cells);
	canvas_fill(&glass, GLASS);
	return glass;
}

static struct canvas draw_field(const struct record *field, unsigned shade, bool is_first,
                                const struct style *style, int width)
{
	unsigned type, hue = RED;
	struct error ignored;

	if (!parse_choice(record_text(field, "type"), field_type_names(), &type, &ignored))
		return canvas_from_text(field->name, width, TITLE);
	parse_choice(record_text(field, "hue"), hue_names, &hue, &ignored);

	bool is_bicolour = record_number(field, "colours", 2, 1) == 2;
	bool is_minor = !is_first || record_number(field, "size", MAX_CELLS, 0) > LARGE_DIGITS;
	struct cell_style cell_style = {
		.terminal = style,
		.type = type,
		.rows = record_number(field, "rows", MAX_ROWS, 0),
		.is_bicolour = is_bicolour,
		.label_ink = LABEL,
		/* ASCII has no corners, and without them a small 2 looks like a 5. */
		.is_small = type == FIELD_7_SEGMENT && is_minor && style->has_unicode,
		.inks = {hue == LCD ? GLASS_UNLIT : UNLIT, shades[is_bicolour ? RED : hue][shade],
	                 shades[GREEN][shade], shades[AMBER][shade]},
	};

	if (hue == LCD && style->has_colour)
		return put_on_glass(draw_cells(field, &cell_style, width - 1));
	return draw_cells(field, &cell_style, width);
}

/* The fields side by side; but where several fit beneath the first, as on a front panel, there. */
static struct canvas draw_fields(const struct records *records, const struct record *display,
                                 const struct style *style)
{
	unsigned shade = record_number(display, "brightness", 100, 100) * SHADES / 101;
	struct flow flow = {.width = style->width, .gap_x = FIELD_GAP};
	struct canvas *fields = NULL;
	size_t count = 0;
	int others_width = -FIELD_GAP;

	for (size_t i = 0; i < records->count; i++) {
		if (!record_is_field_of(&records->items[i], display))
			continue;

		struct canvas field =
			draw_field(&records->items[i], shade, count == 0, style, flow.width);

		others_width += count > 0 ? FIELD_GAP + field.width : 0;
		*ARRAY_ADD(fields, count) = field;
	}
	if (count > 2 && others_width <= fields[0].width)
		flow.width = fields[0].width;
	for (size_t i = 0; i < count; i++)
		flow_add(&flow, fields[i]);
	free(fields);
	return flow_take(&flow);
}

static struct canvas draw_title(const struct record *display, int width)
{
	const char *state = record_text(display, "state");
	unsigned brightness = record_number(display, "brightness", 100, 100);
	struct flow flow = {.width = width, .gap_x = 1};
	struct buffer title = {0};

	buffer_printf(&title, "%s (%s)", display->name, record_text(display, "panel"));
	if (brightness < 100)
		buffer_printf(&title, " %u%%", brightness);
	flow_add(&flow, canvas_from_text(title.data, width, TITLE));
	if (*state && strcmp(state, "ok") != 0)
		flow_add(&flow, canvas_from_text(state, width, ALARM));
	buffer_finish(&title);
	return flow_take(&flow);
}

/* The title and the fields on a dark board, with a margin where the terminal has room for one. */
static struct canvas draw_display(const struct records *records, const struct record *display,
                                  const struct style *style)
{
	struct canvas title = draw_title(display, style->width);
	struct canvas fields = draw_fields(records, display, style);
	int inner = MAX(title.width, fields.width), margin = inner < style->width;
	struct canvas board =
		canvas_create(MIN(inner + 2, style->width), title.height + fields.height);
	struct canvas whole = canvas_create(board.width, board.height + !style->is_low);

	canvas_paste(&board, margin, title.height, fields);
	canvas_paste(&board, margin, 0, title);
	canvas_fill(&board, BOARD);
	for (int x = 0; style->has_colour && style->has_unicode && x < whole.width; x++)
		canvas_put(&whole, x, board.height, U'▀', BOARD);
	canvas_paste(&whole, 0, 0, board);
	return whole;
}

void draw_picture(const char *data, const struct style *style, struct buffer *out)
{
	struct flow flow = {.width = style->width, .gap_x = 1};
	struct records records;

	records_parse(&records, data);
	for (size_t i = 0; i < records.count; i++) {
		if (record_is(&records.items[i], "display"))
			flow_add(&flow, draw_display(&records, &records.items[i], style));
	}
	flow_justify(&flow);

	struct canvas picture = flow_take(&flow);

	if (style->is_low)
		canvas_fill(&picture, BOARD);
	canvas_print(&picture, style, out);
	canvas_finish(&picture);
	records_finish(&records);
}
