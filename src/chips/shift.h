/* For the drivers of chips that take their commands as a latched shift register takes a word. */
#pragma once

#include "chips/chip.h"

/* Shifts the word's first `bits` bits, the highest first, over GPIO or SPI, and latches them. */
void shift_send(struct port *port, const struct word *word, unsigned bits);
