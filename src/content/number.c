#include "content/number.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "util/text.h"

static int read_digits(const char **text)
{
	int number = 0;

	for (; isdigit((unsigned char)**text); ++*text)
		number = MIN(number * 10 + **text - '0', 1000);
	return number;
}

bool value_format_parse(const char *text, struct value_format *format)
{
	const char *at = text;

	*format = PLAIN_FORMAT;
	format->pads_with_zeros = *at == '0';
	format->width = read_digits(&at);
	if (strcasecmp(at, "si") == 0 || strcasecmp(at, "iec") == 0) {
		format->scale = strcasecmp(at, "si") == 0 ? SCALE_SI : SCALE_IEC;
		return true;
	}
	if (*at == '.' && isdigit((unsigned char)at[1])) {
		at++;
		format->decimals = read_digits(&at);
		at += *at == 'f';
	}
	return !*at && at != text;
}

/* A number as it is to be written. */
struct figure {
	double number;
	int decimals;
	const char *prefix;
};

/* The decimals that give three significant digits, also where rounding carries, as 99.96 does to
 * 100. */
static int three_digits(double number)
{
	int decimals = 2;

	while (decimals > 0 && fabs(value_round(number, decimals)) >= pow(10, 3 - decimals))
		decimals--;
	return decimals;
}

static struct figure with_prefix(const struct value *value, enum number_scale scale)
{
	static const char *const prefixes[] = {"n", "µ", "m", "", "k", "M", "G", "T", "P", "E"};
	const size_t none = 3;
	double number = value->number * (value->unit ? value->unit : 1);
	double step = scale == SCALE_SI ? 1000 : 1024;
	size_t index = none;

	/* There is no thousandth of a byte. */
	while (scale == SCALE_SI && !value->unit && index > 0 && number != 0 &&
	       fabs(number) < 0.9995) {
		number *= step;
		index--;
	}
	while (index + 1 < ARRAY_SIZE(prefixes) && fabs(value_round(number, 0)) >= 1000) {
		number /= step;
		index++;
	}

	/* Without a prefix, a count of 5 stays 5. */
	int most = index != none ? MAX_DECIMALS : value->unit ? 0 : (int)value->decimals;

	return (struct figure){number, MIN(three_digits(number), most),
	                       scale == SCALE_IEC && index == none + 1 ? "K" : prefixes[index]};
}

static void add_blanks(struct buffer *text, int count, const char *blank)
{
	while (count-- > 0)
		buffer_add_text(text, blank);
}

/* The width that is left of a format's when decimals go, and with the last one the point. */
static int narrow(int width, int decimals, struct squeeze squeeze)
{
	int kept = MIN(decimals, squeeze.max_decimals);

	return squeeze.drops_padding
	               ? 0
	               : MAX(width - (decimals - kept) - (decimals > 0 && kept == 0), 0);
}

static void add_number(struct buffer *text, const struct value *value, struct value_format format,
                       struct squeeze squeeze, const char *blank)
{
	struct figure figure = {value->number,
	                        format.decimals < 0 ? (int)value->decimals : format.decimals, ""};

	if (format.scale != SCALE_NONE)
		figure = with_prefix(value, format.scale);

	int width =
		narrow(format.width, figure.decimals, squeeze) - (int)text_length(figure.prefix);
	int decimals = MIN(figure.decimals, squeeze.max_decimals);

	/* Adding zero turns -0 into 0. */
	double number = value_round(figure.number, decimals) + 0.0;

	if (!format.pads_with_zeros)
		add_blanks(text, width - snprintf(NULL, 0, "%.*f", decimals, number), blank);
	buffer_printf(text, "%0*.*f%s", format.pads_with_zeros ? MAX(width, 0) : 0, decimals,
	              number, figure.prefix);
}

void value_format_squeezed(struct buffer *text, const struct value *value,
                           struct value_format format, struct squeeze squeeze, const char *blank)
{
	int width = narrow(format.width, 0, squeeze);

	if (value->kind == VALUE_NUMBER) {
		add_number(text, value, format, squeeze, blank);
	} else if (value->kind == VALUE_WORD) {
		add_blanks(text, width - (int)text_length(value->text), blank);
		buffer_add_text(text, value->text);
	} else {
		/* A point shares its cell with a digit, so it gets no dash of its own. */
		add_blanks(text,
		           width               ? MAX(width - (format.decimals > 0), 1)
		           : format.width == 1 ? 1
		                               : 2,
		           "-");
	}
}

void value_format(struct buffer *text, const struct value *value, struct value_format format)
{
	value_format_squeezed(text, value, format, NO_SQUEEZE, " ");
}
