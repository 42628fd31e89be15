/* The surfaces of segments: a character a cell, with points and colons folded into their LEDs. */
#include "render/numbers.h"
#include "render/surface.h"
#include "util/alloc.h"

#define LEFT_EDGE (BIT(4) | BIT(5))  /* segments e and f */
#define RIGHT_EDGE (BIT(1) | BIT(2)) /* b and c */

enum role {
	ROLE_GLYPH,
	ROLE_POINT,
	ROLE_COLON,
};

/* One way to lay the letters out. */
struct plan {
	const struct surface *surface;
	const struct letter *letters;
	size_t count;
	size_t start;
	bool colon_is_point;
	bool is_moving;       /* the text passes over every cell, so no one cell's LEDs count */
	uint32_t moving_leds; /* what it can rely on instead */
};

struct outcome {
	size_t end; /* the cell after the last */
	unsigned colons_folded;
};

static enum role role_of(const struct plan *plan, size_t index)
{
	const struct letter *letter = &plan->letters[index];
	uint32_t code = letter->found.glyph.code;
	bool is_decimal_comma = code == ',' && index > 0 && index + 1 < plan->count &&
	                        letter_is_digit(letter - 1) && letter_is_digit(letter + 1);

	if (code != '.' && code != ':' && !is_decimal_comma)
		return ROLE_GLYPH;
	/* A mark that the user has given a shape shows in that shape. */
	if (letter->found.font != font_builtin(plan->surface->field->type))
		return ROLE_GLYPH;
	return code == ':' ? ROLE_COLON : ROLE_POINT;
}

static uint32_t leds_at(const struct plan *plan, size_t at)
{
	if (plan->is_moving)
		return plan->moving_leds;
	return surface_leds(plan->surface, at);
}

/* The LED of the cell before `at`, which shows `shown`, that the mark can fold into; or 0. */
static uint32_t fold_into(const struct plan *plan, enum role role, size_t at, uint32_t shown)
{
	uint32_t point = plan->surface->point;
	uint32_t led = role == ROLE_COLON && !plan->colon_is_point ? MASK_COLON : point;

	/* A colon may light between the padding and the text, as in :30. */
	if (role == ROLE_GLYPH || at <= (led == MASK_COLON ? 0 : plan->start) ||
	    shown & (led | MASK_COLON))
		return 0;
	return led & leds_at(plan, at - 1);
}

static uint32_t own_cell(const struct plan *plan, size_t index, enum role role, size_t at)
{
	uint32_t point = plan->surface->point, lacking = point & ~leds_at(plan, at);
	struct found_glyph underscore;

	if (role != ROLE_POINT)
		return plan->letters[index].found.glyph.masks[0] & ~lacking;
	/* A point one cell late would tear the number in two. */
	if (at > plan->start)
		lacking |= point & ~leds_at(plan, at - 1);
	if (lacking && font_find(font_builtin(plan->surface->field->type), '_', &underscore))
		return underscore.glyph.masks[0];
	return point;
}

/* Follows the plan. With NULL for the cells, it only tells what would come of it. */
static struct outcome follow(const struct plan *plan, struct strip_cell *cells)
{
	struct outcome outcome = {.end = plan->start};
	uint32_t shown = 0;

	for (size_t i = 0; i < plan->count; i++) {
		enum role role = role_of(plan, i);
		uint32_t added = fold_into(plan, role, outcome.end, shown);
		bool is_folded = added != 0;

		if (!is_folded && plan->letters[i].is_optional)
			continue;
		outcome.colons_folded += added == MASK_COLON;
		if (!is_folded)
			added = own_cell(plan, i, role, outcome.end++);
		shown = is_folded ? shown | added : added;
		if (cells) {
			struct strip_cell *cell = &cells[outcome.end - 1];

			cell->mask = shown;
			cell->blinking |= plan->letters[i].blinks ? added : 0;
			cell->starts_glyph |= !is_folded;
			cell->continues_number |=
				!is_folded && plan->letters[i].number == NUMBER_GOES_ON;
		}
	}
	return outcome;
}

static size_t count_role(const struct plan *plan, enum role role)
{
	size_t count = 0;

	for (size_t i = 0; i < plan->count; i++)
		count += role_of(plan, i) == role;
	return count;
}

/*
 * Finds the start at which the text fits with the most colons on their LEDs, and of those the
 * nearest to its alignment. Trailing spaces count for the alignment only.
 */
