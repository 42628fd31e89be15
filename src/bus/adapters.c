#include "bus/adapters.h"

#include <fnmatch.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "bus/machine.h"
#include "bus/sysfs.h"
#include "util/alloc.h"
#include "util/macros.h"

static void read_name(const char *folder, char name[ADAPTER_NAME_SIZE])
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/name", folder);
	sysfs_read_line(path, name, ADAPTER_NAME_SIZE);
}

/* The name of the folder that a path below the bus's leads to. */
static void read_link(const char *folder, const char *below, char name[ADAPTER_NAME_SIZE])
{
	char path[PATH_MAX], target[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, below);
	if (realpath(path, target) && strcmp(target, "/sys/devices") != 0)
		snprintf(name, ADAPTER_NAME_SIZE, "%s", basename(target));
}

static bool matches(const char *pattern, const char *name)
{
	return *name &&
	       (strcasecmp(pattern, name) == 0 || fnmatch(pattern, name, FNM_CASEFOLD) == 0);
}

static bool is_video(const char *folder, const char *name)
{
	static const char *const names[] = {"*hdmi*",  "*ddc*", "*gmbus*", "*aux*", "amdgpu*",
	                                    "nvidia*", "nvkm*", "radeon*", "dpmst"};
	char driver[ADAPTER_NAME_SIZE] = "";

	FOR_EACH(pattern, names, ARRAY_SIZE(names))
		if (matches(*pattern, name))
			return true;
	/* The HDMI ports of a Pi 4 and 5, which seem to answer at every address. */
	read_link(folder, "device/../driver", driver);
	return strcmp(driver, "brcmstb-i2c") == 0;
}

static int by_number(const void *a, const void *b)
{
	return strverscmp(((const struct adapter *)a)->path, ((const struct adapter *)b)->path);
}

struct adapter *adapters_list(size_t *count)
{
	struct adapter *adapters = NULL;
	glob_t found = {0};

	*count = 0;
	glob("/sys/class/i2c-dev/i2c-*", 0, NULL, &found);
	FOR_EACH(folder, found.gl_pathv, found.gl_pathc) {
		struct adapter adapter = {0};

		snprintf(adapter.path, sizeof(adapter.path), "/dev/%s", basename(*folder));
		read_name(*folder, adapter.name);
		read_link(*folder, "device/..", adapter.controller);
		adapter.is_video = is_video(*folder, adapter.name);
		*ARRAY_ADD(adapters, *count) = adapter;
	}
	globfree(&found);
	if (adapters)
		qsort(adapters, *count, sizeof(*adapters), by_number);
	return adapters;
}

static void describe(const struct adapter *adapter, struct error *list)
{
	error_append(list, "%s%s (%s%s%s)", *list->text ? ", " : "", adapter->path, adapter->name,
	             *adapter->controller ? ", on " : "", adapter->controller);
}

bool adapters_find(const char *pattern, struct adapter *found, struct error *error)
{
	struct error seen = {0}, matched = {0};
	size_t count, match_count = 0;
	struct adapter *adapters = adapters_list(&count);

	FOR_EACH(adapter, adapters, count) {
		describe(adapter, &seen);
		if (!matches(pattern, adapter->name) && !matches(pattern, adapter->controller))
			continue;
		describe(adapter, &matched);
		*found = *adapter;
		match_count++;
	}
	free(adapters);
	if (match_count > 1)
		return fail(error, "several I2C buses are called \"%s\": %s", pattern,
		            matched.text);
	return match_count == 1 ||
	       fail(error, "no I2C bus is called \"%s\"; buses seen: %s", pattern,
	            count ? seen.text : "none; is the module i2c-dev loaded?");
}

const char *adapters_resolve(const char *bus, struct adapter *storage)
{
	struct error ignored;

	return *bus != '/' && adapters_find(bus, storage, &ignored) ? storage->path : bus;
}

const char *adapters_advice(void)
{
	return machine_advice(
		"config.txt needs dtparam=i2c_arm=on, and the module i2c-dev must be loaded",
		"the bus must be enabled or plugged in, and the module i2c-dev loaded");
}
