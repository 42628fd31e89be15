/* The values that clients have pushed. Pure. Start from `{0}`; the owner calls pushed_finish. */
#pragma once

#include "sources/extremes.h"
#include "util/parse.h"

struct pushed {
	char name[NAME_SIZE];
	char *text;
	struct value value;
	nsec_t expiry;
	struct extremes extremes;
};

struct pushed_list {
	struct pushed *items;
	size_t count;
};

/*
 * What these two return is good until the list changes. In a full list, a new value takes the place
 * of one whose lifetime is over; if there is none, adding returns NULL.
 */
struct pushed *pushed_find(const struct pushed_list *list, const char *name);
struct pushed *pushed_add(struct pushed_list *list, const char *name, nsec_t now);

void pushed_remove(struct pushed_list *list, const char *name);
void pushed_finish(struct pushed_list *list);

void pushed_set(struct pushed *pushed, const char *text, nsec_t expiry, nsec_t now);
struct value pushed_get(const struct pushed *pushed, nsec_t now);
