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

/* Whether the port could use the registers but for access to their device, as early in a boot. */
bool registers_lack_only_device(const struct port *port);
bool registers_are_accessible(void);
