#include "sources/source_set.h"

#include <strings.h>

#include "util/alloc.h"

struct source *source_set_find(const struct source_set *set, const char *name)
{
	for (size_t i = 0; i < set->current.count; i++)
		if (strcasecmp(set->current.items[i]->config.name, name) == 0)
			return set->current.items[i];
	return NULL;
}

static void add(struct source_list *list, struct source *source)
{
	*ARRAY_ADD(list->items, list->count) = source;
}

/* Moves the source that has this config out of `old`, if there is one. */
static bool keep(struct source_set *set, struct source_list *old,
                 const struct source_config *config)
{
	for (size_t i = 0; i < old->count; i++) {
		if (old->items[i] && source_config_equal(&old->items[i]->config, config)) {
			add(&set->current, old->items[i]);
			old->items[i] = NULL;
			return true;
		}
	}
	return false;
}

/* A stuck source is kept, so that its thread is not joined by another if its config returns. */
static void stop(struct source_set *set, struct source *source)
{
	source_stop(source);
	if (source_is_busy(source))
		add(&set->stuck, source);
	else
		source_destroy(source);
}

void source_set_configure(struct source_set *set, sd_event *event,
                          const struct source_config *configs, size_t count,
                          void (*listener)(struct source *source, void *data), void *data)
{
	struct source_list old = set->current;

	for (size_t i = 0; i < set->stuck.count; i++)
		add(&old, set->stuck.items[i]);
	free(set->stuck.items);
	set->current = set->stuck = (struct source_list){0};
	set->configured_count = count;

	for (size_t i = 0; i < count; i++)
		if (!keep(set, &old, &configs[i]))
			add(&set->current, source_create(event, &configs[i], listener, data));
	for (const struct source_type *const *type = source_types; *type; type++) {
		struct source_config config;

		source_config_init(&config, (*type)->name, *type);
		if ((*type)->summary && !source_set_find(set, config.name) &&
		    !keep(set, &old, &config))
			add(&set->current, source_create(event, &config, listener, data));
	}
	for (size_t i = 0; i < old.count; i++)
		if (old.items[i])
			stop(set, old.items[i]);
	free(old.items);
}

static void destroy_all(struct source_list *list)
{
	for (size_t i = 0; i < list->count; i++)
		source_destroy(list->items[i]);
	free(list->items);
}

void source_set_finish(struct source_set *set)
{
	destroy_all(&set->current);
	destroy_all(&set->stuck);
}
