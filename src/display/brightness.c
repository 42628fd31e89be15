#include "display/brightness.h"

static void set(struct brightness *brightness, unsigned setting, bool is_chosen)
{
	if (!brightness->is_auto)
		brightness->ambient = (struct ambient){0};
	brightness->is_auto = setting == BRIGHTNESS_AUTO;
	brightness->is_chosen = is_chosen;
	if (!brightness->is_auto)
		brightness->level = setting;
}

void brightness_configure(struct brightness *brightness, const struct display_config *old,
                          const struct display_config *config)
{
	if (old && old->brightness == config->brightness &&
	    memcmp(&old->schedule, &config->schedule, sizeof(old->schedule)) == 0)
		return;
	/* The fallback holds until auto has a reading. */
	*brightness = (struct brightness){config->ambient.fallback, .is_off = brightness->is_off,
	                                  .scheduled = -1};
	set(brightness, config->brightness, false);
}

void brightness_choose(struct brightness *brightness, unsigned setting)
{
	set(brightness, setting, true);
}

unsigned brightness_setting(const struct brightness *brightness)
{
	return brightness->is_auto ? BRIGHTNESS_AUTO : brightness->level;
}

bool brightness_uses_value(const struct brightness *brightness, const struct display_config *config)
{
	for (unsigned i = 0; i < config->schedule.count; i++)
		if (config->schedule.points[i].brightness == BRIGHTNESS_AUTO)
			return true;
	return brightness->is_auto;
}

nsec_t brightness_follow(struct brightness *brightness, const struct display_config *config,
                         const struct render_context *context)
{
	nsec_t next = NEVER, holds_for;

	if (config->schedule.count) {
		struct schedule_point point =
			schedule_at(&config->schedule, context->wall, &holds_for);

		if (brightness->scheduled != (int)point.minute)
			set(brightness, point.brightness, false);
		brightness->scheduled = (int)point.minute;
		next = context->now + holds_for;
	}
	if (!brightness->is_auto)
		return next;

	struct value light = context->get_value(context->values, config->ambient.value);
	nsec_t step = ambient_follow(&brightness->ambient, &config->ambient, &light, context->now,
	                             &brightness->level);

	return MIN(next, step);
}
