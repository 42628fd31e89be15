#include "clients/web/hook/waitlist.h"

#include <string.h>

#include "clients/common/json.h"
#include "clients/web/hook/name.h"
#include "clients/web/hook/tally.h"
#include "util/alloc.h"

/*
 * The journal has three kinds of record:
 *   {"arguments": {...}, "urgent": true, "deadline": N, "serial": N}   an entry, as it is in memory
 *   {"removed": NAME, "target": FIELD}
 *   {"shown": {FIELD: N, ...}}
 */

static const char *field_of(const json_t *entry)
{
	return text_at(json_object_get(entry, "arguments"), "target");
}

static const char *name_of(const json_t *entry)
{
	return text_at(json_object_get(entry, "arguments"), "name");
}

static bool is_urgent(const json_t *entry)
{
	return json_is_true(json_object_get(entry, "urgent"));
}

/* The caller frees it. */
static char *group_key(const char *field, const char *name, bool of_urgent)
{
	char stem[NAME_SIZE] = "";

	name_stem(name, stem);
	return xasprintf("%s %s %d", field, stem, of_urgent);
}

static json_t *find_entry(const struct waitlist *list, const char *field, const char *name)
{
	json_t *entry = NULL;

	for (int of_urgent = 0; of_urgent <= 1 && !entry; of_urgent++) {
		char *key = group_key(field, name, of_urgent);

		entry = json_object_get(json_object_get(list->groups, key), name);
		free(key);
	}
	return entry;
}

static void remove_entry(struct waitlist *list, json_t *entry)
{
	char *key = group_key(field_of(entry), name_of(entry), is_urgent(entry));
	json_t *group = json_object_get(list->groups, key);

	journal_add(&list->journal,
	            json_pack("{ss ss}", "removed", name_of(entry), "target", field_of(entry)));
	tally_add(list->sizes, field_of(entry), -1);
	list->size--;
	json_object_del(group, name_of(entry));
	if (!json_object_size(group))
		json_object_del(list->groups, key);
	free(key);
}

/* Takes over the entry. */
static void put_entry(struct waitlist *list, json_t *entry)
{
	char *key = group_key(field_of(entry), name_of(entry), is_urgent(entry));
	json_t *old = find_entry(list, field_of(entry), name_of(entry));

	if (old && is_urgent(old) != is_urgent(entry)) {
		remove_entry(list, old);
		old = NULL;
	}
	if (old) {
		json_object_set(entry, "serial", json_object_get(old, "serial"));
	} else {
		tally_add(list->sizes, field_of(entry), 1);
		list->size++;
	}
	if (!json_object_get(list->groups, key))
		json_object_set_new(list->groups, key, json_object());
	json_object_set(json_object_get(list->groups, key), name_of(entry), entry);
	list->serial = MAX(list->serial, integer_at(entry, "serial"));
	list->next_expiry = MIN(list->next_expiry, integer_at(entry, "deadline"));
	journal_add(&list->journal, entry);
	free(key);
}

static void replay(struct waitlist *list, json_t *record)
{
	json_t *shown = json_object_get(record, "shown");
	char stem[NAME_SIZE];

	if (json_is_object(shown)) {
		json_object_clear(list->shown);
		json_object_update(list->shown, shown);
	} else if (name_stem(name_of(record), stem)) {
		put_entry(list, json_incref(record));
	} else {
		waitlist_remove(list, text_at(record, "target"), text_at(record, "removed"));
	}
}

void waitlist_init(struct waitlist *list, const char *path, struct error *error)
{
	struct journal journal = {0};
	json_t *records = path ? journal_open(&journal, path, error) : NULL, *record;
	size_t i;

	*list = (struct waitlist){json_object(), json_object(), json_object(),
	                          .next_expiry = NEVER};
	json_array_foreach(records, i, record)
		replay(list, record);
	json_decref(records);
	/* Only now, so that what was read is not recorded again. */
	list->journal = journal;
}

void waitlist_finish(struct waitlist *list)
{
	json_decref(list->groups);
	json_decref(list->sizes);
	json_decref(list->shown);
	journal_finish(&list->journal);
}

static void record_shown(struct waitlist *list)
{
	journal_add(&list->journal, json_pack("{sO}", "shown", list->shown));
}

bool waitlist_save(struct waitlist *list, struct error *error)
{
	const char *key, *name;
	json_t *group, *entry;

	if (journal_start_over(&list->journal, list->size + 1)) {
		record_shown(list);
		json_object_foreach(list->groups, key, group) {
			json_object_foreach(group, name, entry)
				journal_add(&list->journal, json_incref(entry));
		}
	}
	return journal_flush(&list->journal, error);
}

void waitlist_put(struct waitlist *list, struct placement placement)
{
	put_entry(list, json_pack("{sO sb sI sI}", "arguments", placement.arguments, "urgent",
	                          placement.is_urgent, "deadline", (json_int_t)placement.deadline,
	                          "serial", list->serial + 1));
}

void waitlist_remove(struct waitlist *list, const char *field, const char *name)
{
	json_t *entry = find_entry(list, field, name);

	if (entry)
		remove_entry(list, entry);
}

/* A copy, so that entries can be removed while it is walked. The caller owns the array. */
static json_t *list_entries(const struct waitlist *list)
{
	json_t *entries = json_array(), *group, *entry;
	const char *key, *name;

	json_object_foreach(list->groups, key, group) {
		json_object_foreach(group, name, entry)
			json_array_append(entries, entry);
	}
	return entries;
}

void waitlist_clear_field(struct waitlist *list, const char *field)
{
	json_t *entries = list_entries(list), *entry;
	size_t i;

	json_array_foreach(entries, i, entry) {
		if (strcmp(field_of(entry), field) == 0)
			remove_entry(list, entry);
	}
	json_decref(entries);
}

void waitlist_expire(struct waitlist *list, nsec_t now)
{
	if (now <= list->next_expiry)
		return;

	json_t *entries = list_entries(list), *entry;
	nsec_t earliest = NEVER;
	size_t i;

	json_array_foreach(entries, i, entry) {
		if (integer_at(entry, "deadline") < now)
			remove_entry(list, entry);
		else
			earliest = MIN(earliest, integer_at(entry, "deadline"));
	}
	list->next_expiry = MAX(earliest, now + SECOND);
	json_decref(entries);
}

void waitlist_set_shown(struct waitlist *list, const char *field, json_t *count)
{
	if ((count ? json_object_set_new(list->shown, field, count)
	           : json_object_del(list->shown, field)) == 0)
		record_shown(list);
}

const json_t *waitlist_find(const struct waitlist *list, const char *field, const char *name)
{
	return json_object_get(find_entry(list, field, name), "arguments");
}

static bool goes_before(const json_t *entry, const json_t *other)
{
	if (is_urgent(entry) != is_urgent(other))
		return is_urgent(entry);
	return integer_at(entry, "serial") < integer_at(other, "serial");
}

const json_t *waitlist_next(const struct waitlist *list,
                            bool (*has_place)(const void *data, const char *name), const void *data)
{
	const json_t *next = NULL;
	const char *key;
	json_t *group;

	json_object_foreach(list->groups, key, group) {
		const json_t *first = json_object_iter_value(json_object_iter(group));

		if ((!next || goes_before(first, next)) && has_place(data, name_of(first)))
			next = first;
	}
	return json_object_get(next, "arguments");
}
