/* Finds the numbers in a spelling, so that no picture need rest on a part of one. Pure. */
#pragma once

#include "render/spelling.h"

/*
 * Sets each letter's `number`. A number is its digits with their sign, the marks between them, as
 * in 10.5, 9:05, 2026-12-24 and 192.168.1.76, and a prefix such as the k of 118k.
 */
void numbers_mark(struct spelling *spelling);
