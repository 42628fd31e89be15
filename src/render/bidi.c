#include "render/bidi.h"

#include <fribidi.h>
#include <string.h>
#include <utf8proc.h>

#include "render/strip.h"
#include "util/alloc.h"
#include "util/buffer.h"

#define REPLACEMENT 0xFFFD
#define MINUS_SIGN 0x2212

/* FriBidi's arrays, with an item for each code point. */
struct line {
	FriBidiStrIndex length;
	FriBidiChar *codes;
	FriBidiCharType *types;
	FriBidiBracketType *brackets;
	FriBidiArabicProp *joins;
	FriBidiLevel *levels;
};

static FriBidiChar next_code(const char **text)
{
	int32_t code;
	utf8proc_ssize_t size = utf8proc_iterate((const uint8_t *)*text, strnlen(*text, 4), &code);

	*text += MAX(size, 1);
	return size > 0 ? code : REPLACEMENT;
}

bool bidi_is_right_to_left(const char *text)
{
	while (*text) {
		FriBidiCharType type = fribidi_get_bidi_type(next_code(&text));

		if (FRIBIDI_IS_LETTER(type))
			return FRIBIDI_IS_RTL(type);
	}
	return false;
}

static bool needs_reordering(const char *text)
{
	while (*text) {
		if ((unsigned char)*text < 0x80)
			text++;
		else if (fribidi_get_bidi_type(next_code(&text)) & FRIBIDI_MASK_RTL)
			return true;
	}
	return false;
}

static void line_init(struct line *line, const char *text)
{
	size_t room = strlen(text) + 1;

	*line = (struct line){
		.codes = xcalloc(room, sizeof(*line->codes)),
		.types = xcalloc(room, sizeof(*line->types)),
		.brackets = xcalloc(room, sizeof(*line->brackets)),
		.joins = xcalloc(room, sizeof(*line->joins)),
		.levels = xcalloc(room, sizeof(*line->levels)),
	};
	while (*text)
		line->codes[line->length++] = next_code(&text);
}

static void line_finish(struct line *line)
{
	free(line->codes);
	free(line->types);
	free(line->brackets);
	free(line->joins);
	free(line->levels);
}

/* Unicode would show -5 as 5-, and knows nothing of our own colon and point. */
static void keep_numbers_whole(struct line *line)
{
	for (FriBidiStrIndex i = 0; i < line->length; i++) {
		FriBidiChar code = line->codes[i];
		bool is_sign = code == '-' || code == '+' || code == MINUS_SIGN;
		/* After a letter or a digit it is a hyphen. */
		bool starts_word = i == 0 || !(FRIBIDI_IS_LETTER(line->types[i - 1]) ||
		                               FRIBIDI_IS_NUMBER(line->types[i - 1]));

		if (i == 1 && !utf8proc_charwidth((int32_t)line->codes[0]))
			starts_word = true; /* after a mark of direction */
		if (code == (FriBidiChar)*BLINKING_COLON || code == (FriBidiChar)*OPTIONAL_POINT)
			line->types[i] = FRIBIDI_TYPE_CS;
		else if (is_sign && starts_word && FRIBIDI_IS_NUMBER(line->types[i + 1]))
			line->types[i] = line->types[i + 1];
	}
}

/* FriBidi fails only for lack of memory, and the line then stays as it was. */
static bool reorder(struct line *line)
{
	const FriBidiFlags flags = FRIBIDI_FLAGS_DEFAULT | FRIBIDI_FLAGS_ARABIC;
	FriBidiParType direction = FRIBIDI_PAR_ON;

	fribidi_get_bidi_types(line->codes, line->length, line->types);
	keep_numbers_whole(line);
	fribidi_get_bracket_types(line->codes, line->length, line->types, line->brackets);
	if (!fribidi_get_par_embedding_levels_ex(line->types, line->brackets, line->length,
	                                         &direction, line->levels))
		return false;
	fribidi_get_joining_types(line->codes, line->length, line->joins);
	fribidi_join_arabic(line->types, line->length, line->levels, line->joins);
	fribidi_shape(flags, line->levels, line->length, line->joins, line->codes);

	/* Blanks at its end would come out on the left, and make a text that fits scroll. */
	while (FRIBIDI_IS_RTL(direction) && line->codes[line->length - 1] == ' ')
		line->length--;
	return fribidi_reorder_line(flags, line->types, line->length, 0, direction, line->levels,
	                            line->codes, NULL) > 0;
}

char *bidi_reorder(const char *text)
{
	if (!needs_reordering(text))
		return NULL;

	/* An alef and a hamza must become one letter before that takes its joined form. */
	char *composed = (char *)utf8proc_NFC((const uint8_t *)text);
	struct buffer ordered = {0};
	struct line line;

	line_init(&line, composed ? composed : text);
	free(composed);

	bool ok = reorder(&line);

	for (FriBidiStrIndex i = 0; ok && i < line.length; i++) {
		uint8_t bytes[4];

		buffer_add(&ordered, bytes, utf8proc_encode_char((int32_t)line.codes[i], bytes));
	}
	line_finish(&line);
	return ok ? buffer_take(&ordered) : NULL;
}
