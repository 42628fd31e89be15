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
#include "content/draw.h"
#include "util/alloc.h"

/* Four digits with points, and no colon. */
#define DIGITS                                                                                     \
	"[panel]\nchip=74hc595\nbits=32\n[field digits]\ntype=7-segment\nsize=4\n"                 \
	"order=a b c d e f g dp\ncells=0-31\n"

static struct scenario {
	struct panel *panel;
	struct surface surfaces[MAX_FIELDS];
	struct content content;
	struct zone *zone;
	struct render_context context;
	bool is_hidden; /* as a display that does not work */
	unsigned changes;
	nsec_t next;
	unsigned wake_ups;
	struct value value; /* of every name */
	struct error error;
} sim;

static inline struct value sim_value(UNUSED const void *values, UNUSED const char *name)
{
	return sim.value;
}

static inline void sim_on_change(UNUSED void *data, unsigned changes)
{
	sim.changes |= changes;
}

static inline void compose(void)
{
	nsec_t turn = content_advance(&sim.content, &sim.context, !sim.is_hidden);
	nsec_t step = content_draw(&sim.content, sim.context.now);

	sim.next = MIN(turn, step);
	assert_true(sim.next > sim.context.now);
}

static inline int sim_finish(UNUSED void **state)
{
	content_finish(&sim.content);
	FOR_EACH(surface, sim.surfaces, MAX_FIELDS)
		surface_finish(surface);
	panel_destroy(sim.panel);
	sim = (struct scenario){0};
	return 0;
}

static inline void sim_bind(unsigned zone_count)
{
	content_bind(&sim.content, sim.panel, sim.surfaces, zone_count,
	             (struct observer){sim_on_change, NULL});
	sim.zone = sim.content.zones;
	compose();
}

/* `panel` is the name of a stock panel or the text of a panel file. */
static inline void sim_start(const char *panel)
{
	const char *stock = embedded_find(stock_panels, panel);
	struct problems problems = {0};

	sim_finish(NULL);
	sim.panel = panelfile_parse("panel", stock ? stock : panel, &problems);
	assert_string_equal(buffer_text(&problems.errors), "");
	for (unsigned i = 0; i < sim.panel->field_count; i++)
		surface_init(&sim.surfaces[i], sim.panel->fields[i].name, &sim.panel->fields[i],
		             NULL);
	sim.context = (struct render_context){.now = 1000 * SECOND, .get_value = sim_value};
	sim_bind(sim.panel->field_count);
}

static inline void pass(nsec_t time)
{
	for (nsec_t end = sim.context.now + time; sim.context.now < end;) {
		nsec_t step = MIN(sim.next, end) - sim.context.now;

		sim.context.now += step;
		sim.context.wall += step;
		if (sim.context.now == sim.next) {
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
	const char *end;

	if (options_read(&parsed, &cursor, &end, &sim.error))
		message = message_create(name, OWNER_CLIENT, &parsed, text, sim.zone->surface,
		                         sim.context.now, &sim.error);
	free(copy);
	if (!message)
		return false;
	zone_post(sim.zone, message, sim.context.now);
	compose();
	return true;
}

static inline void post(const char *name, const char *options, const char *text)
{
	assert_string_equal(try_post(name, options, text) ? "" : sim.error.text, "");
}

static inline void drop(const char *name)
{
	zone_dismiss(sim.zone, zone_find_active(sim.zone, name), sim.context.now);
	compose();
}

/* The LEDs of a cell of the zone, from that row on, that blink at one of those rates. */
static inline uint32_t leds_at(unsigned cell, int row, unsigned rates, enum colour colour)
{
	const struct surface *surface = sim.zone->surface;
	uint32_t mask = 0;

	for (int rate = 0; rate < BLINK_RATES; rate++)
		if (rates & BIT(rate))
			mask |= picture_get(&sim.content.lights.at[rate], surface->x + (int)cell,
			                    surface->y + row, colour);
	return mask;
}

static inline uint32_t mask_at(unsigned cell)
{
	return leds_at(cell, 0, ALL_RATES, COLOUR_ANY);
}

static inline uint32_t blinking_at(unsigned cell, enum blink rate)
{
	return leds_at(cell, 0, BIT(rate), COLOUR_ANY);
}

static inline char read_lamp(unsigned cell)
{
	return ".RGO"[leds_at(cell, 0, ALL_RATES, COLOUR_RED) |
	              leds_at(cell, 0, ALL_RATES, COLOUR_GREEN) << 1];
}

/* Reads lamps as letters, and 7-segment digits as a person would, by a table of the test's own. */
static inline const char *shown(void)
{
	static const char characters[] = " 0123456789-AbCdEFL";
	static const uint8_t masks[] = {0x00, 0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F,
	                                0x6F, 0x40, 0x77, 0x7C, 0x39, 0x5E, 0x79, 0x71, 0x38};
	static char text[100];
	char *end = text;

	for (unsigned cell = 0; cell < sim.zone->surface->width; cell++) {
		const uint8_t *found = memchr(masks, (int)(mask_at(cell) & 0x7F), sizeof(masks));

		if (sim.zone->surface->kind == &lamp_kind)
			*end++ = read_lamp(cell);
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

	for (nsec_t end = sim.context.now + time; sim.context.now < end;) {
		nsec_t start = sim.context.now;

		snprintf(picture, sizeof(picture), "%s", shown());
		while (sim.context.now < end && strcmp(picture, shown()) == 0)
			pass(MIN(sim.next, end) - sim.context.now);
		used += snprintf(reel + used, sizeof(reel) - used, "%s%s/%d", used ? "|" : "",
		                 picture, (int)((sim.context.now - start) / MILLISECOND));
		assert_in_range(used, 0, sizeof(reel) - 1);
	}
	return reel;
}

#define SCENARIO(name) cmocka_unit_test_teardown(name, sim_finish)
