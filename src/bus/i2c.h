/* One chip on an i2c-dev bus. The caller closes the descriptor. Any thread may call. */
#pragma once

#include "util/error.h"

enum i2c_answer {
	I2C_SILENT,
	I2C_ANSWERS,
	I2C_HELD, /* by a kernel driver, so it was not asked */
};

/* `bus` is a path, or the name of an adapter. Returns a descriptor or -1. It sends nothing. */
int i2c_open(const char *bus, unsigned address, struct error *error);

/* Explains why a transfer failed with the errno `code`. Returns false. */
bool i2c_explain(const char *bus, unsigned address, int code, struct error *error);

/* Reads one byte from the address, and writes nothing. Fails if the bus cannot be used. */
bool i2c_listen(const char *path, unsigned address, enum i2c_answer *answer, struct error *error);
