/* The processor's temperature, from the thermal zone or hwmon device that is named for it. */
#include <fnmatch.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>

#include "sources/thermometer.h"
#include "util/alloc.h"

/* Each folder that matches `folders` says in `label` what it measures, and in `input` how much. */
static const struct place {
	const char *folders, *label, *input;
} places[] = {
	{"thermal/thermal_zone*", "type", "temp"},
	{"hwmon/hwmon*", "name", "temp1_input"},
};

static const char *const labels[] = {"cpu*",     "soc*",    "bcm2835*", "x86_pkg_temp",
                                     "coretemp", "k10temp", "zenpower"};

static bool is_processor(const char *folder, const struct place *place, nsec_t timeout)
{
	struct reading label = {0};

	read_attribute(folder, place->label, timeout, &label, &(struct error){0});
	for (size_t i = 0; i < ARRAY_SIZE(labels); i++)
		if (fnmatch(labels[i], label.word, FNM_CASEFOLD) == 0)
			return true;
	return false;
}

static bool read_place(const struct source_config *config, const struct place *place,
                       struct reading *reading, struct error *error)
{
	char *pattern = xasprintf("%s/%s", config->path, place->folders);
	glob_t found = {0};
	bool ok = false;

	glob(pattern, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc && !ok; i++)
		ok = is_processor(found.gl_pathv[i], place, config->timeout) &&
		     read_attribute(found.gl_pathv[i], place->input, config->timeout, reading,
		                    error) &&
		     !reading->is_word && thermometer_is_there(reading->number);
	globfree(&found);
	free(pattern);
	return ok;
}

static bool read_cpu_temp(const struct source_config *config, struct reading *reading,
                          struct error *error)
{
	error_set(
		error,
		"no sensor is named for the processor; give yours in a [source] with type = file");
	for (size_t i = 0; i < ARRAY_SIZE(places); i++) {
		if (read_place(config, &places[i], reading, error)) {
			reading->number /= 1000;
			return true;
		}
	}
	return false;
}

const struct source_type cpu_temp_type = {
	.name = "cpu_temp",
	.summary = "the processor's temperature, in degrees Celsius",
	.read = read_cpu_temp,
	.takes = TAKES_NUMBERS | TAKES_DEGREES,
	.interval = 2 * SECOND,
	.path = "/sys/class",
};
