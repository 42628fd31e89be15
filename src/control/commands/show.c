/* The verbs that put something in a zone, or change how it looks. */
#include <stdlib.h>
#include <string.h>

#include "control/commands/commands.h"
#include "render/bar.h"
#include "render/lamps.h"

static const char *const blink_rates[] = {"off", "slow", "medium", "fast", NULL};

bool verb_text(struct request *request)
{
	struct target target;
	char *text;

	if (!request_target(request, &target) || !request_needs_font(request, &target) ||
	    !(text = request_text(request)))
		return false;

	struct message_options options = options_default(PRIORITY_NORMAL);
	nsec_t now = clock_now();
	struct message *message = message_create(MAIN_MESSAGE, OWNER_CLIENT, &options, text,
	                                         target.zone->surface, now, &request->error);

	free(text);
	if (message)
		zone_post(target.zone, message, now);
	return message;
}

static struct message *create_cells(const struct zone *zone)
{
	return message_create_cells(MAIN_MESSAGE, OWNER_CLIENT, PRIORITY_NORMAL, zone->surface);
}

static bool show_cells(struct zone *zone, struct message *message)
{
	zone_reset_lamps(zone, CLIENT_LAMPS);
	zone_post(zone, message, clock_now());
	return true;
}

static bool read_masks(struct request *request, const struct zone *zone, struct picture *cells)
{
	const struct surface *surface = zone->surface;
	unsigned x = 0;

	for (const char *item; (item = parse_item(&request->rest)); x++) {
		if (x == surface->width)
			return fail(&request->error,
			            "there is room for %u value%s, and more follow", x,
			            x == 1 ? "" : "s");
		if (!surface->kind->parse_mask(surface, cells, x, zone->modes.colour, item,
		                               &request->error))
			return false;
	}
	return x > 0 || request_refuse_usage(request);
}

bool verb_mask(struct request *request)
{
	struct target target;

	if (!request_target(request, &target))
		return false;

	struct message *message = create_cells(target.zone);

	if (read_masks(request, target.zone, &message->cells))
		return show_cells(target.zone, message);
	message_destroy(message);
	return false;
}

bool verb_bar(struct request *request)
{
	struct bar bar = BAR_DEFAULTS;
	struct target target;
	const char *word;

	if (!request_target(request, &target) || !request_word(request, &word) ||
	    !parse_percent(word, &bar.percent, &request->error))
		return false;
	while ((word = parse_word(&request->rest))) {
		double *threshold = strncasecmp(word, "orange=", 7) == 0 ? &bar.orange
		                    : strncasecmp(word, "red=", 4) == 0  ? &bar.red
		                                                         : NULL;

		if (!threshold)
			return request_refuse_usage(request);
		if (!parse_percent(strchr(word, '=') + 1, threshold, &request->error))
			return false;
	}

	struct message *message = create_cells(target.zone);

	bar_draw(&bar, target.zone->surface, &message->cells);
	return show_cells(target.zone, message);
}

static bool read_lamp_state(struct request *request, struct lamp *lamp)
{
	bool follows_blink = false;
	const char *word;

	if (!request_word(request, &word))
		return false;
	*lamp = (struct lamp){.is_set = strcasecmp(word, "auto") != 0};
	if (!lamp->is_set)
		return request_end(request);
	if (!colour_parse(word, &lamp->colour, &request->error))
		return false;
	for (; (word = parse_word(&request->rest));
	     follows_blink = strcasecmp(word, "blink") == 0) {
		if (strcasecmp(word, "blink") == 0) {
			lamp->blink = BLINK_MEDIUM;
		} else if (strncasecmp(word, "ttl=", 4) == 0) {
			if (!parse_duration(word + 4, MILLISECOND, MAX_TTL, &lamp->expires,
			                    &request->error))
				return false;
			lamp->expires += clock_now();
		} else if (!follows_blink) {
			return request_refuse_usage(request);
		} else if (!parse_choice(word, blink_rates, &lamp->blink, &request->error)) {
			return false;
		}
	}
	return true;
}

bool verb_lamp(struct request *request)
{
	struct lamp_list list;
	struct target target;
	struct lamp lamp;
	const char *name;

	if (!request_target(request, &target) || !request_word(request, &name) ||
	    !read_lamp_state(request, &lamp))
		return false;
	if (!lamps_find(target.zone->surface, target.zone_count, name, &list, &request->error)) {
		request->code = "unknown-target";
		return false;
	}
	for (size_t i = 0; i < list.count; i++)
		zone_set_lamp(target.zone + (list.surface - target.zone->surface), CLIENT_LAMPS,
		              list.cells[i], lamp);
	free(list.cells);
	return true;
}

bool verb_colour(struct request *request)
{
	struct target target;
	enum colour colour;
	const char *word;

	if (!request_target(request, &target) || !request_word(request, &word) ||
	    !colour_parse_lit(word, &colour, &request->error) || !request_end(request))
		return false;
	if (!target.zone->surface->field->is_bicolour)
		return refuse(request, "unsupported", "%s.%s has only one colour",
		              target.display->config->name, target.zone->surface->name);

	struct zone_modes modes = target.zone->modes;

	modes.colour = colour;
	zone_set_modes(target.zone, modes);
	return true;
}

bool verb_brightness(struct request *request)
{
	struct target target;
	unsigned level;

	if (!request_target(request, &target))
		return false;

	const char *word = parse_word(&request->rest);

	if (!word) {
		buffer_printf(&request->payload,
		              target.display->brightness.is_auto ? " auto" : " %u",
		              target.display->brightness.level);
		return true;
	}
	if (!brightness_parse(word, &level, &request->error) || !request_end(request))
		return false;
	display_set_brightness(target.display, level);
	return true;
}

bool verb_power(struct request *request)
{
	struct target target;
	bool is_on;

	if (!request_target(request, &target))
		return false;

	const char *word = parse_word(&request->rest);

	if (!word) {
		buffer_add_text(&request->payload,
		                target.display->brightness.is_off ? " off" : " on");
		return true;
	}
	if (!parse_bool(word, &is_on, &request->error) || !request_end(request))
		return false;
	display_set_power(target.display, is_on);
	return true;
}

bool verb_blink(struct request *request)
{
	struct target target;
	const char *word;
	unsigned rate;

	if (!request_target(request, &target) || !request_word(request, &word) ||
	    !parse_choice(word, blink_rates, &rate, &request->error) || !request_end(request))
		return false;
	FOR_EACH(zone, target.zone, target.zone_count) {
		struct zone_modes modes = zone->modes;

		modes.blink = rate;
		zone_set_modes(zone, modes);
	}
	return true;
}

bool verb_clear(struct request *request)
{
	struct target target;

	if (!request_target(request, &target) || !request_end(request))
		return false;
	FOR_EACH(zone, target.zone, target.zone_count)
		zone_clear(zone, clock_now());
	return true;
}
