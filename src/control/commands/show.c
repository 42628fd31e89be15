/* The verbs that put something on a field, or change how it looks. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "content/bar.h"
#include "control/saving.h"
#include "control/verbs.h"
#include "panel/lamps.h"
#include "util/alloc.h"

static const char *const blink_rates[] = {"off", "slow", "medium", "fast", NULL};

static bool changed(const struct target *target)
{
	display_changed(target->display);
	return true;
}

bool verb_text(struct request *request)
{
	struct target target;
	char *text;

	if (!request_target(request, &target) || !request_needs_font(request, &target) ||
	    !(text = request_text(request)))
		return false;

	struct message_options options = options_default(PRIORITY_NORMAL);
	struct message *message = message_create(MAIN_MESSAGE, &options, text, target.layer->field,
	                                         0, &request->error);

	free(text);
	if (!message)
		return false;
	save_forget_message(request->control, &target, MAIN_MESSAGE);
	playlist_put(&target.layer->playlist, message);
	return changed(&target);
}

static cell_t *show_cells(const struct request *request, const struct target *target)
{
	save_forget_message(request->control, target, MAIN_MESSAGE);
	return layer_show_cells(target->layer);
}

bool verb_mask(struct request *request)
{
	struct target target;
	size_t count;

	if (!request_target(request, &target))
		return false;

	const struct field *field = target.layer->field;
	uint32_t *masks = xcalloc(field->size, sizeof(*masks));
	bool ok = request_hex_list(request, request_max_mask(field), masks, field->size, &count);

	if (ok) {
		cell_t *cells = show_cells(request, &target);

		for (size_t i = 0; i < count; i++)
			cells[i] = light_of_mask(field, masks[i], target.layer->colour);
	}
	free(masks);
	return ok && changed(&target);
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
	bar_draw(&bar, target.layer->field, show_cells(request, &target));
	return changed(&target);
}

static bool read_lamp_state(struct request *request, struct lamp *lamp)
{
	bool follows_blink = false;
	const char *word;

	*lamp = (struct lamp){.is_set = true};
	if (!request_word(request, &word) || !colour_parse(word, &lamp->colour, &request->error))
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
	if (!lamps_find(target.layer->field, target.layer_count, name, &list, &request->error)) {
		request->code = "unknown-target";
		return false;
	}
	for (size_t i = 0; i < list.count; i++)
		layer_set_lamp(target.layer + (list.field - target.layer->field), SET_BY_CLIENT,
		               list.cells[i], lamp);
	free(list.cells);
	return changed(&target);
}

bool verb_colour(struct request *request)
{
	struct target target;
	enum colour colour;
	const char *word;

	if (!request_target(request, &target) || !request_word(request, &word) ||
	    !colour_parse_lit(word, &colour, &request->error) || !request_end(request))
		return false;
	if (!target.layer->field->is_bicolour)
		return refuse(request, "unsupported", "%s.%s has only one colour",
		              target.display->config->name, target.layer->field->name);
	target.layer->colour = colour;
	return changed(&target);
}

bool verb_brightness(struct request *request)
{
	struct target target;
	unsigned level;
	char saved[8];

	if (!request_target(request, &target))
		return false;

	const char *word = parse_word(&request->rest);

	if (!word) {
		buffer_printf(&request->payload, target.display->is_auto ? " auto" : " %u",
		              target.display->brightness);
		return true;
	}
	if (!brightness_parse(word, &level, &request->error) || !request_end(request))
		return false;
	display_set_brightness(target.display, level);
	director_follow_brightness(request->control->director);
	snprintf(saved, sizeof(saved), level == BRIGHTNESS_AUTO ? "auto" : "%u", level);
	if (!target.display->config->schedule.count)
		save_soon(request->control,
		          &(struct setting){"brightness", &target, NULL,
		                            target.display->config->brightness, saved});
	return changed(&target);
}

bool verb_blink(struct request *request)
{
	struct target target;
	const char *word;
	unsigned rate;

	if (!request_target(request, &target) || !request_word(request, &word) ||
	    !parse_choice(word, blink_rates, &rate, &request->error) || !request_end(request))
		return false;
	for (unsigned i = 0; i < target.layer_count; i++)
		target.layer[i].blink = rate;
	return changed(&target);
}

bool verb_clear(struct request *request)
{
	struct target target;

	if (!request_target(request, &target) || !request_end(request))
		return false;
	for (; target.layer_count > 0; target.layer_count--, target.layer++) {
		save_forget_message(request->control, &target, MAIN_MESSAGE);
		layer_clear(target.layer);
	}
	return changed(&target);
}
