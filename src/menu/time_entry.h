/* The time and date while they are being entered with keys. Pure. */
#pragma once

#include "sources/press.h"
#include "util/clock.h"

enum time_part {
	TIME_HOUR,
	TIME_MINUTE,
	TIME_DAY,
	TIME_MONTH,
	TIME_YEAR, /* of this century */
	TIME_PARTS,
};

struct time_entry {
	unsigned parts[TIME_PARTS];
	int cursor;    /* a part, or just outside them when the user has left at that end */
	bool has_tens; /* the first digit of that part has been typed */
	unsigned tens;
};

/* Fills in that local time. */
void time_entry_start(struct time_entry *form, nsec_t wall);

/* The cursor must be on a part. Digits that would put it out of range are ignored. */
void time_entry_press(struct time_entry *form, enum pad_key key);

/* The start of the minute that was entered, or false if its month has no such day. */
bool time_entry_read(const struct time_entry *form, nsec_t *wall);
