#include "panel/picture.h"

#include <string.h>

#include "util/alloc.h"
#include "util/parse.h"

#define MASK_DIGITS (MASK_BITS / 4)

/* Each cell has this many words for its first plane, then as many for the next. */
static int words_a_plane(const struct picture *picture)
{
	return DIV_ROUND_UP(picture->height, MASK_BITS);
}

static size_t words_in(const struct picture *picture, unsigned cells)
{
	return (size_t)cells * COLOUR_PLANES * words_a_plane(picture);
}

void picture_init(struct picture *picture, unsigned width, unsigned height)
{
	*picture = (struct picture){width, height, NULL};
	picture->words = xcalloc(words_in(picture, width), sizeof(uint32_t));
}

void picture_init_copy(struct picture *picture, const struct picture *original)
{
	picture_init(picture, original->width, original->height);
	memcpy(picture->words, original->words,
	       words_in(picture, picture->width) * sizeof(uint32_t));
}

void picture_finish(struct picture *picture)
{
	free(picture->words);
	*picture = (struct picture){0};
}

/* The bits of a mask at row y that lie above row `end`. */
static uint32_t rows_before(int y, int end)
{
	return end - y >= MASK_BITS ? UINT32_MAX : end > y ? BIT(end - y) - 1 : 0;
}

static bool touches(const struct picture *picture, int x, int y)
{
	return x >= 0 && x < (int)picture->width && y > -MASK_BITS && y < (int)picture->height;
}

/* A mask straddles two words, and these say where. The first is -1 for a mask above the picture. */
static int first_word(int y)
{
	return (y + MASK_BITS) / MASK_BITS - 1;
}

static int first_bit(int y)
{
	return (y + MASK_BITS) % MASK_BITS;
}

uint32_t picture_get(const struct picture *picture, int x, int y, enum colour colour)
{
	int count = words_a_plane(picture), first = first_word(y);
	uint64_t pair = 0;

	if (!touches(picture, x, y))
		return 0;
	for (int plane = 0; plane < COLOUR_PLANES; plane++) {
		const uint32_t *words = picture->words + words_in(picture, x) + plane * count;

		if (colour & BIT(plane))
			pair |= (first >= 0 ? words[first] : 0) |
			        (first + 1 < count ? (uint64_t)words[first + 1] << MASK_BITS : 0);
	}
	return pair >> first_bit(y);
}

enum colour picture_colour(const struct picture *picture, int x, int y)
{
	unsigned colour = 0;

	for (int plane = 0; plane < COLOUR_PLANES; plane++)
		colour |= (picture_get(picture, x, y, BIT(plane)) & 1) << plane;
	return colour;
}

static void change(struct picture *picture, int x, int y, uint32_t mask, enum colour colour,
                   bool is_lit)
{
	int count = words_a_plane(picture), first = first_word(y);

	if (!mask || !touches(picture, x, y))
		return;

	uint64_t pair = (uint64_t)(mask & rows_before(y, (int)picture->height)) << first_bit(y);

	for (int plane = 0; plane < COLOUR_PLANES; plane++) {
		uint32_t *words = picture->words + words_in(picture, x) + plane * count;

		for (int i = MAX(first, 0); colour & BIT(plane) && i < MIN(first + 2, count); i++) {
			uint32_t bits = pair >> (i - first) * MASK_BITS;

			words[i] = is_lit ? words[i] | bits : words[i] & ~bits;
		}
	}
}

void picture_set(struct picture *picture, int x, int y, uint32_t mask, enum colour colour)
{
	change(picture, x, y, mask, colour, true);
}

void picture_unset(struct picture *picture, int x, int y, uint32_t mask, enum colour colour)
{
	change(picture, x, y, mask, colour, false);
}

uint64_t picture_get_wide(const struct picture *picture, int x, int y, enum colour colour)
{
	return picture_get(picture, x, y, colour) |
	       (uint64_t)picture_get(picture, x, y + MASK_BITS, colour) << MASK_BITS;
}

void picture_set_wide(struct picture *picture, int x, int y, uint64_t mask, enum colour colour)
{
	picture_set(picture, x, y, mask, colour);
	picture_set(picture, x, y + MASK_BITS, mask >> MASK_BITS, colour);
}

void picture_clear_cells(struct picture *picture, unsigned first, unsigned end)
{
	if (first < end)
		memset(picture->words + words_in(picture, first), 0,
		       words_in(picture, end - first) * sizeof(uint32_t));
}

void picture_clear(struct picture *picture)
{
	picture_clear_cells(picture, 0, picture->width);
}

