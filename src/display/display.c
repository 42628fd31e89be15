#include "display/display.h"

#include <stdlib.h>
#include <string.h>

#include "util/alloc.h"
#include "util/log.h"
#include "util/loop.h"

/* Time for the main thread to wake and render before the refresh thread looks for a scene-> */
#define RENDER_LEAD (400 * MICROSECOND)

#define DARK_INTERVAL (2 * SECOND)

/* The brightness of a display that is switched off, while it shows a menu. */
#define MENU_BRIGHTNESS 15

static nsec_t scan_period(const struct display *display)
{
	return display->refresh ? refresh_meter(display->refresh)->period_us * MICROSECOND : 0;
}

static nsec_t frame_period(const struct display *display)
{
	const struct output_spec *spec = &display->config->output;
	unsigned slots = spec->board.phases + spec->board.dark_slots;

	return MAX(scan_period(display), pace_wanted_slot(spec->hertz, slots) * slots);
}

bool display_is_scanning(const struct display *display)
{
	return scan_period(display) != 0;
}

static struct value get_value(void *values, const char *name)
{
	return values_get(values, name);
}

struct moment display_moment(const struct display *display)
{
	return (struct moment){clock_now(), clock_wall(), frame_period(display), get_value,
	                       display->surroundings->values};
}

bool display_uses_templates(const struct display *display)
{
	for (unsigned i = 0; i < display->config->panel->field_count; i++)
		if (display->content.layers[i].playlist.has_templates)
			return true;
	return false;
}

static void announce(const struct display *display)
{
	display->surroundings->on_change(display->surroundings->data);
}

unsigned display_level(const struct display *display)
{
	if (display->probe)
		return display->probe->brightness;
	for (unsigned i = 0; !display->brightness && i < display->config->panel->field_count; i++)
		if (display->content.layers[i].playlist.turn[PRIORITY_MENU])
			return MENU_BRIGHTNESS;
	return display->brightness;
}

/* Returns when the scene is next out of date. */
static nsec_t stage(struct display *display, const struct moment *moment, struct scene *scene)
{
	nsec_t change = content_compose(&display->content, moment);
	nsec_t blink = content_stage(&display->content, display_level(display), moment->now, scene);

	if (display->probe)
		scene_copy(scene, display->probe);

	/* In the dark, turns and lifetimes must go on, but no movement needs to. */
	if (scene->brightness == 0)
		change = MAX(change, moment->now + DARK_INTERVAL);
	return MIN(change, blink);
}

/* Of the buses that a scan uses, only SPI can block. */
static void start_guard(struct display *display)
{
	const struct output_spec *spec = &display->config->output;

	if (*spec->port.spi && output_needs_scan(spec, &display->scene) &&
	    sd_event_source_get_enabled(display->guard, NULL) == 0)
		loop_set_timer(display->guard, clock_now() + GUARD_INTERVAL);
}

static int on_guard(sd_event_source *timer, uint64_t usec UNUSED, void *data)
{
	struct display *display = data;

	if (!display->refresh)
		return 0;
	refresh_guard(display->refresh);
	display_check(display);
	if (display_is_scanning(display))
		loop_set_timer(timer, clock_now() + GUARD_INTERVAL);
	start_guard(display);
	return 0;
}

static void render(struct display *display)
{
	struct moment moment = display_moment(display);
	struct scene *scene = &display->draft;

	display->rendered_at = moment.now;
	/* A request must not bring a step forward into the scan before its own. */
	if (moment.now < display->step_at)
		moment.now = MIN(moment.now, display->outdated_at - 1);
	display->step_at = display->outdated_at = stage(display, &moment, scene);
	display->is_render_due = false;
	announce(display);
	if (!display->refresh)
		return;
	if (!scene_equal(scene, &display->scene)) {
		scene_copy(&display->scene, scene);
		display->frames++;
		refresh_show(display->refresh, scene);
		display_check(display);
		start_guard(display);
	}

	/*
	 * A step of a movement lasts a whole number of scans. Rendering it halfway through a scan
	 * keeps this thread's jitter from moving it into the one before or after.
	 */
	if (display->outdated_at != NEVER)
		display->step_at =
			meter_before_take(refresh_meter(display->refresh), display->outdated_at,
		                          moment.scan / 2, moment.now);
	loop_set_timer(display->timer, display->step_at);
}

static int on_timer(sd_event_source *source UNUSED, uint64_t usec UNUSED, void *display)
{
	render(display);
	return 0;
}

void display_flush(struct display *display)
{
	if (display->is_render_due)
		render(display);
}

void display_changed(struct display *display)
{
	if (display->is_render_due)
		return;

	nsec_t now = clock_now(), due = display->rendered_at + frame_period(display);

	if (now >= due) {
		render(display);
		return;
	}
	if (display_is_scanning(display))
		due = meter_before_take(refresh_meter(display->refresh), now, RENDER_LEAD, now);
	display->is_render_due = true;
	loop_set_timer(display->timer, MIN(due, display->step_at));
}

static void end_probe(struct display *display)
{
	if (display->probe)
		scene_finish(display->probe);
	free(display->probe);
	display->probe = NULL;
	display->probe_owner = NULL;
}

void display_probe(struct display *display, const struct scene *scene, const void *owner)
{
	end_probe(display);
	if (scene) {
		display->probe = xcalloc(1, sizeof(*scene));
		scene_init(display->probe, scene->frame.count);
		scene_copy(display->probe, scene);
		display->probe_owner = owner;
	}
	display_changed(display);
}

