#include "content/playlist.h"

#include <string.h>

#include "util/alloc.h"

/* A turn that starts later than this after the last has ended is timed from now instead. */
#define CATCH_UP (100 * MILLISECOND)

static size_t index_of(const struct playlist *playlist, const struct message *message)
{
	size_t index = 0;

	while (playlist->messages[index] != message)
		index++;
	return index;
}

/* The next message of the same priority, which is itself if it has no equal. */
static struct message *next_equal(const struct playlist *playlist, struct message *message)
{
	size_t index = index_of(playlist, message);

	do
		index = (index + 1) % playlist->count;
	while (playlist->messages[index]->options.priority != message->options.priority);
	return playlist->messages[index];
}

struct message *playlist_find(const struct playlist *playlist, const char *name)
{
	for (size_t i = 0; i < playlist->count; i++)
		if (strcasecmp(playlist->messages[i]->name, name) == 0)
			return playlist->messages[i];
	return NULL;
}

void playlist_remove(struct playlist *playlist, struct message *message)
{
	if (!message)
		return;

	struct message *next = next_equal(playlist, message);
	size_t index = index_of(playlist, message);

	if (playlist->turn[message->options.priority] == message)
		playlist->turn[message->options.priority] = next == message ? NULL : next;
	if (playlist->showing == message)
		playlist->showing = NULL;
	memmove(&playlist->messages[index], &playlist->messages[index + 1],
	        (--playlist->count - index) * sizeof(*playlist->messages));
	message_destroy(message);
}

/* Keeps the old message's place, so that a script that posts often neither starves nor stalls. */
static void replace(struct playlist *playlist, struct message *old, struct message *message)
{
	bool is_same = message_equal(old, message), is_alone = next_equal(playlist, old) == old;
	bool goes_on = is_same || (!is_alone && playlist->part < message->template.part_count);

	message->is_awaited = old->is_awaited;
	playlist->messages[index_of(playlist, old)] = message;
	if (playlist->turn[old->options.priority] == old)
		playlist->turn[old->options.priority] = message;
	if (playlist->showing == old) {
		playlist->showing = goes_on || (message->cells && old->cells) ? message : NULL;
		playlist->is_torn |= !is_same && message->text;
	}
	message_destroy(old);
}

void playlist_put(struct playlist *playlist, struct message *message)
{
	struct message *old = playlist_find(playlist, message->name);
	enum priority priority = message->options.priority;
	bool is_news = !old || !message_equal(old, message);
	bool is_newcomer = !old || old->options.priority != priority;

	if (is_newcomer) {
		playlist_remove(playlist, old);
		*ARRAY_ADD(playlist->messages, playlist->count) = message;
	} else {
		replace(playlist, old, message);
	}

	/* What was just piped in, and a new alert, do not wait for their turn. */
	bool is_main = strcasecmp(message->name, MAIN_MESSAGE) == 0;

	if (!playlist->turn[priority] || (is_main && is_news) ||
	    (priority == PRIORITY_ALERT && is_newcomer))
		playlist->turn[priority] = message;
	if (is_main && is_news && playlist->showing == message && !message->cells)
		playlist->showing = NULL;
}

void playlist_finish(struct playlist *playlist)
{
	for (size_t i = 0; i < playlist->count; i++)
		message_destroy(playlist->messages[i]);
	free(playlist->messages);
	free(playlist->before);
	free(playlist->latest);
	act_finish(&playlist->act);
}

/* Returns when the next message expires. */
static nsec_t expire(struct playlist *playlist, const struct moment *moment)
{
	nsec_t next = NEVER;

	playlist->has_templates = false;
	for (size_t i = playlist->count; i-- > 0;) {
		struct message *message = playlist->messages[i];

		if (message->expires <= moment->now) {
			if (playlist->showing == message)
				playlist->showing = NULL;
			if (!message_expire(message)) {
				playlist_remove(playlist, message);
				continue;
			}
		}
		next = MIN(next, message->expires);
		playlist->has_templates |= message->options.is_template;
		template_touch_values(&message->template, moment);
	}
	return next;
}

static void begin(struct playlist *playlist, struct message *message, size_t part, nsec_t time,
                  const struct field *field)
{
	playlist->turn[message->options.priority] = playlist->showing = message;
	playlist->part = part;
	playlist->started = time;
	playlist->is_torn &= part > 0;
	memcpy(playlist->before, playlist->latest, field->size * sizeof(cell_t));
}

