/* What stands in for the table of LEDs on a screen, whose one field is the whole picture. Pure. */
#pragma once

#include <stddef.h>

#include "chips/screen.h"
#include "panel/picture.h"

struct encoder {
	size_t (*frame_size)(const struct screen *screen); /* in bytes */

	/* Fills a frame that is all zeros. */
	void (*encode)(const struct screen *screen, const struct picture *picture, uint8_t *frame);

	/* Fills a picture that is dark. */
	void (*decode)(const struct screen *screen, const uint8_t *frame, struct picture *picture);
};

extern const struct encoder lcd_encoder, oled_encoder;

/* NULL for NO_SCREEN. */
static inline const struct encoder *encoder_of(enum screen_kind kind)
{
	return kind == SCREEN_OLED ? &oled_encoder : kind == SCREEN_LCD ? &lcd_encoder : NULL;
}
