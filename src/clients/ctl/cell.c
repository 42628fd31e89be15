#include "clients/ctl/cell.h"

#include <string.h>
#include <uchar.h>

#define LARGE 5
#define SMALL 3

/* A segment joins two of nine points, which are numbered as on a telephone. */
static const struct stroke {
	const char *segment;
	int from, to;
} strokes[] = {
	{"a", 1, 3},  {"b", 3, 6},  {"c", 6, 9},  {"d", 7, 9},  {"e", 4, 7},
	{"f", 1, 4},  {"g", 4, 6},  {"ml", 4, 5}, {"mr", 5, 6}, {"ul", 1, 5},
	{"uv", 2, 5}, {"ur", 3, 5}, {"ll", 5, 7}, {"lv", 5, 8}, {"lr", 5, 9},
	{"a1", 1, 2}, {"a2", 2, 3}, {"d1", 7, 8}, {"d2", 8, 9},
};

/* The lines that leave the middle of a character. */
enum arm {
	UP = BIT(0),
	DOWN = BIT(1),
	LEFT = BIT(2),
	RIGHT = BIT(3),
	UP_LEFT = BIT(4),
	UP_RIGHT = BIT(5),
	DOWN_LEFT = BIT(6),
	DOWN_RIGHT = BIT(7),
};

struct joint {
	unsigned wired, lit; /* arms */
	enum light light;
};

/* Up to 32 LEDs of a cell. */
struct masks {
	uint32_t red, green;
};

static struct masks masks_at(const struct picture *lit, int x, int y)
{
	return (struct masks){picture_get(lit, x, y, COLOUR_RED),
	                      picture_get(lit, x, y, COLOUR_GREEN)};
}

static enum light light_of(struct masks lit, uint32_t bit)
{
	return (lit.red & bit ? LIGHT_RED : 0) | (lit.green & bit ? LIGHT_GREEN : 0);
}

/* No character has both straight and slanted arms, so the straight ones win. */
static uint32_t arms_glyph(const struct cell_style *style, unsigned arms)
{
	static const char32_t straight[][17] = {U" |||-+++-+++-+++", U" ╹╻┃╸┛┓┫╺┗┏┣━┻┳╋"};
	static const char32_t slanted[][17] = {U" \\/V/>/X\\\\<X^XXX", U" ╲╱V╱>╱╳╲╲<╳Λ╳╳╳"};
	bool has_unicode = style->terminal->has_unicode;

	return arms % UP_LEFT ? straight[has_unicode][arms % UP_LEFT]
	                      : slanted[has_unicode][arms / UP_LEFT];
}

static void add_arms(struct joint *joint, unsigned arms, enum light light)
{
	joint->wired |= arms;
	joint->lit |= light ? arms : 0;
	joint->light |= light;
}

static void add_stroke(struct joint joints[LARGE][LARGE], int size, const struct stroke *stroke,
                       enum light light)
{
	int half = size / 2;
	int x = (stroke->from - 1) % 3 * half, y = (stroke->from - 1) / 3 * half;
	int end_x = (stroke->to - 1) % 3 * half, end_y = (stroke->to - 1) / 3 * half;

	if (x != end_x && y != end_y) {
		unsigned up = x < end_x ? UP_LEFT : UP_RIGHT,
			 down = x < end_x ? DOWN_RIGHT : DOWN_LEFT;

		/* Joined in the centre, two diagonals make the stroke of N or the peak of W. */
		add_arms(&joints[(y + end_y) / 2][(x + end_x) / 2], up | down, light);
		add_arms(&joints[half][half], y < half ? up : down, light);
		return;
	}
	for (; x < end_x; x++) {
		add_arms(&joints[y][x], RIGHT, light);
		add_arms(&joints[y][x + 1], LEFT, light);
	}
	for (; y < end_y; y++) {
		add_arms(&joints[y][x], DOWN, light);
		add_arms(&joints[y + 1][x], UP, light);
	}
}

