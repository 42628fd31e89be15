/* A foreign topic that feeds a value, as --value NAME=TOPIC[:PATH] describes it. Pure. */
#pragma once

#include "clients/mqtt/delivery.h"
#include "util/error.h"

struct sensor {
	char *name;        /* the start of one block, which the sensor owns */
	const char *topic; /* within that */
	const char *path;  /* likewise; empty for the whole payload */
	bool is_failing;   /* for the caller, so that it need not report every message */
};

/* The caller checks that the topic is valid, and calls sensor_finish whatever the result. */
bool sensor_init(struct sensor *sensor, const char *description, struct error *error);
void sensor_finish(struct sensor *sensor);

/* The reading as a payload for the topic value/NAME, which the caller frees. NULL on failure. */
char *sensor_read(const struct sensor *sensor, const struct delivery *delivery, nsec_t ttl,
                  struct error *error);
