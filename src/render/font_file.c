#include "render/font_file.h"

#include <malloc.h>
#include <string.h>

#include "render/bdf_tidy.h"
#include "render/font_charset.h"
#include "render/font_face.h"
#include "util/alloc.h"
#include "util/textfile.h"

#define GZIP_MAGIC "\x1F\x8B"
#define COMPRESS_MAGIC "\x1F\x9D"
#define BZIP2_MAGIC "BZh"

/* To draw all of a large outline font at once would stop a small Pi for many seconds. */
struct outlines {
	struct glyph_source source;
	struct face face;
	struct face_glyph **drawn; /* by FreeType's index */
};

struct mapping {
	uint32_t code;
	FT_UInt index;
};

static bool find_outline(struct glyph_source *source, uint32_t code, struct found_glyph *found)
{
	struct outlines *outlines = (struct outlines *)source;
	FT_Face face = outlines->face.face;
	FT_UInt index = freetype.Get_Char_Index(face, code);

	if (index == 0 || index >= (FT_ULong)face->num_glyphs)
		return false;

	struct face_glyph *glyph = outlines->drawn[index];

	if (!glyph) {
		glyph = outlines->drawn[index] = xcalloc(1, sizeof(*glyph));
		face_draw(&outlines->face, index, glyph);
	}
	found->glyph = (struct glyph){code, glyph->width, glyph->masks};
	found->touches_next = glyph->touches_next;
	return glyph->width > 0;
}

static void destroy_outlines(struct glyph_source *source)
{
	struct outlines *outlines = (struct outlines *)source;

	FOR_EACH(glyph, outlines->drawn, outlines->face.face->num_glyphs)
		free(*glyph);
	free(outlines->drawn);
	face_finish(&outlines->face);
	free(outlines);
}

/* FreeType selects a font's Unicode table by itself, if there is one. */
static bool has_unicode(FT_Face face)
{
	return face->charmap && face->charmap->encoding == FT_ENCODING_UNICODE;
}

/* Takes the face over. */
static bool add_outlines(struct font *font, struct face *face, struct error *error)
{
	if (!has_unicode(face->face))
		return fail(error, "the font has no table of Unicode characters");

	struct outlines *outlines = xcalloc(1, sizeof(*outlines));

	*outlines = (struct outlines){{find_outline, destroy_outlines},
	                              *face,
	                              xcalloc(face->face->num_glyphs + 1, sizeof(void *))};
	*face = (struct face){0};
	font_set_source(font, &outlines->source);
	return true;
}

static bool choose_charset(FT_Face face, struct charset *charset, struct error *error)
{
	const char *registry = NULL, *encoding = NULL;

	if (has_unicode(face))
		return charset_init(charset, "", "", error);
	if (freetype.Get_BDF_Charset_ID(face, &encoding, &registry) || face->num_charmaps == 0 ||
	    freetype.Set_Charmap(face, face->charmaps[0]))
		return fail(error, "the font has no table of Unicode characters");
	return charset_init(charset, registry ? registry : "", encoding ? encoding : "", error);
}

static int by_code(const void *left, const void *right)
{
	const struct mapping *a = left, *b = right;

	return (int)a->code - (int)b->code;
}

/* Lists the characters in the order of their codes, in which a font takes them quickly. */
static bool list_characters(FT_Face face, struct mapping **mappings, size_t *count,
                            struct error *error)
{
	struct charset charset = {0};
	FT_UInt index;

	if (!choose_charset(face, &charset, error))
		return false;
	for (FT_ULong code = freetype.Get_First_Char(face, &index);
	     index && code <= FONT_MAX_CODE && *count <= FONT_MAX_GLYPHS;
	     code = freetype.Get_Next_Char(face, code, &index)) {
		uint32_t character = charset_to_unicode(&charset, code);

		if (character >= ' ')
			*ARRAY_ADD(*mappings, *count) = (struct mapping){character, index};
	}
	charset_finish(&charset);
	if (*count == 0)
		return fail(error, "the font has no glyph for any character");
	qsort(*mappings, *count, sizeof(**mappings), by_code);
	return font_check_glyphs(*count, error);
}

