#include "clients/mqtt/sensor.h"

#include <string.h>

#include "clients/common/json.h"
#include "util/alloc.h"
#include "util/jsonpath.h"
#include "util/parse.h"
#include "util/text.h"

bool sensor_init(struct sensor *sensor, const char *description, struct error *error)
{
	char *topic = xstrdup(description);

	*sensor = (struct sensor){strsep(&topic, "="), .path = ""};
	if (!topic)
		return fail(error,
		            "write NAME=TOPIC[:PATH], as in attic=zigbee2mqtt/attic:temperature");

	char *colon = strrchr(topic, ':');

	if (colon) {
		*colon = '\0';
		sensor->path = colon + 1;
	}
	sensor->topic = topic;
	return parse_name(sensor->name, error);
}

void sensor_finish(struct sensor *sensor)
{
	free(sensor->name);
}

static bool is_blank(const json_t *value)
{
	if (!json_is_string(value))
		return false;

	char *clean = text_clean(json_string_value(value));
	bool is_empty = !*parse_trim(clean);

	free(clean);
	return is_empty;
}

/* What to push: a number or a string, which is "unavailable" if there is no reading. Else NULL. */
static json_t *find_reading(const struct sensor *sensor, const char *text, struct error *error)
{
	json_t *root = json_loads(text, JSON_DECODE_ANY, NULL), *reading = NULL;
	json_t *found = *sensor->path ? json_follow(root, sensor->path) : root;

	/* Pushing an empty value would remove it, and with it the alerts of its rules. */
	if (!*text || json_is_null(found) || is_blank(found))
		reading = json_string("unavailable");
	else if (json_is_boolean(found))
		reading = json_integer(json_is_true(found)); /* so that a rule can test it */
	else if (json_is_object(found) || json_is_array(found))
		error_set(error, "%s: this is more than one reading; name a key in it with :PATH",
		          sensor->name);
	else if (!*sensor->path && !json_is_string(found))
		reading =
			json_string(text); /* a number as it was written, so 21.50 keeps its zero */
	else if (found)
		reading = json_incref(found);
	else
		error_set(error, "%s: the payload is not JSON with \"%.200s\"", sensor->name,
		          sensor->path);
	json_decref(root);
	return reading;
}

char *sensor_read(const struct sensor *sensor, const struct delivery *delivery, nsec_t ttl,
                  struct error *error)
{
	char *text = text_clean(delivery->payload), *payload = NULL;
	json_t *reading = find_reading(sensor, parse_trim(text), error);

	if (reading) {
		json_t *object = json_pack("{so so}", "value", reading, "ttl",
		                           json_sprintf("%lldms", (long long)(ttl / MILLISECOND)));

		if (!(payload = json_dumps(object, JSON_SHORT_REALS)))
			abort(); /* out of memory, as in util/alloc.h */
		json_decref(object);
	}
	free(text);
	return payload;
}
