/* The listening socket: systemd's, or one of our own at a path. */
#pragma once

#include <sys/types.h>

#include "util/error.h"

struct listener {
	int fd;
	const char *path; /* NULL if the socket is systemd's */
	ino_t inode;
};

/* Replaces a stale socket at the path, but neither a live one nor any other file. */
bool listener_open(struct listener *listener, const char *path, struct error *error);
void listener_close(struct listener *listener);
