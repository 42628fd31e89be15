/* Writes a value as text. Pure. */
#pragma once

#include "sources/value.h"
#include "util/buffer.h"

enum number_scale {
	SCALE_NONE,
	SCALE_SI,  /* three digits and a prefix, in steps of 1000 */
	SCALE_IEC, /* in steps of 1024 */
};

struct value_format {
	int width;
	int decimals; /* or -1 for the value's own */
	bool pads_with_zeros;
	enum number_scale scale;
};

#define PLAIN_FORMAT ((struct value_format){.decimals = -1})
#define MAX_DECIMALS 9

/* How far a number gives way when its text does not fit. */
struct squeeze {
	int max_decimals;
	bool drops_padding;
};

#define NO_SQUEEZE ((struct squeeze){MAX_DECIMALS, false})

/* Reads a format such as 3, 03, .1, 5.2 or si. The caller checks the range of its numbers. */
bool value_format_parse(const char *text, struct value_format *format);

/* Adds a number, a word, or dashes for a value that is missing. Halves round away from zero. */
void value_format(struct buffer *text, const struct value *value, struct value_format format);

/* The same with less room, and with that text for a blank. */
void value_format_squeezed(struct buffer *text, const struct value *value,
                           struct value_format format, struct squeeze squeeze, const char *blank);
