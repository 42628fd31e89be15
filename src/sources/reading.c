/* What the types of source share. */
#include <errno.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "bus/device.h"
#include "sources/type.h"
#include "sources/value.h"
#include "util/alloc.h"
#include "util/text.h"

/* The kernel counts processor time in hundredths of a second. */
#define SHORTEST_SPAN (250 * MILLISECOND)

/* Files of /proc come a page at a time, and a pipe's writer need not close it. */
static bool read_available(int fd, char *text, size_t size)
{
	size_t length = 0;
	ssize_t count = 0;

	while (length < size - 1 && (count = read(fd, text + length, size - 1 - length)) > 0)
		length += count;
	text[length] = '\0';
	return count >= 0 || (errno == EAGAIN && length > 0);
}

static int open_file(const char *path)
{
	return open(path, O_RDONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
}

/* One without a name, such as /dev/stdin may be, gets no second writer. */
static bool is_named_pipe(int fd)
{
	struct stat status;
	struct statfs filesystem;

	return fstat(fd, &status) == 0 && S_ISFIFO(status.st_mode) &&
	       fstatfs(fd, &filesystem) == 0 && filesystem.f_type != PIPEFS_MAGIC;
}

/*
 * Returns what poll does, and may replace the descriptor. The writer of a pipe's last line may
 * close it only now, which is no news. The pipe then reports a hang-up until it is opened anew.
 */
static int wait_for_data(struct pollfd *file, const char *path, nsec_t deadline)
{
	for (;;) {
		struct timespec left = clock_timespec(MAX(deadline - clock_now(), 0));
		int ready = ppoll(file, 1, &left, NULL), again;

		if (ready <= 0 || file->revents != POLLHUP || !is_named_pipe(file->fd))
			return ready;
		if (clock_now() >= deadline)
			return 0;
		again = open_file(path);
		if (again < 0)
			return ready;
		close(file->fd);
		file->fd = again;
	}
}

bool read_start(const char *path, char *text, size_t size, nsec_t timeout, struct error *error)
{
	struct pollfd file = {open_file(path), .events = POLLIN};
	bool ok = true;

	if (file.fd < 0)
		return fail(error, "cannot open %s: %s", path, device_cause(errno));
	if (wait_for_data(&file, path, clock_now() + timeout) == 0)
		ok = fail(error, "nothing came from %s", path);
	else if (!read_available(file.fd, text, size))
		ok = fail(error, "cannot read %s: %s", path, device_cause(errno));
	close(file.fd);
	return ok;
}

void reading_parse(struct reading *reading, const char *text)
{
	char *clean = text_clean(text);
	const char *word = parse_trim(clean), *end = word;

	reading->is_word = !value_parse_number(word, &reading->number, &reading->decimals);
	while (*end && text_next_character(end) - word < WORD_SIZE)
		end = text_next_character(end);
	snprintf(reading->word, sizeof(reading->word), "%.*s", (int)(end - word), word);
	free(clean);
}

bool read_attribute(const char *folder, const char *file, nsec_t timeout, struct reading *reading,
                    struct error *error)
{
	char *path = xasprintf("%s/%s", folder, file), text[64];
	bool ok = read_start(path, text, sizeof(text), timeout, error);

	if (ok)
		reading_parse(reading, text);
	free(path);
	return ok;
}

static bool count(const struct source_config *config, counter_reader *read_counters,
                  struct counters *counters, struct error *error)
{
	*counters = (struct counters){0};
	if (!read_counters(config, counters, error))
		return false;
	counters->time = clock_now();
	return true;
}

static bool can_compare(const struct counters *old, const struct counters *new)
{
	return old->time && old->origin == new->origin && old->part <= new->part &&
	       old->whole <= new->whole;
}

bool reading_gain(const struct source_config *config, counter_reader *read_counters,
                  struct reading *reading, struct counters *gain, struct error *error)
{
	struct counters old = reading->counters, *new = &reading->counters;

	if (old.time)
		clock_sleep_until(old.time + SHORTEST_SPAN);
	if (!count(config, read_counters, new, error))
		return false;
	if (!can_compare(&old, new)) {
		old = *new;
		clock_sleep_until(old.time + SHORTEST_SPAN);
		if (!count(config, read_counters, new, error))
			return false;
	}
	if (!can_compare(&old, new))
		return fail(error, "its counters were reset");
	*gain = (struct counters){new->time - old.time, new->part - old.part,
	                          new->whole - old.whole, 0};
	return true;
}
