/*
 * Busy waits for a chip's minimum pulses, which are too short for clock_now: on a Pi Zero that is a
 * system call with steps of a microsecond. A wait may last longer than asked, but never shorter.
 */
#pragma once

#include <stdint.h>

#include "util/clock.h"
#include "util/macros.h"

/* A power of two, since an ARMv6 has no instruction that divides. */
#define DELAY_UNIT ((nsec_t)1 << 20)

struct delay {
	uint32_t ticks_a_unit; /* when the CPU runs as fast as it ever can */
};

/* May take a few milliseconds. */
void delay_init(struct delay *delay);

/* The ticks that last at least `time`, which must be less than a second. */
static inline uint32_t delay_ticks(const struct delay *delay, nsec_t time)
{
	return DIV_ROUND_UP((uint64_t)time * delay->ticks_a_unit, DELAY_UNIT);
}

/* Waits for that many ticks, counted from when the load that gave `loaded` has finished. */
void delay_after(uint32_t loaded, uint32_t ticks);
