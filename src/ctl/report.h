/* Lays out the data lines of `list` and `status` as tables for people. Pure. */
#pragma once

#include "util/buffer.h"

void report_list(const char *data, struct buffer *out);
void report_status(const char *data, struct buffer *out);
