#include "render/builtin.h"

#include <stdio.h>
#include <string.h>
#include <utf8proc.h>

#include "render/font_table.h"
#include "util/alloc.h"
#include "util/embedded.h"
#include "util/textfile.h"

#define MAX_CODES GLYPH_MAX_WIDTH

extern const struct embedded_file font_files[];

struct reader {
	const char *name;
	char *cursor;
	unsigned line;
};

/* These files are part of the program, so a fault in one is a bug that its tests meet first. */
static void require(const struct reader *reader, bool condition, const char *what)
{
	if (condition)
		return;
	fprintf(stderr, "conf/fonts/%s.txt:%u: expected %s\n", reader->name, reader->line, what);
	abort();
}

/* The next line that is neither empty nor a comment, or NULL. */
static char *next_line(struct reader *reader)
{
	char *line;

	do {
		line = textfile_next_line(&reader->cursor);
		reader->line++;
	} while (line && (*line == '\0' || *line == ';'));
	return line;
}

static char *next_word(char **line)
{
	return strtok_r(NULL, " \t", line);
}

/* A word is its characters, or one character written as U+20AC. */
static unsigned decode(const struct reader *reader, const char *word, uint32_t *codes)
{
	struct error error;
	unsigned count = 0;

	if (strncmp(word, "U+", 2) == 0) {
		require(reader, parse_hex(word + 2, 0x10FFFF, codes, &error), "a code after U+");
		return 1;
	}
	while (*word) {
		int32_t code;
		utf8proc_ssize_t size = utf8proc_iterate((const uint8_t *)word, -1, &code);

		require(reader, size > 0 && count < MAX_CODES, "a short word of UTF-8");
		codes[count++] = code;
		word += size;
	}
	return count;
}

static void set_each(const struct reader *reader, struct font *font, const char *characters,
                     const uint32_t *masks, unsigned width)
{
	uint32_t codes[MAX_CODES];
	unsigned count = decode(reader, characters, codes);
	struct found_glyph found;

	for (unsigned i = 0; i < count; i++) {
		require(reader, !font_find(font, codes[i], &found) || found.font != font,
		        "each character once");
		font_set(font, codes[i], masks, width);
	}
}

static void read_segments(struct reader *reader, struct font *font, enum field_type type)
{
	for (char *line; (line = next_line(reader));) {
		const char *characters = next_word(&line);
		struct error error;
		uint32_t mask = 0;

		for (const char *name; (name = next_word(&line));) {
			unsigned bit = 0;

			require(reader, parse_choice(name, field_segment_names(type), &bit, &error),
			        "names of segments");
			mask |= BIT(bit);
		}
		set_each(reader, font, characters, &mask, 1);
	}
}

/* Gives the font the 14-segment glyphs that it lacks, with both halves of their a and d. */
static void add_widened(struct font *font, const struct font *narrow)
{
	const uint32_t a = BIT(0), d = BIT(3), a2 = BIT(14), d2 = BIT(15);
	const uint32_t point = field_point(FIELD_14_SEGMENT);
	struct found_glyph found;

	for (size_t i = 0; i < font_count(narrow); i++) {
		struct glyph glyph = font_at(narrow, i);
		uint32_t mask = glyph.masks[0];

		mask = (mask & ~point) | (mask & a ? a2 : 0) | (mask & d ? d2 : 0) |
		       (mask & point ? field_point(FIELD_16_SEGMENT) : 0);
		if (!font_find(font, glyph.code, &found))
			font_set(font, glyph.code, &mask, 1);
	}
}

static struct font *read_font(enum field_type type)
{
	const char *name = field_type_names()[type];
	char *text = xstrdup(embedded_find(font_files, name));
	struct reader reader = {.name = name, .cursor = text};
	struct font *font = font_create(NULL, 0);

	read_segments(&reader, font, type);
	free(text);
	return font;
}

const struct font *font_builtin(enum field_type type)
{
	static struct font *fonts[FIELD_LAMPS + 1];

	if (type == FIELD_CHARACTERS)
		return font_for_characters();
	if (fonts[type] || type == FIELD_LAMPS)
		return fonts[type];
	fonts[type] = type == FIELD_MATRIX ? font_from_table(&matrix_table, NULL) : read_font(type);
	if (type == FIELD_16_SEGMENT) {
		struct font *narrow = read_font(FIELD_14_SEGMENT);

		add_widened(fonts[type], narrow);
		font_destroy(narrow);
	}
	return fonts[type];
}

const struct font *font_for_screen(enum font_size size)
{
	static const struct font_table *const tables[] = {
		[FONT_SMALL] = &screen_8_table,
		[FONT_NORMAL] = &screen_12_table,
		[FONT_LARGE] = &screen_24_table,
		[FONT_HUGE] = &screen_32_table,
	};
	static struct font *fonts[ARRAY_SIZE(tables)];

	/* Each takes the rare signs that it lacks from the next smaller one. */
	for (size_t i = 0; i <= size; i++)
		if (!fonts[i])
			fonts[i] = font_from_table(tables[i], i ? fonts[i - 1] : NULL);
	return fonts[size];
}

const struct font *font_for_characters(void)
{
	static struct font *font;

	if (!font)
		font = font_from_table(&characters_table, NULL);
	return font;
}

/* A font maps a character to a few numbers, so one holds this table too, with codes for masks. */
static struct font *read_substitutes(void)
{
	char *text = xstrdup(embedded_find(font_files, "substitutes"));
	struct reader reader = {.name = "substitutes", .cursor = text};
	struct font *table = font_create(NULL, 0);

	for (char *line; (line = next_line(&reader));) {
		uint32_t codes[MAX_CODES];
		unsigned count = decode(&reader, next_word(&line), codes);

		for (const char *characters; (characters = next_word(&line));)
			set_each(&reader, table, characters, codes, count);
	}
	free(text);
	return table;
}

unsigned builtin_substitute(uint32_t code, const uint32_t **substitute)
{
	static struct font *table;
	struct found_glyph found;

	if (!table)
		table = read_substitutes();
	if (!font_find(table, code, &found))
		return 0;
	*substitute = found.glyph.masks;
	return found.glyph.width;
}
