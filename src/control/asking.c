/* The verbs that describe the displays. */
#include "bus/gpio.h"
#include "control/verbs.h"

static const char *const state_names[] = {"starting", "ok", "fault", "blocked"};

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

static void begin_display(struct request *request, const struct display *display)
{
	buffer_printf(request->reply, "= display %s", display->config->name);
	reply_pair(request, "panel", display->config->panel_name);
}

static void begin_field(struct request *request, const struct display *display,
                        const struct field *field)
{
	buffer_printf(request->reply, "= field %s.%s type=%s size=%u colours=%d",
	              display->config->name, field->name, field_type_names()[field->type],
	              field->size, 1 + field->is_bicolour);
	if (field->rows)
		buffer_printf(request->reply, " rows=%u", field->rows);
	for (unsigned i = 0; field->names && i < field->size && *field->names[i]; i++)
		buffer_printf(request->reply, "%s%s", i ? "," : " names=", field->names[i]);
}

static void add_virtual(struct request *request, const struct display *display)
{
	reply_pair(request, "virtual", display->config->output.port.is_virtual ? "yes" : "no");
}

bool verb_list(struct request *request)
{
	const struct displays *displays = request->control->displays;

	if (!request_end(request))
		return false;
	for (unsigned i = 0; i < displays->count; i++) {
		const struct display *display = displays->all[i];
		const struct panel *panel = display->config->panel;

		begin_display(request, display);
		reply_pair(request, "chip", panel->board.chip->name);
		add_virtual(request, display);
		buffer_printf(request->reply, " buffer=%u\n", panel_buffer_size(panel));
		for (unsigned field = 0; field < panel->field_count; field++) {
			begin_field(request, display, &panel->fields[field]);
			buffer_add_text(request->reply, "\n");
		}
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

static void add_picture(struct request *request, struct display *display,
                        const struct layer *layers, unsigned count)
{
	const cell_t *cells = display_look(display), red = UINT32_MAX;

	begin_display(request, display);
	buffer_printf(request->reply, " brightness=%u state=%s\n", display->brightness,
	              state_names[display_check(display)]);
	for (unsigned i = 0; i < count; i++) {
		const struct field *field = layers[i].field;

		begin_field(request, display, field);
		reply_pair(request, "hue", field->hue);
		add_cells(request, "wired", field->wired, field->size, UINT64_MAX);
		add_cells(request, "lit", cells + field->offset, field->size, red);
		if (field->is_bicolour)
			add_cells(request, "green", cells + field->offset, field->size, ~red);
		buffer_add_text(request->reply, "\n");
	}
}

bool verb_picture(struct request *request)
{
	const struct displays *displays = request->control->displays;
	struct target target;

	if (request_has_more(request)) {
		if (!request_target(request, &target) || !request_end(request))
			return false;
		add_picture(request, target.display, target.layer, target.layer_count);
		return true;
	}
	for (unsigned i = 0; i < displays->count; i++)
		add_picture(request, displays->all[i], displays->all[i]->content.layers,
		            displays->all[i]->config->panel->field_count);
	return true;
}

static const char *mode_of(const struct display *display)
{
	if (!display->scene.is_lit)
		return "blank";
	return output_needs_scan(&display->config->output, &display->scene) ? "scanning"
	                                                                    : "latched";
}

static const char *advice_for(const struct output_spec *spec)
{
	if (*spec->port.spi)
		return "the SPI bus is too slow for the configured rate; raise spi_speed or lower "
		       "refresh";
	return "this machine's GPIO is too slow for the configured rate; drive the display over "
	       "SPI "
	       "(spi =) or lower refresh";
}

static void add_status(struct request *request, struct display *display)
{
	static const struct meter no_meter;
	const struct meter *meter = display->refresh ? refresh_meter(display->refresh) : &no_meter;
	enum display_state state = display_check(display);

	begin_display(request, display);
	add_virtual(request, display);
	buffer_printf(
		request->reply,
		" brightness=%u state=%s mode=%s refresh=%u rate=%.1f frames=%u scans=%u late=%u"
		" lateness_p99_us=%u lateness_max_us=%u priority=%u errors=%u",
		display->brightness, state_names[state], mode_of(display),
		display->config->output.hertz, meter->millihertz / 1000.0, display->frames,
		meter->scans, meter->late, meter_lateness_p99(meter), meter->lateness_max_us,
		display->priority, display->errors);
	if (state == DISPLAY_FAULT || state == DISPLAY_BLOCKED)
		reply_pair(request, "error", display->error.text);
	if (meter->is_slowed)
		reply_pair(request, "advice", advice_for(&display->config->output));
	buffer_add_text(request->reply, "\n");
}

bool verb_status(struct request *request)
{
	const struct control *control = request->control;

	if (!request_end(request))
		return false;
	buffer_printf(request->reply,
	              "= daemon leddispd version=" LEDDISP_VERSION
	              " uptime=%lld clients=%u requests=%llu gpiod=%s\n",
	              (long long)((clock_now() - control->started) / SECOND), control->clients,
	              (unsigned long long)control->requests, gpio_library_version());
	for (unsigned i = 0; i < control->displays->count; i++)
		add_status(request, control->displays->all[i]);
	return true;
}
