/* Pixels to the pages of an OLED. */
#include "panel/encoder.h"

static size_t frame_size(const struct screen *screen)
{
	return screen->columns * screen->rows / OLED_PAGE_ROWS;
}

static void encode(const struct screen *screen, const struct picture *picture, uint8_t *frame)
{
	size_t size = frame_size(screen);

	for (unsigned x = 0; x < screen->columns; x++) {
		uint64_t column = picture_get_wide(picture, (int)x, 0, COLOUR_RED);

		for (size_t at = x; column && at < size; at += screen->columns) {
			frame[at] = (uint8_t)column;
			column >>= OLED_PAGE_ROWS;
		}
	}
}

static void decode(const struct screen *screen, const uint8_t *frame, struct picture *picture)
{
	for (unsigned y = 0; y < screen->rows; y += OLED_PAGE_ROWS)
		for (unsigned x = 0; x < screen->columns; x++)
			picture_set(picture, (int)x, (int)y, *frame++, COLOUR_RED);
}

const struct encoder oled_encoder = {frame_size, encode, decode};
