#include "render/bdf.h"

#include <ctype.h>
#include <iconv.h>
#include <stdio.h>
#include <string.h>

#include "util/alloc.h"
#include "util/textfile.h"

#define BLANKS " \t"
#define MAX_CODE 0x10FFFF
#define MAX_GLYPHS 65536
#define MAX_OFFSET 1000 /* far beyond any matrix, and far from overflow */

struct box {
	int width, height, left, bottom;
};

struct drawing {
	int code; /* negative for a glyph that no character maps to */
	int advance;
	struct box box;
	uint32_t columns[GLYPH_MAX_WIDTH];
	unsigned width;
	unsigned line;
};

struct parser {
	struct error *error;
	char *cursor;
	unsigned line;
	const char *keyword;
	char *arguments;

	struct box bounds;
	int ascent, descent, advance; /* negative until the file tells */
	const char *registry, *encoding;
	unsigned charset_line;
	iconv_t converter; /* NULL where the codes are Unicode's */

	struct drawing *drawings;
	size_t count;
};

/* Steps to the next line that says something, and splits off its first word. */
static bool next_line(struct parser *parser)
{
	while ((parser->arguments = textfile_next_line(&parser->cursor))) {
		parser->line++;
		parser->keyword = strtok_r(NULL, BLANKS, &parser->arguments);
		if (parser->keyword && strcasecmp(parser->keyword, "COMMENT") != 0)
			return true;
	}
	parser->keyword = "";
	return fail(parser->error, "the file ends before ENDFONT; is it cut short?");
}

static bool is_at(const struct parser *parser, const char *keyword)
{
	return strcasecmp(parser->keyword, keyword) == 0;
}

static bool read_number(struct parser *parser, int min, int max, int *value)
{
	const char *word = strtok_r(NULL, BLANKS, &parser->arguments);
	char *end;

	if (!word)
		return fail(parser->error, "%s lacks a number", parser->keyword);

	long number = strtol(word, &end, 10);

	if (*end || number < min || number > max)
		return fail(parser->error, "%s has \"%.40s\" where a number from %d to %d belongs",
		            parser->keyword, word, min, max);
	*value = number;
	return true;
}

static bool read_box(struct parser *parser, struct box *box)
{
	return read_number(parser, 0, MAX_OFFSET, &box->width) &&
	       read_number(parser, 0, MAX_OFFSET, &box->height) &&
	       read_number(parser, -MAX_OFFSET, MAX_OFFSET, &box->left) &&
	       read_number(parser, -MAX_OFFSET, MAX_OFFSET, &box->bottom);
}

static const char *read_string(struct parser *parser)
{
	const char *word = parse_word(&parser->arguments);

	return word ? word : "";
}

static bool read_header_line(struct parser *parser)
{
	if (is_at(parser, "FONTBOUNDINGBOX"))
		return read_box(parser, &parser->bounds);
	if (is_at(parser, "FONT_ASCENT"))
		return read_number(parser, 0, MAX_OFFSET, &parser->ascent);
	if (is_at(parser, "FONT_DESCENT"))
		return read_number(parser, -MAX_OFFSET, MAX_OFFSET, &parser->descent);
	if (is_at(parser, "DWIDTH"))
		return read_number(parser, 0, MAX_OFFSET, &parser->advance);
	if (is_at(parser, "CHARSET_ENCODING"))
		parser->encoding = read_string(parser);
	if (is_at(parser, "CHARSET_REGISTRY")) {
		parser->registry = read_string(parser);
		parser->charset_line = parser->line;
	}
	return true;
}

static bool settle_height(struct parser *parser)
{
	if (parser->ascent < 0 || parser->descent < 0) {
		parser->ascent = parser->bounds.height + parser->bounds.bottom;
		parser->descent = -parser->bounds.bottom;
	}

	int rows = parser->ascent + parser->descent;

	if (rows <= 0)
		return fail(parser->error,
		            "the font has no height: FONTBOUNDINGBOX, or FONT_ASCENT and "
		            "FONT_DESCENT, must come before the glyphs");
	if (rows > MASK_BITS)
		return fail(parser->error, "the font is %d rows high, and the limit is %d", rows,
		            MASK_BITS);
	return true;
}

