#include "bus/gpio.h"

#include <gpiod.h>
#include <stdio.h>

#include "util/alloc.h"

struct gpio_lines {
	struct gpiod_line_bulk bulk;
};

bool gpio_chip_open(struct gpio_chip *chip, const char *path)
{
	chip->handle = gpiod_chip_open(path);
	if (!chip->handle)
		return false;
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

static void spread(uint32_t levels, unsigned count, int *values)
{
	for (unsigned i = 0; i < count; i++)
		values[i] = levels >> i & 1;
}

struct gpio_lines *gpio_lines_request(struct gpio_chip *chip, const unsigned *pins, unsigned count,
                                      uint32_t levels)
{
	struct gpio_lines *lines = xcalloc(1, sizeof(*lines));
	int values[GPIO_MAX_LINES];

	spread(levels, count, values);
	if (gpiod_chip_get_lines(chip->handle, (unsigned *)pins, count, &lines->bulk) < 0 ||
	    gpiod_line_request_bulk_output(&lines->bulk, GPIO_CONSUMER, values) < 0) {
		free(lines);
		return NULL;
	}
	return lines;
}

/* The first version of the kernel's interface always writes every line of a request. */
bool gpio_lines_set(struct gpio_lines *lines, uint32_t levels, uint32_t changed UNUSED)
{
	int values[GPIO_MAX_LINES];

	spread(levels, lines->bulk.num_lines, values);
	return gpiod_line_set_value_bulk(&lines->bulk, values) == 0;
}

void gpio_lines_release(struct gpio_lines *lines)
{
	if (lines)
		gpiod_line_release_bulk(&lines->bulk);
	free(lines);
}

const char *gpio_library_version(void)
{
	return gpiod_version_string();
}
