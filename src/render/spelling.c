#include "render/spelling.h"

#include <string.h>
#include <utf8proc.h>

#include "render/bidi.h"
#include "render/builtin.h"
#include "render/strip.h"
#include "util/alloc.h"

#define PLACEHOLDER 0xFFFD
#define NEGATING_STROKE 0x0338 /* the stroke of ≠ and ≮, the one mark that reverses its base */
#define FRACTION_SLASH "\u2044"
#define MAX_PARTS 24 /* the longest decomposition in Unicode has 18 */
#define MAX_NESTING 4

/* How a character writes a number. Digits of two styles must not run together into one number. */
enum style {
	STYLE_PLAIN,
	STYLE_RAISED,
	STYLE_LOWERED,
	STYLE_FOREIGN, /* a letter or symbol beyond ASCII, which may come out like a digit */
	STYLE_WHOLE,   /* a number by itself, such as ½ or ① */
};

struct speller {
	struct spelling *spelling;
	const struct font *font;
	enum style style; /* of the character before */
};

/* A grapheme cluster, canonically decomposed, without its invisible parts. */
struct cluster {
	int32_t parts[MAX_PARTS];
	size_t count;
	int32_t typed; /* its one visible code point before decomposition, or 0 if it has more */
};

static bool add_glyph(struct speller *speller, uint32_t code)
{
	struct spelling *spelling = speller->spelling;
	struct letter letter = {0};

	if (!font_find(speller->font, code, &letter.found))
		return false;
	if (spelling->count == spelling->capacity) {
		spelling->capacity *= 2;
		spelling->letters =
			xreallocarray(spelling->letters, spelling->capacity, sizeof(letter));
	}
	spelling->letters[spelling->count++] = letter;
	return true;
}

static void insert_glyph(struct speller *speller, size_t index, uint32_t code)
{
	struct spelling *spelling = speller->spelling;

	if (!add_glyph(speller, code))
		return;

	struct letter *at = &spelling->letters[index];
	struct letter added = spelling->letters[spelling->count - 1];

	memmove(at + 1, at, (spelling->count - 1 - index) * sizeof(*at));
	*at = added;
}

static bool is_invisible(int32_t code)
{
	const utf8proc_property_t *property = utf8proc_get_property(code);

	return property->ignorable || property->category == UTF8PROC_CATEGORY_CF;
}

static bool is_droppable_mark(int32_t code)
{
	utf8proc_category_t category = utf8proc_category(code);

	return category >= UTF8PROC_CATEGORY_MN && category <= UTF8PROC_CATEGORY_ME &&
	       code != NEGATING_STROKE;
}

static size_t decompose(int32_t code, int32_t *parts, size_t room, utf8proc_option_t options)
{
	int unused = 0;
	utf8proc_ssize_t count =
		utf8proc_decompose_char(code, parts, room, UTF8PROC_DECOMPOSE | options, &unused);

	return count > 0 && (size_t)count <= room ? count : 0;
}

static bool is_right_to_left(int32_t code)
{
	int direction = utf8proc_get_property(code)->bidi_class;

	return direction == UTF8PROC_BIDI_CLASS_R || direction == UTF8PROC_BIDI_CLASS_AL;
}

static void reverse(int32_t *codes, size_t count)
{
	for (size_t i = 0; i < count / 2; i++) {
		int32_t first = codes[i];

		codes[i] = codes[count - 1 - i];
		codes[count - 1 - i] = first;
	}
}

/* NOLINTBEGIN(misc-no-recursion): a substitute may need a substitute, up to MAX_NESTING deep. */
static bool add_code(struct speller *speller, int32_t code, unsigned nesting);

/* Adds all of the characters or none. */
static bool add_all(struct speller *speller, const int32_t *codes, size_t count, unsigned nesting)
{
	size_t before = speller->spelling->count;

	for (size_t i = 0; i < count; i++) {
		if (!is_droppable_mark(codes[i]) && !add_code(speller, codes[i], nesting + 1)) {
			speller->spelling->count = before;
			return false;
		}
	}
	return count > 0;
}

static bool add_glyph_or_substitute(struct speller *speller, int32_t code, unsigned nesting)
{
	const uint32_t *substitute = NULL;

	if (add_glyph(speller, code))
		return true;

	unsigned count = builtin_substitute(code, &substitute);

	return add_all(speller, (const int32_t *)substitute, count, nesting);
}

