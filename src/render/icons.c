#include "render/icons.h"

#include <strings.h>

#include "util/suggest.h"

/* Each is an emoji where there is one, so that it also shows when a text has it. */
static const struct icon {
	const char *name;
	uint32_t code;
} icons[] = {
	{"sun", 0x2600},      {"moon", 0x1F319},   {"cloud", 0x2601},        {"rain", 0x1F327},
	{"snow", 0x2744},     {"storm", 0x26A1},   {"fog", 0x1F32B},         {"ok", 0x2713},
	{"error", 0x2717},    {"warning", 0x26A0}, {"dot", 0x1F534},         {"bell", 0x1F514},
	{"heart", 0x2665},    {"lock", 0x1F512},   {"mail", 0x2709},         {"up", 0x2191},
	{"down", 0x2193},     {"clock", 0x1F552},  {"temperature", 0x1F321}, {"home", 0x1F3E0},
	{"network", 0x1F310}, {"disk", 0x1F4BE},   {"battery", 0x1F50B},     {"cpu", 0xE000},
	{"memory", 0xE001},
};

bool icon_parse(const char *name, char character[CHARACTER_SIZE], struct error *error)
{
	struct suggestion suggestion = {.typed = name};

	FOR_EACH(icon, icons, ARRAY_SIZE(icons)) {
		if (strcasecmp(name, icon->name) == 0) {
			text_encode(icon->code, character);
			return true;
		}
		suggestion_offer(&suggestion, icon->name);
	}
	error_set(error, "there is no icon \"%.40s\"", name);
	if (!suggestion_append(&suggestion, error))
		error_append(error, "; leddisp-templates(7) lists them");
	return false;
}