nsec_t part_length(const struct style *style, const struct timing *timing)
{
	nsec_t rest = MAX(style->dwell - timing->entrance, 1);

	return timing->entrance + (timing->cycle ? DIV_ROUND_UP(rest, timing->cycle) * timing->cycle
	                                         : MAX(rest, timing->entrance ? style->pause : 0));
}

/* The part that is showing, made ready. */
struct cue {
	struct timing timing;
	nsec_t ends, is_whole_at;
	nsec_t ticks; /* when the time in its text changes */
};

static struct cue prepare(struct playlist *playlist, const struct stage *stage,
                          const struct moment *moment)
{
	const struct message *message = playlist->showing;
	const struct style *style = &message->options.style;
	struct cue cue = {.ticks = NEVER, .is_whole_at = NEVER};

	if (message->text) {
		const struct part *part = &message->template.parts[playlist->part];

		style = &part->style;
		act_prepare(&playlist->act, part_expand(part, moment, &cue.ticks), style,
		            stage->field, stage->font);
		cue.timing = act_timing(&playlist->act, stage->field, moment->scan);
	}
	cue.ends = playlist->started + part_length(style, &cue.timing);

	/* A text that stands has been seen after a pause, or at once if it is that short-lived. */
	nsec_t seen = message->options.ttl <= 2 * style->pause ? 0 : style->pause;

	if (playlist->part + 1 >= message->template.part_count && !playlist->is_torn)
		cue.is_whole_at =
			MIN(cue.ends, playlist->started + cue.timing.entrance +
		                              (cue.timing.cycle ? cue.timing.cycle : seen));
	return cue;
}

/* Moves on to the next part or message if it is time. */
static struct cue advance(struct playlist *playlist, const struct stage *stage,
                          const struct moment *moment)
{
	struct cue cue = prepare(playlist, stage, moment);
	struct message *message = playlist->showing;
	bool is_last = playlist->part + 1 >= message->template.part_count;
	struct message *next = is_last ? next_equal(playlist, message) : message;

	message->was_shown |= moment->now >= cue.is_whole_at;
	if (is_last && next == message && playlist->part == 0 && !playlist->is_torn) {
		/* Alone, it goes on; but its turn must be over by the end of each cycle. */
		if (cue.timing.cycle && moment->now >= cue.ends)
			playlist->started += ((moment->now - cue.ends) / cue.timing.cycle + 1) *
			                     cue.timing.cycle;
		cue.ends = NEVER;
		return cue;
	}
	if (moment->now < cue.ends)
		return cue;
	begin(playlist, next, is_last ? 0 : playlist->part + 1,
	      moment->now - cue.ends < CATCH_UP ? cue.ends : moment->now, stage->field);
	return prepare(playlist, stage, moment);
}

static nsec_t draw(struct playlist *playlist, const struct stage *stage,
                   const struct moment *moment, struct light *lights)
{
	struct cue cue = advance(playlist, stage, moment);
	const struct message *message = playlist->showing;
	nsec_t elapsed = MAX(moment->now - playlist->started, 0), next = MIN(cue.ends, cue.ticks);

	if (message->cells)
		for (unsigned i = 0; i < stage->field->size; i++)
			lights[i].steady = message->cells[i];
	else
		act_draw(&playlist->act, stage->field, &cue.timing, elapsed, stage->colour,
		         playlist->before, lights);
	if (cue.timing.cycle || elapsed < cue.timing.entrance)
		next = MIN(next, moment->now + cue.timing.step - elapsed % cue.timing.step);
	return message->is_awaited && !message->was_shown ? MIN(next, cue.is_whole_at) : next;
}

nsec_t playlist_compose(struct playlist *playlist, const struct stage *stage,
                        const struct moment *moment, struct light *lights)
{
	const struct field *field = stage->field;
	nsec_t next = expire(playlist, moment);
	struct message *top = NULL;

	if (!playlist->latest) {
		playlist->before = xcalloc(field->size, sizeof(cell_t));
		playlist->latest = xcalloc(field->size, sizeof(cell_t));
	}
	for (enum priority priority = 0; priority < PRIORITY_COUNT; priority++)
		top = playlist->turn[priority] ? playlist->turn[priority] : top;
	memset(lights, 0, field->size * sizeof(*lights));
	if (top) {
		if (top != playlist->showing)
			begin(playlist, top, 0, moment->now, field);

		nsec_t change = draw(playlist, stage, moment, lights);

		next = MIN(next, change);
	}
	for (unsigned i = 0; i < field->size; i++)
		playlist->latest[i] = lights[i].steady | lights[i].blinking;
	return next;
}
