#include "render/bdf_tidy.h"

#include <string.h>

#include "util/alloc.h"
#include "util/buffer.h"
#include "util/parse.h"
#include "util/textfile.h"

#define BLANKS " \t"
#define HEX_DIGITS "0123456789abcdefABCDEF"
#define MAX_CODE 0x10FFFF
#define MAX_GLYPHS 65536
#define MAX_OFFSET 1000 /* far beyond any matrix, and far from overflow */
#define LEAD_IN 65536   /* bytes, within which STARTFONT must come */

struct box {
	int width, height, left, bottom;
};

/* What the header says, and a glyph may say otherwise. */
struct metrics {
	struct box box;
	int advance;   /* negative if not given */
	bool is_empty; /* a glyph that takes no room */
};

struct tidy_glyph {
	int code;
	bool is_empty;
	size_t start, end; /* in the tidied text */
};

struct tidier {
	struct error *error;
	char *cursor, *arguments;
	const char *keyword;
	unsigned line;

	struct metrics usual;
	int ascent, descent; /* negative if not given */
	const char *registry, *encoding;

	struct buffer text;
	struct tidy_glyph *glyphs;
	size_t count;
};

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

/* Steps to the next line that says something, and splits off its first word. */
static bool next_line(struct tidier *tidier)
{
	while ((tidier->arguments = textfile_next_line(&tidier->cursor))) {
		tidier->line++;
		tidier->keyword = strtok_r(NULL, BLANKS, &tidier->arguments);
		if (tidier->keyword && strcasecmp(tidier->keyword, "COMMENT") != 0)
			return true;
	}
	tidier->keyword = "";
	return fail(tidier->error, "the file ends before ENDFONT; is it cut short?");
}

static bool is_at(const struct tidier *tidier, const char *keyword)
{
	return strcasecmp(tidier->keyword, keyword) == 0;
}

static bool read_number(struct tidier *tidier, int min, int max, int *value)
{
	const char *word = strtok_r(NULL, BLANKS, &tidier->arguments);
	char *end;

	if (!word)
		return fail(tidier->error, "%s lacks a number", tidier->keyword);

	long number = strtol(word, &end, 10);

	if (*end || number < min || number > max)
		return fail(tidier->error, "%s has \"%.40s\" where a number from %d to %d belongs",
		            tidier->keyword, word, min, max);
	*value = number;
	return true;
}

static bool read_metrics(struct tidier *tidier, const char *box_keyword, struct metrics *metrics)
{
	if (is_at(tidier, "DWIDTH"))
		return read_number(tidier, 0, MAX_OFFSET, &metrics->advance);
	return !is_at(tidier, box_keyword) ||
	       (read_number(tidier, 0, MAX_OFFSET, &metrics->box.width) &&
	        read_number(tidier, 0, MAX_OFFSET, &metrics->box.height) &&
	        read_number(tidier, -MAX_OFFSET, MAX_OFFSET, &metrics->box.left) &&
	        read_number(tidier, -MAX_OFFSET, MAX_OFFSET, &metrics->box.bottom));
}

static bool read_header_line(struct tidier *tidier)
{
	if (is_at(tidier, "FONT_ASCENT"))
		return read_number(tidier, 0, MAX_OFFSET, &tidier->ascent);
	if (is_at(tidier, "FONT_DESCENT"))
		return read_number(tidier, -MAX_OFFSET, MAX_OFFSET, &tidier->descent);
	if (is_at(tidier, "CHARSET_ENCODING"))
		tidier->encoding = parse_word(&tidier->arguments);
	if (is_at(tidier, "CHARSET_REGISTRY"))
		tidier->registry = parse_word(&tidier->arguments);
	return read_metrics(tidier, "FONTBOUNDINGBOX", &tidier->usual);
}

