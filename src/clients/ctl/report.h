/* Lays out the data lines of replies as tables for people. Pure. */
#pragma once

#include "util/buffer.h"

void report_list(const char *data, struct buffer *out);
void report_status(const char *data, struct buffer *out);
void report_messages(const char *data, struct buffer *out);
void report_stored(const char *data, struct buffer *out);
void report_rules(const char *data, struct buffer *out);
void report_values(const char *data, struct buffer *out);
