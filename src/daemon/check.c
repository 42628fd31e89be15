#include "daemon/check.h"

#include <stdio.h>
#include <stdlib.h>

#include "bus/probe.h"
#include "daemon/load.h"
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
	bool ok = true;

	printf("display %s\n", display->name);
	if (port->is_virtual) {
		print_finding(&ok, true, "it is virtual, and needs no device");
		return true;
	}
	probe_port(port, print_finding, &ok);
	if (ok && port->is_open_drain)
		puts("         Whether the chip answers shows in leddispctl status.");
	else if (ok && !*port->i2c)
		puts("         The chip cannot answer, so only its light shows "
		     "that it is wired right.");
	return ok;
}

bool check_run(const struct options *options)
{
	struct config *config = load_config(options->config, options->is_virtual, NULL);
	bool ok = config;

	for (unsigned i = 0; config && options->probes && i < config->display_count; i++)
		ok &= probe_display(config->displays[i]);
	config_destroy(config);
	return ok;
}
