/*
 * The states of systemd's units, kept up to date by signal. For the main thread. There is a
 * connection only while some unit is in demand, and one that is lost is made again.
 */
#pragma once

#include "sources/values.h"

/* The system bus lets a client wait for 128 replies. */
#define MAX_UNITS 100

struct units;

/* After on_news, which is called from the event loop, users ask again for what they still want. */
struct units *units_create(sd_event *event, void (*on_news)(void *data), void *data);
void units_destroy(struct units *units);

/* `active`, `changing`, `failed` or `inactive`. The unit is followed until then at least. */
struct value units_get(struct units *units, const char *name, nsec_t until);
struct value units_count_failed(struct units *units);

/* As values_describe, for the units that are being followed. */
bool units_describe(const struct units *units, size_t index, struct value_info *info);