const cell_t *display_look(struct display *display)
{
	struct moment moment = display_moment(display);
	struct scene *scene = &display->draft;

	stage(display, &moment, scene);

	bool is_alternate = scene->blink != BLINK_OFF && !blink_is_lit(scene->blink, moment.now);

	panel_decode(display->config->panel, is_alternate ? &scene->alternate : &scene->frame,
	             display->content.picture);
	return display->content.picture;
}

const char *display_mode(struct display *display)
{
	struct moment moment = display_moment(display);
	struct scene *scene = &display->draft;

	stage(display, &moment, scene);
	if (!scene->is_lit)
		return "blank";
	return output_needs_scan(&display->config->output, scene) ? "scanning" : "latched";
}

static void set_fault(struct display *display, const struct error *error)
{
	display->errors += display->state != DISPLAY_FAULT;
	display->state = DISPLAY_FAULT;
	display->error = *error;
	log_error("display %s: %s", display->config->name, error->text);
}

static int on_reports(sd_event_source *source UNUSED, int fd UNUSED, uint32_t events UNUSED,
                      void *data)
{
	struct display *display = data;
	struct refresh_report report;

	while (refresh_next_report(display->refresh, &report)) {
		if (!report.works) {
			set_fault(display, &report.error);
			continue;
		}
		if (display->state == DISPLAY_FAULT)
			log_info("display %s: working again", display->config->name);
		display->state = DISPLAY_OK;
	}
	announce(display);
	return 0;
}

enum display_state display_check(struct display *display)
{
	const struct port_spec *port = &display->config->output.port;
	bool is_blocked = display->refresh &&
	                  meter_stall(refresh_meter(display->refresh), clock_now()) > STALL_LIMIT;

	if (is_blocked && !display->is_blocked) {
		display->errors++;
		error_set(&display->blockage, "its refresh thread is stuck in a call to %s",
		          *port->i2c   ? port->i2c
		          : *port->spi ? port->spi
		                       : "the GPIO chip");
		log_error("display %s: %s", display->config->name, display->blockage.text);
	} else if (!is_blocked && display->is_blocked) {
		log_info("display %s: no longer stuck", display->config->name);
	}
	if (is_blocked != display->is_blocked)
		announce(display);
	display->is_blocked = is_blocked;
	return is_blocked ? DISPLAY_BLOCKED : display->state;
}

const char *display_state_name(enum display_state state)
{
	static const char *const names[] = {"starting", "ok", "fault", "blocked"};

	return names[state];
}

struct display *display_create(sd_event *event, const struct surroundings *surroundings)
{
	struct display *display = xcalloc(1, sizeof(*display));

	display->surroundings = surroundings;
	display->timer = loop_add_timer(event, on_timer, display);
	display->guard = loop_add_timer(event, on_guard, display);
	return display;
}

void display_destroy(struct display *display)
{
	sd_event_source_disable_unref(display->timer);
	sd_event_source_disable_unref(display->guard);
	end_probe(display);
	scene_finish(&display->scene);
	scene_finish(&display->draft);
	content_finish(&display->content);
	display_config_destroy(display->config);
	free(display);
}

void display_set_brightness(struct display *display, unsigned brightness)
{
	if (!display->is_auto)
		display->ambient = (struct ambient){0};
	display->is_auto = brightness == BRIGHTNESS_AUTO;
	if (!display->is_auto)
		display->brightness = brightness;
}

void display_configure(struct display *display, struct display_config *config)
{
	struct display_config *old = display->config;

	/* A level that a user has set outlasts a reload that does not touch it. */
	if (!old || old->brightness != config->brightness ||
	    memcmp(&old->schedule, &config->schedule, sizeof(old->schedule)) != 0) {
		display->brightness = config->ambient.fallback; /* until auto has a reading */
		display->is_auto = false;
		display_set_brightness(display, config->brightness);
		display->scheduled = -1;
	}
	display->has_new_selection = old && old->stored != config->stored;
	end_probe(display);
	if (display->scene.frame.count != config->panel->board.phases) {
		scene_finish(&display->scene);
		scene_finish(&display->draft);
		scene_init(&display->scene, config->panel->board.phases);
		scene_init(&display->draft, config->panel->board.phases);
	}
	content_bind(&display->content, config->panel, config->font);
	display->config = config;
	display_config_destroy(old);
}

void display_start_thread(struct display *display, struct cpu_budget *budget,
                          struct recorder *recorder)
{
	struct error error;

	display->state = DISPLAY_STARTING;
	display->is_blocked = false;
	scene_clear(&display->scene);
	display->refresh = refresh_create(&display->config->output, budget, recorder, &error);
	if (!display->refresh) {
		set_fault(display, &error);
		return;
	}
	display->reports = loop_add_watch(sd_event_source_get_event(display->timer),
	                                  refresh_report_fd(display->refresh), on_reports, display);
	render(display);
}

bool display_end_thread(struct display *display, nsec_t deadline)
{
	struct refresh *refresh = display->refresh;

	display->reports = sd_event_source_disable_unref(display->reports);
	display->refresh = NULL;

	enum refresh_end end = refresh ? refresh_destroy(refresh, deadline) : REFRESH_ENDED;

	if (end != REFRESH_ENDED)
		log_error("display %s: %s, so the display may still be lit", display->config->name,
		          end == REFRESH_STUCK ? "its refresh thread is stuck"
		                               : "it could not be switched off");
	return end == REFRESH_ENDED;
}
