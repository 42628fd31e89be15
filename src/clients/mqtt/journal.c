#include "clients/mqtt/journal.h"

#include <string.h>

#include "util/alloc.h"
#include "util/log.h"

/* Room for the daemon's 256 messages and 256 values, and as much again. */
#define MAX_ENTRIES 1024

static void remove_at(struct journal *journal, size_t index)
{
	struct entry *entry = journal->entries[index];

	command_finish(&entry->command);
	free((char *)entry->delivery.topic);
	free((char *)entry->delivery.payload);
	free(entry);
	journal->count--;
	journal->taken -= index < journal->taken;
	memmove(journal->entries + index, journal->entries + index + 1,
	        (journal->count - index) * sizeof(*journal->entries));
}

void journal_finish(struct journal *journal)
{
	while (journal->count)
		remove_at(journal, journal->count - 1);
	free(journal->entries);
}

/* The next in turn is spared, since the daemon may be working on it. */
static void make_room(struct journal *journal, nsec_t now)
{
	for (size_t i = 0; i < journal->count; i++) {
		const struct entry *entry = journal->entries[i];

		if (entry->is_spent || (i > journal->taken && entry->is_followed) ||
		    (i < journal->taken && entry->command.expires <= now && !entry->command.text)) {
			remove_at(journal, i);
			return;
		}
	}
	if (!journal->has_overflowed)
		log_warning("more than %d topics are in use; the oldest are forgotten",
		            MAX_ENTRIES);
	journal->has_overflowed = true;
	remove_at(journal, journal->taken ? 0 : 1);
}

static struct entry *last_on_topic(const struct journal *journal, const char *topic)
{
	for (size_t i = journal->count; i-- > 0;) {
		if (strcmp(journal->entries[i]->delivery.topic, topic) == 0)
			return journal->entries[i];
	}
	return NULL;
}

void journal_add(struct journal *journal, const struct delivery *delivery, nsec_t now)
{
	struct entry *last = last_on_topic(journal, delivery->topic);

	if (last && delivery->is_retained && last->delivery.length == delivery->length &&
	    memcmp(last->delivery.payload, delivery->payload, delivery->length) == 0)
		return;
	/* What the daemon has taken is kept until it has also taken the new one. */
	if (last && !last->command.key)
		last->is_followed = true;
	if (!journal->entries)
		journal->entries = xcalloc(MAX_ENTRIES, sizeof(*journal->entries));
	if (journal->count == MAX_ENTRIES)
		make_room(journal, now);

	struct entry *entry = xcalloc(1, sizeof(*entry));
	char *payload = xcalloc(delivery->length + 1, 1);

	memcpy(payload, delivery->payload, delivery->length);
	entry->delivery = (struct delivery){xstrdup(delivery->topic), payload, delivery->length,
	                                    delivery->is_retained};
	entry->arrived = now;
	journal->entries[journal->count++] = entry;
}

struct entry *journal_next(struct journal *journal)
{
	while (journal->taken < journal->count && journal->entries[journal->taken]->is_spent)
		journal->taken++;
	return journal->taken < journal->count ? journal->entries[journal->taken] : NULL;
}

void journal_accept(struct journal *journal)
{
	struct entry *entry = journal->entries[journal->taken];

	for (size_t i = journal->taken; i-- > 0;) {
		struct entry *earlier = journal->entries[i];

		if (strcmp(earlier->delivery.topic, entry->delivery.topic) == 0)
			remove_at(journal, i);
		else if (strcasecmp(earlier->command.key, entry->command.key) == 0)
			earlier->is_spent = true;
	}
	entry->is_spent = entry->command.is_removal;
	entry->is_followed = false;
	buffer_finish(&entry->command.request);
	journal->taken++;
}

void journal_reject(struct journal *journal)
{
	remove_at(journal, journal->taken);
}

void journal_review(struct journal *journal, const json_t *view, nsec_t now)
{
	for (size_t i = 0; i < journal->taken; i++) {
		struct entry *entry = journal->entries[i];

		entry->is_spent = entry->is_spent || command_is_undone(&entry->command, view, now);
	}
}

void journal_rewind(struct journal *journal)
{
	journal->taken = 0;
}
