#include "render/layout.h"
#include "util/alloc.h"

enum role {
	ROLE_GLYPH,
	ROLE_POINT,
	ROLE_COLON,
};

/* One way to lay the letters out. */
struct plan {
	const struct field *field;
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
	if (letter->found.font != font_builtin(plan->field->type))
		return ROLE_GLYPH;
	return code == ':' ? ROLE_COLON : ROLE_POINT;
}

static uint32_t leds_at(const struct plan *plan, size_t at)
{
	if (plan->is_moving)
		return plan->moving_leds;
	return at < plan->field->size ? cell_mask(plan->field->wired[at]) : 0;
}

/* The LED of the cell before `at`, which shows `shown`, that the mark can fold into; or 0. */
static uint32_t fold_into(const struct plan *plan, enum role role, size_t at, uint32_t shown)
{
	uint32_t point = field_point(plan->field->type);
	uint32_t led = role == ROLE_COLON && !plan->colon_is_point ? MASK_COLON : point;

	/* A colon may light between the padding and the text, as in :30. */
	if (role == ROLE_GLYPH || at <= (led == MASK_COLON ? 0 : plan->start) ||
	    shown & (led | MASK_COLON))
		return 0;
	return led & leds_at(plan, at - 1);
}

static uint32_t own_cell(const struct plan *plan, size_t index, enum role role, size_t at)
{
	enum field_type type = plan->field->type;
	uint32_t point = field_point(type), lacking = point & ~leds_at(plan, at);
	struct found_glyph underscore;

	if (role != ROLE_POINT)
		return plan->letters[index].found.glyph.masks[0] & ~lacking;
	/* A point one cell late would tear the number in two. */
	if (at > plan->start)
		lacking |= point & ~leds_at(plan, at - 1);
	if (lacking && font_find(font_builtin(type), '_', &underscore))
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

		outcome.colons_folded += added == MASK_COLON;
		if (!is_folded)
			added = own_cell(plan, i, role, outcome.end++);
		shown = is_folded ? shown | added : added;
		if (cells) {
			struct strip_cell *cell = &cells[outcome.end - 1];

			cell->mask = shown;
			cell->blinking |= plan->letters[i].blinks ? added : 0;
			cell->starts_glyph |= !is_folded;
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
	const struct field *field = plan->field;
	size_t least_length = count_role(plan, ROLE_GLYPH);
	size_t best_start = 0, best_distance = SIZE_MAX;
	unsigned best_colons = 0;

	for (plan->start = 0; plan->start + least_length <= field->size; plan->start++) {
		struct outcome outcome = follow(plan, NULL);
		size_t aligned =
			layout_start(field, outcome.end - plan->start + trailing_spaces, align);
		size_t distance = MAX(aligned, plan->start) - MIN(aligned, plan->start);

		if (outcome.end > field->size || outcome.colons_folded < best_colons)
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

static bool has_colon(const struct field *field)
{
	for (unsigned i = 0; i < field->size; i++)
		if (cell_mask(field->wired[i]) & MASK_COLON)
			return true;
	return false;
}

static bool make_fit(struct plan *plan, size_t trailing_spaces, enum align align)
{
	size_t colons = count_role(plan, ROLE_COLON);

	if (colons > 0 && has_colon(plan->field))
		return find_start(plan, trailing_spaces, colons, align);
	if (find_start(plan, trailing_spaces, 0, align))
		return true;
	plan->colon_is_point = true;
	return colons > 0 && find_start(plan, trailing_spaces, 0, align);
}

static void lay_moving(struct strip *strip, struct plan *plan)
{
	const struct field *field = plan->field;
	uint32_t point = field_point(field->type);

	plan->start = 0;
	plan->colon_is_point = false;
	plan->is_moving = true;
	/* Glass often lacks the last point. Such a point shows once the text has moved on. */
	plan->moving_leds = point & cell_mask(field->wired[0]);
	for (unsigned i = 1; i + 1 < field->size; i++)
		plan->moving_leds &= cell_mask(field->wired[i]);

	strip->cells = xcalloc(MAX(plan->count, field->size) + 1, sizeof(*strip->cells));
	strip->length = follow(plan, strip->cells).end;
	if (strip->cells[strip->length - 1].mask & point &
	    ~cell_mask(field->wired[field->size - 1]))
		strip->length++;
	strip->length = MAX(strip->length, field->size);
}

void layout_segments(struct strip *strip, const struct spelling *spelling,
                     const struct field *field, enum align align)
{
	struct plan plan = {field, spelling->letters, .count = spelling_visible(spelling)};

	if (!make_fit(&plan, spelling->count - plan.count, align)) {
		lay_moving(strip, &plan);
		return;
	}
	strip->length = field->size;
	strip->cells = xcalloc(strip->length, sizeof(*strip->cells));

	size_t at = follow(&plan, strip->cells).end;

	for (size_t i = plan.count; i < spelling->count && at < strip->length; i++)
		strip->cells[at++].starts_glyph = true;
}
