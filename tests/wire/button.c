/*
 * usage: button PIN up|down
 * Prints the edges that wait on an input, each with its time, and then its level, again and again.
 */
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bus/gpiochip.h"

int main(int argc, char **argv)
{
	struct gpio_chip chip;
	struct gpio_edge edge;
	struct error error;
	bool is_high;

	if (argc != 3 || !gpiochip_find(&chip, "", &error))
		return EXIT_FAILURE;

	struct gpio_input *input =
		gpio_input_request(&chip, strtoul(argv[1], NULL, 10),
	                           strcmp(argv[2], "up") == 0 ? GPIO_PULL_UP : GPIO_PULL_DOWN);

	if (!input)
		return EXIT_FAILURE;

	struct pollfd wanted = {.fd = gpio_input_fd(input), .events = POLLIN};

	do {
		while (gpio_input_next(input, &edge))
			printf("%s %lld\n", edge.is_high ? "rise" : "fall", (long long)edge.time);
		if (errno != EAGAIN || !gpio_input_get(input, &is_high))
			break;
		printf("level %d\n", is_high);
		fflush(stdout);
	} while (poll(&wanted, 1, -1) > 0);
	perror("button");
	gpio_input_release(input);
	gpio_chip_close(&chip);
	return EXIT_FAILURE;
}