/* Many characters can share one bitmap, so the size of the file does not limit the work. */
static bool add_bitmaps(struct font *font, const struct face *face, struct error *error)
{
	struct mapping *mappings = NULL;
	size_t count = 0, drawn = 0;
	bool ok = list_characters(face->face, &mappings, &count, error);

	for (size_t i = 0; ok && i < count; i++) {
		struct face_glyph glyph;

		drawn += face_draw(face, mappings[i].index, &glyph);
		font_set(font, mappings[i].code, glyph.masks, glyph.width);
		if (glyph.touches_next)
			font_set_touching(font, mappings[i].code);
		ok = drawn <= FONT_FILE_LIMIT ||
		     fail(error, "the bitmaps of its characters take more than %zu MiB",
		          FONT_FILE_LIMIT >> 20);
	}
	free(mappings);
	return ok;
}

static const struct font *choose_base(unsigned rows, bool is_screen)
{
	enum font_size size = FONT_HUGE;

	if (!is_screen)
		return font_builtin(FIELD_MATRIX);
	while (size > FONT_SMALL && font_rows(font_for_screen(size)) > rows)
		size--;
	return font_for_screen(size);
}

/* Takes the bytes over. */
static struct font *read_font(void *bytes, size_t size, struct font_choice choice,
                              struct error *error)
{
	struct font *font = NULL;
	struct face face;
	bool ok = face_init(&face, bytes, size, choice.size, error);

	if (ok) {
		font = font_create(choose_base(face.rows, choice.is_screen), face.rows);
		ok = FT_IS_SCALABLE(face.face) ? add_outlines(font, &face, error)
		                               : add_bitmaps(font, &face, error);
	}
	face_finish(&face);
	if (!ok) {
		font_destroy(font);
		return NULL;
	}
	font_measure(font);
	return font;
}

static bool starts_with(const char *bytes, size_t size, const char *magic)
{
	return size >= strlen(magic) && memcmp(bytes, magic, strlen(magic)) == 0;
}

/* FreeType would unpack a PCF itself, but without a limit, and anew at every step backwards. */
static void *unpack(void *bytes, size_t *size, struct error *error)
{
	if (starts_with(bytes, *size, GZIP_MAGIC)) {
		void *packed = bytes;

		bytes = freetype_gunzip(packed, size, error);
		free(packed);
	}
	if (bytes &&
	    (starts_with(bytes, *size, GZIP_MAGIC) || starts_with(bytes, *size, COMPRESS_MAGIC) ||
	     starts_with(bytes, *size, BZIP2_MAGIC))) {
		error_set(error, "it is packed twice, or not with gzip; unpack it first");
		free(bytes);
		return NULL;
	}
	return bytes;
}

/* Takes the file over, and returns it as FreeType is to get it. The caller frees that. */
static void *prepare(void *bytes, size_t *size, unsigned *line, struct error *error)
{
	if (!freetype_load(error)) {
		free(bytes);
		return NULL;
	}
	bytes = unpack(bytes, size, error);
	if (!bytes || !bdf_detect(bytes, *size))
		return bytes;

	char *tidied = bdf_tidy(bytes, *size, line, error);

	free(bytes);
	*size = tidied ? strlen(tidied) : 0;
	return tidied;
}

/* Takes the bytes over, which have room for one more. */
static struct font *parse(const char *name, void *bytes, size_t size, struct font_choice choice,
                          struct error *error)
{
	unsigned line = 0;
	void *prepared = prepare(bytes, &size, &line, error);
	struct font *font = prepared ? read_font(prepared, size, choice, error) : NULL;

	if (line)
		error_set(error, "%s:%u: %s", name, line, error->text);
	else if (!font)
		error_set(error, "%s: %s", name, error->text);
	return font;
}

struct font *font_file_parse(const char *name, const void *bytes, size_t size,
                             struct font_choice choice, struct error *error)
{
	return parse(name, memcpy(xcalloc(size + 1, 1), bytes, size), size, choice, error);
}

struct font *font_file_load(const char *path, struct font_choice choice, struct error *error)
{
	size_t size;
	char *bytes = textfile_read_bytes(path, FONT_FILE_LIMIT, &size, error);
	struct font *font = bytes ? parse(path, bytes, size, choice, error) : NULL;

	/* FreeType has freed megabytes in small pieces, which the heap would keep. */
	malloc_trim(0);
	return font;
}
