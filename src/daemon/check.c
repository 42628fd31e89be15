#include "daemon/check.h"

#include <stdio.h>
#include <stdlib.h>

#include "bus/probe.h"
#include "daemon/load.h"
#include "daemon/pins.h"
#include "util/text.h"

static void print_finding(void *ok, bool is_good, const char *text)
{
	char *clean = text_clean(text);

	printf("  %-6s %s\n", is_good ? "ok" : "FAULT", clean);
	free(clean);
	*(bool *)ok &= is_good;
}

static bool probe_display(const struct display_config *display)
{
	const struct port_spec *port = &display->output.port;
	struct pin_list pins = pins_of_port(port);
	bool ok = true;

	printf("display %s\n", display->name);
	if (port->is_virtual) {
		print_finding(&ok, true, "it is virtual, and needs no device");
		return true;
	}
	probe_devices(port, print_finding, &ok);
	probe_pins(&pins, print_finding, &ok);
	if (ok && port->is_open_drain)
		puts("         Whether the chip answers shows in leddispctl status.");
	else if (ok && !*port->i2c)
		puts("         The chip cannot answer, so only its light shows "
		     "that it is wired right.");
	return ok;
}

static bool probe_buttons(const struct buttons_config *buttons)
{
	struct pin_list pins = pins_of_buttons(buttons);
	bool ok = true;

	if (pins.count)
		puts("buttons");
	probe_pins(&pins, print_finding, &ok);
	return ok;
}

bool check_run(const struct options *options)
{
	struct config *config = load_config(options->config, options->is_virtual, NULL);
	bool ok = config;

	for (unsigned i = 0; config && options->probes && i < config->display_count; i++)
		ok &= probe_display(config->displays[i]);
	if (config && options->probes && !options->is_virtual)
		ok &= probe_buttons(&config->keypad.buttons);
	config_destroy(config);
	return ok;
}
