/*
 * Reads and writes a panel's LEDs by their address in the LED buffer. An address is looked up in
 * the panel's wiring, so this works for every chip. Pure.
 */
#pragma once

#include "content/content.h"

/* For content that has just been drawn. The range must lie within panel_buffer_size. */
void ledbuffer_read(const struct content *content, unsigned address, uint8_t *bytes,
                    unsigned count);
void ledbuffer_write(struct content *content, unsigned address, const uint8_t *bytes,
                     unsigned count, nsec_t now);
