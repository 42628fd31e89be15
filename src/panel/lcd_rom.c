#include "panel/lcd_rom.h"

#include <uchar.h>

/* Letters with codes that follow each other. A blank passes over one. A list ends with NULL. */
struct run {
	uint8_t first;
	const char16_t *letters;
};

/* The sharp s is drawn with its beta. */
static const struct run a00[] = {
	{0x5C, u"¥"},
	{0x7E, u"→←"},
	{0xA5, u"·"},
	{0xDF, u"°αäβεµσρ √   ¢ ñö"},
	{0xE2, u"ß μ"},
	{0xF2, u"θ∞ΩüΣπ     ÷ █"},
	{0},
};

static const struct run a02[] = {
	{0x10, u"▶◀“”    ↑↓→←≤≥▲▼"},
	{0x80, u"БДЖЗИЙЛПУЦЧШЩЪЫЭα♪ΓπΣσ τ ΘΩδ∞♥ε∩"},
	{0xA1, u"¡¢£¤¥¦§ƒ©ª«ЮЯ® °±²³ µ¶·ω¹º»¼½¾¿"},
	{0x92, u"Г"},
	{0xB5, u"μ"},
	{0},
};

static bool is_at_own_code(enum lcd_rom rom, uint32_t letter)
{
	if (letter >= ' ' && letter <= '~')
		return rom == ROM_A02 || (letter != '\\' && letter != '~');
	/* The rest of Latin-1, but for the O with a stroke, which is drawn like a phi. */
	return rom == ROM_A02 && letter >= 0xC0 && letter <= 0xFF && letter != u'Ø' &&
	       letter != u'ø';
}

uint8_t lcd_rom_find(enum lcd_rom rom, uint32_t letter)
{
	if (is_at_own_code(rom, letter))
		return letter;
	for (const struct run *run = rom == ROM_A00 ? a00 : a02; run->letters; run++)
		for (unsigned i = 0; run->letters[i]; i++)
			if (run->letters[i] == letter)
				return run->first + i;
	return 0;
}
