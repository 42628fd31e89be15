#include "util/textfile.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <utf8proc.h>

#include "util/alloc.h"
#include "util/buffer.h"
#include "util/parse.h"

/* Reads one character and returns its size, or something negative for a bad one. */
typedef utf8proc_ssize_t decoder(const uint8_t *bytes, utf8proc_ssize_t size, int32_t *code);

static utf8proc_ssize_t utf16(const uint8_t *bytes, utf8proc_ssize_t size, int32_t *code, int high)
{
	if (size < 2)
		return -1;
	*code = bytes[high] << 8 | bytes[1 - high];
	if ((*code & 0xF800) != 0xD800)
		return 2;
	if (*code >= 0xDC00 || size < 4 || (bytes[2 + high] & 0xFC) != 0xDC)
		return -1;
	*code = 0x10000 + ((*code & 0x3FF) << 10 | (bytes[2 + high] & 3) << 8 | bytes[3 - high]);
	return 4;
}

static utf8proc_ssize_t utf16_little(const uint8_t *bytes, utf8proc_ssize_t size, int32_t *code)
{
	return utf16(bytes, size, code, 1);
}

static utf8proc_ssize_t utf16_big(const uint8_t *bytes, utf8proc_ssize_t size, int32_t *code)
{
	return utf16(bytes, size, code, 0);
}

/* UTF-16 shows in its byte-order mark, or in the zero half of a first ASCII character. */
static decoder *detect(const uint8_t *bytes, size_t size)
{
	if (size >= 2 && ((bytes[0] == 0xFF && bytes[1] == 0xFE) || (bytes[0] && !bytes[1])))
		return utf16_little;
	if (size >= 2 && ((bytes[0] == 0xFE && bytes[1] == 0xFF) || (!bytes[0] && bytes[1])))
		return utf16_big;
	return utf8proc_iterate;
}

char *textfile_decode(const char *name, const void *bytes, size_t size, struct error *error)
{
	const uint8_t *at = bytes, *end = at + size;
	decoder *decode = detect(at, size);
	struct buffer text = {0};
	unsigned line = 1;

	for (int32_t code = 0, previous = 0; at < end; previous = code) {
		utf8proc_ssize_t used = decode(at, end - at, &code);
		uint8_t encoded[4];

		if (used < 0 || code == 0) {
			error_set(
				error,
				"%s:%u: byte 0x%02X is not UTF-8 text; if the file is in a legacy "
				"code page such as Windows-1252, save it as UTF-8",
				name, line, *at);
			buffer_finish(&text);
			return NULL;
		}
		at += used;
		if (code == 0xFEFF || (code == '\n' && previous == '\r'))
			continue;
		line += code == '\n' || code == '\r';
		buffer_add(&text, encoded,
		           utf8proc_encode_char(code == '\r' ? '\n' : code, encoded));
	}
	return buffer_take(&text);
}

char *textfile_read(const char *path, size_t limit, struct error *error)
{
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY);
	struct buffer raw = {0};
	char block[4096], *text = NULL;
	ssize_t got = -1;

	while (fd >= 0 && raw.length <= limit && (got = read(fd, block, sizeof(block))) > 0)
		buffer_add(&raw, block, got);
	if (got < 0)
		error_set(error, "%s: %s", path, strerror(errno));
	else if (raw.length > limit)
		error_set(error, "%s: the file is larger than the limit of %zu MiB", path,
		          limit >> 20);
	else
		text = textfile_decode(path, buffer_text(&raw), raw.length, error);
	if (fd >= 0)
		close(fd);
	buffer_finish(&raw);
	return text;
}

char *textfile_next_line(char **cursor)
{
	return *cursor && **cursor ? parse_trim(strsep(cursor, "\n")) : NULL;
}

static bool write_new(const char *path, const char *text, bool durable)
{
	FILE *file = fopen(path, "we");

	if (!file)
		return false;

	bool ok = fputs(text, file) >= 0 && fflush(file) == 0 &&
	          (!durable || fsync(fileno(file)) == 0);
	int code = errno;

	if (fclose(file) != 0)
		return false;
	errno = code;
	return ok;
}

/* A rename is itself durable only once its folder is. */
static bool sync_folder_of(const char *path)
{
	char *copy = xstrdup(path);
	int fd = open(dirname(copy), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	bool ok = fd >= 0 && fsync(fd) == 0;

	if (fd >= 0)
		close(fd);
	free(copy);
	return ok;
}

bool textfile_replace(const char *path, const char *text, bool durable, struct error *error)
{
	char *draft = xasprintf("%s.new", path);
	bool ok = write_new(draft, text, durable) && rename(draft, path) == 0 &&
	          (!durable || sync_folder_of(path));

	if (!ok) {
		error_set(error, "cannot write %s: %s", path, strerror(errno));
		unlink(draft);
	}
	free(draft);
	return ok;
}