static bool add_plain_form(struct speller *speller, int32_t code, unsigned nesting)
{
	int32_t parts[MAX_PARTS];

	if (utf8proc_category(code) == UTF8PROC_CATEGORY_ZS)
		return add_glyph(speller, ' ');
	if (!utf8proc_get_property(code)->decomp_type)
		return false;

	size_t count = decompose(code, parts, MAX_PARTS, UTF8PROC_COMPAT);

	/* The text is in the order of showing by now, so the letters of a ligature must be too. */
	if (is_right_to_left(code))
		reverse(parts, count);
	/* An accent by itself decomposes to a space and a mark, and would vanish. */
	return count > 0 && parts[0] != ' ' && add_all(speller, parts, count, nesting);
}

static bool add_code(struct speller *speller, int32_t code, unsigned nesting)
{
	return nesting < MAX_NESTING &&
	       (add_glyph_or_substitute(speller, code, nesting) ||
	        add_plain_form(speller, code, nesting) ||
	        add_glyph_or_substitute(speller, utf8proc_toupper(code), nesting));
}
/* NOLINTEND(misc-no-recursion) */

/* Tries the base with all of its marks, then with ever fewer: ế, ê, e. */
static bool add_cluster(struct speller *speller, const struct cluster *cluster)
{
	if (cluster->typed && add_glyph(speller, cluster->typed))
		return true;
	for (size_t count = cluster->count; count > 0; count--) {
		int32_t composed[MAX_PARTS];

		memcpy(composed, cluster->parts, count * sizeof(*composed));
		if (utf8proc_normalize_utf32(composed, count, UTF8PROC_COMPOSE) == 1 &&
		    add_code(speller, composed[0], 0))
			return true;
		if (!is_droppable_mark(cluster->parts[count - 1]))
			return false;
	}
	return true; /* marks with nothing to stand on */
}

/* Puts marks in their canonical order, so that the order in which they were typed is no matter. */
static void sort_marks(struct cluster *cluster)
{
	int32_t *parts = cluster->parts;

	for (size_t i = 1; i < cluster->count; i++) {
		int32_t mark = parts[i];
		int rank = utf8proc_get_property(mark)->combining_class;
		size_t at = i;

		for (; rank && at && utf8proc_get_property(parts[at - 1])->combining_class > rank;
		     at--)
			parts[at] = parts[at - 1];
		parts[at] = mark;
	}
}

/* Returns the text after the cluster. */
static const char *read_cluster(const char *text, struct cluster *cluster)
{
	int32_t previous = 0, code, state = 0;

	*cluster = (struct cluster){0};
	while (*text) {
		utf8proc_ssize_t size =
			utf8proc_iterate((const uint8_t *)text, strnlen(text, 4), &code);

		code = size > 0 ? code : PLACEHOLDER;
		if (previous && utf8proc_grapheme_break_stateful(previous, code, &state))
			break;
		text += MAX(size, 1);
		previous = code;
		if (is_invisible(code))
			continue;
		cluster->typed = cluster->count ? 0 : code;
		cluster->count += decompose(code, cluster->parts + cluster->count,
		                            MAX_PARTS - cluster->count, 0);
	}
	sort_marks(cluster);
	return text;
}

static enum style style_of(int32_t code)
{
	const utf8proc_property_t *property = utf8proc_get_property(code);
	bool is_number = property->category == UTF8PROC_CATEGORY_NO ||
	                 property->category == UTF8PROC_CATEGORY_NL;
	bool is_letter = property->category >= UTF8PROC_CATEGORY_LU &&
	                 property->category <= UTF8PROC_CATEGORY_LO;

	/* Raised letters are mostly endings, as in 1ˢᵗ, but ⁿ is a power. */
	if (property->decomp_type == UTF8PROC_DECOMP_TYPE_SUPER &&
	    (is_number || (code >= 0x2070 && code <= 0x207F)))
		return STYLE_RAISED;
	if (property->decomp_type == UTF8PROC_DECOMP_TYPE_SUB && !is_letter)
		return STYLE_LOWERED;
	if (is_number || property->decomp_type == UTF8PROC_DECOMP_TYPE_SQUARE)
		return STYLE_WHOLE;
	return is_letter || property->category == UTF8PROC_CATEGORY_SO ? STYLE_FOREIGN
	                                                               : STYLE_PLAIN;
}

/* Whether the text goes on with raised digits and a fraction slash, as after the ¹ of ¹¹⁄₁₆. */
static bool is_in_numerator(const char *text)
{
	int32_t code;
	utf8proc_ssize_t size;

	while ((size = utf8proc_iterate((const uint8_t *)text, strnlen(text, 4), &code)) > 0 &&
	       style_of(code) == STYLE_RAISED)
		text += size;
	return strncmp(text, FRACTION_SLASH, strlen(FRACTION_SLASH)) == 0;
}

