#include "daemon/blank_record.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include "util/alloc.h"
#include "util/log.h"
#include "util/textfile.h"

#define CONFIG_NAME "displays.conf"

static char *path_of(const char *socket, const char *name)
{
	return xasprintf("%s.driving/%s", socket, name);
}

static char *panel_name(unsigned index)
{
	return xasprintf("%u.panel", index);
}

static bool write_file(const char *socket, const char *name, const char *text, struct error *error)
{
	char *folder = path_of(socket, ""), *path = path_of(socket, name);

	mkdir(folder, 0755);

	/* The note is of no use after a power cut, so it need not reach a disk. */
	bool ok = textfile_replace(path, text, false, error);

	free(path);
	free(folder);
	return ok;
}

/* Returns the locked folder, or -1 with errno set. */
static int lock_folder(const char *socket)
{
	char *folder = path_of(socket, "");
	int fd = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	free(folder);
	if (fd >= 0 && flock(fd, LOCK_EX | LOCK_NB) < 0) {
		close(fd);
		errno = EWOULDBLOCK;
		return -1;
	}
	return fd;
}

bool blank_record_is_held(const char *socket)
{
	int fd = lock_folder(socket);

	if (fd >= 0)
		close(fd);
	return fd < 0 && errno == EWOULDBLOCK;
}

void blank_record_write(const char *socket, const struct config *config, int *lock)
{
	struct buffer text = {0};
	struct error error;
	bool ok = true;

	for (unsigned i = 0; ok && i < config->display_count; i++) {
		const struct display_config *display = config->displays[i];
		char *name = panel_name(i);

		if (!display->output.port.is_virtual) {
			buffer_printf(&text, "[display %s]\n%s", display->name,
			              display->wiring_text);
			if (display->panel_text) {
				buffer_printf(&text, "panel = %s\n", name);
				ok = write_file(socket, name, display->panel_text, &error);
			}
		}
		free(name);
	}
	if (!text.length)
		blank_record_remove(socket);
	else if (!ok || !write_file(socket, CONFIG_NAME, text.data, &error))
		log_warning("%s; after a crash, --blank will have to trust the config", error.text);
	buffer_finish(&text);
	if (*lock >= 0)
		close(*lock);
	*lock = lock_folder(socket);
}

static void remove_file(const char *socket, const char *name)
{
	char *path = path_of(socket, name);

	remove(path);
	free(path);
}

void blank_record_remove(const char *socket)
{
	remove_file(socket, CONFIG_NAME);
	for (unsigned i = 0; i < MAX_DISPLAYS; i++) {
		char *name = panel_name(i);

		remove_file(socket, name);
		free(name);
	}
	remove_file(socket, "");
}

char *blank_record_find(const char *socket)
{
	char *path = path_of(socket, CONFIG_NAME);

	if (access(path, F_OK) == 0)
		return path;
	free(path);
	return NULL;
}
