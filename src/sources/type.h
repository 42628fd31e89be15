/*
 * The types of source. A type's `read` runs on a thread of its own, so it may block, and it touches
 * nothing but its arguments.
 */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "sources/source_config.h"
#include "util/error.h"

#define WORD_SIZE 256
#define GIBIBYTE (1024.0 * 1024 * 1024)

/* Totals that only grow, from which a rate is taken. */
struct counters {
	nsec_t time; /* 0 if there are none yet */
	uint64_t part, whole;
	uint64_t origin; /* totals from different origins cannot be compared */
};

/* It starts as zero, but for `counters`, which are as the source's last reading left them. */
struct reading {
	double number;
	unsigned decimals; /* as the number was written, if it was read as text */
	bool is_word;
	char word[WORD_SIZE];
	bool is_absent;     /* the machine has no such thing, which is no fault; `word` says so */
	double used, total; /* in bytes, if the number is a share of a size */
	bool has_count;
	int count; /* an ADC's */
	struct counters counters;
};

typedef bool source_reader(const struct source_config *config, struct reading *reading,
                           struct error *error);

/* Which keys a type takes, besides those that all have. */
enum source_takes {
	TAKES_NUMBERS = BIT(0),
	TAKES_DEGREES = BIT(1),
	TAKES_FILE = BIT(2),
	TAKES_MOUNT = BIT(3),
	TAKES_INTERFACE = BIT(4),
	TAKES_ADC = BIT(5),
};

struct source_type {
	const char *name;
	const char *summary; /* if it is also a built-in value */
	source_reader *read; /* NULL if its readings are fed to it */
	unsigned takes;
	nsec_t interval;
	unsigned decimals;
	double unit;                                        /* as in struct value */
	const char *path;                                   /* unless the config gives another */
	void (*set_defaults)(struct source_config *config); /* optional */
};

/* Ends with NULL. */
extern const struct source_type *const source_types[];

extern const struct source_type load_type, cpu_type, cpu_temp_type, memory_type, disk_type,
	disk_free_type, uptime_type, host_type, ip_type, address_type, rx_type, tx_type,
	traffic_type, failed_type, file_type, lm35_type, adc_type, raid_type, undervoltage_type,
	reboot_type;

/* Reads the start of a file as a string. A pipe is given `timeout` to deliver. */
bool read_start(const char *path, char *text, size_t size, nsec_t timeout, struct error *error);

/* Reads a short file of a device's folder in /sys. */
bool read_attribute(const char *folder, const char *file, nsec_t timeout, struct reading *reading,
                    struct error *error);

/* Takes text as a number if it reads as one, and otherwise as a word. */
void reading_parse(struct reading *reading, const char *text);

/* Fills in all but the time. */
typedef bool counter_reader(const struct source_config *config, struct counters *counters,
                            struct error *error);

/*
 * Gives what the counters have gained since the last reading, and leaves their new state in this
 * one. Without earlier counters to go by, it measures over a short time.
 */
bool reading_gain(const struct source_config *config, counter_reader *read_counters,
                  struct reading *reading, struct counters *gain, struct error *error);
