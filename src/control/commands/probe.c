/* The verb with which one client takes a display over for a while, to test or map its wiring. */
#include <string.h>

#include "control/commands/commands.h"

struct probe {
	const struct panel *panel;
	const struct surface *surface;
	struct picture picture; /* of the whole panel */
	unsigned brightness;
	bool has_bit;
	unsigned phase, bit;
};

static void add_bits(struct request *request, const char *key, const unsigned *bits, size_t count)
{
	for (size_t i = 0; i < count; i++)
		buffer_printf(request->reply, "%s%s%s%u", i ? "" : " ", i ? "" : key, i ? "," : "=",
		              bits[i]);
}

/* The keys of a [panel] section that would describe these chips. */
static void describe_board(struct request *request, const struct display_config *config)
{
	const struct panel *panel = config->panel;
	const struct board *board = &panel->board;
	unsigned first = board->chip->family->first_bit, bits[MAX_BITS], count = 0;
	struct word active_low = board->active_low;

	buffer_printf(request->reply, "= panel %s chip=%s bits=%u phases=%u refresh=%u",
	              config->name, board->chip->name, board->bits, board->phases, panel->hertz);
	if (!panel_buffer_size(panel))
		buffer_add_text(request->reply, " buffer=0");
	if (board->chains > 1)
		buffer_printf(request->reply, " lines=%u", board->chains);
	if (board->dark_slots)
		buffer_printf(request->reply, " dark=%u", board->dark_slots);
	if (board->has_half_bias)
		buffer_add_text(request->reply, " bias=1/2");
	for (; panel->has_select_bits && count < board->phases; count++) {
		bits[count] = first + panel->select_bits[count];
		/* What `invert = select` adds belongs to the config, which will add it again. */
		if (config->output.port.inverted & SELECT_LINES)
			word_flip(&active_low, panel->select_bits[count]);
	}
	add_bits(request, "select", bits, count);
	count = 0;
	for (unsigned bit = 0; bit < MAX_BITS; bit++)
		if (word_get(&active_low, bit))
			bits[count++] = bit;
	add_bits(request, "active_low", bits, count);
	buffer_add_text(request->reply, "\n");
	buffer_printf(&request->payload, " %u", first);
}

static bool read_bit(struct probe *probe, char *text, struct error *error)
{
	const struct panel *panel = probe->panel;
	const struct board *board = &panel->board;
	const struct chip_family *family = board->chip->family;
	const char *phase = strsep(&text, ":");

	if (!text)
		return fail(error, "write bit=PHASE:BIT");
	if (!parse_unsigned(phase, 1, board->phases, &probe->phase, error) ||
	    !parse_unsigned(text, family->first_bit,
	                    family->first_bit + board->bits * board->chains - 1, &probe->bit,
	                    error))
		return false;
	probe->has_bit = true;
	probe->phase--;
	probe->bit -= family->first_bit;
	for (unsigned i = 0; panel->has_select_bits && i < board->phases; i++)
		if (panel->select_bits[i] == probe->bit)
			return fail(error, "bit %s switches phase %u on, and is no LED", text,
			            i + 1);
	return !family->ops.check_output ||
	       family->ops.check_output(board, probe->phase, probe->bit, error);
}

static bool read_cells(struct probe *probe, const char *text, enum colour colour,
                       struct error *error)
{
	const struct surface *surface = probe->surface;
	struct picture cells;

	picture_init(&cells, surface->width, surface->height);

	bool ok = picture_parse(&cells, colour, text, error);

	picture_add(&probe->picture, surface->x, surface->y, &cells);
	picture_finish(&cells);
	return ok;
}

static bool read_argument(struct probe *probe, char *value, struct error *error)
{
	enum {
		ALL,
		LIT,
		GREEN,
		ONE_BIT,
		BRIGHTNESS
	};
	static const char *const keys[] = {"all", "lit", "green", "bit", "brightness", NULL};
	const char *word = strsep(&value, "=");
	unsigned key;

	if (!parse_choice(word, keys, &key, error))
		return false;
	if (key == ALL) {
		FOR_EACH(field, probe->panel->fields, probe->panel->field_count)
			picture_add(&probe->picture, (int)field->offset, 0, &field->wired);
		return true;
	}
	if (!value)
		return fail(error, "%s needs = and a value", word);
	if (key == LIT || key == GREEN)
		return read_cells(probe, value, key == GREEN ? COLOUR_GREEN : COLOUR_RED, error);
	return key == ONE_BIT ? read_bit(probe, value, error)
	                      : parse_level(value, &probe->brightness, error);
}

static bool read_scene(struct request *request, const struct target *target, struct scene *scene)
{
	const struct panel *panel = target->display->config->panel;
	struct probe probe = {panel, target->zone->surface, .brightness = 100};
	bool ok = true;

	panel_init_picture(panel, &probe.picture);
	for (char *word; ok && (word = parse_word(&request->rest));)
		ok = read_argument(&probe, word, &request->error);
	scene_init(scene, &panel->board);
	scene->brightness = probe.brightness;
	if (probe.brightness > 0) {
		scene->is_lit = panel_encode(panel, &probe.picture, &scene->frame) || probe.has_bit;
		if (probe.has_bit)
			word_set(&scene->frame.words[probe.phase], probe.bit);
	}
	picture_finish(&probe.picture);
	return ok;
}

bool verb_probe(struct request *request)
{
	struct target target;
	struct scene scene = {0};
	bool ok = true;

	if (!request_target(request, &target))
		return false;

	const void *owner = target.display->probe_owner;

	if (!request_has_more(request)) {
		describe_board(request, target.display->config);
		return true;
	}
	if (owner && owner != request->client)
		return refuse(request, "busy", "another client is testing %s",
		              target.display->config->name);
	if (strcasecmp(parse_trim(request->rest), "end") == 0)
		display_probe(target.display, NULL, NULL);
	else if ((ok = read_scene(request, &target, &scene)))
		display_probe(target.display, &scene, request->client);
	scene_finish(&scene);
	return ok;
}