/* Charsets of one byte a character go through iconv, which knows them by nearly X11's names. */
static bool settle_charset(struct parser *parser)
{
	const char *registry = parser->registry, *encoding = parser->encoding;
	char name[64] = "";

	if (!*registry || strncasecmp(registry, "ISO10646", 8) == 0 ||
	    strncasecmp(registry, "ISO646", 6) == 0 || strcasecmp(registry, "Unicode") == 0 ||
	    (strcasecmp(registry, "ISO8859") == 0 && strcmp(encoding, "1") == 0))
		return true;
	if (strcasecmp(registry, "ISO8859") == 0 || strcasecmp(registry, "KOI8") == 0)
		snprintf(name, sizeof(name), "%s-%s", registry, encoding);
	else if (strncasecmp(encoding, "CP", 2) == 0)
		snprintf(name, sizeof(name), "%s", encoding);

	iconv_t converter = *name ? iconv_open("WCHAR_T", name) : NULL;

	if (!converter || (intptr_t)converter == -1) {
		parser->line = parser->charset_line;
		return fail(parser->error,
		            "the charset %.40s-%.40s is not supported; use the font's ISO10646-1 "
		            "(Unicode) or ISO8859-1 version",
		            registry, encoding);
	}
	parser->converter = converter;
	return true;
}

static int to_unicode(const struct parser *parser, int code)
{
	if (!parser->converter || code < 0)
		return code;

	char byte = (char)code;
	wchar_t wide = 0;
	char *in = &byte, *out = (char *)&wide;
	size_t in_left = 1, out_left = sizeof(wide);

	iconv(parser->converter, &in, &in_left, &out, &out_left);
	/* Some converters hold a letter back in case an accent follows. */
	iconv(parser->converter, NULL, NULL, &out, &out_left);
	return code <= UINT8_MAX && out_left == 0 ? (int)wide : -1;
}

static bool read_header(struct parser *parser)
{
	if (!next_line(parser) || !is_at(parser, "STARTFONT"))
		return fail(parser->error, "this is not a BDF font, which starts with STARTFONT; "
		                           "pcf2bdf and otf2bdf convert other fonts");
	while (!is_at(parser, "STARTCHAR") && !is_at(parser, "ENDFONT"))
		if (!read_header_line(parser) || !next_line(parser))
			return false;
	return settle_height(parser) && settle_charset(parser);
}

/* Reads the rows after BITMAP. Ink above the font's ascent or below its descent is cut off. */
static bool read_bitmap(struct parser *parser, struct drawing *drawing)
{
	const struct box *box = &drawing->box;
	int left = MAX(box->left, 0); /* ink that reaches back over the glyph before moves right */
	int top = parser->ascent - box->bottom - box->height;
	size_t digits = DIV_ROUND_UP(box->width, 4);

	if (left + box->width > GLYPH_MAX_WIDTH)
		return fail(parser->error, "the glyph is %d columns wide, and the limit is %d",
		            left + box->width, GLYPH_MAX_WIDTH);
	/* The rows of a glyph without width may be empty lines, which next_line passes over. */
	for (int y = top; box->width > 0 && y < top + box->height; y++) {
		if (!next_line(parser))
			return false;

		const char *hex = parser->keyword;

		if (hex[strspn(hex, "0123456789abcdefABCDEF")] || strlen(hex) < digits)
			return fail(parser->error,
			            "\"%.40s\" is not row %d of the %d that BBX promises, in %zu "
			            "or more hex digits",
			            hex, y - top + 1, box->height, digits);
		if (y < 0 || y >= parser->ascent + parser->descent)
			continue;
		for (int x = 0; x < box->width; x++) {
			int digit = tolower(hex[x / 4]);

			if ((isdigit(digit) ? digit - '0' : digit - 'a' + 10) & 8 >> x % 4) {
				drawing->columns[left + x] |= BIT(y);
				drawing->width = MAX(drawing->width, (unsigned)(left + x + 1));
			}
		}
	}
	do {
		if (!next_line(parser))
			return false;
	} while (box->width == 0 && !parser->keyword[strspn(parser->keyword, "0")]);
	if (!is_at(parser, "ENDCHAR"))
		return fail(parser->error, "expected ENDCHAR after the %d rows that BBX promises",
		            box->height);
	return true;
}

