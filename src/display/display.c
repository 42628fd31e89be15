#include "display/display.h"

#include "util/alloc.h"
#include "util/log.h"
#include "util/loop.h"

/* Time for the main thread to wake and render before the refresh thread looks for a scene. */
#define RENDER_LEAD (400 * MICROSECOND)

/* In the dark nothing needs to move, and turns and lifetimes can wait this long. */
#define DARK_INTERVAL (2 * SECOND)

/* A thread tells nobody when a slow call returns, so it is looked at this often. */
#define STALL_INTERVAL (500 * MILLISECOND)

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

static struct value get_value(const void *values, const char *name)
{
	return values_get(values, name);
}

static struct samples get_history(const void *values, const char *name, nsec_t span)
{
	return values_get_history(values, name, span);
}

struct render_context display_context(const struct display *display)
{
	return (struct render_context){
		clock_now(), clock_wall(),           frame_period(display), get_value,
		get_history, display->hooks->values, display->hooks->locale};
}

/* It stays awake for as long as it has an alert or a menu. */
static nsec_t sleep_time(const struct display *display)
{
	if (!display->config->sleep || content_find_priority(&display->content, PRIORITY_ALERT) ||
	    content_find_priority(&display->content, PRIORITY_MENU))
		return NEVER;
	return display->woken_at + display->config->sleep;
}

bool display_is_asleep(const struct display *display)
{
	return clock_now() >= sleep_time(display);
}

/* An alert or a menu may light a display more than it is set to. */
static unsigned level_of(const struct display *display)
{
	unsigned level = display->brightness.is_off || display_is_asleep(display)
	                         ? 0
	                         : display->brightness.level;

	if (content_find_priority(&display->content, PRIORITY_ALERT))
		level = MAX(level, display->config->alert_brightness);
	return !level && content_find_priority(&display->content, PRIORITY_MENU) ? MENU_BRIGHTNESS
	                                                                         : level;
}

static const struct meter *meter_of(const struct display *display)
{
	return display->refresh ? refresh_meter(display->refresh) : NULL;
}

/* Draws what shows from now on and hands it over, if it is news. Returns when to do so again. */
static nsec_t hand_over(struct display *display, nsec_t now, nsec_t turn)
{
	struct lookahead *ahead = &display->lookahead;
	struct drawing drawing = {&display->content, &display->config->output, level_of(display),
	                          now, turn};
	bool had_steps = ahead->sequence.count > 1;
	nsec_t step = lookahead_draw(ahead, &drawing, meter_of(display));

	if (display->probe_owner)
		lookahead_replace(ahead, &display->probe);
	if (!display->refresh)
		return step;

	bool is_new = !scene_equal(lookahead_scene(ahead), &display->scene);

	if (is_new || had_steps || ahead->sequence.count > 1)
		refresh_show(display->refresh, &ahead->sequence);
	if (is_new) {
		scene_copy(&display->scene, lookahead_scene(ahead));
		display->frames++;
		health_guard(&display->health, &display->scene);
	}
	return step;
}

/* A stalled scan does not catch up, so movements wait for it. They never go backwards. */
static void wait_for_scan(struct display *display, nsec_t now)
{
	if (display->refresh)
		content_hold_back(&display->content,
		                  lookahead_take_lost_time(&display->lookahead, meter_of(display),
		                                           now - display->pacing.rendered_at));
}

static void render(struct display *display)
{
	struct render_context context = display_context(display);
	struct pacing *pacing = &display->pacing;
	bool is_stalling = health_is_stalling(&display->health);
	bool is_visible = health_check(&display->health) == DISPLAY_OK && !is_stalling &&
	                  !display->probe_owner;
	nsec_t dimming = brightness_follow(&display->brightness, display->config, &context);

	wait_for_scan(display, context.now);

	nsec_t turn = content_advance(&display->content, &context, is_visible);
	nsec_t step = hand_over(display, context.now, turn);

	pacing->has_changed = false;
	pacing->rendered_at = context.now;
	pacing->outdated_at = MIN(turn, step);

	nsec_t sleeps = display->probe_owner ? NEVER : sleep_time(display);
	nsec_t wake = level_of(display) ? MIN(pacing->outdated_at, sleeps)
	                                : MAX(turn, context.now + DARK_INTERVAL);

	loop_set_timer(pacing->timer,
	               MIN(MIN(wake, dimming), is_stalling ? context.now + STALL_INTERVAL : NEVER));
	observer_notify(&display->hooks->observer, CHANGE_NEWS);
}

static int on_timer(sd_event_source *source UNUSED, uint64_t usec UNUSED, void *display)
{
	render(display);
	return 0;
}

