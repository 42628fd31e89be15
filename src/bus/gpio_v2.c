#include "bus/gpio.h"

#include <errno.h>
#include <fcntl.h>
#include <gpiod.h>
#include <stdio.h>
#include <string.h>

#include "util/alloc.h"

struct gpio_lines {
	struct gpiod_line_request *request;
	unsigned pins[GPIO_MAX_LINES];
};

struct gpio_input {
	struct gpiod_line_request *request;
	struct gpiod_edge_event_buffer *events;
	unsigned pin;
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
	snprintf(chip->name, sizeof(chip->name), "%s", gpiod_chip_info_get_name(info));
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

/* Frees the settings. An input pays no heed to its level. */
static struct gpiod_line_request *request_lines(struct gpio_chip *chip, const unsigned *pins,
                                                unsigned count,
                                                struct gpiod_line_settings *settings,
                                                uint32_t levels)
{
	struct gpiod_line_config *line_config = gpiod_line_config_new();
	struct gpiod_request_config *config = gpiod_request_config_new();
	struct gpiod_line_request *request = NULL;
	bool ok = line_config && config;

	for (unsigned i = 0; ok && i < count; i++)
		ok = gpiod_line_settings_set_output_value(settings, value_of(levels, i)) == 0 &&
		     gpiod_line_config_add_line_settings(line_config, &pins[i], 1, settings) == 0;
	if (ok) {
		gpiod_request_config_set_consumer(config, GPIO_CONSUMER);
		request = gpiod_chip_request_lines(chip->handle, config, line_config);
	}
	gpiod_request_config_free(config);
	gpiod_line_config_free(line_config);
	gpiod_line_settings_free(settings);
	return request;
}

static bool get_level(struct gpiod_line_request *request, unsigned pin, bool *is_high)
{
	enum gpiod_line_value value = gpiod_line_request_get_value(request, pin);

	*is_high = value == GPIOD_LINE_VALUE_ACTIVE;
	return value != GPIOD_LINE_VALUE_ERROR;
}

struct gpio_lines *gpio_lines_request(struct gpio_chip *chip, const unsigned *pins, unsigned count,
                                      enum gpio_drive drive, uint32_t levels)
{
	struct gpiod_line_settings *settings = gpiod_line_settings_new();

	if (!settings)
		return NULL;
	gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_OUTPUT);
	if (drive == GPIO_OPEN_DRAIN) {
		gpiod_line_settings_set_drive(settings, GPIOD_LINE_DRIVE_OPEN_DRAIN);
		gpiod_line_settings_set_bias(settings, GPIOD_LINE_BIAS_PULL_UP);
	}

	struct gpiod_line_request *request = request_lines(chip, pins, count, settings, levels);

	if (!request)
		return NULL;

	struct gpio_lines *lines = xcalloc(1, sizeof(*lines));

	lines->request = request;
	memcpy(lines->pins, pins, count * sizeof(*pins));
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

bool gpio_lines_get(struct gpio_lines *lines, unsigned index, bool *is_high)
{
	return get_level(lines->request, lines->pins[index], is_high);
}

void gpio_lines_release(struct gpio_lines *lines)
{
	if (lines)
		gpiod_line_request_release(lines->request);
	free(lines);
}

struct gpio_input *gpio_input_request(struct gpio_chip *chip, unsigned pin, enum gpio_pull pull)
{
	static const enum gpiod_line_bias biases[] = {
		[GPIO_PULL_UP] = GPIOD_LINE_BIAS_PULL_UP,
		[GPIO_PULL_DOWN] = GPIOD_LINE_BIAS_PULL_DOWN,
	};
	struct gpiod_line_settings *settings = gpiod_line_settings_new();

	if (!settings)
		return NULL;
	gpiod_line_settings_set_direction(settings, GPIOD_LINE_DIRECTION_INPUT);
	gpiod_line_settings_set_edge_detection(settings, GPIOD_LINE_EDGE_BOTH);
	gpiod_line_settings_set_bias(settings, biases[pull]);

	struct gpio_input *input = xcalloc(1, sizeof(*input));

	input->pin = pin;
	input->events = gpiod_edge_event_buffer_new(1);
	input->request = request_lines(chip, &pin, 1, settings, 0);
	if (!input->events || !input->request) {
		gpio_input_release(input);
		return NULL;
	}
	fcntl(gpio_input_fd(input), F_SETFL, O_NONBLOCK);
	return input;
}

int gpio_input_fd(const struct gpio_input *input)
{
	return gpiod_line_request_get_fd(input->request);
}

bool gpio_input_next(struct gpio_input *input, struct gpio_edge *edge)
{
	if (gpiod_line_request_read_edge_events(input->request, input->events, 1) < 1)
		return false;

	struct gpiod_edge_event *event = gpiod_edge_event_buffer_get_event(input->events, 0);

	edge->time = (nsec_t)gpiod_edge_event_get_timestamp_ns(event);
	edge->is_high = gpiod_edge_event_get_event_type(event) == GPIOD_EDGE_EVENT_RISING_EDGE;
	return true;
}

bool gpio_input_get(struct gpio_input *input, bool *is_high)
{
	return get_level(input->request, input->pin, is_high);
}

void gpio_input_release(struct gpio_input *input)
{
	if (!input)
		return;
	gpiod_line_request_release(input->request);
	gpiod_edge_event_buffer_free(input->events);
	free(input);
}

const char *gpio_library_version(void)
{
	return gpiod_api_version();
}
