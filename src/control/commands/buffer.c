/* The verbs for the LED buffer, the pointers and glyphs. */
#include <stdlib.h>
#include <string.h>

#include "content/append.h"
#include "content/ledbuffer.h"
#include "control/commands/commands.h"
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

	if (!size)
		return fail(&request->error, "%s is a screen, which has no LED buffer; use mask",
		            config->name);
	return address + count <= size ||
	       fail(&request->error, "address %zX is past the buffer of %s, which ends at %X",
	            address + count - 1, config->name, size - 1);
}

/* A text that is written over is first turned into cells, as it looks at this moment. */
static void flush_if_text(const struct target *target)
{
	FOR_EACH(zone, target->display->content.zones, target->display->content.zone_count) {
		const struct message *message = zone_find(zone, MAIN_MESSAGE, OWNER_CLIENT);

		if (message && message->text)
			display_flush(target->display);
	}
}

static bool has_hex(struct request *request)
{
	return request->rest[strspn(request->rest, " \t,")] || request_refuse_usage(request);
}

bool verb_write(struct request *request)
{
	uint32_t address, values[MAX_BUFFER];
	uint8_t bytes[MAX_BUFFER];
	struct target target;
	size_t count;

	if (!request_target(request, &target) || !request_address(request, &address) ||
	    !has_hex(request) ||
	    !(count = parse_hex_list(request->rest, UINT8_MAX, values, MAX_BUFFER,
	                             &request->error)) ||
	    !check_range(request, &target, address, count))
		return false;
	for (size_t i = 0; i < count; i++)
		bytes[i] = values[i];
	flush_if_text(&target);
	ledbuffer_write(&target.display->content, address, bytes, count, clock_now());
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
	display_flush(target.display);
	ledbuffer_read(&target.display->content, address, bytes, count);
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
	flush_if_text(&target);
	zone_append(target.zone, text, clock_now());
	free(text);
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

	const struct surface *surface = target.zone->surface;
	struct zone_modes modes = target.zone->modes;
	struct pointer *pointer = &modes.pointer;

	if (!request_has_more(request)) {
		buffer_printf(
			&request->payload, " %u %s %02X", pointer->cell,
			pointer->counts_down ? "down" : "up",
			cell_address(target.display->config->panel, surface->x + pointer->cell));
		return true;
	}
	for (const char *word; (word = parse_word(&request->rest));) {
		if (strcasecmp(word, "up") == 0 || strcasecmp(word, "down") == 0)
			pointer->counts_down = strcasecmp(word, "down") == 0;
		else if (parse_unsigned(word, 0, surface->width - 1, &pointer->cell,
		                        &request->error))
			pointer->has_written = false;
		else
			return fail(&request->error, "%s, nor up or down", request->error.text);
	}
	zone_set_modes(target.zone, modes);
	return true;
}

bool verb_glyph(struct request *request)
{
	uint32_t code, masks[GLYPH_MAX_WIDTH];
	char character[CHARACTER_SIZE];
	struct target target;
	unsigned width = 0;
	const char *word;

	if (!request_target(request, &target) || !request_needs_font(request, &target) ||
	    !request_word(request, &word) || !text_parse_character(word, &code, &request->error))
		return false;

	struct zone *zone = target.zone;

	if (!request_has_more(request)) {
		struct strip letter;

		text_encode(code, character);
		zone->surface->kind->layout_one(&letter, character, zone->surface, zone->font);
		width = surface_glyph_of(zone->surface, &letter, masks);
		strip_finish(&letter);
		FOR_EACH(mask, masks, width)
			buffer_printf(&request->payload, " %0*X",
			              2 * DIV_ROUND_UP((int)surface_glyph_bits(zone->surface), 8),
			              *mask);
		return true;
	}
	if (strcasecmp(parse_trim(request->rest), "reset") != 0 &&
	    (!has_hex(request) ||
	     !(width = zone_parse_glyph(zone, request->rest, masks, &request->error))))
		return false;
	return zone_set_glyph(zone, code, masks, width) ||
	       refuse(request, "limit", "a field keeps %d glyphs; reset one first", MAX_GLYPHS);
}
