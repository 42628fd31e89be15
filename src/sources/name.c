#include "sources/name.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "sources/type.h"
#include "util/parse.h"

static bool has_unit_suffix(const char *unit)
{
	static const char *const suffixes[] = {
		".service", ".socket", ".target", ".device", ".mount", ".automount",
		".swap",    ".timer",  ".path",   ".slice",  ".scope",
	};
	const char *dot = strrchr(unit, '.');

	for (size_t i = 0; dot && i < ARRAY_SIZE(suffixes); i++)
		if (strcmp(dot, suffixes[i]) == 0)
			return true;
	return false;
}

static bool parse_unit(const char *unit, struct name *name, struct error *error)
{
	bool ok = *unit && *unit != '.' && *unit != '@';

	for (const char *at = unit; *at; at++)
		ok &= isalnum((unsigned char)*at) || strchr(":-_.\\@", *at);
	if (!ok)
		return fail(error, "\"%s\" is not the name of a unit, as in unit.nginx", unit);
	name->part = PART_UNIT;
	snprintf(name->stem, sizeof(name->stem), "%s%s", unit,
	         has_unit_suffix(unit) ? "" : ".service");
	return true;
}

/* Such as system.raid. With its dot it can never be the name of a value that a script pushes. */
static bool is_dotted_type(const char *text)
{
	for (const struct source_type *const *type = source_types; strchr(text, '.') && *type;
	     type++)
		if (strcasecmp(text, (*type)->name) == 0)
			return true;
	return false;
}

bool name_parse(const char *text, struct name *name, struct error *error)
{
	static const char *const parts[] = {
		[PART_VALUE] = "",   [PART_MIN] = ".min",   [PART_MAX] = ".max",
		[PART_RAW] = ".raw", [PART_USED] = ".used", [PART_TOTAL] = ".total"};
	bool is_dotted = is_dotted_type(text);
	int length = (int)(is_dotted ? strlen(text) : strcspn(text, "."));

	if (strlen(text) >= VALUE_NAME_SIZE)
		return fail(error, "a value's name may have %d characters", VALUE_NAME_SIZE - 1);
	if (strncasecmp(text, UNIT_PREFIX, strlen(UNIT_PREFIX)) == 0)
		return parse_unit(text + strlen(UNIT_PREFIX), name, error);
	snprintf(name->stem, sizeof(name->stem), "%.*s", length, text);
	if (!is_dotted && !parse_name(name->stem, error))
		return false;
	for (name->part = 0; name->part < ARRAY_SIZE(parts); name->part++)
		if (strcasecmp(text + length, parts[name->part]) == 0)
			return true;
	return fail(error,
	            "\"%s\" may be followed by .min, .max, .raw, .used or .total, not by \"%s\"",
	            name->stem, text + length);
}
