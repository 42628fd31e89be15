/* The daemon's core on the simulated machine, where no time passes. For the targets that need it.
 */
#pragma once

#include "control/verbs.h"
#include "fuzz.h"
#include "machine.h"

/* Reading the config takes far longer than a run, so the core only borrows its displays. */
/* NOLINTBEGIN(bugprone-reserved-identifier, misc-definitions-in-headers): the linker chooses the
 * name. */
void __wrap_display_config_destroy(struct display_config *config);
void __wrap_display_config_destroy(UNUSED struct display_config *config)
{
}
/* NOLINTEND(bugprone-reserved-identifier, misc-definitions-in-headers) */

static inline bool ignore_reload(UNUSED void *daemon, UNUSED struct problems *problems)
{
	return true;
}

static inline void start_daemon(struct app *app)
{
	static struct config *config;

	setenv("DBUS_SYSTEM_BUS_ADDRESS", "unix:path=/nonexistent", 1);
	if (!config)
		config = config_parse("config", FUZZ_CONFIG, true, &(struct problems){0});
	REQUIRE(config);

	struct config *copy = memcpy(xcalloc(1, sizeof(*copy)), config, sizeof(*copy));
	struct rule *rule = ARRAY_ADD(copy->rules, copy->rule_count);

	*rule = (struct rule){"hot",
	                      "x",
	                      .thresholds = {{70}, .count = 1},
	                      .missing_limit = SECOND,
	                      .action = RULE_ALERT,
	                      .alert = xstrdup("HOT"),
	                      .options = options_default(PRIORITY_ALERT),
	                      .state.missing_since = NEVER};
	machine_start(app, copy);
	app->reload = ignore_reload;
}

/* A request that waits is given up. */
static inline void handle(struct app *app, const char *line, struct client *client)
{
	struct buffer reply = {0};

	request_handle(app, line, client, &reply);
	require_clean_lines(buffer_text(&reply));

	/* One final line, after nothing but data lines. */
	const char *last = buffer_text(&reply);

	while (strncmp(last, "= ", 2) == 0)
		last = strchr(last, '\n') + 1;
	if (client->is_waiting || !line[strspn(line, " \t")])
		REQUIRE(reply.length == 0);
	else
		REQUIRE((strncmp(last, "OK", 2) == 0 || strncmp(last, "ERR ", 4) == 0) &&
		        strchr(last, '\n')[1] == '\0');
	if (client->is_waiting) {
		request_forget_client(app, client);
		*client = (struct client){0};
	}
	buffer_finish(&reply);
}

/* Whatever the daemon holds, the next one reads it from the snapshot, and writes the same again. */
static inline void require_same_after_restart(struct app *app)
{
	handle(app, "picture", &(struct client){0});
	machine_stop(app, false);

	char *before = xstrdup(machine.snapshot);

	start_daemon(app);
	machine_stop(app, false);
	if (strcmp(before, machine.snapshot) != 0)
		fprintf(stderr, "%s\nhas become\n%s\n", before, machine.snapshot);
	REQUIRE(strcmp(before, machine.snapshot) == 0);
	free(before);
	machine_reset();
}
