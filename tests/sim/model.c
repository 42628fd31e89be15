#include "model.h"

#include <stdlib.h>
#include <string.h>

void model_init(struct model *model)
{
	memset(model, 0, sizeof(*model));
	model->posts[CONFIGS_POST] = (struct post){NEWS, BACKGROUND, .expires = NEVER};
	model->posts[RULES_POST] = (struct post){HOT, ALERT, .expires = NEVER};
	model->count = FIRST_POST;
	model->has_news = true;
}

int model_add(struct model *model, struct post post)
{
	model->posts[model->count] = post;
	return model->count++;
}

static bool rule_alerts(const struct model *model)
{
	return model->level > 0 && !model->is_dismissed;
}

int model_active(const struct model *model, enum name name)
{
	int own = model->clients[name];

	if (name == HOT && rule_alerts(model) && (!own || model->rule_covers))
		return RULES_POST;
	return own ? own : name == NEWS && model->has_news ? CONFIGS_POST : 0;
}

static void replace(struct model *model, enum name name, int serial)
{
	int before = model_active(model, name);

	model->clients[name] = serial;
	if (model_active(model, name) != before)
		model->waits[name] = (struct wait){0};
}

void model_post(struct model *model, int serial)
{
	enum name name = model->posts[serial].name;

	if (name == HOT)
		model->rule_covers = model->clients[HOT] &&
		                     model_active(model, HOT) == RULES_POST &&
		                     model->posts[serial].rank < ALERT;
	model->must_return[name] = 0;
	model->may_return[serial] = model->posts[serial].is_kept;
	replace(model, name, serial);
}

void model_drop(struct model *model, enum name name)
{
	if (!model->clients[name] && name == NEWS)
		model->has_news = false;
	if (model_active(model, name) == RULES_POST)
		model->is_dismissed = true;
	model->must_return[name] = 0;
	replace(model, name, 0);
}

static void let_rule_speak(struct model *model)
{
	model->rule_covers = model->posts[model->clients[HOT]].rank < ALERT;
}

void model_read(struct model *model, int level)
{
	int before = model_active(model, HOT);

	if (level > model->level) {
		model->is_dismissed = false;
		let_rule_speak(model);
	}
	model->level = level;
	if (model_active(model, HOT) != before)
		model->waits[HOT] = (struct wait){0};
}

void model_expire(struct model *model, nsec_t now)
{
	for (enum name name = 0; name < NAMES; name++)
		if (model->clients[name] && model->posts[model->clients[name]].expires <= now)
			replace(model, name, model->posts[model->clients[name]].successor);
}

nsec_t model_next_expiry(const struct model *model)
{
	nsec_t next = NEVER;

	for (enum name name = 0; name < NAMES; name++)
		if (model->clients[name] && model->posts[model->clients[name]].expires < next)
			next = model->posts[model->clients[name]].expires;
	return next;
}

void model_saved(struct model *model, enum name name, int serial)
{
	for (int other = FIRST_POST; other < model->count; other++)
		if (model->posts[other].name == name)
			model->may_return[other] = other == serial;
	model->must_return[name] = serial;
}

void model_rebuild(struct model *model)
{
	model->has_news = true;
	let_rule_speak(model);
	memset(model->waits, 0, sizeof(model->waits));
}

/* Every text starts with A and its serial number, and ends with b and the same. */
static bool shows(const struct model *model, const char *shown, char mark, enum name name)
{
	const char *at = strchr(shown, mark);

	return at && strspn(at + 1, "0123456789") == 3 &&
	       model->posts[strtol(at + 1, NULL, 10)].name == name;
}

enum name model_watch(struct model *model, const char *shown, nsec_t time)
{
	enum rank top = BACKGROUND;
	int rivals = 0;

	for (enum name name = 0; name < NAMES; name++) {
		int serial = model_active(model, name);

		if (serial && model->posts[serial].rank > top) {
			top = model->posts[serial].rank;
			rivals = 0;
		}
		rivals += serial && model->posts[serial].rank == top;
	}
	for (enum name name = 0; name < NAMES; name++) {
		struct wait *wait = &model->waits[name];
		int serial = model_active(model, name);

		if (!serial || model->posts[serial].rank != top)
			continue;
		wait->time += time;
		wait->rivals = rivals > wait->rivals ? rivals : wait->rivals;
		wait->has_seen_start |= shows(model, shown, 'A', name);
		if (wait->has_seen_start && shows(model, shown, 'b', name))
			*wait = (struct wait){0};

		/* The bound of leddisp-messages(7). */
		if (wait->time > (2 * wait->rivals + 5) * LONGEST_TURN + 5 * SECOND)
			return name;
	}
	return NAMES;
}
