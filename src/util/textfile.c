#include "util/textfile.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <poll.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>
#include <utf8proc.h>

#include "util/alloc.h"
#include "util/buffer.h"
#include "util/parse.h"

#define PIPE_TIMEOUT_SECONDS 3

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
			error_set(error,
			          "%s:%u: byte 0x%02X is not UTF-8 text; if the file is in a "
			          "legacy code page such as Windows-1252, save it as UTF-8",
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

/* As read(2) on a descriptor that does not block, but gives a pipe's writer some time. */
static ssize_t read_or_time_out(int fd, void *block, size_t size)
{
	struct pollfd input = {.fd = fd, .events = POLLIN};
	ssize_t got;

	while ((got = read(fd, block, size)) < 0 && errno == EAGAIN)
		if (poll(&input, 1, PIPE_TIMEOUT_SECONDS * 1000) == 0)
			break;
	return got;
}

static bool read_all(int fd, size_t limit, struct buffer *bytes, struct error *error)
{
	char block[4096];
	struct stat file;
	ssize_t got = 0;

	while (bytes->length <= limit && (got = read_or_time_out(fd, block, sizeof(block))) > 0)
		buffer_add(bytes, block, got);
	if (got < 0 && errno == EAGAIN)
		return fail(error, "nothing was written to it for %d s", PIPE_TIMEOUT_SECONDS);
	if (got < 0)
		return fail(error, "%s", strerror(errno));
	if (bytes->length > limit)
		return fail(error, "the file is larger than the limit of %zu MiB", limit >> 20);
	if (bytes->length == 0 && fstat(fd, &file) == 0 && S_ISFIFO(file.st_mode))
		return fail(error, "it is a pipe that nobody writes to");
	return true;
}

char *textfile_read_bytes(const char *path, size_t limit, size_t *size, struct error *error)
{
	/* Without O_NONBLOCK, opening a named pipe would wait for a writer for ever. */
	int fd = open(path, O_RDONLY | O_CLOEXEC | O_NOCTTY | O_NONBLOCK);
	struct buffer bytes = {0};
	bool ok = fd >= 0 ? read_all(fd, limit, &bytes, error) : fail(error, "%s", strerror(errno));

	if (fd >= 0)
		close(fd);
	*size = bytes.length;
	if (ok)
		return buffer_take(&bytes);
	error_set(error, "%s: %s", path, error->text);
	buffer_finish(&bytes);
	return NULL;
}

char *textfile_read(const char *path, size_t limit, struct error *error)
{
	size_t size;
	char *bytes = textfile_read_bytes(path, limit, &size, error);
	char *text = bytes ? textfile_decode(path, bytes, size, error) : NULL;

	free(bytes);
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
