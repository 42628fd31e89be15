/* A spidev device, with the 8-bit words that every Pi can send. The caller closes it. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "util/error.h"

/* Whether the device can be opened. Its mode stays as it is. */
bool spi_check(const char *path, struct error *error);

/* Returns a descriptor or -1. The mode is 0, or 2 for a clock that passes an inverter. */
int spi_open(const char *path, bool inverts_clock, struct error *error);

/* One transfer under one chip select. `received` may be NULL. Failure sets errno. */
bool spi_transfer(int fd, unsigned hertz, const uint8_t *sent, uint8_t *received, size_t count);
