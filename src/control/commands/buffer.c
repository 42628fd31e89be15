/* The verbs for the LED buffer, the pointers and glyphs. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "control/saving.h"
#include "control/verbs.h"
#include "util/text.h"

#define MAX_BUFFER (MAX_PHASES * MAX_BITS / 8)

static bool request_address(struct request *request, uint32_t *address)
{
	const char *word;

	return request_word(request, &word) &&
	       parse_hex(word, UINT16_MAX, address, &request->error);
}

static bool check_range(struct request *request, const struct target *target, uint32_t address,
                        size_t count)
{
	const struct display_config *config = target->display->config;
	unsigned size = panel_buffer_size(config->panel);

	return address + count <= size ||
	       fail(&request->error, "address %zX is past the buffer of %s, which ends at %X",
	            address + count - 1, config->name, size - 1);
}

/* Writing turns the main message of a field into cells, which are never kept. */
static void forget_overwritten(const struct control *control, struct display *display)
{
	FOR_EACH(layer, display->content.layers, display->config->panel->field_count) {
		const struct message *message = playlist_find(&layer->playlist, MAIN_MESSAGE);

		if (message && message->cells)
			save_forget_message(control, &(struct target){display, layer, 1},
			                    MAIN_MESSAGE);
	}
}

bool verb_write(struct request *request)
{
	uint32_t address, values[MAX_BUFFER];
	uint8_t bytes[MAX_BUFFER];
	struct target target;
	size_t count;

	if (!request_target(request, &target) || !request_address(request, &address) ||
	    !request_hex_list(request, UINT8_MAX, values, MAX_BUFFER, &count) ||
	    !check_range(request, &target, address, count))
		return false;

	struct moment moment = display_moment(target.display);

	for (size_t i = 0; i < count; i++)
		bytes[i] = values[i];
	content_write(&target.display->content, address, bytes, count, &moment);
	forget_overwritten(request->control, target.display);
	display_changed(target.display);
	return true;
}

bool verb_read(struct request *request)
{
	uint8_t bytes[MAX_BUFFER];
	struct target target;
	unsigned count = 1;
	uint32_t address;

	if (!request_target(request, &target) || !request_address(request, &address))
		return false;

	const char *word = parse_word(&request->rest);

	if ((word && !parse_unsigned(word, 1, MAX_BUFFER, &count, &request->error)) ||
	    !request_end(request) || !check_range(request, &target, address, count))
		return false;
	display_look(target.display);
	content_read(&target.display->content, address, bytes, count);
	for (unsigned i = 0; i < count; i++)
		buffer_printf(&request->payload, " %02X", bytes[i]);
	return true;
}

bool verb_append(struct request *request)
{
	struct target target;
	char *text;

	if (!request_target(request, &target) || !request_needs_font(request, &target) ||
	    !(text = request_text(request)))
		return false;

	struct moment moment = display_moment(target.display);

	layer_append(target.layer, text, &moment);
	forget_overwritten(request->control, target.display);
	free(text);
	display_changed(target.display);
	return true;
}

/* The lowest address that holds an LED of the cell. */
static unsigned cell_address(const struct panel *panel, unsigned cell)
{
	unsigned lowest = panel_buffer_size(panel);
	uint8_t mask;

	FOR_EACH(led, panel->leds, panel->led_count)
		if (led->cell == cell)
			lowest = MIN(lowest, panel_buffer_address(panel, led, &mask));
	return lowest;
}

bool verb_pointer(struct request *request)
{
	struct target target;

	if (!request_target(request, &target) || !request_needs_font(request, &target))
		return false;

	const struct field *field = target.layer->field;
	struct pointer pointer = target.layer->pointer;

	if (!request_has_more(request))
		buffer_printf(
			&request->payload, " %u %s %02X", pointer.cell,
			pointer.counts_down ? "down" : "up",
			cell_address(target.display->config->panel, field->offset + pointer.cell));
	for (const char *word; (word = parse_word(&request->rest));) {
		if (strcasecmp(word, "up") == 0 || strcasecmp(word, "down") == 0)
			pointer.counts_down = strcasecmp(word, "down") == 0;
		else if (parse_unsigned(word, 0, field->size - 1, &pointer.cell, &request->error))
			pointer.has_written = false;
		else
			return fail(&request->error, "%s, nor up or down", request->error.text);
	}
	target.layer->pointer = pointer;
	return true;
}

static void save_glyph(struct request *request, const struct target *target, uint32_t code,
                       const uint32_t *masks, size_t width)
{
	struct buffer arguments = {0};
	char name[16];

	snprintf(name, sizeof(name), "U+%04X", code);
	for (size_t i = 0; i < width; i++)
		buffer_printf(&arguments, "%s %X", i ? "" : name, masks[i]);
	save_soon(request->control, &(struct setting){"glyph", target, name, 0, arguments.data});
	buffer_finish(&arguments);
}

bool verb_glyph(struct request *request)
{
	uint32_t code, masks[GLYPH_MAX_WIDTH];
	char character[CHARACTER_SIZE];
	struct target target;
	size_t width = 0;
	const char *word;

	if (!request_target(request, &target) || !request_needs_font(request, &target) ||
	    !request_word(request, &word) || !text_parse_character(word, &code, &request->error))
		return false;

	struct layer *layer = target.layer;

	if (!request_has_more(request)) {
		text_encode(code, character);
		reply_masks(request, layer->field, masks,
		            strip_glyph(masks, character, layer->field, layer->font));
		return true;
	}
	if (strcasecmp(parse_trim(request->rest), "reset") != 0 &&
	    !request_hex_list(request, request_max_mask(layer->field), masks,
	                      layer->field->type == FIELD_MATRIX ? GLYPH_MAX_WIDTH : 1, &width))
		return false;
	if (!layer_set_glyph(layer, code, masks, width))
		return refuse(request, "limit", "a field keeps %d glyphs; reset one first",
		              MAX_GLYPHS);
	save_glyph(request, &target, code, masks, width);
	display_changed(target.display);
	return true;
}
