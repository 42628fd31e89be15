#include "sources/extremes.h"

bool extremes_add(struct extremes *extremes, struct value value, nsec_t now)
{
	if (value.kind != VALUE_NUMBER ||
	    (extremes->has_numbers && value.number >= extremes->min &&
	     value.number <= extremes->max && value.decimals <= extremes->decimals))
		return false;
	if (!extremes->valid_from)
		extremes->valid_from = now + EXTREMES_DELAY;
	if (!extremes->has_numbers) {
		extremes->min = extremes->max = value.number;
		extremes->decimals = 0;
		extremes->has_numbers = true;
	}
	extremes->min = MIN(extremes->min, value.number);
	extremes->max = MAX(extremes->max, value.number);
	extremes->decimals = MAX(extremes->decimals, value.decimals);
	return true;
}

void extremes_reset(struct extremes *extremes, struct value present)
{
	extremes->has_numbers = false;
	if (extremes->valid_from)
		extremes_add(extremes, present, 0);
}

struct value extremes_get(const struct extremes *extremes, bool wants_max, nsec_t now)
{
	if (!extremes->has_numbers)
		return (struct value){VALUE_MISSING, .text = "there has been no number yet"};
	if (now < extremes->valid_from)
		return (struct value){VALUE_MISSING, .text = "it needs 30 s of readings"};
	return (struct value){VALUE_NUMBER, wants_max ? extremes->max : extremes->min,
	                      extremes->decimals, .text = ""};
}

static int day_of(time_t time)
{
	struct tm local = {0};

	localtime_r(&time, &local);
	return local.tm_year * 366 + local.tm_yday;
}

/* A search, since mktime may err either way where daylight saving skips or repeats midnight. */
time_t next_midnight(time_t time)
{
	int today = day_of(time);
	time_t later = time + 2 * (DAY / SECOND);

	while (later - time > 1) {
		time_t middle = time + (later - time) / 2;

		*(day_of(middle) > today ? &later : &time) = middle;
	}
	return later;
}
