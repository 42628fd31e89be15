#include "sources/hold.h"

#define ARROWS (BIT(PAD_UP) | BIT(PAD_DOWN) | BIT(PAD_LEFT) | BIT(PAD_RIGHT))
#define CHORD (BIT(PAD_UP) | BIT(PAD_SET))

void contact_edge(struct contact *contact, bool is_closed, nsec_t time, nsec_t debounce)
{
	contact->is_closed_now = is_closed;
	contact->settles_at = time + debounce;
}

nsec_t contact_due(const struct contact *contact)
{
	return contact->is_closed == contact->is_closed_now ? NEVER : contact->settles_at;
}

bool contact_settle(struct contact *contact, nsec_t time)
{
	if (time < contact_due(contact))
		return false;
	contact->is_closed = contact->is_closed_now;
	return true;
}

void hold_change(struct hold *hold, enum pad_key key, bool is_down, nsec_t time)
{
	if (!is_down) {
		hold->down &= ~BIT(key);
		if (key == hold->key || hold->key == PAD_POWER)
			hold->due = 0;
		return;
	}
	*hold = (struct hold){hold->down | BIT(key), key, .since = time};
	if (hold->down == CHORD) {
		hold->key = PAD_POWER;
		hold->due = time + CHORD_TIME;
	} else if (BIT(key) & ARROWS) {
		hold->due = time + REPEAT_DELAY;
	}
}

nsec_t hold_due(const struct hold *hold)
{
	return hold->due ? hold->due : NEVER;
}

bool hold_repeats(struct hold *hold, nsec_t now)
{
	if (now < hold_due(hold))
		return false;

	bool goes_on = hold->key != PAD_POWER && now - hold->since < REPEAT_LIMIT;

	hold->due = goes_on ? now + REPEAT_INTERVAL : 0;
	return true;
}
