/*
 * The I2C buses that have a device file, from sysfs. Their numbers differ between boards, and for
 * USB bridges with the order of plugging, so a config may give a name. Any thread may call.
 */
#pragma once

#include <stddef.h>

#include "util/error.h"

#define ADAPTER_NAME_SIZE 64

struct adapter {
	char path[ADAPTER_NAME_SIZE];
	char name[ADAPTER_NAME_SIZE];
	char controller[ADAPTER_NAME_SIZE]; /* such as fe5b0000.i2c, or empty */
	bool is_video;                      /* it leads to a monitor's connector */
};

/* By rising number. The caller frees the list. */
struct adapter *adapters_list(size_t *count);

/* Finds the only bus whose name or controller matches, with * and ?, in any letter case. */
bool adapters_find(const char *pattern, struct adapter *found, struct error *error);

/* The path of a bus that is given by a path or a name. A name that finds no bus stays as it is. */
const char *adapters_resolve(const char *bus, struct adapter *storage);

/* What to do if a bus is missing, on this kind of machine. */
const char *adapters_advice(void);
