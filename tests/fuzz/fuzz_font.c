#include "fuzz.h"
#include "render/font_file.h"
#include "render/surface.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const unsigned heights[] = {1, 5, 7, 16, MASK_BITS, MAX_ROWS};
	struct error error;
	struct font *font = font_file_parse("input", data, size, (struct font_choice){0}, &error);

	if (!font)
		font = font_file_parse("input", data, size, (struct font_choice){12, true}, &error);
	REQUIRE(font || strncmp(error.text, "input", 5) == 0);
	for (size_t i = 0; font && i < ARRAY_SIZE(heights); i++) {
		struct field field = {.type = FIELD_MATRIX, .size = 8, .rows = heights[i]};
		struct surface surface;
		struct strip strip;

		surface_init(&surface, "matrix", &field, NULL);
		surface.kind->layout(&strip, " !0.1:ABgé€Ж\uFFFD", &surface, font, ALIGN_CENTRE);
		REQUIRE(strip.length >= field.size);
		for (size_t cell = 0; cell < strip.length; cell++)
			REQUIRE((uint64_t)strip.cells[cell].mask >> surface_line_height(&surface) ==
			        0);
		strip_finish(&strip);
		surface_finish(&surface);
	}
	font_destroy(font);
	return 0;
}
