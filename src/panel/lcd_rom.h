/* Where the character ROMs of the HD44780 have their letters. */
#pragma once

#include "chips/screen.h"

#define FULL_BLOCK 0x2588

/* The ROM's code for a letter of Unicode, or 0 if it has none. */
uint8_t lcd_rom_find(enum lcd_rom rom, uint32_t letter);
