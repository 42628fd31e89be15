/* What a port is built on: real devices or virtual ones. Levels and bytes are those on the pins. */
#pragma once

#include "bus/port.h"

/* An operation that returns false has filled in port->error. */
struct backend {
	/* A PWM channel starts at the level of LINE_ENABLE. */
	bool (*open)(struct port *port, uint32_t levels, struct recorder *recorder);
	void (*close)(struct port *port); /* also after open has failed */
	bool (*set)(struct port *port, uint32_t levels, uint32_t changed);
	/* Leaves `level` as it is if there is no pin to read. */
	bool (*get)(struct port *port, enum line line, bool *level);
	bool (*spi_write)(struct port *port, const uint8_t *bytes, size_t count);
	bool (*i2c_write)(struct port *port, const uint8_t *bytes, size_t count);
	/* Optional, and it leaves port->error alone. */
	bool (*i2c_read)(struct port *port, uint8_t *byte);
	bool (*set_duty)(struct port *port, unsigned high);
};

extern const struct backend hardware_backend, virtual_backend;
