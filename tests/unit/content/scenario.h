/*
 * A panel's content on a simulated clock. Like the daemon, it composes only after a change and when
 * the content asks to be woken, so a missing wake-up shows as a stale picture.
 */
#pragma once

#include <stdio.h>
#include <stdlib.h>

#include "unit.h"

#include "config/panelfile.h"
#include "content/content.h"
#include "util/alloc.h"

/* Four digits with points, and no colon. */
#define DIGITS                                                                                     \
	"[panel]\nchip=74hc595\nbits=32\n[field digits]\ntype=7-segment\nsize=4\n"                 \
	"order=a b c d e f g dp\ncells=0-31\n"

static struct scenario {
	struct panel *panel;
	struct content content;
	struct layer *layer;
	struct moment moment;
	nsec_t next;
	unsigned wake_ups;
	struct value value; /* of every name */
	unsigned value_reads;
	struct error error;
} sim;

static inline struct value sim_value(UNUSED void *values, UNUSED const char *name)
{
	sim.value_reads++;
	return sim.value;
}

static inline void compose(void)
{
	sim.next = content_compose(&sim.content, &sim.moment);
	assert_true(sim.next > sim.moment.now);
}

static inline int sim_finish(UNUSED void **state)
{
	content_finish(&sim.content);
	panel_destroy(sim.panel);
	sim = (struct scenario){0};
	return 0;
}

/* `panel` is the name of a stock panel or the text of a panel file. */
static inline void sim_start(const char *panel)
{
	const char *stock = embedded_find(stock_panels, panel);
	struct problems problems = {0};

	sim_finish(NULL);
	sim.panel = panelfile_parse("panel", stock ? stock : panel, &problems);
	assert_string_equal(buffer_text(&problems.errors), "");
	content_bind(&sim.content, sim.panel, NULL);
	sim.layer = sim.content.layers;
	sim.moment = (struct moment){.now = 1000 * SECOND, .get_value = sim_value};
	compose();
}

static inline void pass(nsec_t time)
{
	for (nsec_t end = sim.moment.now + time; sim.moment.now < end;) {
		nsec_t step = MIN(sim.next, end) - sim.moment.now;

		sim.moment.now += step;
		sim.moment.wall += step;
		if (sim.moment.now == sim.next) {
			sim.wake_ups++;
			compose();
		}
	}
}

/* `options` are as in a post request. If it is refused, sim.error says why. */
static inline bool try_post(const char *name, const char *options, const char *text)
{
	struct message_options parsed = options_default(PRIORITY_NORMAL);
	char *copy = xstrdup(options), *cursor = copy;
	struct message *message = NULL;
	bool ok = true;

	for (char *value; ok && (value = parse_word(&cursor));) {
		const char *key = strsep(&value, "=");

		ok = options_set(&parsed, key, value, &sim.error);
	}
	if (ok)
		message = message_create(name, &parsed, text, sim.layer->field, sim.moment.now,
		                         &sim.error);
	free(copy);
	if (!message)
		return false;
	playlist_put(&sim.layer->playlist, message);
	compose();
	return true;
}

static inline void post(const char *name, const char *options, const char *text)
{
	assert_string_equal(try_post(name, options, text) ? "" : sim.error.text, "");
}

static inline void drop(const char *name)
{
	playlist_remove(&sim.layer->playlist, playlist_find(&sim.layer->playlist, name));
	compose();
}

static inline const struct light *light_at(unsigned cell)
{
	return &sim.content.lights[sim.layer->field->offset + cell];
}

static inline uint32_t mask_at(unsigned cell)
{
	return cell_mask(light_at(cell)->steady | light_at(cell)->blinking);
}

static inline char read_lamp(cell_t cell)
{
	return ".RGO"[(cell & 1) | (cell >> CELL_GREEN_SHIFT) << 1];
}

/* Reads lamps as letters, and 7-segment digits as a person would, by a table of the test's own. */
static inline const char *shown(void)
{
	static const char characters[] = " 0123456789-AbCdEFL";
	static const uint8_t masks[] = {0x00, 0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F,
	                                0x6F, 0x40, 0x77, 0x7C, 0x39, 0x5E, 0x79, 0x71, 0x38};
	static char text[100];
	char *end = text;

	for (unsigned cell = 0; cell < sim.layer->field->size; cell++) {
		const uint8_t *found = memchr(masks, (int)(mask_at(cell) & 0x7F), sizeof(masks));

		if (sim.layer->field->type == FIELD_LAMPS)
			*end++ = read_lamp(light_at(cell)->steady | light_at(cell)->blinking);
		else
			*end++ = found ? characters[found - masks] : '?';
		if (mask_at(cell) & 0x80)
			*end++ = '.';
		if (mask_at(cell) & MASK_COLON)
			*end++ = ':';
	}
	*end = '\0';
	return text;
}

/* Each picture of the next while and how many milliseconds it lasts: "1234/900|2345/300". */
static inline const char *film(nsec_t time)
{
	static char reel[2000];
	char picture[100];
	int used = 0;

	for (nsec_t end = sim.moment.now + time; sim.moment.now < end;) {
		nsec_t start = sim.moment.now;

		snprintf(picture, sizeof(picture), "%s", shown());
		while (sim.moment.now < end && strcmp(picture, shown()) == 0)
			pass(MIN(sim.next, end) - sim.moment.now);
		used += snprintf(reel + used, sizeof(reel) - used, "%s%s/%d", used ? "|" : "",
		                 picture, (int)((sim.moment.now - start) / MILLISECOND));
		assert_in_range(used, 0, sizeof(reel) - 1);
	}
	return reel;
}

#define SCENARIO(name) cmocka_unit_test_teardown(name, sim_finish)