static bool find_start(struct plan *plan, size_t trailing_spaces, size_t colons, enum align align)
{
	size_t width = plan->surface->width;
	size_t least_length = count_role(plan, ROLE_GLYPH);
	size_t best_start = 0, best_distance = SIZE_MAX;
	unsigned best_colons = 0;

	for (plan->start = 0; plan->start + least_length <= width; plan->start++) {
		struct outcome outcome = follow(plan, NULL);
		size_t aligned =
			align_start(width, outcome.end - plan->start + trailing_spaces, align);
		size_t distance = MAX(aligned, plan->start) - MIN(aligned, plan->start);

		if (outcome.end > width || outcome.colons_folded < best_colons)
			continue;
		if (outcome.colons_folded > best_colons || distance < best_distance) {
			best_start = plan->start;
			best_distance = distance;
			best_colons = outcome.colons_folded;
		}
		if (best_distance == 0 && best_colons == colons)
			break;
	}
	plan->start = best_start;
	return best_distance != SIZE_MAX;
}

static bool has_colon(const struct surface *surface)
{
	for (unsigned i = 0; i < surface->width; i++)
		if (surface_leds(surface, i) & MASK_COLON)
			return true;
	return false;
}

static bool make_fit(struct plan *plan, size_t trailing_spaces, enum align align)
{
	size_t colons = count_role(plan, ROLE_COLON);

	if (colons > 0 && has_colon(plan->surface))
		return find_start(plan, trailing_spaces, colons, align);
	if (find_start(plan, trailing_spaces, 0, align))
		return true;
	plan->colon_is_point = true;
	return colons > 0 && find_start(plan, trailing_spaces, 0, align);
}

/* Lays the letters out in a row of cells that all have the same LEDs as the first `alike` do. */
static void place_moving(struct strip *strip, const struct surface *surface,
                         const struct letter *letters, size_t count, unsigned alike)
{
	struct plan plan = {surface, letters, count, .is_moving = true,
	                    .moving_leds = surface->point};

	for (unsigned i = 0; i < MAX(alike, 1); i++)
		plan.moving_leds &= surface_leds(surface, i);
	*strip = (struct strip){
		.cells = xcalloc(MAX(count, surface->width) + 1, sizeof(*strip->cells))};
	strip->length = follow(&plan, strip->cells).end;
}

/* Glass often lacks the last point. Such a point shows once the text has moved on. */
static void layout_moving(struct strip *strip, const char *text, const struct surface *surface,
                          const struct font *font)
{
	struct spelling spelling;

	spelling_init(&spelling, text, SIZE_MAX, font);
	numbers_mark(&spelling);
	place_moving(strip, surface, spelling.letters, spelling.count, surface->width - 1);
	strip->is_right_to_left = spelling.is_right_to_left;
	spelling_finish(&spelling);
}

static void layout(struct strip *strip, const char *text, const struct surface *surface,
                   const struct font *font, enum align align)
{
	struct spelling spelling;

	spelling_init(&spelling, text, SIZE_MAX, font);
	numbers_mark(&spelling);

	struct plan plan = {surface, spelling.letters, .count = spelling_visible(&spelling)};

	if (make_fit(&plan, spelling.count - plan.count, align)) {
		*strip = (struct strip){xcalloc(surface->width, sizeof(*strip->cells)),
		                        .length = surface->width};

		size_t at = follow(&plan, strip->cells).end;

		for (size_t i = plan.count; i < spelling.count && at < strip->length; i++)
			strip->cells[at++].starts_glyph = true;
	} else {
		place_moving(strip, surface, plan.letters, plan.count, surface->width - 1);
		/* A point at the very end needs one more step, if the last cell cannot show it. */
		if (strip->length && strip->cells[strip->length - 1].mask & surface->point &
		                             ~surface_leds(surface, surface->width - 1))
			strip->length++;
		strip->length = MAX(strip->length, surface->width);
	}
	strip->is_right_to_left = spelling.is_right_to_left;
	spelling_finish(&spelling);
}

static void layout_one(struct strip *strip, const char *text, const struct surface *surface,
                       const struct font *font)
{
	struct spelling spelling;

	spelling_init(&spelling, text, 1, font);
	place_moving(strip, surface, spelling.letters, spelling.count, 1);
	strip->length = MIN(strip->length, GLYPH_MAX_WIDTH);
	spelling_finish(&spelling);
}

#define ANY_SEGMENTS                                                                               \
	.step = 300 * MILLISECOND, .colon = MASK_COLON, .lamp = MASK_COLON, .glyph_width = 1,      \
	.pad = " ", .blank_digit = "_", .missing_bar = "--", .bar_steps = 2,                       \
	.bar_masks = {LEFT_EDGE, RIGHT_EDGE}, .layout = layout, .layout_moving = layout_moving,    \
	.layout_one = layout_one, .parse_mask = surface_parse_leds,                                \
	.format_mask = surface_format_leds

const struct surface_kind seven_segment_kind = {ANY_SEGMENTS};

/* 14 and 16 segments. */
const struct surface_kind starburst_kind = {ANY_SEGMENTS, .has_alphabet = true,
                                            .prefers_capitals = true};
