/* The verbs that put something on a field, or change how it looks. */
#include <stdlib.h>
#include <string.h>

#include "content/bar.h"
#include "control/verbs.h"
#include "panel/lamps.h"
#include "util/alloc.h"

static const char *const blink_rates[] = {"off", "slow", "medium", "fast", NULL};

static bool changed(const struct target *target)
{
	display_changed(target->display);
	return true;
}

static bool request_choice(struct request *request, const char *const *choices, unsigned *index)
{
	const char *word;

	return request_word(request, &word) && parse_choice(word, choices, index, &request->error);
}

bool verb_text(struct request *request)
{
	struct target target;
	char *text;

	if (!request_target(request, &target) || !request_needs_font(request, &target) ||
	    !(text = request_text(request)))
		return false;
	layer_show_text(target.layer, text);
	free(text);
	return changed(&target);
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
		cell_t *cells = layer_show_cells(target.layer);

		for (size_t i = 0; i < count; i++)
			cells[i] = field->type == FIELD_LAMPS
			                   ? light_paint(field, 1, masks[i])
			                   : light_paint(field, masks[i], target.layer->colour);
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
	bar_draw(&bar, target.layer->field, layer_show_cells(target.layer));
	return changed(&target);
}

static bool read_lamp_state(struct request *request, struct lamp *lamp)
{
	static const char *const states[] = {"off", "red", "green", "orange", "on", NULL};
	static const char *const blink[] = {"blink", NULL};
	unsigned index;

	if (!request_choice(request, states, &index))
		return false;
	*lamp = (struct lamp){.is_set = true, .colour = index > COLOUR_ORANGE ? COLOUR_RED : index};
	if (!request_has_more(request))
		return true;
	lamp->blink = BLINK_MEDIUM;
	return request_choice(request, blink, &index) &&
	       (!request_has_more(request) || request_choice(request, blink_rates, &lamp->blink)) &&
	       request_end(request);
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
		layer_set_lamp(target.layer + (list.field - target.layer->field), list.cells[i],
		               lamp);
	free(list.cells);
	return changed(&target);
}

bool verb_colour(struct request *request)
{
	static const char *const colours[] = {"red", "green", "orange", NULL};
	struct target target;
	unsigned index;

	if (!request_target(request, &target) || !request_choice(request, colours, &index) ||
	    !request_end(request))
		return false;
	if (!target.layer->field->is_bicolour)
		return refuse(request, "unsupported", "%s.%s has only one colour",
		              target.display->config->name, target.layer->field->name);
	target.layer->colour = COLOUR_RED + index;
	return changed(&target);
}

bool verb_brightness(struct request *request)
{
	struct target target;
	unsigned level;

	if (!request_target(request, &target))
		return false;

	const char *word = parse_word(&request->rest);

	if (!word) {
		buffer_printf(&request->payload, " %u", target.display->brightness);
		return true;
	}
	if (!parse_level(word, &level, &request->error) || !request_end(request))
		return false;
	target.display->brightness = level;
	return changed(&target);
}

bool verb_blink(struct request *request)
{
	struct target target;
	unsigned rate;

	if (!request_target(request, &target) || !request_choice(request, blink_rates, &rate) ||
	    !request_end(request))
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
	for (unsigned i = 0; i < target.layer_count; i++)
		layer_clear(&target.layer[i]);
	return changed(&target);
}
