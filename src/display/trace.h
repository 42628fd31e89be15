/* Writes the wires of virtual displays to a VCD file. For the main thread. */
#pragma once

#include <systemd/sd-event.h>

#include "bus/recorder.h"

struct trace;

struct trace *trace_create(const char *path, sd_event *event, struct error *error);

/* Writes what is left. No refresh thread may still be running. Accepts NULL. */
void trace_destroy(struct trace *trace);

/*
 * The recorder for a display's port, which the trace owns; NULL without a trace or for a real port.
 * A VCD file declares its wires at the top, so only those of the first config are recorded.
 */
struct recorder *trace_recorder(struct trace *trace, const char *name,
                                const struct port_spec *port);
