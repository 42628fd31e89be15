/* The verbs that describe the displays and their health. */
#include "bus/gpio.h"
#include "control/commands/commands.h"
#include "menu/keypad.h"
#include "state/persist.h"

static void add_zone(struct request *request, const struct display *display,
                     const struct surface *surface)
{
	unsigned row_bits = surface_row_bits(surface);

	buffer_printf(request->reply, "= zone %s.%s field=%s x=%u y=%u width=%u height=%u lines=%u",
	              display->config->name, surface->name, surface->field->name,
	              surface->x - surface->field->offset, surface->y / row_bits, surface->width,
	              surface->field->rows ? surface->height / row_bits : 1,
	              surface_max_lines(surface));
}

bool verb_list(struct request *request)
{
	const struct displays *displays = &request->app->displays;

	if (!request_end(request))
		return false;
	for (unsigned i = 0; i < displays->count; i++) {
		const struct display *display = displays->all[i];
		const struct panel *panel = display->config->panel;

		reply_begin_display(request, display);
		reply_pair(request, "chip", panel->board.chip->name);
		reply_flag(request, "virtual", display->config->output.port.is_virtual);
		buffer_printf(request->reply, " buffer=%u\n", panel_buffer_size(panel));
		FOR_EACH(surface, display->config->surfaces, display->config->zone_count) {
			if (surface->is_part)
				add_zone(request, display, surface);
			else
				reply_begin_field(request, display, surface);
			buffer_add_text(request->reply, "\n");
		}
	}
	return true;
}

static const char *advice_for(const struct output_spec *spec)
{
	if (port_bus(&spec->port) == BUS_SPI)
		return "the SPI bus is too slow for the configured rate; raise spi_speed or lower "
		       "refresh";
	return "this machine's GPIO is too slow for the configured rate; drive the display over "
	       "SPI (spi =) or lower refresh";
}

static void advise_on_light(struct request *request, const struct display *display)
{
	const char *name = display->config->ambient.value;
	struct value value = values_get(request->app->values, name);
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

/* Of the scene that the refresh thread has. */
static const char *mode_of(const struct display *display)
{
	if (!display->scene.is_lit)
		return "blank";
	return output_needs_scan(&display->config->output, &display->scene) ? "scanning"
	                                                                    : "latched";
}

static void add_status(struct request *request, struct display *display)
{
	static const struct meter no_meter;
	const struct meter *meter = display->refresh ? refresh_meter(display->refresh) : &no_meter;
	enum display_state state = health_check(&display->health);
	const char *fault = health_fault(&display->health);

	display_flush(display);
	reply_begin_display(request, display);
	reply_flag(request, "virtual", display->config->output.port.is_virtual);
	buffer_printf(
		request->reply,
		" brightness=%u state=%s mode=%s refresh=%u rate=%.1f frames=%u scans=%u late=%u"
		" lateness_p99_us=%u lateness_max_us=%u priority=%u errors=%u",
		display->brightness.level, display_state_name(state), mode_of(display),
		display->config->output.hertz, meter->millihertz / 1000.0, display->frames,
		meter->scans, meter->late, meter_lateness_p99(meter), meter->lateness_max_us,
		display->priority, display->health.errors);
	if (fault)
		reply_pair(request, "error", fault);
	reply_pair(request, "power", display->brightness.is_off ? "off" : "on");
	reply_flag(request, "asleep", display_is_asleep(display));
	reply_flag(request, "auto", display->brightness.is_auto);
	if (meter->is_slowed)
		reply_pair(request, "advice", advice_for(&display->config->output));
	else if (display->brightness.is_auto)
		advise_on_light(request, display);
	if (display->refresh)
		add_gpio_access(request, refresh_access(display->refresh));
	buffer_add_text(request->reply, "\n");
}

static void end_record(struct request *request, const char *fault)
{
	reply_pair(request, "state", fault ? "fault" : "ok");
	if (fault)
		reply_pair(request, "error", fault);
	buffer_add_text(request->reply, "\n");
}

static void add_key_devices(struct request *request)
{
	const struct keypad *keypad = request->app->keypad;
	const struct keypad_config *config = &keypad->config;
	char stroke[STROKE_NAME_SIZE];

	for (enum pad_key key = 0; key < PAD_KEY_COUNT; key++) {
		if (!(config->buttons.wired & BIT(key)))
			continue;
		buffer_printf(request->reply, "= button %s pin=%u", pad_key_name(key),
		              config->buttons.pins[key]);
		end_record(request, buttons_fault(keypad->buttons, key));
	}
	for (unsigned i = 0; i < config->inputs.count; i++) {
		buffer_printf(request->reply, "= input input%u", i + 1);
		reply_pair(request, "device", config->inputs.devices[i]);
		stroke_name(input_last_stroke(keypad->inputs[i]), stroke);
		if (*stroke)
			reply_pair(request, "last", stroke);
		end_record(request, input_fault(keypad->inputs[i]));
	}
}

bool verb_status(struct request *request)
{
	const struct app *app = request->app;
	struct value_info info;

	if (!request_end(request))
		return false;
	buffer_printf(request->reply,
	              "= daemon leddispd version=" LEDDISP_VERSION
	              " uptime=%lld clients=%u requests=%llu gpiod=%s",
	              (long long)((clock_now() - app->started) / SECOND), app->clients,
	              (unsigned long long)app->requests, gpio_library_version());
	if (persist_error(app->persist))
		reply_pair(request, "error", persist_error(app->persist));
	buffer_add_text(request->reply, "\n");
	for (unsigned i = 0; i < app->displays.count; i++)
		add_status(request, app->displays.all[i]);
	for (size_t i = 0; values_describe(app->values, i, &info); i++)
		if (info.is_configured || info.has_failed)
			reply_value(request, "source", &info);
	add_key_devices(request);
	return true;
}
