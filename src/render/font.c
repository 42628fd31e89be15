#include "render/font.h"

#include <string.h>

#include "render/font_table.h"
#include "util/alloc.h"

struct font {
	const struct font *base;
	struct font_table table;
	/* Capitals take the rows from cap_top to before baseline, if that is not 0. */
	int cap_top, baseline;
	uint32_t ink; /* the rows that ASCII letters and digits take */
	struct glyph_source *source;

	/* The table's arrays, unless those are compiled in. */
	struct font_entry *entries;
	uint32_t *masks;
	size_t entry_capacity, mask_count, mask_capacity;
};

struct font *font_create(const struct font *base, unsigned rows)
{
	struct font *font = xcalloc(1, sizeof(*font));

	font->base = base;
	font->table.rows = rows;
	return font;
}

struct font *font_from_table(const struct font_table *table, const struct font *base)
{
	struct font *font = font_create(base, table->rows);

	font->table = *table;
	font_measure(font);
	return font;
}

struct font *font_copy(const struct font *font, const struct font *base)
{
	if (!font)
		return NULL;

	struct font *copy = font_create(base, font_rows(font));

	for (size_t i = 0; i < font_count(font); i++) {
		struct glyph glyph = font_at(font, i);

		font_set(copy, glyph.code, glyph.masks, glyph.width);
	}
	return copy;
}

void font_destroy(struct font *font)
{
	if (!font)
		return;
	if (font->source)
		font->source->destroy(font->source);
	free(font->entries);
	free(font->masks);
	free(font);
}

unsigned font_rows(const struct font *font)
{
	return font->table.rows;
}

size_t font_count(const struct font *font)
{
	return font->table.count;
}

struct glyph font_at(const struct font *font, size_t index)
{
	const struct font_entry *entry = &font->table.entries[index];

	return (struct glyph){entry->code, entry->width, font->table.masks + entry->offset};
}

/* Whether the font itself has the code. The index is where it is or would go. */
static bool locate(const struct font *font, uint32_t code, size_t *index)
{
	size_t low = 0, high = font->table.count;

	/* In a font that starts with all of ASCII, most characters need no search. */
	*index = code - ' ';
	if (*index < font->table.count && font->table.entries[*index].code == code)
		return true;
	while (low < high) {
		size_t middle = (low + high) / 2;

		if (font->table.entries[middle].code < code)
			low = middle + 1;
		else
			high = middle;
	}
	*index = low;
	return low < font->table.count && font->table.entries[low].code == code;
}

static void remove_entry(struct font *font, size_t index)
{
	struct font_entry gone = font->entries[index];

	memmove(&font->entries[index], &font->entries[index + 1],
	        (--font->table.count - index) * sizeof(gone));
	font->mask_count -= gone.width;
	memmove(&font->masks[gone.offset], &font->masks[gone.offset + gone.width],
	        (font->mask_count - gone.offset) * sizeof(*font->masks));
	FOR_EACH(entry, font->entries, font->table.count)
		if (entry->offset > gone.offset)
			entry->offset -= gone.width;
}

static void *reserve(void *array, size_t *capacity, size_t count, size_t size)
{
	if (count <= *capacity)
		return array;
	*capacity = count + count / 2;
	return xreallocarray(array, *capacity, size);
}

static void insert_entry(struct font *font, size_t index, struct glyph glyph)
{
	struct font_entry entry = {glyph.code, glyph.width, .offset = font->mask_count};

	font->mask_count += glyph.width;
	font->table.masks = font->masks =
		reserve(font->masks, &font->mask_capacity, font->mask_count, sizeof(*font->masks));
	memcpy(&font->masks[entry.offset], glyph.masks, glyph.width * sizeof(*font->masks));

	font->table.entries = font->entries =
		reserve(font->entries, &font->entry_capacity, font->table.count + 1, sizeof(entry));
	memmove(&font->entries[index + 1], &font->entries[index],
	        (font->table.count++ - index) * sizeof(entry));
	font->entries[index] = entry;
}

