/* Where a port's signals are on the 40-pin header of a Raspberry Pi. */
#pragma once

#include "bus/port.h"

/*
 * Prints a table of the wires, as comments for a config. `supply` is 3.3V or 5V. `labels` are the
 * board's names for its supply pin and then for each signal, in the order of `enum line`.
 */
void pinout_print(const struct port_spec *port, const char *supply, const char *labels);
