#include "menu/time_entry.h"

/* In the years of struct tm. */
#define CENTURY 100

static const struct {
	unsigned first, last;
} ranges[TIME_PARTS] = {{0, 23}, {0, 59}, {1, 31}, {1, 12}, {0, 99}};

void time_entry_start(struct time_entry *form, nsec_t wall)
{
	time_t seconds = wall / SECOND;
	struct tm local = {0};

	localtime_r(&seconds, &local);
	*form = (struct time_entry){.parts = {local.tm_hour, local.tm_min, local.tm_mday,
	                                      local.tm_mon + 1,
	                                      CLAMP(local.tm_year - CENTURY, 0, 99)}};
}

void time_entry_press(struct time_entry *form, enum pad_key key)
{
	unsigned *part = &form->parts[form->cursor], typed = form->tens * 10 + key;
	unsigned first = ranges[form->cursor].first, last = ranges[form->cursor].last;

	if (key > PAD_9) {
		form->has_tens = false;
		form->cursor += (key == PAD_SET || key == PAD_RIGHT) - (key == PAD_LEFT);
		if (key == PAD_UP)
			*part = *part == last ? first : *part + 1;
		else if (key == PAD_DOWN)
			*part = *part == first ? last : *part - 1;
	} else if (!form->has_tens) {
		form->has_tens = key * 10 <= last;
		form->tens = key;
	} else if (typed >= first && typed <= last) {
		*part = typed;
		form->has_tens = false;
		form->cursor++;
	}
}

bool time_entry_read(const struct time_entry *form, nsec_t *wall)
{
	const unsigned *parts = form->parts;
	struct tm local = {.tm_hour = (int)parts[TIME_HOUR],
	                   .tm_min = (int)parts[TIME_MINUTE],
	                   .tm_mday = (int)parts[TIME_DAY],
	                   .tm_mon = (int)parts[TIME_MONTH] - 1,
	                   .tm_year = (int)parts[TIME_YEAR] + CENTURY,
	                   .tm_isdst = -1};
	time_t seconds = mktime(&local);

	*wall = seconds * SECOND;
	return seconds >= 0 && local.tm_mon == (int)parts[TIME_MONTH] - 1;
}
