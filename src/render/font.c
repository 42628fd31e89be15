#include "render/font.h"

#include <string.h>

#include "util/alloc.h"

struct entry {
	uint32_t code;
	uint8_t width;
	bool touches_next;
	uint32_t *masks;
};

struct font {
	const struct font *base;
	unsigned rows;
	/* Capitals take the rows from cap_top to before baseline, if that is not 0. */
	int cap_top, baseline;
	struct entry *entries; /* in the order of their codes */
	size_t count, capacity;
};

struct font *font_create(const struct font *base, unsigned rows)
{
	struct font *font = xcalloc(1, sizeof(*font));

	font->base = base;
	font->rows = rows;
	return font;
}

struct font *font_copy(const struct font *font, const struct font *base)
{
	if (!font)
		return NULL;

	struct font *copy = font_create(base, font->rows);

	FOR_EACH(entry, font->entries, font->count)
		font_set(copy, entry->code, entry->masks, entry->width);
	return copy;
}

void font_destroy(struct font *font)
{
	if (!font)
		return;
	FOR_EACH(entry, font->entries, font->count)
		free(entry->masks);
	free(font->entries);
	free(font);
}

unsigned font_rows(const struct font *font)
{
	return font->rows;
}

size_t font_count(const struct font *font)
{
	return font->count;
}

struct glyph font_at(const struct font *font, size_t index)
{
	const struct entry *entry = &font->entries[index];

	return (struct glyph){entry->code, entry->width, entry->masks};
}

/* Whether the font itself has the code. The index is where it is or would go. */
static bool locate(const struct font *font, uint32_t code, size_t *index)
{
	size_t low = 0, high = font->count;

	/* In a font that starts with all of ASCII, most characters need no search. */
	*index = code - ' ';
	if (*index < font->count && font->entries[*index].code == code)
		return true;
	while (low < high) {
		size_t middle = (low + high) / 2;

		if (font->entries[middle].code < code)
			low = middle + 1;
		else
			high = middle;
	}
	*index = low;
	return low < font->count && font->entries[low].code == code;
}

static void remove_entry(struct font *font, size_t index)
{
	struct entry *entry = &font->entries[index];

	free(entry->masks);
	memmove(entry, entry + 1, (--font->count - index) * sizeof(*entry));
}

static void insert_entry(struct font *font, size_t index, struct entry entry)
{
	if (font->count == font->capacity) {
		font->capacity += font->capacity / 2 + 8;
		font->entries = xreallocarray(font->entries, font->capacity, sizeof(entry));
	}
	memmove(&font->entries[index + 1], &font->entries[index],
	        (font->count++ - index) * sizeof(entry));
	font->entries[index] = entry;
}

void font_set(struct font *font, uint32_t code, const uint32_t *masks, unsigned width)
{
	struct entry entry = {.code = code, .width = MIN(width, GLYPH_MAX_WIDTH)};
	size_t index;

	/* The copy comes first, since the masks may be those of the glyph that goes. */
	if (width > 0)
		entry.masks = memcpy(xcalloc(entry.width, sizeof(*masks)), masks,
		                     entry.width * sizeof(*masks));
	if (locate(font, code, &index))
		remove_entry(font, index);
	if (width > 0)
		insert_entry(font, index, entry);
}

void font_set_touching(struct font *font, uint32_t code)
{
	size_t index;

	if (locate(font, code, &index))
		font->entries[index].touches_next = true;
}

bool font_find(const struct font *font, uint32_t code, struct found_glyph *found)
{
	size_t index;

	for (; font; font = font->base) {
		if (locate(font, code, &index)) {
			*found = (struct found_glyph){font_at(font, index), font,
			                              font->entries[index].touches_next};
			return true;
		}
	}
	return false;
}

void font_measure(struct font *font)
{
	uint32_t ink = 0;
	size_t index;

	for (const char *sample = "H0"; *sample; sample++)
		if (locate(font, *sample, &index))
			for (unsigned x = 0; x < font->entries[index].width; x++)
				ink |= font->entries[index].masks[x];
	font->cap_top = ink ? __builtin_ctz(ink) : 0;
	font->baseline = ink ? MASK_BITS - __builtin_clz(ink) : 0;
}

/* The nearest drop that leaves no row of the font outside the matrix, or none of it bare. */
static int confine(const struct font *font, int drop, int matrix_rows)
{
	int spare = matrix_rows - (int)font->rows;

	return CLAMP(drop, MIN(spare, 0), MAX(spare, 0));
}

static int centre(const struct font *font, int matrix_rows)
{
	int spare = matrix_rows - (int)font->rows;

	if (spare >= 0 || !font->baseline)
		return spare / 2;

	int around_capitals = matrix_rows - (font->baseline - font->cap_top);

	return confine(font, around_capitals / 2 - font->cap_top, matrix_rows);
}

/* How far down the glyphs of `owner`, the font or a base of it, move; negative is up. */
static int find_drop(const struct font *font, const struct font *owner, unsigned matrix_rows)
{
	/* The first font that has a baseline sets the line for those below it. */
	while (font != owner && !font->baseline)
		font = font->base;

	int drop = centre(font, matrix_rows);

	if (font == owner || !owner->baseline || owner->rows > matrix_rows)
		return centre(owner, matrix_rows);
	return confine(owner, drop + font->baseline - owner->baseline, matrix_rows);
}

/* Merges rows until the capitals fit. Cutting would turn E into F and lose the point of 2.5. */
static uint32_t squeeze(const struct font *font, uint32_t mask, int matrix_rows)
{
	int last = font->baseline - font->cap_top - 1;
	uint32_t squeezed = 0;

	for (int y = 0; y <= last; y++)
		if (mask & BIT(font->cap_top + y))
			squeezed |= BIT((y * (matrix_rows - 1) + last / 2) / MAX(last, 1));
	return squeezed;
}

void font_place(const struct font *font, const struct found_glyph *found, unsigned matrix_rows,
                uint32_t *masks)
{
	const struct font *owner = found->font;
	bool is_too_tall = owner->baseline - owner->cap_top > (int)matrix_rows;
	int drop = find_drop(font, owner, matrix_rows);

	for (unsigned x = 0; x < found->glyph.width; x++) {
		uint64_t mask = found->glyph.masks[x];

		if (is_too_tall)
			mask = squeeze(owner, mask, matrix_rows);
		else
			mask = drop < 0 ? mask >> -drop : mask << drop;
		masks[x] = mask & ((UINT64_C(1) << matrix_rows) - 1);
	}
}
