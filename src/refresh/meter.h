/*
 * What a refresh thread measures about itself. That thread writes and any other may read, so every
 * shared number is a 32-bit atomic, which even an ARMv6 has. Start from `{0}`.
 */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>

#include "util/clock.h"

#define LATENESS_BUCKETS 512

struct meter {
	atomic_uint scans, late;
	atomic_uint millihertz;
	atomic_uint period_us;    /* of a scan, or 0 while there is none */
	atomic_uint take_us;      /* a moment, wrapping, at which the scan looks for a new scene */
	atomic_uint scan_time_us; /* of the next such moment, as sequence.h describes */
	atomic_uint lost_us;      /* the real time less the scan time, wrapping */
	atomic_bool is_slowed;    /* the machine cannot keep up with the configured rate */
	atomic_uint progress;     /* when the thread last advanced, wrapping; 0 while it rests */
	atomic_uint lateness_max_us;
	atomic_uint lateness[LATENESS_BUCKETS];

	nsec_t window_start; /* the writer's own */
	unsigned window_scans;
};

void meter_progress(struct meter *meter, nsec_t now);
void meter_rest(struct meter *meter);
void meter_phase(struct meter *meter, nsec_t lateness, bool is_late);

/* Before the first row is lit, and then once a scan, with when the next scene is taken. */
void meter_begin_scanning(struct meter *meter, nsec_t take_at, nsec_t period);
void meter_scan(struct meter *meter, nsec_t take_at, nsec_t period);

/* For when a scene has been taken. Returns the scan time of that, and moves on by a period. */
uint32_t meter_take(struct meter *meter);

void meter_end_scanning(struct meter *meter);

/* How long the thread has been inside one step of its work. */
nsec_t meter_stall(const struct meter *meter, nsec_t now);

/* The lateness, in microseconds and at most 3% too high, that 99% of phases stayed within. */
unsigned meter_lateness_p99(const struct meter *meter);

/* The first moment from `time` on that is `lead` before a scene is taken; `time` without a scan. */
nsec_t meter_before_take(const struct meter *meter, nsec_t time, nsec_t lead, nsec_t now);
