/*
 * A Pi changes its CPU's clock at any moment, with load, heat and supply, so a wait must not depend
 * on the present speed.
 *
 * - A 64-bit ARM has a counter that runs from the crystal, whatever the CPU does. A tick is a step
 *   of that counter.
 * - A Pi Zero has no counter that a program may read, so in 32-bit programs a tick is one turn of a
 *   loop. The loop is timed once. We assume that the CPU was then at its lowest clock, and that
 *   each wait runs at its highest. Every other case only makes a wait longer, as does an interrupt.
 */
#include "bus/delay.h"

#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/auxv.h>

#include "bus/sysfs.h"

#ifdef __aarch64__

static uint64_t read_counter(void)
{
	uint64_t count;

	__asm__ volatile("mrs %0, cntvct_el0" : "=r"(count));
	return count;
}

void delay_init(struct delay *delay)
{
	uint64_t hertz;

	__asm__("mrs %0, cntfrq_el0" : "=r"(hertz));
	delay->ticks_a_unit = DIV_ROUND_UP(hertz * DELAY_UNIT, SECOND);
}

void delay_after(uint32_t loaded UNUSED, uint32_t ticks)
{
	/* Without these barriers the CPU could read the counter while the load is under way. */
	__asm__ volatile("dsb ld; isb" ::: "memory");

	/* One step more, since the first may come at once. */
	for (uint64_t end = read_counter() + ticks; read_counter() <= end;)
		continue;
}

#else

/* The firmware slows a hot or starved CPU down to this, and does not tell the kernel. */
#define THROTTLED_KHZ 600000

/* For a kernel that does not give the highest clock: the Pi Zero's, and one above any other's. */
#define ARMV6_KHZ 1000000
#define OTHER_KHZ 2400000

#define MARGIN_PERCENT 20
#define TRIAL_TIME (400 * MICROSECOND)
#define TRIALS 8

/* Never inlined, so that the loop which is timed is the very one that waits. */
__attribute__((noinline)) void delay_after(uint32_t loaded, uint32_t ticks)
{
	uint32_t copy = loaded;

	/* This adds zero, but the compiler cannot tell, so the CPU has to wait for the load. */
	__asm__("" : "+r"(copy));
	for (ticks += copy ^ loaded; ticks; ticks--)
		__asm__ volatile("");
}

static uint64_t read_khz(const char *name, uint64_t otherwise)
{
	char path[80], text[24];

	snprintf(path, sizeof(path), "/sys/devices/system/cpu/cpu0/cpufreq/%s", name);
	sysfs_read_line(path, text, sizeof(text));

	uint64_t khz = strtoul(text, NULL, 10);

	return khz ? khz : otherwise;
}

static bool is_armv6(void)
{
	/* NOLINTNEXTLINE(performance-no-int-to-ptr) */
	const char *platform = (const char *)getauxval(AT_PLATFORM);

	return platform && strcmp(platform, "v6l") == 0;
}

/* The fastest of several trials, by a clock that stands still while other threads have the CPU. */
static uint64_t measure_turns_a_unit(void)
{
	uint64_t fastest = 0;
	uint32_t turns = 1024;

	for (unsigned trials = 0; trials < TRIALS;) {
		nsec_t start = clock_thread_cpu();

		delay_after(0, turns);

		nsec_t time = clock_thread_cpu() - start;

		if (time < TRIAL_TIME) {
			turns *= 2;
			trials = 0;
		} else {
			fastest = MAX(fastest, (uint64_t)(turns * DELAY_UNIT / time));
			trials++;
		}
	}
	return fastest;
}

void delay_init(struct delay *delay)
{
	uint64_t highest = read_khz("cpuinfo_max_freq", is_armv6() ? ARMV6_KHZ : OTHER_KHZ);
	uint64_t lowest = read_khz("cpuinfo_min_freq", THROTTLED_KHZ);
	uint64_t turns = measure_turns_a_unit() * (100 + MARGIN_PERCENT) / 100;

	delay->ticks_a_unit = turns * highest / MIN(lowest, THROTTLED_KHZ);
}

#endif
