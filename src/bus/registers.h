/*
 * Moves an open port's edges from libgpiod, where each is a system call, to the GPIO registers.
 * libgpiod goes on owning the lines. For the thread that owns the port.
 */
#pragma once

#include "bus/port.h"

/*
 * Maps the registers, and checks that they move one of the port's lines. The chips must hold a dark
 * word, so that this lights nothing. If it returns false, the port stays on libgpiod.
 */
bool registers_map(struct port *port, struct error *error);

/* Whether only the device keeps the port from its registers, as it does early in a boot. */
bool registers_are_awaited(const struct port *port);
bool registers_are_accessible(void);
