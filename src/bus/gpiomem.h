/*
 * The set and clear registers of the GPIO block in a Pi Zero to 4, mapped from /dev/gpiomem. A
 * store there changes only the pins whose bits are 1, so it needs no lock and cannot disturb
 * another pin. Claiming pins and setting their direction is left to the kernel. Start from `{0}`.
 */
#pragma once

#include <stddef.h>

#include "bus/delay.h"
#include "util/error.h"

#define GPIOMEM_PATH "/dev/gpiomem"
#define GPIOMEM_PINS 32

/* Waits for `ticks` of the delay, then lowers and raises pins. Bit n stands for BCM pin n. */
struct gpiomem_write {
	uint32_t ticks, clear, set;
};

struct gpiomem {
	volatile uint32_t *registers; /* NULL while it is closed */
	struct delay delay;
};

/* Whether the GPIO chip with that label has these registers. */
bool gpiomem_suits(const char *label, struct error *error);

bool gpiomem_open(struct gpiomem *gpiomem, struct error *error);
void gpiomem_close(struct gpiomem *gpiomem);

/* Each wait counts from when the write before it has reached the pins. Safe in a signal handler. */
void gpiomem_write(const struct gpiomem *gpiomem, const struct gpiomem_write *writes, size_t count);
