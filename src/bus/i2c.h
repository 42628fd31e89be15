/* One chip on an i2c-dev bus. The caller closes the descriptor. Any thread may call. */
#pragma once

#include "util/error.h"

/* Returns a descriptor or -1. It sends nothing. */
int i2c_open(const char *path, unsigned address, struct error *error);

/* Explains why a transfer failed with the errno `code`. Returns false. */
bool i2c_explain(const char *path, unsigned address, int code, struct error *error);
