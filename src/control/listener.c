#include "control/listener.h"

#include <errno.h>
#include <fcntl.h>
#include <libgen.h>
#include <stdio.h>
#include <string.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <systemd/sd-daemon.h>
#include <unistd.h>

static int new_socket(void)
{
	return socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0);
}

static bool remove_stale_socket(const struct sockaddr_un *address, struct error *error)
{
	const char *path = address->sun_path;
	struct stat file;

	if (lstat(path, &file) < 0)
		return true;
	if (!S_ISSOCK(file.st_mode))
		return fail(error, "%s exists and is not a socket; move it or choose another path",
		            path);

	int fd = new_socket();
	int code = connect(fd, (const struct sockaddr *)address, sizeof(*address)) < 0 ? errno : 0;

	close(fd);
	if (code == 0 || code == EAGAIN)
		return fail(error,
		            "%s is in use: another leddispd is running, or leddisp.socket is",
		            path);
	if (code != ECONNREFUSED)
		return fail(error, "cannot tell whether %s is in use: %s", path, strerror(code));
	return unlink(path) == 0 ||
	       fail(error, "cannot remove the stale socket %s: %s", path, strerror(errno));
}

static bool bind_and_listen(struct listener *listener, const struct sockaddr_un *address,
                            struct error *error)
{
	mode_t mask = umask(0117);
	struct stat file;

	listener->fd = new_socket();

	bool ok = listener->fd >= 0 &&
	          bind(listener->fd, (const struct sockaddr *)address, sizeof(*address)) == 0 &&
	          listen(listener->fd, SOMAXCONN) == 0 && stat(address->sun_path, &file) == 0;

	umask(mask);
	if (!ok)
		return fail(error, "cannot listen on %s: %s; -s chooses another path",
		            address->sun_path, strerror(errno));
	listener->inode = file.st_ino;
	return true;
}

bool listener_open(struct listener *listener, const char *path, struct error *error)
{
	struct sockaddr_un address = {.sun_family = AF_UNIX};
	char folder_storage[sizeof(address.sun_path)];

	*listener = (struct listener){.fd = -1};
	if (sd_listen_fds(true) > 0) {
		listener->fd = SD_LISTEN_FDS_START;
		if (sd_is_socket_unix(listener->fd, SOCK_STREAM, true, NULL, 0) <= 0)
			return fail(error,
			            "systemd passed something other than a Unix stream socket");
		fcntl(listener->fd, F_SETFL, O_NONBLOCK);
		return true;
	}
	if (!*path || strlen(path) >= sizeof(address.sun_path))
		return fail(error, "the socket's path must have 1 to %zu bytes: %s",
		            sizeof(address.sun_path) - 1, path);
	snprintf(address.sun_path, sizeof(address.sun_path), "%s", path);
	snprintf(folder_storage, sizeof(folder_storage), "%s", path);

	const char *folder = dirname(folder_storage);

	mkdir(folder, 0755);

	/* Of two daemons that start together, one would take the other's new socket for stale. */
	int lock = open(folder, O_RDONLY | O_DIRECTORY | O_CLOEXEC);

	if (lock >= 0)
		flock(lock, LOCK_EX);
	if (remove_stale_socket(&address, error) && bind_and_listen(listener, &address, error))
		listener->path = path;
	if (lock >= 0)
		close(lock);
	return listener->path;
}

void listener_close(struct listener *listener)
{
	struct stat file;

	if (listener->path && lstat(listener->path, &file) == 0 && S_ISSOCK(file.st_mode) &&
	    file.st_ino == listener->inode)
		unlink(listener->path);
	if (listener->fd >= 0)
		close(listener->fd);
}
