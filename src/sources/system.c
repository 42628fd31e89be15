/* The machine's own alarms: software RAID, the Pi's supply, and a pending reboot. */
#include <errno.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "sources/mdstat.h"
#include "sources/type.h"
#include "util/alloc.h"

#define MDSTAT_SIZE (64 * 1024)

/* The kernel shows a dip for two seconds only, which nobody would see. */
#define DIP_MEMORY (10 * MINUTE)

static bool say_absent(struct reading *reading, const char *why)
{
	reading_parse(reading, why);
	reading->is_absent = true;
	return true;
}

static bool read_raid(const struct source_config *config, struct reading *reading,
                      struct error *error)
{
	static const char *const words[] = {"", "ok", "rebuilding", "degraded", "failed"};

	if (access(config->path, F_OK) < 0 && errno == ENOENT)
		return say_absent(reading, "this machine has no software RAID");

	char *text = xcalloc(MDSTAT_SIZE, 1);
	bool ok = read_start(config->path, text, MDSTAT_SIZE, config->timeout, error);
	enum raid_health health = mdstat_worst_health(text);

	free(text);
	if (ok && health == RAID_NONE)
		return say_absent(reading, "this machine has no software RAID");
	reading_parse(reading, words[health]);
	return ok;
}

/* The counters keep the time of the last alarm. */
static bool read_alarm(const char *folder, nsec_t timeout, struct reading *reading,
                       struct error *error)
{
	struct reading alarm = {0};

	if (!read_attribute(folder, "in0_lcrit_alarm", timeout, &alarm, error))
		return false;
	if (!alarm.is_word && alarm.number != 0)
		reading->counters.time = clock_now();
	reading->number =
		reading->counters.time && clock_now() - reading->counters.time < DIP_MEMORY;
	return true;
}

static bool read_undervoltage(const struct source_config *config, struct reading *reading,
                              struct error *error)
{
	glob_t found = {0};
	const char *folder = NULL;

	glob(config->path, 0, NULL, &found);
	for (size_t i = 0; i < found.gl_pathc && !folder; i++) {
		struct reading name = {0};

		if (read_attribute(found.gl_pathv[i], "name", config->timeout, &name, error) &&
		    strcmp(name.word, "rpi_volt") == 0)
			folder = found.gl_pathv[i];
	}

	bool ok = folder ? read_alarm(folder, config->timeout, reading, error)
	                 : say_absent(reading, "this machine has no alarm for its supply");

	globfree(&found);
	return ok;
}

static bool read_reboot(const struct source_config *config, struct reading *reading,
                        struct error *error UNUSED)
{
	reading->number = access(config->path, F_OK) == 0;
	return true;
}

const struct source_type raid_type = {
	.name = "system.raid",
	.summary = "the worst software RAID: ok, rebuilding, degraded or failed",
	.read = read_raid,
	.interval = 10 * SECOND,
	.path = "/proc/mdstat",
};

const struct source_type undervoltage_type = {
	.name = "system.undervoltage",
	.summary = "1 if the Pi's supply has been too low in the last ten minutes",
	.read = read_undervoltage,
	.interval = 1500 * MILLISECOND,
	.path = "/sys/class/hwmon/hwmon*",
};

const struct source_type reboot_type = {
	.name = "system.reboot",
	.summary = "1 if an upgrade asks for a reboot",
	.read = read_reboot,
	.interval = MINUTE,
	.path = "/run/reboot-required",
};
