#include "fuzz.h"
#include "render/bdf.h"
#include "render/strip.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const unsigned heights[] = {1, 5, 7, 16, MAX_ROWS};
	cell_t wired[8] = {0};
	struct error error;
	struct font *font = bdf_parse("input", data, size, &error);

	REQUIRE(font || strncmp(error.text, "input", 5) == 0);
	for (size_t i = 0; font && i < ARRAY_SIZE(heights); i++) {
		struct field field = {.type = FIELD_MATRIX,
		                      .size = ARRAY_SIZE(wired),
		                      .rows = heights[i],
		                      .wired = wired};
		struct strip strip;

		strip_render(&strip, " !0.1:ABgé€Ж\uFFFD", &field, font, ALIGN_CENTRE);
		REQUIRE(strip.length >= field.size);
		for (size_t cell = 0; cell < strip.length; cell++)
			REQUIRE(!(strip.cells[cell].mask & ~field_full_mask(&field)));
		strip_finish(&strip);
	}
	font_destroy(font);
	return 0;
}
