#include "sources/type.h"

/* Its count comes from units.h. */
const struct source_type failed_type = {
	.name = "failed",
	.summary = "the number of failed units",
};

const struct source_type *const source_types[] = {
	&load_type,    &cpu_type,       &cpu_temp_type,     &memory_type,
	&disk_type,    &disk_free_type, &uptime_type,       &host_type,
	&ip_type,      &address_type,   &rx_type,           &tx_type,
	&traffic_type, &failed_type,    &file_type,         &lm35_type,
	&adc_type,     &raid_type,      &undervoltage_type, &reboot_type,
	NULL,
};
