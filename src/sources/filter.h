/* Steadies a noisy reading. Pure. Start from `{0}`, and again after a gap. */
#pragma once

#include <stdbool.h>

#define FILTER_SAMPLES 10

struct filter {
	double samples[FILTER_SAMPLES];
	unsigned next;
	bool is_full;
	bool is_holding;
	double held;
};

/*
 * Adds a sample. Once there are ten, gives the mean of the latest ten without their two highest and
 * two lowest, and returns true.
 */
bool filter_average(struct filter *filter, double sample, double *mean);

/* Whether the next mean would leave out every sample beyond those bounds, this one among them. */
bool filter_drops_outliers(const struct filter *filter, double sample, double lowest,
                           double highest);

/* Returns what it last returned, unless `number` is further than `deadband` from that. */
double filter_hold(struct filter *filter, double number, double deadband);
