#include "clients/mqtt/delivery.h"

#include <string.h>

#include "clients/common/hash.h"
#include "util/alloc.h"

struct delivery *delivery_copy(const struct delivery *delivery)
{
	size_t topic_size = strlen(delivery->topic) + 1;
	struct delivery *copy = xcalloc(1, sizeof(*copy) + topic_size + delivery->length + 1);
	char *strings = (char *)(copy + 1);

	*copy = *delivery;
	copy->topic = memcpy(strings, delivery->topic, topic_size);
	copy->payload = memcpy(strings + topic_size, delivery->payload, delivery->length);
	return copy;
}

uint64_t delivery_hash(const struct delivery *delivery)
{
	return 31 * hash_bytes(delivery->topic, strlen(delivery->topic)) +
	       hash_bytes(delivery->payload, delivery->length);
}
