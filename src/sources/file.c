/* A file, such as one of hwmon, IIO or 1-Wire, or one that a script writes. */
#include <glob.h>
#include <string.h>

#include "sources/pick.h"
#include "sources/thermometer.h"
#include "util/alloc.h"

/* How much is read of a file whose first line is wanted, and of one that is searched. */
#define LINE_SIZE 1024
#define TEXT_SIZE (256 * 1024)

/* What kind of sensor it is shows in its path without links. */
static bool check_number(const char *path, double number, struct error *error)
{
	char *real = realpath(path, NULL);
	bool ok = !real || thermometer_check(real, number, error);

	free(real);
	return ok;
}

static bool parse_text(const struct source_config *config, const char *path, char *text,
                       struct reading *reading, struct error *error)
{
	bool ok = strcmp(basename(path), "w1_slave") == 0 && config->pick == PICK_LINE
	                  ? thermometer_parse_w1_slave(text, reading, error)
	                  : pick_reading(config, text, reading, error);

	ok = ok && (reading->is_word || check_number(path, reading->number, error));
	return ok || fail(error, "%s %s", path, error->text);
}

static bool read_path(const struct source_config *config, const char *path, struct reading *reading,
                      struct error *error)
{
	size_t size = config->pick == PICK_LINE ? LINE_SIZE : TEXT_SIZE;
	char *text = xcalloc(size, 1);
	bool ok = read_start(path, text, size, config->timeout, error);

	/* A number at the very end might have been cut in two. */
	if (ok && config->pick != PICK_LINE && strlen(text) == size - 1)
		ok = fail(error, "%s is larger than %d KiB", path, TEXT_SIZE / 1024);
	ok = ok && parse_text(config, path, text, reading, error);
	free(text);
	return ok;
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
		ok = read_path(config, found.gl_pathv[0], reading, error);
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
