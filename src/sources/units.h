/*
 * The states of systemd's units, kept up to date by signal. For the main thread. There is a
 * connection only while some unit is in demand, and one that is lost is made again.
 */
#pragma once

#include "sources/values.h"

/* The system bus lets a client wait for 128 replies. */
#define MAX_UNITS 100

struct units;

/* on_news is called from the event loop. */
struct units *units_create(sd_event *event, void (*on_news)(void *data), void *data);
void units_destroy(struct units *units);

/* As a unit's name, it stands for the number of failed units. */
#define FAILED_UNITS ""

/* Adds to a unit's demand, and starts following it if there is room. */
void units_use(struct units *units, const char *name, nsec_t until);

/* Ends every standing demand. A unit that is not used again at once is then dropped. */
void units_release(struct units *units);

/* `active`, `changing`, `failed` or `inactive`. */
struct value units_get(const struct units *units, const char *name);

/* As values_describe, for the units that are being followed. */
bool units_describe(const struct units *units, size_t index, struct value_info *info);
