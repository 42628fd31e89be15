#include "sources/pushed.h"

#include <stdio.h>
#include <string.h>

#include "sources/values.h"
#include "util/alloc.h"

struct pushed *pushed_find(const struct pushed_list *list, const char *name)
{
	for (size_t i = 0; i < list->count; i++)
		if (strcasecmp(list->items[i].name, name) == 0)
			return &list->items[i];
	return NULL;
}

struct pushed *pushed_add(struct pushed_list *list, const char *name, nsec_t now)
{
	if (list->count == MAX_VALUES) {
		const struct pushed *oldest = list->items;

		FOR_EACH(item, list->items, list->count)
			oldest = item->expiry < oldest->expiry ? item : oldest;
		if (oldest->expiry > now)
			return NULL;
		pushed_remove(list, oldest->name);
	}

	struct pushed *pushed = ARRAY_ADD(list->items, list->count);

	snprintf(pushed->name, sizeof(pushed->name), "%s", name);
	return pushed;
}

void pushed_remove(struct pushed_list *list, const char *name)
{
	struct pushed *pushed = pushed_find(list, name);

	if (!pushed)
		return;
	free(pushed->text);
	list->count--;
	memmove(pushed, pushed + 1, (list->items + list->count - pushed) * sizeof(*pushed));
}

void pushed_finish(struct pushed_list *list)
{
	for (size_t i = 0; i < list->count; i++)
		free(list->items[i].text);
	free(list->items);
	*list = (struct pushed_list){0};
}

void pushed_set(struct pushed *pushed, const char *text, nsec_t expiry, nsec_t now)
{
	char *copy = xstrdup(text), *trimmed = xstrdup(text);
	struct value value = {VALUE_WORD, .text = copy};

	if (value_parse_number(parse_trim(trimmed), &value.number, &value.decimals))
		value.kind = VALUE_NUMBER;
	free(trimmed);
	free(pushed->text);
	pushed->text = copy;
	pushed->value = value;
	pushed->expiry = expiry;
	extremes_add(&pushed->extremes, value, now);
}

struct value pushed_get(const struct pushed *pushed, nsec_t now)
{
	if (now >= pushed->expiry)
		return (struct value){VALUE_MISSING, .text = "its ttl has run out"};
	return pushed->value;
}
