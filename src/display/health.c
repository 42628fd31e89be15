#include "display/health.h"

#include "util/log.h"
#include "util/loop.h"

static void set_fault(struct health *health, const struct error *error)
{
	health->errors += health->state != DISPLAY_FAULT;
	health->state = DISPLAY_FAULT;
	health->error = *error;
	log_error("display %s: %s", health->config->name, error->text);
}

static int on_reports(sd_event_source *source UNUSED, int fd UNUSED, uint32_t events UNUSED,
                      void *data)
{
	struct health *health = data;
	struct refresh_report report;

	while (refresh_next_report(health->refresh, &report)) {
		if (!report.works) {
			set_fault(health, &report.error);
			continue;
		}
		if (health->state == DISPLAY_FAULT)
			log_info("display %s: working again", health->config->name);
		health->state = DISPLAY_OK;
	}
	observer_notify(&health->observer, CHANGE_NEWS);
	return 0;
}

static int on_guard(sd_event_source *timer, uint64_t usec UNUSED, void *data)
{
	struct health *health = data;

	refresh_guard(health->refresh);
	health_check(health);
	if (health->needs_guard || refresh_meter(health->refresh)->period_us)
		loop_set_timer(timer, clock_now() + GUARD_INTERVAL);
	return 0;
}

void health_watch(struct health *health, sd_event *event, struct refresh *refresh,
                  const struct error *error)
{
	health->refresh = refresh;
	health->state = DISPLAY_STARTING;
	health->is_blocked = health->needs_guard = false;
	if (!refresh) {
		set_fault(health, error);
		return;
	}
	health->reports = loop_add_watch(event, refresh_report_fd(refresh), on_reports, health);
	health->guard = loop_add_timer(event, on_guard, health);
	loop_set_timer(health->guard, NEVER);
}

void health_unwatch(struct health *health)
{
	health->reports = sd_event_source_disable_unref(health->reports);
	health->guard = sd_event_source_disable_unref(health->guard);
	health->refresh = NULL;
}

/* Of the buses that a scan uses, only SPI can block. */
void health_guard(struct health *health, const struct scene *scene)
{
	const struct output_spec *spec = &health->config->output;

	health->needs_guard = port_bus(&spec->port) == BUS_SPI && output_needs_scan(spec, scene);
	if (health->needs_guard && sd_event_source_get_enabled(health->guard, NULL) == 0)
		loop_set_timer(health->guard, clock_now() + GUARD_INTERVAL);
}

static nsec_t stall(const struct health *health)
{
	return health->refresh ? meter_stall(refresh_meter(health->refresh), clock_now()) : 0;
}

enum display_state health_check(struct health *health)
{
	const struct port_spec *port = &health->config->output.port;
	const char *const devices[] = {
		[BUS_GPIO] = "the GPIO chip", [BUS_SPI] = port->spi, [BUS_I2C] = port->i2c};
	bool was_blocked = health->is_blocked;

	health->is_blocked = stall(health) > STALL_LIMIT;
	if (health->is_blocked && !was_blocked) {
		health->errors++;
		error_set(&health->blockage, "its refresh thread is stuck in a call to %s",
		          devices[port_bus(port)]);
		log_error("display %s: %s", health->config->name, health->blockage.text);
	} else if (!health->is_blocked && was_blocked) {
		log_info("display %s: no longer stuck", health->config->name);
	}
	if (health->is_blocked != was_blocked)
		observer_notify(&health->observer, CHANGE_NEWS);
	return health->is_blocked ? DISPLAY_BLOCKED : health->state;
}

bool health_is_stalling(const struct health *health)
{
	return stall(health) > STALL_LIMIT / 4;
}

const char *health_fault(struct health *health)
{
	enum display_state state = health_check(health);

	return state == DISPLAY_BLOCKED ? health->blockage.text
	       : state == DISPLAY_FAULT ? health->error.text
	                                : NULL;
}

const char *display_state_name(enum display_state state)
{
	static const char *const names[] = {"starting", "ok", "fault", "blocked"};

	return names[state];
}
