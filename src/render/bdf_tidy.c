#include "render/bdf_tidy.h"

#include <string.h>

#include "render/font_limits.h"
#include "util/alloc.h"
#include "util/buffer.h"
#include "util/parse.h"
#include "util/textfile.h"

#define BLANKS " \t"
#define HEX_DIGITS "0123456789abcdefABCDEF"
#define MAX_OFFSET 1000 /* far beyond any matrix, and far from overflow */
#define LEAD_IN 65536   /* bytes, within which STARTFONT must come */

struct box {
	int width, height, left, bottom;
};

/* What the header says, and a glyph may say otherwise. */
struct metrics {
	struct box box;
	int advance; /* negative if not given */
};

struct tidy_glyph {
	int code;
	struct metrics metrics;
	bool is_empty; /* it takes no room */
	char *rows;    /* their hex digits, without line ends, within the file's text */
};

struct tidier {
	struct error *error;
	char *cursor, *arguments;
	const char *keyword;
	unsigned line;

	struct metrics usual;
	int ascent, descent; /* negative if not given */
	const char *registry, *encoding;

	struct tidy_glyph *glyphs;
	size_t count;
};

/*
 * All that matters in a BDF file is ASCII, and its comments may be in any code page. So this keeps
 * the printable ASCII, which is then safe to quote. Leaving out zero bytes also decodes UTF-16.
 */
static char *keep_ascii(uint8_t *bytes, size_t size)
{
	char *text = (char *)bytes, *to = text;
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
	*to = '\0';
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
	if (tidier->ascent + tidier->descent <= 0)
		return fail(tidier->error,
		            "the font has no height: FONTBOUNDINGBOX, or FONT_ASCENT "
		            "and FONT_DESCENT, must come before the glyphs");
	return font_check_rows(tidier->ascent + tidier->descent, tidier->error);
}

/* The columns of a row up to its last dot. */
static int ink_width(const char *hex, int width)
{
	for (; width > 0; width--)
		if (strtol((char[]){hex[(width - 1) / 4], '\0'}, NULL, 16) & 8 >> (width - 1) % 4)
			break;
	return width;
}

/*
 * Packs the rows over the lines that they were read from. Those above and below the font are cut
 * off, since they never show and FreeType refuses a large bitmap. A glyph that states no advance
 * gets one column after its ink.
 */
static bool read_rows(struct tidier *tidier, struct tidy_glyph *glyph)
{
	struct metrics *metrics = &glyph->metrics;
	struct box *box = &metrics->box;
	size_t digits = DIV_ROUND_UP(box->width, 4);
	int top = tidier->ascent - box->bottom - box->height, kept = 0, ink = 0;

	glyph->rows = tidier->cursor;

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
		if (top + y < 0 || top + y >= tidier->ascent + tidier->descent)
			continue;
		if (metrics->advance <= 0)
			ink = MAX(ink, ink_width(hex, box->width));
		memmove(glyph->rows + kept++ * digits, hex, digits);
	}
	do {
		if (!next_line(tidier))
			return false;
	} while (box->width == 0 && !tidier->keyword[strspn(tidier->keyword, "0")]);
	if (!is_at(tidier, "ENDCHAR"))
		return fail(tidier->error, "expected ENDCHAR after the %d rows that BBX promises",
		            box->height);

	glyph->is_empty = metrics->advance == 0 && ink == 0;
	if (metrics->advance < 0)
		metrics->advance = (ink ? MAX(box->left, 0) + ink : 0) + 1;
	box->height = kept;
	box->bottom = tidier->ascent - MAX(top, 0) - kept;
	return true;
}

static bool read_glyph(struct tidier *tidier)
{
	struct tidy_glyph glyph = {.metrics = tidier->usual};
	bool ok = true, has_code = false;

	while (ok && (ok = next_line(tidier)) && !is_at(tidier, "BITMAP")) {
		if (is_at(tidier, "ENCODING"))
			ok = has_code = read_number(tidier, -1, FONT_MAX_CODE, &glyph.code);
		else if (is_at(tidier, "ENDCHAR") || is_at(tidier, "STARTCHAR"))
			ok = fail(tidier->error, "the glyph has no BITMAP");
		else
			ok = read_metrics(tidier, "BBX", &glyph.metrics);
	}
	if (ok && !has_code)
		return fail(tidier->error, "the glyph has no ENCODING");
	if (!ok || !read_rows(tidier, &glyph))
		return false;
	if (glyph.code >= ' ')
		*ARRAY_ADD(tidier->glyphs, tidier->count) = glyph;
	return true;
}

static bool read_glyphs(struct tidier *tidier)
{
	while (!is_at(tidier, "ENDFONT")) {
		if (!is_at(tidier, "STARTCHAR"))
			return fail(tidier->error, "expected STARTCHAR or ENDFONT, not \"%.40s\"",
			            tidier->keyword);
		if (!font_check_glyphs(tidier->count + 1, tidier->error) || !read_glyph(tidier) ||
		    !next_line(tidier))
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
	return (a->rows > b->rows) - (a->rows < b->rows);
}

/* FreeType wants each row in whole bytes. */
static void write_glyph(struct buffer *font, const struct tidy_glyph *glyph)
{
	const struct box *box = &glyph->metrics.box;
	size_t digits = DIV_ROUND_UP(box->width, 4);

	buffer_printf(
		font,
		"STARTCHAR c\nENCODING %d\nSWIDTH 0 0\nDWIDTH %d 0\nBBX %d %d %d %d\nBITMAP\n",
		glyph->code, glyph->metrics.advance, box->width, box->height, box->left,
		box->bottom);
	for (int y = 0; y < box->height; y++) {
		buffer_add(font, glyph->rows + y * digits, digits);
		buffer_add_text(font, digits % 2 ? "0\n" : "\n");
	}
	buffer_add_text(font, "ENDCHAR\n");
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
		write_glyph(&font, glyph);
	buffer_add_text(&font, "ENDFONT\n");
	return buffer_take(&font);
}

bool bdf_detect(const uint8_t *bytes, size_t size)
{
	size_t length = MIN(size, LEAD_IN);
	char *text = keep_ascii(memcpy(xcalloc(length + 1, 1), bytes, length), length);
	struct error error;
	struct tidier tidier = {.error = &error, .cursor = text};
	bool is_bdf = next_line(&tidier) && is_at(&tidier, "STARTFONT");

	free(text);
	return is_bdf;
}

char *bdf_tidy(uint8_t *bytes, size_t size, unsigned *line, struct error *error)
{
	char *text = keep_ascii(bytes, size), *tidied = NULL;
	struct tidier tidier = {
		.error = error, .cursor = text, .usual.advance = -1, .ascent = -1, .descent = -1};

	if (next_line(&tidier) && read_header(&tidier) && read_glyphs(&tidier))
		tidied = write_font(&tidier);
	else
		*line = tidier.line;
	free(tidier.glyphs);
	return tidied;
}
