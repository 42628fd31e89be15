/* The text of a file, as each kind of source reads it. */
#include <math.h>

#include "fuzz.h"
#include "sources/mdstat.h"
#include "sources/pick.h"
#include "sources/thermometer.h"

static void require_usable(bool ok, const struct reading *reading)
{
	REQUIRE(!ok || reading->is_word || isfinite(reading->number));
	require_clean_lines(reading->word);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct source_config configs[] = {{.pick = PICK_LINE},
	                                               {.pick = PICK_NUMBER, .label = "temp"},
	                                               {.pick = PICK_JSON, .label = "a.0.t"}};
	char *text = xstrndup(size ? (const char *)data : "", size);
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
	return 0;
}
