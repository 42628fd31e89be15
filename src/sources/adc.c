#include "sources/adc.h"

#include <errno.h>
#include <unistd.h>

#include "bus/device.h"
#include "bus/spi.h"

#define START BIT(4)
#define SINGLE_ENDED BIT(3)
#define LM35_VOLTS_PER_DEGREE 0.01

/*
 * Both chips take a start bit, a mode bit and three channel bits, spend two clocks on sampling and
 * a null bit, and then send the result. Leading zeros make it end with the third byte.
 */
static const struct adc_facts {
	const char *name;
	unsigned channels;
	unsigned bits; /* without the sign */
	bool has_sign;
} facts[] = {
	[ADC_MCP3302] = {"MCP3302", 4, 12, true},
	[ADC_MCP3008] = {"MCP3008", 8, 10, false},
};

unsigned adc_count_channels(enum adc_chip chip)
{
	return facts[chip].channels;
}

void adc_encode(const struct adc_config *adc, uint8_t request[ADC_BYTES])
{
	const struct adc_facts *chip = &facts[adc->chip];
	uint32_t command = START | (adc->is_differential ? 0 : SINGLE_ENDED) | adc->channel;
	uint32_t word = command << (2 + chip->has_sign + chip->bits);

	request[0] = word >> 16;
	request[1] = word >> 8;
	request[2] = word;
}

bool adc_decode(const struct adc_config *adc, const uint8_t reply[ADC_BYTES],
                struct reading *reading, struct error *error)
{
	const struct adc_facts *chip = &facts[adc->chip];
	unsigned word = reply[1] << 8 | reply[2], full_scale = BIT(chip->bits);

	if (word & full_scale << chip->has_sign)
		return fail(error, "no %s answers; check its power, MISO and chip select",
		            chip->name);
	reading->count = (int)(word & (full_scale - 1)) - (int)(word & full_scale);
	reading->has_count = true;
	reading->number = reading->count * adc->vref / full_scale;
	return true;
}

/* The device is opened each time, so that one that comes late or goes away needs no care. */
static bool read_volts(const struct source_config *config, struct reading *reading,
                       struct error *error)
{
	uint8_t request[ADC_BYTES], reply[ADC_BYTES] = {0};
	int fd = spi_open(config->path, false, error);

	if (fd < 0)
		return false;
	adc_encode(&config->adc, request);

	bool ok = spi_transfer(fd, config->adc.hertz, request, reply, ADC_BYTES) ||
	          fail(error, "cannot use %s: %s", config->path, device_cause(errno));

	close(fd);
	return ok && adc_decode(&config->adc, reply, reading, error);
}

static bool read_lm35(const struct source_config *config, struct reading *reading,
                      struct error *error)
{
	bool ok = read_volts(config, reading, error);

	reading->number /= LM35_VOLTS_PER_DEGREE;
	return ok;
}

static void set_adc_defaults(struct source_config *config)
{
	config->adc = (struct adc_config){ADC_MCP3302, .hertz = 500000, .vref = 3.3};
}

static void set_lm35_defaults(struct source_config *config)
{
	set_adc_defaults(config);
	config->lowest = -40;
	config->highest = 75;
	config->is_filtered = true;
	config->deadband = 0.1;
}

const struct source_type adc_type = {
	.name = "adc",
	.read = read_volts,
	.takes = TAKES_NUMBERS | TAKES_ADC,
	.interval = SECOND,
	.decimals = 2,
	.set_defaults = set_adc_defaults,
};

const struct source_type lm35_type = {
	.name = "lm35",
	.read = read_lm35,
	.takes = TAKES_NUMBERS | TAKES_DEGREES | TAKES_ADC,
	.interval = SECOND,
	.decimals = 1,
	.set_defaults = set_lm35_defaults,
};
