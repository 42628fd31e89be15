/* Says why the daemon's socket cannot be used, and what to type next. Any thread may call. */
#pragma once

#include "util/error.h"

/* `cause` is an errno, with EPROTO for a peer that does not speak the protocol. */
void diagnose_socket(const char *path, int cause, struct error *error);
