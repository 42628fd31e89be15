/* Takes a value's name apart. Pure. */
#pragma once

#include "sources/value.h"

#define UNIT_PREFIX "unit."

enum name_part {
	PART_VALUE,
	PART_MIN,
	PART_MAX,
	PART_RAW,
	PART_USED,
	PART_TOTAL,
	PART_UNIT,
};

struct name {
	enum name_part part;
	char stem[VALUE_NAME_SIZE + sizeof(".service")]; /* of the value, or a unit's whole name */
};

bool name_parse(const char *text, struct name *name, struct error *error);
