/*
 * One line on standard error, with its priority when that is the journal. Control sequences are
 * taken out. For the main thread only.
 */
#pragma once

#include <syslog.h>

#include "util/macros.h"

PRINTF(2, 3) void log_line(int priority, const char *format, ...);

#define log_error(...) log_line(LOG_ERR, __VA_ARGS__)
#define log_warning(...) log_line(LOG_WARNING, __VA_ARGS__)
#define log_info(...) log_line(LOG_INFO, __VA_ARGS__)
