/*
 * Reads the compiled-in files of conf/fonts, each at its first use, from the main thread. What it
 * returns lasts as long as the program. font_builtin is declared with the other font functions.
 */
#pragma once

#include <stdint.h>

/* Points to the characters that stand in for one that a font lacks, and returns how many. */
unsigned builtin_substitute(uint32_t code, const uint32_t **substitute);
