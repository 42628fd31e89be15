#include "render/freetype.h"

#include <dlfcn.h>
#include <endian.h>
#include <string.h>

#include "render/font_limits.h"
#include "util/alloc.h"

#define LIBRARY "libfreetype.so.6"

struct freetype freetype;

static bool find(void *library, const char *name, void *function)
{
	void *address = dlsym(library, name);

	memcpy(function, &address, sizeof(address));
	return address;
}

bool freetype_load(struct error *error)
{
	static bool is_loaded;

	if (is_loaded)
		return true;

	void *library = dlopen(LIBRARY, RTLD_NOW);

#define FIND(name) &&find(library, "FT_" #name, &freetype.name)
	is_loaded = library FREETYPE_FUNCTIONS(FIND);
	return is_loaded ||
	       fail(error, "font files need FreeType (Debian's libfreetype6): %s", dlerror());
}

/* FT_Error_String is empty in most builds, so its header is made to list the texts. */
const char *freetype_explain(FT_Error code)
{
#undef FTERRORS_H_
#define FT_ERROR_START_LIST switch (FT_ERROR_BASE(code)) {
#define FT_ERRORDEF(name, value, text)                                                             \
	case value:                                                                                \
		return text;
#define FT_ERROR_END_LIST }
#include FT_ERRORS_H
	return "unknown error";
}

static void *reallocate(FT_Memory memory UNUSED, long old_size UNUSED, long size, void *block)
{
	return (size_t)size <= FONT_FILE_LIMIT ? realloc(block, size) : NULL;
}

static void *allocate(FT_Memory memory, long size)
{
	return reallocate(memory, 0, size, NULL);
}

static void release(FT_Memory memory UNUSED, void *block)
{
	free(block);
}

static struct FT_MemoryRec_ limited = {.alloc = allocate, .free = release, .realloc = reallocate};

FT_Error freetype_new_library(FT_Library *library)
{
	FT_Error code = freetype.New_Library(&limited, library);

	if (!code) {
		freetype.Add_Default_Modules(*library);
		freetype.Set_Default_Properties(*library);
	}
	return code;
}

void *freetype_gunzip(const uint8_t *bytes, size_t *size, struct error *error)
{
	uint32_t stated = 0;

	/* A gzip file ends with the size of its content. */
	if (*size >= sizeof(stated))
		memcpy(&stated, bytes + *size - sizeof(stated), sizeof(stated));

	FT_ULong length = le32toh(stated);
	uint8_t *content = length <= FONT_FILE_LIMIT ? xcalloc(length + 1, 1) : NULL;

	if (!content || freetype.Gzip_Uncompress(&limited, content, &length, bytes, *size)) {
		error_set(error,
		          "the gzip file is cut short or damaged, or holds more than %zu MiB",
		          FONT_FILE_LIMIT >> 20);
		free(content);
		return NULL;
	}
	*size = length;
	return content;
}
