/* What the fuzz targets share. Each also builds without libFuzzer, to replay the kept inputs. */
#pragma once

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

#include "util/alloc.h"
#include "util/text.h"
#include "util/textfile.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

#define REQUIRE(condition)                                                                         \
	((condition) ? (void)0                                                                     \
	             : (fprintf(stderr, "%s:%d: not so: %s\n", __FILE__, __LINE__, #condition),    \
	                abort()))

static inline bool is(const char *word, const char *wanted)
{
	return word && strcmp(word, wanted) == 0;
}

/* A descriptor of a file with those bytes, which the caller closes. */
static inline int memory_file(const void *bytes, size_t size)
{
	int fd = memfd_create("input", 0);

	REQUIRE(fd >= 0 && pwrite(fd, bytes, size, 0) == (ssize_t)size);
	return fd;
}

/* A copy of all the bytes with a NUL after them, which the caller frees. */
static inline char *as_text(const uint8_t *data, size_t size)
{
	char *text = xcalloc(size + 1, 1);

	return size ? memcpy(text, data, size) : text;
}

/* The input as the daemon reads a file, or NULL if it would refuse that. */
static inline char *as_file(const uint8_t *data, size_t size)
{
	struct error error;

	return textfile_decode("input", data, size, &error);
}

/* Whatever came in, what goes to a terminal or a client is lines of clean text. */
static inline void require_clean_lines(const char *text)
{
	char *copy = xstrdup(text), *cursor = copy;

	for (const char *line; (line = strsep(&cursor, "\n"));) {
		char *clean = text_clean(line);

		REQUIRE(strcmp(clean, line) == 0);
		free(clean);
	}
	free(copy);
}

static inline void require_clean_line(const char *text)
{
	REQUIRE(!strchr(text, '\n'));
	require_clean_lines(text);
}

/* Every kind of field, on chips that hold a picture by themselves and on chips that are scanned. */
#define FUZZ_CONFIG                                                                                \
	"[display a]\npanel = ltm-y2k19jf\n"                                                       \
	"[display l]\npanel = lcd-s401c39tr\n"                                                     \
	"[display m]\npanel = stp16-40x7\n"                                                        \
	"[display c]\npanel = chain595\nblocks = 5\ncharacters = 2-3\nsegments = 16\nlamps = 4\n"  \
	"matrix = 5\ndata = 5, 6\nbicolour = yes\n"                                                \
	"[display o]\npanel = ssd1306-128x32\n"                                                    \
	"[zone z]\ntarget = o\nx = 100\ny = 3\n"                                                   \
	"[display h]\npanel = hd44780-20x4\n"
