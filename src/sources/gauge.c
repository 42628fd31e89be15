#include "sources/gauge.h"

#include <math.h>

void gauge_clear(struct gauge *gauge, enum value_kind kind, const char *reason)
{
	*gauge = (struct gauge){0};
	error_set(&gauge->text, "%s", reason);
	gauge->value = gauge->raw = (struct value){kind, .text = gauge->text.text};
}

void gauge_fail(struct gauge *gauge, const char *cause)
{
	gauge_clear(gauge, VALUE_MISSING, cause);
	gauge->has_failed = true;
}

/* Whether the config makes sense only for a number. */
static bool needs_number(const struct source_config *config)
{
	return config->scale != 1 || config->offset != 0 || isfinite(config->lowest) ||
	       isfinite(config->highest) || config->is_filtered || config->is_fahrenheit;
}

static void take_word(struct gauge *gauge, const struct source_config *config, const char *word)
{
	struct error error;

	if (needs_number(config)) {
		error_set(&error, "\"%s\" is not a number", word);
		gauge_fail(gauge, error.text);
	} else {
		gauge_clear(gauge, VALUE_WORD, word);
	}
}

static bool check_range(const struct source_config *config, double number, struct error *error)
{
	if (!isfinite(number))
		return fail(error, "the reading is too large");
	if (number < config->lowest)
		return fail(error, "%g is below the lowest valid reading, %g", number,
		            config->lowest);
	if (number > config->highest)
		return fail(error, "%g is above the highest valid reading, %g", number,
		            config->highest);
	return true;
}

static struct value present(const struct source_config *config, const struct reading *reading,
                            double number)
{
	unsigned decimals = config->decimals;

	if (decimals == DECIMALS_AS_READ)
		decimals = fabs(config->scale) < 1 ? 1 : reading->decimals;
	return (struct value){VALUE_NUMBER, config->is_fahrenheit ? number * 9 / 5 + 32 : number,
	                      decimals, "", source_config_unit(config)};
}

static void take_number(struct gauge *gauge, const struct source_config *config,
                        const struct reading *reading)
{
	double number = reading->number * config->scale + config->offset;
	struct error error;

	if (!check_range(config, number, &error) &&
	    !filter_drops_outliers(&gauge->filter, number, config->lowest, config->highest)) {
		gauge_fail(gauge, error.text);
		return;
	}
	gauge->has_failed = false;
	gauge->raw = present(config, reading, number);
	if (config->is_filtered && !filter_average(&gauge->filter, number, &number))
		gauge->value =
			(struct value){VALUE_MISSING, .text = "the filter needs ten readings"};
	else
		gauge->value = present(config, reading,
		                       filter_hold(&gauge->filter, number, config->deadband));
}

void gauge_take(struct gauge *gauge, const struct source_config *config,
                const struct reading *reading)
{
	if (reading->is_absent)
		gauge_clear(gauge, VALUE_MISSING, reading->word);
	else if (reading->is_word)
		take_word(gauge, config, reading->word);
	else
		take_number(gauge, config, reading);
	gauge->used = reading->used;
	gauge->total = reading->total;
	/* The count helps most when the reading is out of range. */
	if (reading->has_count)
		gauge->raw = (struct value){VALUE_NUMBER, reading->count, 0, .text = ""};
}

struct value gauge_size(const struct gauge *gauge, bool is_total)
{
	if (gauge->total > 0)
		return (struct value){VALUE_NUMBER,
		                      (is_total ? gauge->total : gauge->used) / GIBIBYTE, 1, "",
		                      GIBIBYTE};
	if (gauge->value.kind == VALUE_PENDING || gauge->value.kind == VALUE_MISSING)
		return gauge->value;
	return NO_SIZE;
}
