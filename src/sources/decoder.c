#include "sources/decoder.h"

/* The value of a key's event. Not every device repeats by itself, so its own repeats go unused. */
enum {
	RELEASED,
	PRESSED,
	REPEATED
};

static bool take_key(struct decoder *decoder, const struct keymap *keymap,
                     const struct input_event *event, nsec_t time, struct press *press)
{
	struct stroke stroke = {STROKE_KEY, event->code};

	decoder->has_key = true;
	if (event->value == PRESSED) {
		decoder->last = stroke;
		decoder->key_down = event->code;
	} else if (event->value == RELEASED && event->code == decoder->key_down) {
		decoder->key_down = 0;
	}
	if (event->value == REPEATED || !keymap_find(keymap, stroke, &press->key))
		return false;
	hold_change(&decoder->hold, press->key, event->value == PRESSED, time);
	return event->value == PRESSED;
}

static bool take_code(struct decoder *decoder, const struct keymap *keymap, nsec_t time,
                      struct press *press)
{
	press->is_repeat = decoder->last.kind == STROKE_CODE &&
	                   decoder->last.number == decoder->code &&
	                   time - decoder->code_heard_at <= FRAME_GAP;
	decoder->last = (struct stroke){STROKE_CODE, decoder->code};
	decoder->code_heard_at = time;
	if (!keymap_find(keymap, decoder->last, &press->key))
		return false;
	if (press->is_repeat)
		return hold_repeats(&decoder->code_hold, time);
	decoder->code_hold = (struct hold){0};
	hold_change(&decoder->code_hold, press->key, true, time);
	return true;
}

bool decoder_feed(struct decoder *decoder, const struct keymap *keymap,
                  const struct input_event *event, struct press *press)
{
	nsec_t time = (nsec_t)event->input_event_sec * SECOND +
	              (nsec_t)event->input_event_usec * MICROSECOND;

	*press = (struct press){.source = FROM_INPUT};
	if (event->type == EV_SYN && event->code == SYN_DROPPED) {
		/* A release may be among what was lost. */
		*decoder = (struct decoder){.last = decoder->last, .is_torn = true};
	} else if (event->type == EV_SYN && event->code == SYN_REPORT) {
		bool is_bare_code = decoder->has_code && !decoder->has_key && !decoder->key_down;

		decoder->has_code = decoder->has_key = decoder->is_torn = false;
		return is_bare_code && take_code(decoder, keymap, time, press);
	} else if (event->type == EV_MSC && event->code == MSC_SCAN && !decoder->is_torn) {
		decoder->has_code = true;
		decoder->code = event->value;
	} else if (event->type == EV_KEY && !decoder->is_torn) {
		return take_key(decoder, keymap, event, time, press);
	}
	return false;
}
