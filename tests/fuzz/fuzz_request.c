/* Lines of requests against displays that have no refresh threads, and an event loop that never
 * runs. */
#include "control/request.h"
#include "fuzz.h"
#include "menu/keypad.h"

static void on_change(UNUSED void *data)
{
}

static bool reload(UNUSED void *daemon, UNUSED struct problems *problems)
{
	return true;
}

/* Reading the config takes far longer than the requests do, so the displays only borrow it. */
static void add_displays(struct displays *displays)
{
	static struct config *config;

	if (!config)
		config = config_parse("config", FUZZ_CONFIG, true, &(struct problems){0});
	REQUIRE(config);
	for (; displays->count < config->display_count; displays->count++) {
		displays->all[displays->count] =
			display_create(displays->event, &displays->surroundings);
		display_configure(displays->all[displays->count],
		                  config->displays[displays->count]);
	}
}

static void remove_displays(struct displays *displays)
{
	FOR_EACH(display, displays->all, displays->count) {
		(*display)->config = NULL;
		display_destroy(*display);
	}
}

static void handle(struct control *control, const char *line, struct progress *progress)
{
	struct buffer reply = {0};

	request_handle(control, line, progress, &reply);
	require_clean_lines(buffer_text(&reply));

	/* One final line, after nothing but data lines. */
	const char *last = buffer_text(&reply);

	while (strncmp(last, "= ", 2) == 0)
		last = strchr(last, '\n') + 1;
	if (progress->is_waiting || !line[strspn(line, " \t")])
		REQUIRE(reply.length == 0);
	else
		REQUIRE((strncmp(last, "OK", 2) == 0 || strncmp(last, "ERR ", 4) == 0) &&
		        strchr(last, '\n')[1] == '\0');
	buffer_finish(&reply);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct saved saved = {.note = 1};
	char *text = xstrndup(size ? (const char *)data : "", size), *cursor = text;
	struct displays displays;
	struct director director;
	struct progress progress = {0};
	sd_event *event;

	setenv("DBUS_SYSTEM_BUS_ADDRESS", "unix:path=/nonexistent", 1);
	REQUIRE(sd_event_new(&event) >= 0);
	displays_init(&displays, event, NULL);
	displays.surroundings.on_change = on_change;
	director_init(&director, &displays);
	add_displays(&displays);

	/* As if restoring, no request waits for the disk, and this also covers the state file's. */
	struct control control = {&displays, &director,
	                          state_open(event, "/nonexistent/state", NULL, NULL),
	                          .reload = reload, .restoring = &saved};

	control.keypad = keypad_create(&control);
	for (const char *line; (line = strsep(&cursor, "\n"));)
		handle(&control, line, &progress);
	handle(&control, "picture", &progress);

	keypad_destroy(control.keypad);
	remove_displays(&displays);
	director_finish(&director);
	state_close(control.state);
	sd_event_unref(event);
	free(text);
	return 0;
}