static bool read_header(struct tidier *tidier)
{
	while (!is_at(tidier, "STARTCHAR") && !is_at(tidier, "ENDFONT"))
		if (!read_header_line(tidier) || !next_line(tidier))
			return false;
	if (tidier->ascent < 0 || tidier->descent < 0) {
		tidier->ascent = tidier->usual.box.height + tidier->usual.box.bottom;
		tidier->descent = -tidier->usual.box.bottom;
	}
	return tidier->ascent + tidier->descent > 0 ||
	       fail(tidier->error, "the font has no height: FONTBOUNDINGBOX, or FONT_ASCENT and "
	                           "FONT_DESCENT, must come before the glyphs");
}

/* The columns of a row up to its last dot. */
static int ink_width(const char *hex, int width)
{
	for (; width > 0; width--)
		if (strtol((char[]){hex[(width - 1) / 4], '\0'}, NULL, 16) & 8 >> (width - 1) % 4)
			break;
	return width;
}

/* Copies the rows in whole bytes. A glyph that states no advance gets one column after its ink. */
static bool copy_rows(struct tidier *tidier, struct metrics *metrics, struct buffer *rows)
{
	const struct box *box = &metrics->box;
	size_t digits = DIV_ROUND_UP(box->width, 4);
	int top = tidier->ascent - box->bottom - box->height, ink = 0;

	/* The rows of a glyph without width may be empty lines, which next_line passes over. */
	for (int y = 0; box->width > 0 && y < box->height; y++) {
		if (!next_line(tidier))
			return false;

		const char *hex = tidier->keyword;

		if (hex[strspn(hex, HEX_DIGITS)] || strlen(hex) < digits)
			return fail(tidier->error,
			            "\"%.40s\" is not row %d of the %d that BBX promises, in %zu "
			            "or more hex digits",
			            hex, y + 1, box->height, digits);
		buffer_add(rows, hex, digits);
		buffer_add_text(rows, digits % 2 ? "0\n" : "\n");
		if (metrics->advance <= 0 && top + y >= 0 &&
		    top + y < tidier->ascent + tidier->descent)
			ink = MAX(ink, ink_width(hex, box->width));
	}
	metrics->is_empty = metrics->advance == 0 && ink == 0;
	if (metrics->advance < 0)
		metrics->advance = (ink ? MAX(box->left, 0) + ink : 0) + 1;
	do {
		if (!next_line(tidier))
			return false;
	} while (box->width == 0 && !tidier->keyword[strspn(tidier->keyword, "0")]);
	return is_at(tidier, "ENDCHAR") ||
	       fail(tidier->error, "expected ENDCHAR after the %d rows that BBX promises",
	            box->height);
}

static void write_glyph(struct tidier *tidier, int code, const struct metrics *metrics,
                        struct buffer *rows)
{
	const struct box *box = &metrics->box;
	size_t start = tidier->text.length;

	buffer_printf(&tidier->text,
	              "STARTCHAR c\nENCODING %d\nSWIDTH 0 0\nDWIDTH %d 0\nBBX %d %d %d %d\n"
	              "BITMAP\n%sENDCHAR\n",
	              code, metrics->advance, box->width, box->width ? box->height : 0, box->left,
	              box->bottom, buffer_text(rows));
	*ARRAY_ADD(tidier->glyphs, tidier->count) =
		(struct tidy_glyph){code, metrics->is_empty, start, tidier->text.length};
}

static bool copy_glyph(struct tidier *tidier)
{
	struct metrics metrics = tidier->usual;
	struct buffer rows = {0};
	bool ok = true, has_code = false;
	int code = -1;

	while (ok && (ok = next_line(tidier)) && !is_at(tidier, "BITMAP")) {
		if (is_at(tidier, "ENCODING"))
			ok = has_code = read_number(tidier, -1, MAX_CODE, &code);
		else if (is_at(tidier, "ENDCHAR") || is_at(tidier, "STARTCHAR"))
			ok = fail(tidier->error, "the glyph has no BITMAP");
		else
			ok = read_metrics(tidier, "BBX", &metrics);
	}
	if (ok && !has_code)
		return fail(tidier->error, "the glyph has no ENCODING");
	ok = ok && copy_rows(tidier, &metrics, &rows);
	if (ok && code >= ' ')
		write_glyph(tidier, code, &metrics, &rows);
	buffer_finish(&rows);
	return ok;
}