void font_set(struct font *font, uint32_t code, const uint32_t *masks, unsigned width)
{
	uint32_t copy[GLYPH_MAX_WIDTH];
	size_t index;

	/* The masks may be the font's own, which are about to move. */
	width = MIN(width, GLYPH_MAX_WIDTH);
	for (unsigned x = 0; x < width; x++)
		copy[x] = masks[x];
	if (locate(font, code, &index))
		remove_entry(font, index);
	if (width > 0)
		insert_entry(font, index, (struct glyph){code, width, copy});
}

void font_set_touching(struct font *font, uint32_t code)
{
	size_t index;

	if (locate(font, code, &index))
		font->entries[index].touches_next = true;
}

void font_set_source(struct font *font, struct glyph_source *source)
{
	font->source = source;
}

static bool find_own(const struct font *font, uint32_t code, struct found_glyph *found)
{
	struct found_glyph own = {.font = font};
	size_t index;

	if (locate(font, code, &index)) {
		own.glyph = font_at(font, index);
		own.touches_next = font->table.entries[index].touches_next;
	} else if (!font->source || !font->source->find(font->source, code, &own)) {
		return false;
	}
	*found = own;
	return true;
}

bool font_find(const struct font *font, uint32_t code, struct found_glyph *found)
{
	while (font && !find_own(font, code, found))
		font = font->base;
	return font;
}

static uint32_t ink_of(const struct font *font, const char *sample)
{
	struct found_glyph found;
	uint32_t ink = 0;

	for (; *sample; sample++)
		if (find_own(font, *sample, &found))
			FOR_EACH(mask, found.glyph.masks, found.glyph.width)
				ink |= *mask;
	return ink;
}

void font_measure(struct font *font)
{
	uint32_t capitals = ink_of(font, "H0");

	font->cap_top = capitals ? __builtin_ctz(capitals) : 0;
	font->baseline = capitals ? MASK_BITS - __builtin_clz(capitals) : 0;
	font->ink = ink_of(font, "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz");
}

/* The nearest drop that leaves no row of the font outside the matrix, or none of it bare. */
static int clamp_drop(const struct font *font, int drop, int matrix_rows)
{
	int spare = matrix_rows - (int)font_rows(font);

	return CLAMP(drop, MIN(spare, 0), MAX(spare, 0));
}

/* Gives up dark rows at one edge of the matrix for letters that are cut off at the other. */
static int keep_ink(const struct font *font, int drop, int matrix_rows)
{
	int above = __builtin_ctz(font->ink) + drop,
	    below = matrix_rows - (MASK_BITS - __builtin_clz(font->ink) + drop);

	if (above > 0 && below < 0)
		return drop - MIN(above, -below);
	return below > 0 && above < 0 ? drop + MIN(below, -above) : drop;
}

static int centre(const struct font *font, int matrix_rows)
{
	int spare = matrix_rows - (int)font_rows(font);

	if (spare >= 0 || !font->ink)
		return spare / 2;

	int around_capitals = matrix_rows - (font->baseline - font->cap_top);
	int drop = font->baseline
	                   ? clamp_drop(font, around_capitals / 2 - font->cap_top, matrix_rows)
	                   : spare / 2;

	return keep_ink(font, drop, matrix_rows);
}

/* How far down the glyphs of `owner`, the font or a base of it, move; negative is up. */
static int find_drop(const struct font *font, const struct font *owner, unsigned matrix_rows)
{
	/* The first font that has a baseline sets the line for those below it. */
	while (font != owner && !font->baseline)
		font = font->base;

	int drop = centre(font, matrix_rows);

	if (font == owner || !owner->baseline || font_rows(owner) > matrix_rows)
		return centre(owner, matrix_rows);
	return clamp_drop(owner, drop + font->baseline - owner->baseline, matrix_rows);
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
