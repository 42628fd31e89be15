#include "bus/gpio.h"

#include <fcntl.h>
#include <gpiod.h>
#include <linux/gpio.h>
#include <stdio.h>
#include <unistd.h>

#include "util/alloc.h"

struct gpio_lines {
	struct gpiod_line_bulk bulk;
};

struct gpio_input {
	struct gpiod_line *line;
};

bool gpio_chip_open(struct gpio_chip *chip, const char *path)
{
	chip->handle = gpiod_chip_open(path);
	if (!chip->handle)
		return false;
	snprintf(chip->name, sizeof(chip->name), "%s", gpiod_chip_name(chip->handle));
	snprintf(chip->label, sizeof(chip->label), "%s", gpiod_chip_label(chip->handle));
	chip->size = gpiod_chip_num_lines(chip->handle);
	return true;
}

void gpio_chip_close(struct gpio_chip *chip)
{
	if (chip->handle)
		gpiod_chip_close(chip->handle);
	chip->handle = NULL;
}

bool gpio_chip_holder(struct gpio_chip *chip, unsigned pin, char *holder, size_t size)
{
	struct gpiod_line *line = gpiod_chip_get_line(chip->handle, pin);
	const char *consumer = line ? gpiod_line_consumer(line) : NULL;

	snprintf(holder, size, "%s", consumer ? consumer : "");
	return line && gpiod_line_is_used(line);
}

static void unpack_levels(uint32_t levels, unsigned count, int *values)
{
	for (unsigned i = 0; i < count; i++)
		values[i] = levels >> i & 1;
}

struct gpio_lines *gpio_lines_request(struct gpio_chip *chip, const unsigned *pins, unsigned count,
                                      enum gpio_drive drive, uint32_t levels)
{
	int flags = drive == GPIO_OPEN_DRAIN ? GPIOD_LINE_REQUEST_FLAG_OPEN_DRAIN |
	                                               GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP
	                                     : 0;
	struct gpio_lines *lines = xcalloc(1, sizeof(*lines));
	int values[GPIO_MAX_LINES];

	unpack_levels(levels, count, values);
	if (gpiod_chip_get_lines(chip->handle, (unsigned *)pins, count, &lines->bulk) < 0 ||
	    gpiod_line_request_bulk_output_flags(&lines->bulk, GPIO_CONSUMER, flags, values) < 0) {
		free(lines);
		return NULL;
	}
	return lines;
}

/* The first version of the kernel's interface always writes every line of a request. */
bool gpio_lines_set(struct gpio_lines *lines, uint32_t levels, uint32_t changed UNUSED)
{
	int values[GPIO_MAX_LINES];

	unpack_levels(levels, lines->bulk.num_lines, values);
	return gpiod_line_set_value_bulk(&lines->bulk, values) == 0;
}

bool gpio_lines_get(struct gpio_lines *lines, unsigned index, bool *is_high)
{
	int values[GPIO_MAX_LINES];

	if (gpiod_line_get_value_bulk(&lines->bulk, values) < 0)
		return false;
	*is_high = values[index];
	return true;
}

void gpio_lines_release(struct gpio_lines *lines)
{
	if (lines)
		gpiod_line_release_bulk(&lines->bulk);
	free(lines);
}

struct gpio_input *gpio_input_request(struct gpio_chip *chip, unsigned pin, enum gpio_pull pull)
{
	static const int flags[] = {
		[GPIO_PULL_UP] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_UP,
		[GPIO_PULL_DOWN] = GPIOD_LINE_REQUEST_FLAG_BIAS_PULL_DOWN,
	};
	struct gpiod_line *line = gpiod_chip_get_line(chip->handle, pin);

	if (!line ||
	    gpiod_line_request_both_edges_events_flags(line, GPIO_CONSUMER, flags[pull]) < 0)
		return NULL;

	struct gpio_input *input = xcalloc(1, sizeof(*input));

	input->line = line;
	fcntl(gpio_input_fd(input), F_SETFL, O_NONBLOCK);
	return input;
}

int gpio_input_fd(const struct gpio_input *input)
{
	return gpiod_line_event_get_fd(input->line);
}

/* libgpiod's own event holds a timespec, whose time_t may be narrower than ours. */
bool gpio_input_next(struct gpio_input *input, struct gpio_edge *edge)
{
	struct gpioevent_data event;

	if (read(gpio_input_fd(input), &event, sizeof(event)) < 0)
		return false;
	edge->time = (nsec_t)event.timestamp;
	edge->is_high = event.id == GPIOEVENT_EVENT_RISING_EDGE;
	return true;
}

bool gpio_input_get(struct gpio_input *input, bool *is_high)
{
	int value = gpiod_line_get_value(input->line);

	*is_high = value > 0;
	return value >= 0;
}

void gpio_input_release(struct gpio_input *input)
{
	if (input)
		gpiod_line_release(input->line);
	free(input);
}

const char *gpio_library_version(void)
{
	return gpiod_version_string();
}