void display_flush(struct display *display)
{
	if (display->pacing.has_changed || clock_now() >= display->pacing.outdated_at)
		render(display);
}

/* It never renders by itself, so the several changes of one request make one scene. */
static void on_change(void *data, unsigned changes)
{
	struct display *display = data;
	struct pacing *pacing = &display->pacing;

	if (changes & (CHANGE_WAKE | CHANGE_ALERT))
		display->woken_at = clock_now();
	observer_notify(&display->hooks->observer, changes);
	if (pacing->has_changed)
		return;

	nsec_t now = clock_now(), due = pacing->rendered_at + frame_period(display);

	if (now < due && display_is_scanning(display))
		due = meter_before_take(refresh_meter(display->refresh), now, RENDER_LEAD, now);
	pacing->has_changed = true;
	loop_set_timer(pacing->timer, MIN(due, pacing->outdated_at));
}

void display_wake(struct display *display)
{
	on_change(display, CHANGE_WAKE);
}

void display_values_changed(struct display *display)
{
	bool is_concerned = display->brightness.is_auto || display->config->schedule.count;

	FOR_EACH(zone, display->content.zones, display->content.zone_count)
		is_concerned |=
			zone->scheduler.showing && zone->scheduler.showing->options.is_template;
	if (is_concerned)
		on_change(display, 0);
}

void display_set_brightness(struct display *display, unsigned setting)
{
	brightness_choose(&display->brightness, setting);
	on_change(display,
	          CHANGE_WAKE | CHANGE_VALUES_USED |
	                  (display->config->schedule.count ? CHANGE_SNAPSHOT : CHANGE_SETTING));
}

void display_set_power(struct display *display, bool is_on)
{
	display->brightness.is_off = !is_on;
	on_change(display, CHANGE_SNAPSHOT | CHANGE_WAKE);
}

void display_probe(struct display *display, const struct scene *scene, const void *owner)
{
	scene_finish(&display->probe);
	display->probe_owner = owner;
	if (scene) {
		scene_init(&display->probe, &display->config->output.board);
		scene_copy(&display->probe, scene);
	}
	on_change(display, 0);
}

void display_read_back(const struct display *display, struct picture *picture)
{
	const struct scene *scene = &display->scene;

	panel_init_picture(display->config->panel, picture);
	panel_decode(display->config->panel,
	             blink_is_lit(scene->blink, clock_now()) ? &scene->frame : &scene->alternate,
	             picture);
}

struct display *display_create(const struct display_hooks *hooks)
{
	struct display *display = xcalloc(1, sizeof(*display));

	display->hooks = hooks;
	display->health.observer = (struct observer){on_change, display};
	display->pacing.timer = loop_add_urgent_timer(hooks->event, on_timer, display);
	return display;
}

void display_destroy(struct display *display)
{
	sd_event_source_disable_unref(display->pacing.timer);
	lookahead_finish(&display->lookahead);
	scene_finish(&display->scene);
	scene_finish(&display->probe);
	content_finish(&display->content);
	display_config_destroy(display->config);
	free(display);
}

void display_configure(struct display *display, struct display_config *config)
{
	struct display_config *old = display->config;

	display->health.config = display->config = config;
	content_bind(&display->content, config->panel, config->surfaces, config->zone_count,
	             (struct observer){on_change, display});
	brightness_configure(&display->brightness, old, config);

	struct render_context context = display_context(display);
	struct zone *first = display->content.zones;

	brightness_follow(&display->brightness, config, &context);
	first->has_chosen &= old && old->stored == config->stored;
	if (!first->has_chosen)
		first->selected = config->stored;
	display_probe(display, NULL, NULL);
	display_wake(display);
	display_config_destroy(old);
}

void display_start_thread(struct display *display, struct cpu_budget *budget,
                          struct recorder *recorder)
{
	const struct output_spec *spec = &display->config->output;
	struct error error;

	scene_finish(&display->scene);
	scene_init(&display->scene, &spec->board);
	lookahead_finish(&display->lookahead);
	lookahead_init(&display->lookahead, spec);
	display->refresh = refresh_create(spec, budget, recorder, &error);
	health_watch(&display->health, display->hooks->event, display->refresh, &error);
	on_change(display, CHANGE_NEWS);
}

bool display_end_thread(struct display *display, nsec_t deadline)
{
	health_unwatch(&display->health);

	enum refresh_end end =
		display->refresh ? refresh_destroy(display->refresh, deadline) : REFRESH_ENDED;

	display->refresh = NULL;
	if (end != REFRESH_ENDED)
		log_error("display %s: %s, so the display may still be lit", display->config->name,
		          end == REFRESH_STUCK ? "its refresh thread is stuck"
		                               : "it could not be switched off");
	return end == REFRESH_ENDED;
}
