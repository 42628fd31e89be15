#include "sources/input.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#include "bus/device.h"
#include "sources/decoder.h"
#include "util/alloc.h"
#include "util/log.h"
#include "util/loop.h"
#include "util/parse.h"
#include "util/textfile.h"

#define DEVICE_FOLDER "/dev/input/"
#define CLASS_FOLDER "/sys/class/input/"
#define PLUG_IN "it is picked up when it is plugged in"

/* Only where inotify is not to be had. */
#define RETRY_INTERVAL (5 * SECOND)

struct input {
	const char *device;
	const struct keymap *keymap;
	struct press_listener listener;
	struct stroke *last;
	struct decoder decoder;
	int fd, inotify_fd; /* or -1 */
	sd_event_source *watch, *inotify_watch, *timer;
	struct error fault;
};

static const char *plug_in(void)
{
	return PLUG_IN;
}

static bool has_name(const char *name_file, const char *name, struct error *seen)
{
	struct error error;
	char *text = textfile_read(name_file, TEXTFILE_LIMIT, &error), *cursor = text;
	const char *line = text ? textfile_next_line(&cursor) : NULL;
	bool is_same = line && strcmp(line, name) == 0;

	if (line)
		error_append(seen, "%s\"%s\"", *seen->text ? ", " : "", line);
	free(text);
	return is_same;
}

/* The names are in sysfs, so no device has to be opened to ask for its own. */
static bool find_by_name(const char *name, char path[PATH_MAX], struct error *error)
{
	struct error seen = {0};
	glob_t found = {0};

	*path = '\0';
	glob(CLASS_FOLDER "event*/device/name", 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc && !*path; i++) {
		const char *node = found.gl_pathv[i] + strlen(CLASS_FOLDER);

		if (has_name(found.gl_pathv[i], name, &seen))
			snprintf(path, PATH_MAX, DEVICE_FOLDER "%.*s", (int)strcspn(node, "/"),
			         node);
	}
	globfree(&found);
	return *path ||
	       fail(error, "no input device is named \"%s\"; " PLUG_IN "; devices seen: %s", name,
	            *seen.text ? seen.text : "none");
}

static bool open_device(struct input *input, struct error *error)
{
	int clock = CLOCK_MONOTONIC;
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s", input->device);
	if (*path != '/' && !find_by_name(input->device, path, error))
		return false;
	input->fd = device_open(path, O_RDONLY | O_NONBLOCK, plug_in, error);
	if (input->fd < 0 || ioctl(input->fd, EVIOCSCLOCKID, &clock) == 0)
		return input->fd >= 0;
	close(input->fd);
	input->fd = -1;
	return fail(error, "%.200s is not an input device such as " DEVICE_FOLDER "event0", path);
}

/*
 * Each folder on the way may be yet to come, and udev sets a new device's group only after it has
 * appeared. Watching from the top down lets no step go unnoticed.
 */
static bool watch_folders(const struct input *input)
{
	char *path = xstrdup(*input->device == '/' ? input->device : DEVICE_FOLDER);
	bool ok = input->inotify_fd >= 0;

	for (char *slash = path; ok && (slash = strchr(slash + 1, '/')); *slash = '/') {
		*slash = '\0';
		ok = inotify_add_watch(input->inotify_fd, path,
		                       IN_CREATE | IN_MOVED_TO | IN_ATTRIB) >= 0 ||
		     errno == ENOENT;
	}
	free(path);
	return ok;
}

static void close_device(struct input *input)
{
	input->watch = sd_event_source_disable_unref(input->watch);
	if (input->fd >= 0)
		close(input->fd);
	input->fd = -1;
	input->decoder = (struct decoder){0};
}

static int on_events(sd_event_source *watch, int fd, uint32_t events, void *input);

static void attach(struct input *input)
{
	bool is_watched = watch_folders(input), has_failed = *input->fault.text;

	if (!open_device(input, &input->fault)) {
		if (!has_failed)
			log_warning("input: %s", input->fault.text);
		loop_set_timer(input->timer, is_watched ? NEVER : clock_now() + RETRY_INTERVAL);
		return;
	}
	if (has_failed)
		log_info("input: %s is there", input->device);
	*input->fault.text = '\0';
	input->watch = loop_add_watch(sd_event_source_get_event(input->timer), input->fd, on_events,
	                              input);
}

static void read_events(struct input *input)
{
	struct decoder *decoder = &input->decoder;
	struct input_event events[64];
	nsec_t now = clock_now();
	ssize_t size = read(input->fd, events, sizeof(events));
	struct press press;

	if (size < 0 && errno != EAGAIN && errno != EINTR) {
		close_device(input);
		attach(input);
		return;
	}
	for (ssize_t i = 0; i < size / (ssize_t)sizeof(*events); i++) {
		if (decoder_feed(decoder, input->keymap, &events[i], &press))
			input->listener.on_press(input->listener.data, press);
		if (decoder->last.kind != STROKE_NONE)
			*input->last = decoder->last;
	}
	if (size < (ssize_t)sizeof(events) && hold_repeats(&decoder->hold, now))
		input->listener.on_press(input->listener.data,
		                         (struct press){decoder->hold.key, FROM_INPUT, true});
	loop_set_timer(input->timer, hold_due(&decoder->hold));
}

static int on_events(sd_event_source *watch UNUSED, int fd UNUSED, uint32_t events UNUSED,
                     void *input)
{
	read_events(input);
	return 0;
}

static int on_timer(sd_event_source *timer UNUSED, uint64_t usec UNUSED, void *data)
{
	struct input *input = data;

	if (input->fd < 0)
		attach(input);
	else
		read_events(input);
	return 0;
}

static int on_folders(sd_event_source *watch UNUSED, int fd, uint32_t events UNUSED, void *data)
{
	struct input *input = data;
	char news[4096];

	if (read(fd, news, sizeof(news)) > 0 && input->fd < 0)
		attach(input);
	return 0;
}

struct input *input_create(sd_event *event, const char *device, const struct keymap *keymap,
                           struct press_listener listener, struct stroke *last)
{
	struct input *input = xcalloc(1, sizeof(*input));

	*input = (struct input){device,   keymap,
	                        listener, last,
	                        .fd = -1, .inotify_fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC)};
	input->timer = loop_add_timer(event, on_timer, input);
	if (input->inotify_fd >= 0)
		input->inotify_watch = loop_add_watch(event, input->inotify_fd, on_folders, input);
	attach(input);
	return input;
}

void input_destroy(struct input *input)
{
	if (!input)
		return;
	close_device(input);
	sd_event_source_disable_unref(input->timer);
	sd_event_source_disable_unref(input->inotify_watch);
	if (input->inotify_fd >= 0)
		close(input->inotify_fd);
	free(input);
}

const char *input_fault(const struct input *input)
{
	return input->fd < 0 ? input->fault.text : NULL;
}

struct stroke input_last_stroke(const struct input *input)
{
	return input->decoder.last;
}
