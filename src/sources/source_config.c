#include "sources/source_config.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "sources/type.h"

void source_config_init(struct source_config *config, const char *name,
                        const struct source_type *type)
{
	*config = (struct source_config){
		.type = type,
		.interval = type->interval,
		.timeout = 5 * SECOND,
		.scale = 1,
		.lowest = -INFINITY,
		.highest = INFINITY,
		.decimals = type->decimals,
	};
	snprintf(config->name, sizeof(config->name), "%s", name);
	snprintf(config->path, sizeof(config->path), "%s", type->path ? type->path : "");
	if (type->set_defaults)
		type->set_defaults(config);
}

double source_config_unit(const struct source_config *config)
{
	return config->scale == 1 ? config->type->unit : 0;
}

static bool adc_equal(const struct adc_config *a, const struct adc_config *b)
{
	return a->chip == b->chip && a->channel == b->channel &&
	       a->is_differential == b->is_differential && a->hertz == b->hertz &&
	       a->vref == b->vref;
}

bool source_config_equal(const struct source_config *a, const struct source_config *b)
{
	return strcmp(a->name, b->name) == 0 && a->type == b->type &&
	       strcmp(a->path, b->path) == 0 && a->pick == b->pick &&
	       strcmp(a->label, b->label) == 0 && adc_equal(&a->adc, &b->adc) &&
	       a->interval == b->interval && a->timeout == b->timeout && a->scale == b->scale &&
	       a->offset == b->offset && a->lowest == b->lowest && a->highest == b->highest &&
	       a->deadband == b->deadband && a->is_filtered == b->is_filtered &&
	       a->is_fahrenheit == b->is_fahrenheit && a->is_always_read == b->is_always_read &&
	       a->decimals == b->decimals;
}
