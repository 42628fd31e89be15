#include "sources/filter.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define DROPPED 2

static int compare(const void *a, const void *b)
{
	double left = *(const double *)a, right = *(const double *)b;

	return (left > right) - (left < right);
}

bool filter_average(struct filter *filter, double sample, double *mean)
{
	double sorted[FILTER_SAMPLES], sum = 0;

	filter->samples[filter->next] = sample;
	filter->next = (filter->next + 1) % FILTER_SAMPLES;
	filter->is_full |= filter->next == 0;
	if (!filter->is_full)
		return false;
	memcpy(sorted, filter->samples, sizeof(sorted));
	qsort(sorted, FILTER_SAMPLES, sizeof(*sorted), compare);
	for (unsigned i = DROPPED; i < FILTER_SAMPLES - DROPPED; i++)
		sum += sorted[i];
	*mean = sum / (FILTER_SAMPLES - 2 * DROPPED);
	return true;
}

bool filter_drops_outliers(const struct filter *filter, double sample, double lowest,
                           double highest)
{
	unsigned outliers = 0;

	for (unsigned i = 0; i < FILTER_SAMPLES; i++) {
		double other = i == filter->next ? sample : filter->samples[i];

		outliers += !isfinite(other) || other < lowest || other > highest;
	}
	return filter->is_full && outliers <= DROPPED;
}

double filter_hold(struct filter *filter, double number, double deadband)
{
	if (!filter->is_holding || fabs(number - filter->held) > deadband)
		filter->held = number;
	filter->is_holding = true;
	return filter->held;
}
