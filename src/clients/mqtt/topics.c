#include "clients/mqtt/topics.h"

#include <mosquitto.h>
#include <string.h>

#include "util/alloc.h"

/* More than enough for the names of a component, a display, a field and a lamp together. */
#define MAX_NAMES_LENGTH 512

char *discovery_topic(const struct options *options, const char *component, const char *object)
{
	return xasprintf("%s/%s/leddisp_%s/%s/config", options->discovery_prefix, component,
	                 options->node, object);
}

void topics_init(struct topics *topics, const struct options *options)
{
	const char *node = options->node;

	*topics = (struct topics){{
		[FOR_ALL] = xstrdup(ROOT_TOPIC "/" ALL_NODES "/+/#"),
		[FOR_NODE] = xasprintf(ROOT_TOPIC "/%s/+/#", node),
		[DISCOVERY] = discovery_topic(options, "+", "+"),
		[BIRTH] = xasprintf("%s/status", options->discovery_prefix),
		[AVAILABILITY] = xasprintf(ROOT_TOPIC "/%s/" AVAILABILITY_TOPIC, node),
		/* Outside FOR_NODE: where two filters overlap, Aedes loses queued messages. */
		[SESSION] = xasprintf(ROOT_TOPIC "/%s", node),
		[ERRORS] = xasprintf(ROOT_TOPIC "/%s/" ERROR_TOPIC, node),
		[KEYS] = xasprintf(ROOT_TOPIC "/%s/" KEY_TOPIC, node),
		[STATES] = xasprintf(ROOT_TOPIC "/%s/+/" STATE_TOPIC, node),
		[VALUES] = xasprintf(ROOT_TOPIC "/%s/" VALUE_LEVEL "/+", node),
	}};
}

void topics_finish(struct topics *topics)
{
	FOR_EACH(name, topics->names, TOPIC_COUNT)
		free(*name);
}

bool topics_match(const struct topics *topics, enum topic filter, const char *topic)
{
	bool matches = false;

	mosquitto_topic_matches_sub(topics->names[filter], topic, &matches);
	return matches;
}

bool topics_is_too_long(const struct topics *topics, const char *topic)
{
	return strlen(topic) > strlen(topics->names[DISCOVERY]) + MAX_NAMES_LENGTH;
}
