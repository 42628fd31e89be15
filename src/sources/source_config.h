/* How one source is read. Plain data, which source_config_init fills with a type's defaults. */
#pragma once

#include <stdbool.h>

#include "util/clock.h"
#include "util/parse.h"

#define SOURCE_PATH_SIZE 256
#define LABEL_SIZE 128
#define DECIMALS_AS_READ 100

enum adc_chip {
	ADC_MCP3302,
	ADC_MCP3008,
};

struct adc_config {
	enum adc_chip chip;
	unsigned channel;
	bool is_differential; /* against the other channel of its pair */
	unsigned hertz;
	double vref;
};

/* What a file source takes from its file. */
enum pick {
	PICK_LINE,   /* the first */
	PICK_NUMBER, /* that follows the label */
	PICK_JSON,   /* what the label is the path of */
};

/* A number is scaled, offset, checked, filtered and converted to Fahrenheit, in that order. */
struct source_config {
	char name[NAME_SIZE];
	const struct source_type *type;
	char path[SOURCE_PATH_SIZE]; /* of a file, a mount or a device, or an interface's name */
	enum pick pick;
	char label[LABEL_SIZE];
	struct adc_config adc;
	nsec_t interval, timeout;
	double scale, offset;
	double lowest, highest;
	double deadband;
	bool is_filtered;
	bool is_fahrenheit;
	bool is_always_read;
	unsigned decimals;
};

void source_config_init(struct source_config *config, const char *name,
                        const struct source_type *type);
/* As in struct value. A scale makes it unknown. */
double source_config_unit(const struct source_config *config);
bool source_config_equal(const struct source_config *a, const struct source_config *b);
