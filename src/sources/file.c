/* The first line of a file, such as one of hwmon, IIO or 1-Wire. */
#include <glob.h>
#include <stdio.h>
#include <string.h>

#include "sources/type.h"

/* Two lines of scratchpad bytes, of which the first ends `crc=5a YES` and the second `t=23125`. */
static bool parse_w1_slave(const char *path, char *text, struct reading *reading,
                           struct error *error)
{
	const char *temperature = strstr(text, " t=");

	if (!strstr(text, " YES\n"))
		return fail(error, "%s reports a wrong CRC; check the wiring", path);
	/* A data line that is stuck low gives nothing but zeros, whose CRC is right. */
	if (strstr(text, "00 00 00 00 00 00 00 00 00"))
		return fail(error, "%s reports only zeros; check the pull-up resistor", path);
	if (temperature)
		reading_parse(reading, temperature + strlen(" t="));
	if (!temperature || reading->is_word)
		return fail(error, "%s holds no temperature", path);
	return true;
}

static bool read_path(const char *path, nsec_t timeout, struct reading *reading,
                      struct error *error)
{
	char text[1024];

	if (!read_start(path, text, sizeof(text), timeout, error))
		return false;
	if (strcmp(basename(path), "w1_slave") == 0)
		return parse_w1_slave(path, text, reading, error);
	text[strcspn(text, "\n")] = '\0';
	reading_parse(reading, text);
	return *reading->word || fail(error, "%s is empty", path);
}

static bool read_file(const struct source_config *config, struct reading *reading,
                      struct error *error)
{
	glob_t found = {0};
	bool ok;

	if (glob(config->path, GLOB_NOMAGIC, NULL, &found) != 0)
		ok = fail(error, "no file matches %s", config->path);
	else if (found.gl_pathc > 1)
		ok = fail(error, "both %s and %s match; narrow the pattern", found.gl_pathv[0],
		          found.gl_pathv[1]);
	else
		ok = read_path(found.gl_pathv[0], config->timeout, reading, error);
	globfree(&found);
	return ok;
}

const struct source_type file_type = {
	.name = "file",
	.read = read_file,
	.takes = TAKES_NUMBERS | TAKES_DEGREES | TAKES_FILE,
	.interval = 2 * SECOND,
	.decimals = DECIMALS_AS_READ,
};
