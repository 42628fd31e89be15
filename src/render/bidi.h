/* Hebrew, Arabic and other text that is read from the right, through FriBidi. Pure. */
#pragma once

#include <stdbool.h>

/* Put before a piece of a text, these give it the direction of the whole. They take no room. */
#define LEFT_TO_RIGHT_MARK "\u200E"
#define RIGHT_TO_LEFT_MARK "\u200F"

/* Whether the first letter that has a direction is read from the right. */
bool bidi_is_right_to_left(const char *text);

/*
 * The characters of clean text from left to right, with brackets mirrored and Arabic letters in
 * their joined forms. The caller frees them. NULL if the text is in that order already.
 */
char *bidi_reorder(const char *text);
