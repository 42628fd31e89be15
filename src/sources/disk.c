/* How full a mounted file system is. As in df, blocks kept for root are neither used nor free. */
#include <errno.h>
#include <libgen.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/statvfs.h>

#include "bus/device.h"
#include "sources/type.h"

/* By device numbers and not by the table of mounts, where a sandbox's own bind mounts stand too. */
static bool is_mount(const char *path)
{
	char *real = realpath(path, NULL);
	struct stat self, parent;
	bool ok = real && stat(real, &self) == 0 &&
	          (strcmp(real, "/") == 0 ||
	           (stat(dirname(real), &parent) == 0 && parent.st_dev != self.st_dev));

	free(real);
	return ok;
}

static bool measure(const char *path, struct statvfs *disk, struct error *error)
{
	/* This comes first, as it sets off an automount. */
	if (statvfs(path, disk) < 0)
		return fail(error, "cannot measure %s: %s", path, device_cause(errno));
	if (!is_mount(path))
		return fail(error, "nothing is mounted at %s", path);
	return disk->f_blocks > 0 || fail(error, "the file system at %s has no size", path);
}

static bool read_used(const struct source_config *config, struct reading *reading,
                      struct error *error)
{
	struct statvfs disk;

	if (!measure(config->path, &disk, error))
		return false;

	double used = (double)(disk.f_blocks - disk.f_bfree);
	double percent = 100 * used / (used + (double)disk.f_bavail);

	reading->number = config->decimals == 0 ? ceil(percent) : percent;
	reading->used = used * (double)disk.f_frsize;
	reading->total = (double)disk.f_blocks * (double)disk.f_frsize;
	return true;
}

static bool read_free(const struct source_config *config, struct reading *reading,
                      struct error *error)
{
	struct statvfs disk;

	if (!measure(config->path, &disk, error))
		return false;
	reading->number = (double)disk.f_bavail * (double)disk.f_frsize / GIBIBYTE;
	return true;
}

const struct source_type disk_type = {
	.name = "disk",
	.summary = "space used on /, in percent",
	.read = read_used,
	.takes = TAKES_NUMBERS | TAKES_MOUNT,
	.interval = 30 * SECOND,
	.path = "/",
};

const struct source_type disk_free_type = {
	.name = "disk_free",
	.summary = "space free on /, in GiB",
	.read = read_free,
	.takes = TAKES_NUMBERS | TAKES_MOUNT,
	.interval = 30 * SECOND,
	.decimals = 1,
	.unit = GIBIBYTE,
	.path = "/",
};
