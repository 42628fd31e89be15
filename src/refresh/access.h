/* Chooses how a display's lines are set: through the GPIO registers, or through libgpiod. */
#pragma once

#include "chips/chip.h"

struct access {
	enum gpio_access chosen; /* GPIO_AUTO if there are no real lines, or the port is not open */
	bool is_provisional;     /* the registers would be chosen if their device could be opened */
	struct error reason;
};

/*
 * For the refresh thread, once the chips are started and dark. If the config asks for registers
 * that cannot be had, the port fails.
 */
void access_choose(struct access *access, const struct board *board, struct port *port);

/* Whether a new choice would now be better. */
bool access_is_outdated(const struct access *access);
