/*
 * Carries the levels of a virtual port's wires from its refresh thread, which adds them, to the
 * main thread, which owns the recorder and takes them. Neither waits for the other.
 */
#pragma once

#include "bus/port.h"

/* The wires of a port's buses, numbered on from its lines. */
enum wire {
	WIRE_SCLK = LINE_COUNT,
	WIRE_MOSI,
	WIRE_CS,
	WIRE_SCL,
	WIRE_SDA,
	WIRE_COUNT,
};

struct sample {
	nsec_t time;
	uint32_t levels; /* a bit for each line and wire */
};

struct recorder *recorder_create(void);
void recorder_destroy(struct recorder *recorder);

/* Loses the sample if the reader has fallen far behind. */
void recorder_add(struct recorder *recorder, struct sample sample);

/* The oldest sample, which stays until recorder_pop, or NULL. */
const struct sample *recorder_peek(struct recorder *recorder);
void recorder_pop(struct recorder *recorder);
unsigned recorder_lost(struct recorder *recorder);