/* Without colour, an unlit segment could not be told from a lit one, so it is left out. */
static void put_segment(struct canvas *canvas, const struct cell_style *style, int x, int y,
                        uint32_t glyph, enum light light)
{
	if (light || style->terminal->has_colour)
		canvas_put(canvas, x, y, glyph, style->inks[light]);
}

static struct canvas draw_segments(const struct cell_style *style, uint32_t wired, struct masks lit)
{
	const char *const *names = field_segment_names(style->type);
	bool has_colon = wired & MASK_COLON, has_unicode = style->terminal->has_unicode;
	int size = style->is_small ? SMALL : LARGE;
	struct canvas canvas = canvas_create(size + (has_colon ? 3 : 1), size);
	struct joint joints[LARGE][LARGE] = {0};

	for (unsigned bit = 0; names[bit]; bit++) {
		for (size_t i = 0; i < ARRAY_SIZE(strokes); i++) {
			if ((wired & BIT(bit)) && strcmp(strokes[i].segment, names[bit]) == 0)
				add_stroke(joints, size, &strokes[i], light_of(lit, BIT(bit)));
		}
	}
	for (int y = 0; y < size; y++) {
		for (int x = 0; x < size; x++) {
			const struct joint *joint = &joints[y][x];

			put_segment(&canvas, style, x, y,
			            arms_glyph(style, joint->lit ? joint->lit : joint->wired),
			            joint->light);
		}
	}

	uint32_t point = field_point(style->type), dot = has_unicode ? U'•' : 'o';

	if (wired & point)
		put_segment(&canvas, style, size, size - 1, dot, light_of(lit, point));
	if (has_colon && style->is_small) {
		put_segment(&canvas, style, size + 1, 1, ':', light_of(lit, MASK_COLON));
	} else if (has_colon) {
		put_segment(&canvas, style, size + 1, 1, dot, light_of(lit, MASK_COLON));
		put_segment(&canvas, style, size + 1, 3, dot, light_of(lit, MASK_COLON));
	}
	return canvas;
}

/* A pixel or a lamp. Without colour its shape tells its state, and a letter its colour. */
static void put_led(struct canvas *canvas, const struct cell_style *style, int y, enum light light)
{
	const struct style *terminal = style->terminal;
	uint32_t glyph = terminal->has_unicode ? U'●' : '#';

	if (!light && !(terminal->has_colour && terminal->has_unicode))
		glyph = terminal->has_unicode ? U'·' : '.';
	else if (style->is_bicolour && !terminal->has_colour)
		glyph = U" RGO"[light];
	canvas_put(canvas, 0, y, glyph, style->inks[light]);
}

static struct canvas draw_column(const struct cell_style *style, const struct picture *wired,
                                 const struct picture *lit, int x)
{
	struct canvas canvas = canvas_create(1, style->rows);

	for (int y = 0; y < style->rows; y++) {
		if (picture_get(wired, x, y, COLOUR_ANY) & 1)
			put_led(&canvas, style, y, light_of(masks_at(lit, x, y), 1));
	}
	return canvas;
}

static struct canvas draw_lamp(const struct cell_style *style, uint32_t wired, struct masks lit,
                               const char *name)
{
	enum light light = light_of(lit, BIT(0));
	struct canvas label =
		canvas_from_text(name, NAME_SIZE, light ? style->inks[light] : style->label_ink);
	struct canvas canvas = canvas_create(*name ? label.width + 2 : 1, 1);

	if (wired)
		put_led(&canvas, style, 0, light);
	canvas_paste(&canvas, 2, 0, label);
	return canvas;
}

struct canvas cell_draw(const struct cell_style *style, const struct picture *wired,
                        const struct picture *lit, int x, const char *name)
{
	uint32_t leds = picture_get(wired, x, 0, COLOUR_ANY);

	if (style->type == FIELD_MATRIX)
		return draw_column(style, wired, lit, x);
	if (style->type == FIELD_LAMPS)
		return draw_lamp(style, leds, masks_at(lit, x, 0), name);
	return draw_segments(style, leds, masks_at(lit, x, 0));
}
