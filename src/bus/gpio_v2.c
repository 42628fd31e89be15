#include "bus/gpio.h"

#include <errno.h>
#include <gpiod.h>
#include <stdio.h>
#include <string.h>

#include "util/alloc.h"

struct gpio_lines {
	struct gpiod_line_request *request;
	unsigned pins[GPIO_MAX_LINES];
};

bool gpio_chip_open(struct gpio_chip *chip, const char *path)
{
	chip->handle = gpiod_chip_open(path);

	struct gpiod_chip_info *info = chip->handle ? gpiod_chip_get_info(chip->handle) : NULL;

	if (!info) {
		int code = errno;

		gpio_chip_close(chip);
		errno = code;
		return false;
	}
	snprintf(chip->label, sizeof(chip->label), "%s", gpiod_chip_info_get_label(info));
	chip->size = gpiod_chip_info_get_num_lines(info);
	gpiod_chip_info_free(info);
	return true;
}

void gpio_chip_close(struct gpio_chip *chip)
{
	gpiod_chip_close(chip->handle);
	chip->handle = NULL;
}

bool gpio_chip_holder(struct gpio_chip *chip, unsigned pin, char *holder, size_t size)
{
	struct gpiod_line_info *info = gpiod_chip_get_line_info(chip->handle, pin);
	const char *consumer = info ? gpiod_line_info_get_consumer(info) : NULL;
	bool is_used = info && gpiod_line_info_is_used(info);

	snprintf(holder, size, "%s", consumer ? consumer : "");
	gpiod_line_info_free(info);
	return is_used;
}

static enum gpiod_line_value value_of(uint32_t levels, unsigned index)
{
	return levels & BIT(index) ? GPIOD_LINE_VALUE_ACTIVE : GPIOD_LINE_VALUE_INACTIVE;
}

struct gpio_lines *gpio_lines_request(struct gpio_chip *chip, const unsigned *pins, unsigned count,
                                      uint32_t levels)
{
	struct gpio_lines *lines = xcalloc(1, sizeof(*lines));
	struct gpiod_line_settings *settings = gpiod_line_settings_new();
	struct gpiod_line_config *line_config = gpiod_line_config_new();
	struct gpiod_request_config *config = gpiod_request_config_new();
	bool ok = settings && line_config && config &&
	          gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT) == 0;

	memcpy(lines->pins, pins, count * sizeof(*pins));
	for (unsigned i = 0; ok && i < count; i++)
		ok = gpiod_line_settings_set_output_value(settings, value_of(levels, i)) == 0 &&
		     gpiod_line_config_add_line_settings(line_config, &pins[i], 1, settings) == 0;
	if (ok) {
		gpiod_request_config_set_consumer(config, GPIO_CONSUMER);
		lines->request = gpiod_chip_request_lines(chip->handle, config, line_config);
	}
	gpiod_request_config_free(config);
	gpiod_line_config_free(line_config);
	gpiod_line_settings_free(settings);
	if (!lines->request) {
		free(lines);
		return NULL;
	}
	return lines;
}

bool gpio_lines_set(struct gpio_lines *lines, uint32_t levels, uint32_t changed)
{
	enum gpiod_line_value values[GPIO_MAX_LINES];
	unsigned pins[GPIO_MAX_LINES];
	size_t count = 0;

	for (; changed; changed &= changed - 1) {
		unsigned index = __builtin_ctz(changed);

		pins[count] = lines->pins[index];
		values[count++] = value_of(levels, index);
	}
	return gpiod_line_request_set_values_subset(lines->request, count, pins, values) == 0;
}

void gpio_lines_release(struct gpio_lines *lines)
{
	if (lines)
		gpiod_line_request_release(lines->request);
	free(lines);
}

const char *gpio_library_version(void)
{
	return gpiod_api_version();
}
