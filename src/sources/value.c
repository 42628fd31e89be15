#include "sources/value.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sources/name.h"
#include "util/parse.h"

bool value_check_name(const char *name, struct error *error)
{
	return name_parse(name, &(struct name){0}, error);
}

double value_round(double number, int decimals)
{
	double scale = pow(10, decimals), scaled = number * scale;
	char digits[32];

	/* From here on a double has no fraction to speak of. */
	if (fabs(scaled) >= 1e14)
		return number;
	/* Near a half, the error of the binary form decides. Printing 15 digits removes it. */
	if (fabs(scaled - round(scaled)) > 0.4) {
		snprintf(digits, sizeof(digits), "%.15g", scaled);
		scaled = strtod(digits, NULL);
	}
	return round(scaled) / scale;
}

bool value_parse_number(const char *text, double *number, unsigned *decimals)
{
	if (!parse_plain_real(text, number))
		return false;

	const char *point = strpbrk(text, ".,");

	*decimals = point ? MIN(strlen(point + 1), VALUE_MAX_DECIMALS) : 0;

	/*
	 * So many decimals come from a binary fraction, as in 21.580000000000002. Its trailing
	 * zeros are not worth showing.
	 */
	while (point && strlen(point + 1) > VALUE_MAX_DECIMALS && *decimals > 0 &&
	       value_round(*number, (int)*decimals - 1) == value_round(*number, VALUE_MAX_DECIMALS))
		--*decimals;
	return true;
}