void picture_add(struct picture *picture, int x, int y, const struct picture *other)
{
	size_t count = words_in(other, other->width);
	int per_plane = words_a_plane(other);

	/* Most pictures are dark, or lie exactly on the one that they are added to. */
	if (picture_is_dark(other))
		return;
	if (!x && !y && picture->width == other->width && picture->height == other->height) {
		for (size_t i = 0; i < count; i++)
			picture->words[i] |= other->words[i];
		return;
	}

	const uint32_t *word = other->words;

	for (int cell = 0; cell < (int)other->width; cell++)
		for (int plane = 0; plane < COLOUR_PLANES; plane++)
			for (int i = 0; i < per_plane; i++, word++)
				if (*word)
					picture_set(picture, x + cell, y + i * MASK_BITS, *word,
					            BIT(plane));
}

void picture_fill_from(struct picture *picture, const struct picture *other, int x, int y)
{
	uint32_t *word = picture->words;
	int height = (int)picture->height;

	for (int cell = 0; cell < (int)picture->width; cell++)
		for (int plane = 0; plane < COLOUR_PLANES; plane++)
			for (int row = 0; row < height; row += MASK_BITS)
				*word++ = picture_get(other, x + cell, y + row, BIT(plane)) &
				          rows_before(row, height);
}

void picture_intersect(struct picture *picture, const struct picture *other)
{
	for (size_t i = words_in(picture, picture->width); i-- > 0;)
		picture->words[i] &= other->words[i];
}

bool picture_is_dark(const struct picture *picture)
{
	size_t count = words_in(picture, picture->width);

	/* If each word equals the next, all are as dark as the first. memcmp is far faster than a
	 * loop. */
	return !count || (!picture->words[0] && memcmp(picture->words, picture->words + 1,
	                                               (count - 1) * sizeof(uint32_t)) == 0);
}

void picture_format_cell(const struct picture *picture, unsigned x, unsigned rows,
                         enum colour colour, int digits, struct buffer *text)
{
	for (int y = (int)(rows - 1) / MASK_BITS * MASK_BITS; y >= 0; y -= MASK_BITS) {
		uint32_t mask = picture_get(picture, (int)x, y, colour) & rows_before(y, (int)rows);

		if (mask || digits > y / 4) {
			buffer_printf(text, "%0*X", MAX(digits - y / 4, 1), mask);
			digits = y / 4;
		}
	}
}

/* Cuts the number into masks from its end. The first may have a prefix, and the last a suffix. */
bool picture_parse_cell(struct picture *picture, unsigned x, unsigned rows, enum colour colour,
                        const char *text, struct error *error)
{
	size_t prefix = strncasecmp(text, "0x", 2) == 0 ? 2 : 0;
	size_t digits = strspn(text + prefix, "0123456789abcdefABCDEF");
	char *rest = xstrdup(text);
	bool ok = true;

	for (int y = 0; ok && *rest; y += MASK_BITS, digits -= MASK_DIGITS) {
		char *last = digits > MASK_DIGITS ? rest + prefix + digits - MASK_DIGITS : rest;
		uint32_t mask = 0;

		ok = parse_hex(last, rows_before(y, (int)rows), &mask, error);
		picture_set(picture, (int)x, y, mask, colour);
		*last = '\0';
	}
	free(rest);
	if (ok && *text)
		return true;
	if (rows > MASK_BITS)
		return fail(error, "\"%.80s\" is not a hex number of %u bits", text, rows);
	return fail(error, "\"%.80s\" is not a hex number from 0 to %X", text,
	            rows_before(0, (int)rows));
}

void picture_format(const struct picture *picture, enum colour colour, struct buffer *text)
{
	for (unsigned x = 0; x < picture->width; x++) {
		buffer_add_text(text, x ? "," : "");
		picture_format_cell(picture, x, picture->height, colour, 1, text);
	}
}

bool picture_parse(struct picture *picture, enum colour colour, const char *text,
                   struct error *error)
{
	unsigned rows = words_a_plane(picture) * MASK_BITS, x = 0;
	char *copy = xstrdup(text), *cursor = copy;
	bool ok = true;

	for (const char *item; ok && (item = parse_item(&cursor)); x++)
		ok = x < picture->width ? picture_parse_cell(picture, x, rows, colour, item, error)
		                        : fail(error, "there are only %u cells", picture->width);
	free(copy);
	return ok;
}

static const char *const colour_names[] = {"off", "red", "green", "orange", NULL};

const char *colour_name(enum colour colour)
{
	return colour_names[colour];
}

bool colour_parse(const char *text, enum colour *colour, struct error *error)
{
	static const char *const states[] = {"off", "red", "green", "orange", "on", NULL};
	unsigned index;

	if (!parse_choice(text, states, &index, error))
		return false;
	*colour = index > COLOUR_ORANGE ? COLOUR_RED : index;
	return true;
}

bool colour_parse_lit(const char *text, enum colour *colour, struct error *error)
{
	unsigned index;

	if (!parse_choice(text, colour_names + COLOUR_RED, &index, error))
		return false;
	*colour = COLOUR_RED + index;
	return true;
}
