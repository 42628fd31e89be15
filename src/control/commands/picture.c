/* The verbs that say what is lit, or would be. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "content/draw.h"
#include "control/commands/commands.h"

/* Makes a picture of what a zone has lit now. Nobody knows that of a display that does not work. */
static void read_back(struct display *display, const struct surface *surface, struct picture *lit)
{
	struct picture panel;

	display_read_back(display, &panel);
	if (health_fault(&display->health))
		picture_clear(&panel);
	surface_cut_out(surface, &panel, lit);
	picture_finish(&panel);
}

bool verb_get(struct request *request)
{
	struct target target;
	struct picture lit;

	if (!request_target(request, &target) || !request_end(request) ||
	    !request_needs_display(request, &target))
		return false;

	const struct surface *surface = target.zone->surface;

	display_flush(target.display);
	read_back(target.display, surface, &lit);
	for (unsigned x = 0; x < surface->width; x++) {
		buffer_add_text(&request->payload, " ");
		surface->kind->format_mask(surface, &lit, x, &request->payload);
	}
	picture_finish(&lit);
	return true;
}

static void add_display(struct request *request, struct display *display, unsigned brightness)
{
	reply_begin_display(request, display);
	buffer_printf(request->reply, " brightness=%u state=%s power=%s\n", brightness,
	              display_state_name(health_check(&display->health)),
	              display->brightness.is_off ? "off" : "on");
}

static void add_cells(struct request *request, const char *key, const struct picture *picture,
                      enum colour colour)
{
	buffer_printf(request->reply, " %s=", key);
	picture_format(picture, colour, request->reply);
}

/* What each lamp is set to, whether or not it is dark for the moment. */
static void add_states(struct request *request, const struct display *display,
                       const struct surface *surface)
{
	struct picture all;

	lights_flatten(&display->content.lights, ALL_RATES, &all);
	for (int x = 0; x < (int)surface->width; x++) {
		enum colour colour = picture_colour(&all, surface->x + x, surface->y);

		buffer_printf(request->reply, "%s%s", x ? "," : " states=",
		              colour && !surface->field->is_bicolour ? "on" : colour_name(colour));
	}
	picture_finish(&all);
}

/* Begins the record, and finishes the picture. */
static void add_field(struct request *request, const struct display *display,
                      const struct surface *surface, struct picture *lit)
{
	reply_begin_field(request, display, surface);
	reply_pair(request, "hue", surface->field->hue);
	add_cells(request, "wired", &surface->wired, COLOUR_ANY);
	add_cells(request, "lit", lit, COLOUR_RED);
	if (surface->field->is_bicolour)
		add_cells(request, "green", lit, COLOUR_GREEN);
	for (unsigned line = 0; surface->kind->format_line && line < surface_max_lines(surface);
	     line++) {
		struct buffer text = {0};
		char key[NAME_SIZE];

		snprintf(key, sizeof(key), "line%u", line + 1);
		surface->kind->format_line(surface, lit, line, &text);
		reply_pair(request, key, text.data);
		buffer_finish(&text);
	}
	picture_finish(lit);
}

/* A chip that blinks by itself causes no rendering, so its halves count on top of those. */
static uint32_t picture_serial(const struct app *app, nsec_t *next_blink)
{
	uint32_t serial = app->news;
	nsec_t now = clock_now();

	for (unsigned i = 0; i < app->displays.count; i++) {
		enum blink rate = app->displays.all[i]->scene.blink;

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
	struct picture lit;

	if (name && !after && strchr(name, '=')) {
		after = name;
		name = NULL;
	}
	if ((after && !request_parse_after(request, after, &seen)) ||
	    !request_targets(request, name, targets, &count) || !request_end(request))
		return false;
	if (after && seen == picture_serial(request->app, &next_blink))
		return request_wait(request, next_blink);

	FOR_EACH(target, targets, count)
		display_flush(target->display);
	buffer_printf(&request->payload, " %u", picture_serial(request->app, &next_blink));
	FOR_EACH(target, targets, count) {
		add_display(request, target->display, target->display->scene.brightness);
		FOR_EACH(zone, target->zone, target->zone_count) {
			if (zone->surface->is_part && target->zone_count > 1)
				continue;
			read_back(target->display, zone->surface, &lit);
			add_field(request, target->display, zone->surface, &lit);
			if (!zone->font)
				add_states(request, target->display, zone->surface);
			buffer_add_text(request->reply, "\n");
		}
	}
	return true;
}

/* So that the next preview has them. */
static void query_values(struct values *values, const struct template *template)
{
	struct value_uses uses = {0};

	template_list_values(template, &uses);
	FOR_EACH(use, uses.items, uses.count)
		values_query(values, use->name);
	free(uses.items);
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

	const struct surface *surface = target.zone->surface;
	struct message *message = message_create("preview", OWNER_CLIENT, &options, text, surface,
	                                         0, &request->error);

	free(text);
	if (!message)
		return false;
	query_values(request->app->values, &message->template);

	struct render_context context = display_context(target.display);
	struct picture lit;
	nsec_t round = zone_preview(target.zone, message, &context, elapsed, &lit);

	add_display(request, target.display, 100);
	add_field(request, target.display, surface, &lit);
	buffer_add_text(request->reply, "\n");
	buffer_printf(&request->payload, " %lld", (long long)(round / MILLISECOND));
	message_destroy(message);
	return true;
}