static bool read_glyph(struct parser *parser, struct drawing *drawing)
{
	bool ok = true, has_code = false;

	*drawing = (struct drawing){
		.advance = parser->advance, .box = parser->bounds, .line = parser->line};
	while (ok && (ok = next_line(parser)) && !is_at(parser, "BITMAP")) {
		if (is_at(parser, "ENCODING"))
			ok = has_code = read_number(parser, -1, MAX_CODE, &drawing->code);
		else if (is_at(parser, "DWIDTH"))
			ok = read_number(parser, 0, GLYPH_MAX_WIDTH + 1, &drawing->advance);
		else if (is_at(parser, "BBX"))
			ok = read_box(parser, &drawing->box);
		else if (is_at(parser, "ENDCHAR") || is_at(parser, "STARTCHAR"))
			ok = fail(parser->error, "the glyph has no BITMAP");
	}
	if (ok && !has_code)
		return fail(parser->error, "the glyph has no ENCODING");
	return ok && read_bitmap(parser, drawing);
}

static bool read_glyphs(struct parser *parser)
{
	while (!is_at(parser, "ENDFONT")) {
		struct drawing drawing;

		if (!is_at(parser, "STARTCHAR"))
			return fail(parser->error, "expected STARTCHAR or ENDFONT, not \"%.40s\"",
			            parser->keyword);
		if (parser->count == MAX_GLYPHS)
			return fail(parser->error, "the font has more than %d glyphs", MAX_GLYPHS);
		if (!read_glyph(parser, &drawing) || !next_line(parser))
			return false;
		drawing.code = to_unicode(parser, drawing.code);
		if (drawing.code >= ' ')
			*ARRAY_ADD(parser->drawings, parser->count) = drawing;
	}
	if (parser->count == 0)
		return fail(parser->error, "the font has no glyph for any character");
	return true;
}

static int by_code(const void *left, const void *right)
{
	const struct drawing *a = left, *b = right;

	return a->code != b->code ? a->code - b->code : (int)a->line - (int)b->line;
}

/* DWIDTH includes the gap to the next glyph, of which a strip adds one column by itself. */
static void add_drawing(struct font *font, const struct drawing *drawing)
{
	int advance = drawing->advance >= 0 ? drawing->advance : (int)drawing->width + 1;
	unsigned width = CLAMP(advance - 1, MAX((int)drawing->width, 1), GLYPH_MAX_WIDTH);

	if (advance == 0 && drawing->width == 0)
		return;
	font_set(font, drawing->code, drawing->columns, width);
	if (advance <= (int)width)
		font_set_touching(font, drawing->code);
}

static struct font *make_font(struct parser *parser)
{
	struct font *font =
		font_create(font_builtin(FIELD_MATRIX), parser->ascent + parser->descent);

	/* A font takes glyphs quickly only in the order of their codes. */
	qsort(parser->drawings, parser->count, sizeof(*parser->drawings), by_code);
	FOR_EACH(drawing, parser->drawings, parser->count)
		add_drawing(font, drawing);
	font_measure(font);
	return font;
}

/*
 * All that matters in a BDF file is ASCII, and its comments may be in any code page. So this keeps
 * the printable ASCII, which is then safe to quote. Leaving out zero bytes also decodes UTF-16.
 */
static char *keep_ascii(const uint8_t *bytes, size_t size)
{
	char *text = xcalloc(size + 1, 1), *to = text;
	uint8_t previous = 0;

	for (size_t i = 0; i < size; i++) {
		uint8_t byte = bytes[i];
		bool is_byte_order_mark = to == text && byte > '~';

		if (byte == 0 || is_byte_order_mark)
			continue;
		if (byte == '\r' || (byte == '\n' && previous != '\r'))
			*to++ = '\n';
		else if (byte != '\n')
			*to++ = byte == '\t' || (byte >= ' ' && byte <= '~') ? byte : '?';
		previous = byte;
	}
	return text;
}

struct font *bdf_parse(const char *name, const void *bytes, size_t size, struct error *error)
{
	char *text = keep_ascii(bytes, size);
	struct parser parser = {
		.error = error,
		.cursor = text,
		.ascent = -1,
		.descent = -1,
		.advance = -1,
		.registry = "",
		.encoding = "",
	};
	struct font *font = NULL;

	if (read_header(&parser) && read_glyphs(&parser))
		font = make_font(&parser);
	else
		error_set(error, "%s:%u: %s", name, MAX(parser.line, 1), error->text);
	if (parser.converter)
		iconv_close(parser.converter);
	free(parser.drawings);
	free(text);
	return font;
}

struct font *font_load_bdf(const char *path, struct error *error)
{
	size_t size;
	char *bytes = textfile_read_bytes(path, BDF_LIMIT, &size, error);
	struct font *font = bytes ? bdf_parse(path, bytes, size, error) : NULL;

	free(bytes);
	return font;
}
