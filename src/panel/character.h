/*
 * One letter of a character LCD, as it stands in a picture. Each line of the LCD takes 64 bits of a
 * cell: the dots, so that anyone can draw it, and what an encoder needs to find it in a ROM. A
 * blank is all zeros.
 */
#pragma once

#include "panel/picture.h"

#define CHARACTER_BITS 64
#define CHARACTER_COLUMNS 5
#define CHARACTER_ROWS 8
#define CHARACTER_ALL_DOTS (((uint64_t)1 << CHARACTER_COLUMNS * CHARACTER_ROWS) - 1)

/* In place of a code: no ROM has it, and only its dots say what it is. */
#define CHARACTER_DRAWN 0xFFFF

struct character {
	uint64_t dots; /* a byte for each column from the left; bit 0 is the top row */
	uint32_t code; /* in Unicode */
	char stand_in; /* the ASCII letter to show if there is no room for its dots */
};

#define CHARACTER_PACKED(code, stand_in) ((uint64_t)(code) << 40 | (uint64_t)(stand_in) << 56)

static inline uint64_t character_pack(struct character character)
{
	if (!character.dots)
		return 0;
	return character.dots |
	       CHARACTER_PACKED(MIN(character.code, CHARACTER_DRAWN), character.stand_in & 0x7F);
}

/* Whatever bits a client has put there, the code and the stand-in are printable. */
static inline struct character character_at(const struct picture *picture, unsigned x,
                                            unsigned line)
{
	uint64_t bits = picture_get_wide(picture, (int)x, (int)line * CHARACTER_BITS, COLOUR_ANY);
	struct character character = {bits & CHARACTER_ALL_DOTS, bits >> 40 & 0xFFFF,
	                              (char)(bits >> 56 & 0x7F)};
	uint32_t code = character.code;

	if (!character.dots)
		return (struct character){0, ' ', ' '};
	if (character.stand_in < ' ' || character.stand_in > '~')
		character.stand_in = '?';
	if (code < ' ' || (code > '~' && code < 0xA0) || (code >= 0xD800 && code < 0xE000))
		character.code = CHARACTER_DRAWN;
	return character;
}
