/*
 * Finds out whether a port could be opened, also while a daemon drives it. It requests no line and
 * changes no setting, and all that it sends is an I2C address.
 */
#pragma once

#include "bus/port.h"

/* Gets each finding: what is in order, or a fault and its way out. */
typedef void probe_listener(void *data, bool is_good, const char *text);

void probe_port(const struct port_spec *spec, probe_listener *listener, void *data);
