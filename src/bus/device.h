/* Opens device files, and says what to do when that fails. Any thread may call. */
#pragma once

#include "util/error.h"

/* Asked only when it is needed, since it may look at the machine. */
typedef const char *device_advice(void);

/* Returns a descriptor, or -1 with an error that gives `how_to_enable` if there is no such file. */
int device_open(const char *path, int flags, device_advice *how_to_enable, struct error *error);

/* Whether device_open would succeed. */
bool device_check(const char *path, int flags, device_advice *how_to_enable, struct error *error);

/* Explains why opening `path` failed with the errno `code`. Returns false. */
bool device_explain(const char *path, int code, struct error *error);

/* The text of an errno. Unlike strerror, it never allocates or takes a lock. */
const char *device_cause(int code);
