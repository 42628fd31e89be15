#include "render/freetype.h"

#include <dlfcn.h>
#include <endian.h>
#include <string.h>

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

static void *allocate(FT_Memory memory UNUSED, long size)
{
	return malloc(size);
}

static void release(FT_Memory memory UNUSED, void *block)
{
	free(block);
}

void *freetype_gunzip(const uint8_t *bytes, size_t *size, size_t limit, struct error *error)
{
	struct FT_MemoryRec_ memory = {.alloc = allocate, .free = release};
	uint32_t stated = 0;

	/* A gzip file ends with the size of its content. */
	if (*size >= sizeof(stated))
		memcpy(&stated, bytes + *size - sizeof(stated), sizeof(stated));

	FT_ULong length = le32toh(stated);
	uint8_t *content = length <= limit ? xcalloc(length + 1, 1) : NULL;

	if (!content || freetype.Gzip_Uncompress(&memory, content, &length, bytes, *size)) {
		error_set(error,
		          "the gzip file is cut short or damaged, or holds more than %zu MiB",
		          limit >> 20);
		free(content);
		return NULL;
	}
	*size = length;
	return content;
}