static bool copy_glyphs(struct tidier *tidier)
{
	while (!is_at(tidier, "ENDFONT")) {
		if (!is_at(tidier, "STARTCHAR"))
			return fail(tidier->error, "expected STARTCHAR or ENDFONT, not \"%.40s\"",
			            tidier->keyword);
		if (tidier->count == MAX_GLYPHS)
			return fail(tidier->error, "the font has more than %d glyphs", MAX_GLYPHS);
		if (!copy_glyph(tidier) || !next_line(tidier))
			return false;
	}
	return tidier->count > 0 || fail(tidier->error, "the font has no glyph for any character");
}

static int by_code(const void *left, const void *right)
{
	const struct tidy_glyph *a = left, *b = right;

	if (a->code != b->code)
		return a->code - b->code;
	if (a->is_empty != b->is_empty)
		return b->is_empty - a->is_empty;
	return (a->start > b->start) - (a->start < b->start);
}

static char *write_font(struct tidier *tidier)
{
	int rows = tidier->ascent + tidier->descent;
	struct buffer font = {0};
	size_t count = 0;

	/* Of two glyphs for one character, the later counts, unless it is empty. */
	qsort(tidier->glyphs, tidier->count, sizeof(*tidier->glyphs), by_code);
	for (size_t i = 0; i < tidier->count; i++)
		if (i + 1 == tidier->count || tidier->glyphs[i].code != tidier->glyphs[i + 1].code)
			tidier->glyphs[count++] = tidier->glyphs[i];

	buffer_printf(&font,
	              "STARTFONT 2.1\nFONT tidied\nSIZE %d 72 72\nFONTBOUNDINGBOX 1 %d 0 %d\n"
	              "STARTPROPERTIES 5\nPIXEL_SIZE %d\nFONT_ASCENT %d\nFONT_DESCENT %d\n"
	              "CHARSET_REGISTRY \"%.60s\"\nCHARSET_ENCODING \"%.60s\"\nENDPROPERTIES\n"
	              "CHARS %zu\n",
	              rows, rows, -tidier->descent, rows, tidier->ascent, tidier->descent,
	              tidier->registry && *tidier->registry ? tidier->registry : "ISO10646",
	              tidier->encoding && *tidier->encoding ? tidier->encoding : "0", count);
	FOR_EACH(glyph, tidier->glyphs, count)
		buffer_add(&font, tidier->text.data + glyph->start, glyph->end - glyph->start);
	buffer_add_text(&font, "ENDFONT\n");
	return buffer_take(&font);
}

bool bdf_is_one(const uint8_t *bytes, size_t size)
{
	char *text = keep_ascii(bytes, MIN(size, LEAD_IN));
	struct error error;
	struct tidier tidier = {.error = &error, .cursor = text};
	bool is_one = next_line(&tidier) && is_at(&tidier, "STARTFONT");

	free(text);
	return is_one;
}

char *bdf_tidy(const uint8_t *bytes, size_t size, unsigned *line, struct error *error)
{
	char *text = keep_ascii(bytes, size), *tidied = NULL;
	struct tidier tidier = {
		.error = error, .cursor = text, .usual.advance = -1, .ascent = -1, .descent = -1};

	if (next_line(&tidier) && read_header(&tidier) && copy_glyphs(&tidier))
		tidied = write_font(&tidier);
	else
		*line = tidier.line;
	buffer_finish(&tidier.text);
	free(tidier.glyphs);
	free(text);
	return tidied;
}
