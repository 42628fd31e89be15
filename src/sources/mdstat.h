/* Reads the text of /proc/mdstat. Pure. */
#pragma once

/* The later is worse. */
enum raid_health {
	RAID_NONE,
	RAID_OK,
	RAID_REBUILDING,
	RAID_DEGRADED,
	RAID_FAILED,
};

/* Of all arrays. It cuts the text up. */
enum raid_health mdstat_worst_health(char *text);
