/* The verbs that describe the displays and their health. */
#include "bus/gpio.h"
#include "control/verbs.h"

bool verb_list(struct request *request)
{
	const struct displays *displays = request->control->displays;

	if (!request_end(request))
		return false;
	for (unsigned i = 0; i < displays->count; i++) {
		const struct display *display = displays->all[i];
		const struct panel *panel = display->config->panel;

		reply_begin_display(request, display);
		reply_pair(request, "chip", panel->board.chip->name);
		reply_flag(request, "virtual", display->config->output.port.is_virtual);
		buffer_printf(request->reply, " buffer=%u\n", panel_buffer_size(panel));
		for (unsigned field = 0; field < panel->field_count; field++) {
			reply_begin_field(request, display, &panel->fields[field]);
			buffer_add_text(request->reply, "\n");
		}
	}
	return true;
}

static const char *advice_for(const struct output_spec *spec)
{
	if (*spec->port.spi)
		return "the SPI bus is too slow for the configured rate; raise spi_speed or lower "
		       "refresh";
	return "this machine's GPIO is too slow for the configured rate; drive the display over "
	       "SPI (spi =) or lower refresh";
}

static void advise_on_light(struct request *request, const struct display *display)
{
	const char *name = display->config->ambient.value;
	struct value value = values_get(request->control->director->values, name);
	struct error advice;

	if (value.kind == VALUE_NUMBER || value.kind == VALUE_PENDING)
		return;
	error_set(&advice,
	          "the brightness falls back, since its auto_value \"%s\" gives no number: %s",
	          name, value.kind == VALUE_WORD ? "it is a word" : value.text);
	reply_pair(request, "advice", advice.text);
}

static void add_gpio_access(struct request *request, const struct access *access)
{
	if (access->chosen == GPIO_AUTO)
		return;
	reply_pair(request, "gpio_access", gpio_access_names[access->chosen]);
	reply_pair(request, "gpio_reason", access->reason.text);
}

static void add_status(struct request *request, struct display *display)
{
	static const struct meter no_meter;
	const struct meter *meter = display->refresh ? refresh_meter(display->refresh) : &no_meter;
	enum display_state state = display_check(display);

	reply_begin_display(request, display);
	reply_flag(request, "virtual", display->config->output.port.is_virtual);
	buffer_printf(
		request->reply,
		" brightness=%u state=%s mode=%s refresh=%u rate=%.1f frames=%u scans=%u late=%u"
		" lateness_p99_us=%u lateness_max_us=%u priority=%u errors=%u",
		display->brightness, display_state_name(state), display_mode(display),
		display->config->output.hertz, meter->millihertz / 1000.0, display->frames,
		meter->scans, meter->late, meter_lateness_p99(meter), meter->lateness_max_us,
		display->priority, display->errors);
	if (state == DISPLAY_FAULT || state == DISPLAY_BLOCKED)
		reply_pair(request, "error",
		           state == DISPLAY_BLOCKED ? display->blockage.text : display->error.text);
	reply_flag(request, "auto", display->is_auto);
	if (meter->is_slowed)
		reply_pair(request, "advice", advice_for(&display->config->output));
	else if (display->is_auto)
		advise_on_light(request, display);
	if (display->refresh)
		add_gpio_access(request, refresh_access(display->refresh));
	buffer_add_text(request->reply, "\n");
}

bool verb_status(struct request *request)
{
	const struct control *control = request->control;
	struct value_info info;

	if (!request_end(request))
		return false;
	buffer_printf(request->reply,
	              "= daemon leddispd version=" LEDDISP_VERSION
	              " uptime=%lld clients=%u requests=%llu gpiod=%s",
	              (long long)((clock_now() - control->started) / SECOND), control->clients,
	              (unsigned long long)control->requests, gpio_library_version());
	if (state_error(control->state))
		reply_pair(request, "error", state_error(control->state));
	buffer_add_text(request->reply, "\n");
	for (unsigned i = 0; i < control->displays->count; i++)
		add_status(request, control->displays->all[i]);
	for (size_t i = 0; values_describe(control->director->values, i, &info); i++)
		if (info.is_configured || info.has_failed)
			reply_value(request, "source", &info);
	reply_key_devices(request);
	return true;
}
