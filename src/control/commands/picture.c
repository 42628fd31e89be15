/* The verbs that say what is lit, or would be. */
#include <string.h>

#include "control/verbs.h"
#include "util/alloc.h"

bool verb_get(struct request *request)
{
	struct target target;

	if (!request_target(request, &target) || !request_end(request))
		return false;

	const struct field *field = target.layer->field;
	const cell_t *cells = display_look(target.display) + field->offset;

	for (unsigned i = 0; i < field->size; i++) {
		uint32_t mask = cell_mask(cells[i]) & field_full_mask(field);

		if (field->type == FIELD_LAMPS)
			mask = (cells[i] & 1) | (cells[i] >> CELL_GREEN_SHIFT) << 1;
		reply_masks(request, field, &mask, 1);
	}
	return true;
}

/* Lists the LEDs of each cell that are in `half`, one colour or both. */
static void add_cells(struct request *request, const char *key, const cell_t *cells, unsigned count,
                      cell_t half)
{
	buffer_printf(request->reply, " %s", key);
	for (unsigned i = 0; i < count; i++)
		buffer_printf(request->reply, "%c%X", i ? ',' : '=', cell_mask(cells[i] & half));
}

static void add_display(struct request *request, struct display *display, unsigned brightness)
{
	reply_begin_display(request, display);
	buffer_printf(request->reply, " brightness=%u state=%s\n", brightness,
	              display_state_name(display_check(display)));
}

static void add_field(struct request *request, const struct display *display,
                      const struct field *field, const cell_t *cells)
{
	const cell_t red = UINT32_MAX;

	reply_begin_field(request, display, field);
	reply_pair(request, "hue", field->hue);
	add_cells(request, "wired", field->wired, field->size, UINT64_MAX);
	add_cells(request, "lit", cells, field->size, red);
	if (field->is_bicolour)
		add_cells(request, "green", cells, field->size, ~red);
	buffer_add_text(request->reply, "\n");
}

/* A chip that blinks by itself causes no rendering, so its halves count on top of those. */
static uint32_t picture_serial(const struct control *control, nsec_t *next_blink)
{
	uint32_t serial = control->changes;
	nsec_t now = clock_now();

	for (unsigned i = 0; i < control->displays->count; i++) {
		enum blink rate = control->displays->all[i]->scene.blink;

		if (rate != BLINK_OFF) {
			serial += now / blink_half(rate);
			*next_blink = MIN(*next_blink, blink_next_change(rate, now));
		}
	}
	return serial;
}

bool verb_picture(struct request *request)
{
	const char *name = parse_word(&request->rest), *after = parse_word(&request->rest);
	struct target targets[MAX_DISPLAYS];
	nsec_t next_blink = NEVER;
	unsigned count, seen = 0;
	uint32_t serial = picture_serial(request->control, &next_blink);

	if (name && !after && strchr(name, '=')) {
		after = name;
		name = NULL;
	}
	if (after && strncasecmp(after, "after=", 6) != 0)
		return request_refuse_usage(request);
	if (!request_targets(request, name, targets, &count) || !request_end(request) ||
	    (after && !parse_unsigned(after + 6, 0, UINT32_MAX, &seen, &request->error)))
		return false;
	if (after && seen == serial)
		return request_wait(request, next_blink);

	FOR_EACH(target, targets, count) {
		const cell_t *cells = display_look(target->display);

		add_display(request, target->display, display_level(target->display));
		FOR_EACH(layer, target->layer, target->layer_count)
			add_field(request, target->display, layer->field,
			          cells + layer->field->offset);
	}
	buffer_printf(&request->payload, " %u", serial);
	return true;
}

bool verb_preview(struct request *request)
{
	struct message_options options = options_default(PRIORITY_NORMAL);
	struct target target;
	const char *word;
	nsec_t elapsed;
	char *text;

	if (!request_target(request, &target) || !request_word(request, &word) ||
	    !parse_duration(word, 0, DAY, &elapsed, &request->error) ||
	    !(text = request_text(request)))
		return false;
	options.is_template = true;

	const struct field *field = target.layer->field;
	struct message *message =
		message_create("preview", &options, text, field, 0, &request->error);

	free(text);
	if (!message)
		return false;

	struct moment moment = display_moment(target.display);
	cell_t *cells = xcalloc(field->size, sizeof(*cells));
	nsec_t round = layer_preview(target.layer, message, &moment, elapsed, cells);

	add_display(request, target.display, 100);
	add_field(request, target.display, field, cells);
	buffer_printf(&request->payload, " %lld", (long long)(round / MILLISECOND));
	free(cells);
	message_destroy(message);
	return true;
}
