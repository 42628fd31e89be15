/* The bytes of a file or an input device, as each kind of source reads them. */
#include <math.h>
#include <unistd.h>

#include "fuzz.h"
#include "sources/decoder.h"
#include "sources/mdstat.h"
#include "sources/pick.h"
#include "sources/routes.h"
#include "sources/thermometer.h"

static void require_usable(bool ok, const struct reading *reading)
{
	REQUIRE(!ok || reading->is_word || isfinite(reading->number));
	require_clean_lines(reading->word);
}

static void read_as_proc_files(const uint8_t *data, size_t size)
{
	static const struct source_type *const types[] = {&cpu_type, &load_type, &memory_type,
	                                                  &uptime_type, &raid_type};
	int fd = memory_file(data, size);
	char *path = xasprintf("/proc/self/fd/%d", fd);
	struct routes routes = routes_read(path);

	FOR_EACH(route, routes.all, routes.count)
		REQUIRE(routes_lowest_metric(&routes, route->device) <= route->metric);
	REQUIRE(routes_lowest_metric(&routes, "") == NO_ROUTE);
	routes_finish(&routes);
	FOR_EACH(type, types, ARRAY_SIZE(types)) {
		/* With old counters to go by, no type sleeps between two readings. */
		struct reading reading = {.counters.time = 1};
		struct source_config config;

		source_config_init(&config, "input", *type);
		snprintf(config.path, sizeof(config.path), "%s", path);
		require_usable((*type)->read(&config, &reading, &(struct error){0}), &reading);
	}
	free(path);
	close(fd);
}

/* Three bytes make an event, a tenth of a second after the last. */
static void read_as_events(const uint8_t *data, size_t size)
{
	static const struct keymap keymap;
	struct decoder decoder = {0};
	struct press press;

	for (size_t i = 0; i < size / 3; i++, data += 3) {
		struct input_event event = {
			.type = data[0] % EV_MAX, .code = data[1], .value = data[2]};

		event.input_event_sec = i / 10;
		event.input_event_usec = i % 10 * 100000;
		REQUIRE(!decoder_feed(&decoder, &keymap, &event, &press) ||
		        press.key < PAD_KEY_COUNT);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct source_config configs[] = {{.pick = PICK_LINE},
	                                               {.pick = PICK_NUMBER, .label = "temp"},
	                                               {.pick = PICK_JSON, .label = "a.0.t"}};
	char *text = as_text(data, size);
	struct reading reading = {0};
	struct error error;

	require_usable(thermometer_parse_w1_slave(text, &reading, &error), &reading);
	FOR_EACH(config, configs, ARRAY_SIZE(configs)) {
		char *copy = xstrdup(text);

		reading = (struct reading){0};
		require_usable(pick_reading(config, copy, &reading, &error), &reading);
		free(copy);
	}
	REQUIRE(mdstat_worst_health(text) <= RAID_FAILED);
	free(text);
	read_as_proc_files(data, size);
	read_as_events(data, size);
	return 0;
}
