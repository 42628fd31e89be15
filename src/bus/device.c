#include "bus/device.h"

#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <pwd.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

const char *device_cause(int code)
{
	const char *text = strerrordesc_np(code);

	return text ? text : "Unknown error";
}

static void explain_joining(const char *group, struct error *error)
{
	struct passwd entry, *user = NULL;
	char storage[1024];

	getpwuid_r(geteuid(), &entry, storage, sizeof(storage), &user);
	error_append(error, ", which the daemon's user must be in");
	if (group && user)
		error_append(error, " (sudo usermod -aG %s %s, then log in again)", group,
		             user->pw_name);
}

bool device_explain(const char *path, int code, struct error *error)
{
	struct group entry, *group = NULL;
	char storage[2048];
	struct stat file;

	error_set(error, "cannot open %s: %s", path, device_cause(code));
	if ((code != EACCES && code != EPERM) || stat(path, &file) < 0)
		return false;
	getgrgid_r(file.st_gid, &entry, storage, sizeof(storage), &group);
	if (group)
		error_append(error, "; its group is %s", group->gr_name);
	else
		error_append(error, "; its group is number %u", (unsigned)file.st_gid);
	if (file.st_gid == 0 || !(file.st_mode & S_IWGRP))
		error_append(error, " and its mode %04o, so it needs leddisp's udev rules",
		             (unsigned)file.st_mode & 0777);
	else
		explain_joining(group ? group->gr_name : NULL, error);
	return false;
}

int device_open(const char *path, int flags, device_advice *how_to_enable, struct error *error)
{
	int fd = open(path, flags | O_CLOEXEC | O_NOCTTY), code = errno;

	if (fd < 0) {
		device_explain(path, code, error);
		if (code == ENOENT && how_to_enable)
			error_append(error, "; %s", how_to_enable());
	}
	return fd;
}

bool device_check(const char *path, int flags, device_advice *how_to_enable, struct error *error)
{
	int fd = device_open(path, flags, how_to_enable, error);

	if (fd >= 0)
		close(fd);
	return fd >= 0;
}