/* Whether a letter has the very segments of a digit, as З has those of 3. */
static bool looks_like_digit(const struct letter *letter)
{
	const struct font *font = letter->found.font;
	struct found_glyph digit;

	if (font_rows(font) > 0 || letter_is_digit(letter))
		return false;
	for (uint32_t code = '0'; code <= '9'; code++)
		if (font_find(font, code, &digit) && digit.font == font &&
		    digit.glyph.masks[0] == letter->found.glyph.masks[0])
			return true;
	return false;
}

/*
 * Sets the letters from `start` on apart from those before, where their plain forms would read as
 * another number: 10² becomes 10^2, and 1½ becomes 1 1/2. After a unit, as in m², there is no need.
 */
static void keep_apart(struct speller *speller, size_t start, enum style style, const char *rest)
{
	enum style style_before = speller->style;

	speller->style = style;
	if (start == 0 || start == speller->spelling->count ||
	    (style == style_before && style != STYLE_WHOLE))
		return;

	const struct letter *first = &speller->spelling->letters[start], *before = first - 1;
	uint32_t code = before->found.glyph.code;
	bool ends_number = letter_is_digit(before) || code == '.' || code == ',' ||
	                   (style_before == STYLE_FOREIGN && looks_like_digit(before));
	bool extends_number =
		letter_is_digit(first) ||
		(style == STYLE_FOREIGN && letter_is_digit(before) && looks_like_digit(first));
	bool is_plain_form = first->found.glyph.code <= '~';

	if (style == STYLE_RAISED && is_plain_form && (ends_number || code == ')'))
		insert_glyph(speller, start, is_in_numerator(rest) ? ' ' : '^');
	else if (ends_number && extends_number)
		insert_glyph(speller, start, ' ');
}

static bool is_lone_ascii(const char *text)
{
	return (unsigned char)text[0] < 0x80 && (unsigned char)text[1] < 0x80;
}

/* Spells one cluster and returns the text after it. */
static const char *add_next(struct speller *speller, const char *text)
{
	struct spelling *spelling = speller->spelling;
	size_t start = spelling->count;
	enum style style = STYLE_PLAIN;
	struct cluster cluster;
	bool is_spelt;

	if (*text == *BLINKING_COLON || *text == *OPTIONAL_POINT) {
		is_spelt = add_glyph(speller, *text == *BLINKING_COLON ? ':' : '.');
		if (is_spelt) {
			spelling->letters[start].blinks = *text == *BLINKING_COLON;
			spelling->letters[start].is_optional = *text == *OPTIONAL_POINT;
		}
		text++;
	} else if (is_lone_ascii(text)) {
		is_spelt = add_glyph(speller, *text++);
	} else {
		text = read_cluster(text, &cluster);
		if (cluster.count == 0)
			return text;
		is_spelt = add_cluster(speller, &cluster);
		/* ASCII comes this way too, when something else follows it. */
		if (cluster.count > 1 || cluster.parts[0] > '~')
			style = style_of(cluster.parts[0]);
	}
	if (!is_spelt)
		add_glyph(speller, PLACEHOLDER);
	keep_apart(speller, start, style, text);
	return text;
}

void spelling_init(struct spelling *spelling, const char *text, size_t limit,
                   const struct font *font)
{
	struct speller speller = {.spelling = spelling, .font = font};
	char *reordered = limit == SIZE_MAX ? bidi_reorder(text) : NULL;

	*spelling = (struct spelling){.capacity = strnlen(text, limit) + 1,
	                              .is_right_to_left = reordered && bidi_is_right_to_left(text)};
	text = reordered ? reordered : text;
	spelling->letters = xreallocarray(NULL, spelling->capacity, sizeof(*spelling->letters));
	for (; *text && limit > 0; limit--)
		text = add_next(&speller, text);
	free(reordered);
}

void spelling_finish(struct spelling *spelling)
{
	free(spelling->letters);
	*spelling = (struct spelling){0};
}

size_t spelling_visible(const struct spelling *spelling)
{
	for (size_t count = spelling->count; count > 0; count--) {
		const struct glyph *glyph = &spelling->letters[count - 1].found.glyph;

		for (unsigned x = 0; x < glyph->width; x++)
			if (glyph->masks[x])
				return count;
	}
	return 0;
}
