#include "content/options.h"

#include <math.h>
#include <string.h>

#include "util/suggest.h"

enum option {
	EFFECT,
	ALIGN,
	COLOUR,
	COLOR,
	SPEED,
	PAUSE,
	DWELL,
	PRIORITY, /* from here on, they belong to a whole message */
	TTL,
	EXPIRED,
	TEMPLATE,
	KEEP,
	OPTION_COUNT,
};

static const char *const option_names[] = {"effect", "align",   "colour",   "color",
                                           "speed",  "pause",   "dwell",    "priority",
                                           "ttl",    "expired", "template", "keep"};
static const char *const effects[] = {"static",  "scroll",    "scroll-left", "scroll-right",
                                      "bounce",  "blink",     "typewriter",  "wipe",
                                      "roll-up", "roll-down", "bar",         NULL};

struct message_options options_default(enum priority priority)
{
	return (struct message_options){.style = {.pause = SECOND, .dwell = 5 * SECOND},
	                                .priority = priority,
	                                .ttl = NEVER};
}

const char *priority_name(enum priority priority)
{
	static const char *const names[] = {"background", "background", "normal", "alert", "menu"};

	return names[priority];
}

static bool parse_align(const char *text, enum align *align, struct error *error)
{
	static const char *const aligns[] = {"left", "centre", "right", NULL};

	return parse_choice(strcasecmp(text, "center") == 0 ? "centre" : text, aligns, align,
	                    error);
}

static bool parse_speed(const char *text, nsec_t *step, struct error *error)
{
	double speed;

	if (!parse_real(text, &speed, error) || speed < 0.1 || speed > 200)
		return fail(error, "\"%.40s\" is not a number of steps a second from 0.1 to 200",
		            text);
	*step = llround(SECOND / speed);
	return true;
}

static bool parse_priority(const char *text, enum priority *priority, struct error *error)
{
	static const char *const names[] = {"background", "normal", "alert", NULL};
	unsigned index;

	if (!parse_choice(text, names, &index, error))
		return false;
	*priority = index ? PRIORITY_SELECTED + index : PRIORITY_BACKGROUND;
	return true;
}

static bool parse_option(struct message_options *options, enum option option, const char *text,
                         struct error *error)
{
	struct style *style = &options->style;

	switch (option) {
	case EFFECT:
		return parse_choice(text, effects, &style->effect, error);
	case ALIGN:
		return parse_align(text, &style->align, error);
	case COLOUR:
	case COLOR:
		return colour_parse_lit(text, &style->colour, error);
	case SPEED:
		return parse_speed(text, &style->step, error);
	case PAUSE:
		return parse_duration(text, 0, HOUR, &style->pause, error);
	case DWELL:
		return parse_duration(text, 100 * MILLISECOND, DAY, &style->dwell, error);
	case PRIORITY:
		return parse_priority(text, &options->priority, error);
	case TTL:
		return parse_duration(text, MILLISECOND, MAX_TTL, &options->ttl, error);
	case EXPIRED:
		options->expired = text;
		return true;
	case TEMPLATE:
		return parse_bool(text, &options->is_template, error);
	default:
		return parse_bool(text, &options->is_kept, error);
	}
}

static bool set_option(struct message_options *options, enum option count, const char *key,
                       const char *value, struct error *error)
{
	struct suggestion suggestion = {.typed = key};

	for (enum option option = 0; option < count; option++) {
		if (strcasecmp(key, option_names[option]) == 0)
			return parse_option(options, option, value, error) ||
			       fail(error, "%s: %s", option_names[option], error->text);
		suggestion_offer(&suggestion, option_names[option]);
	}
	error_set(error, "unknown option \"%.40s\"", key);
	suggestion_append(&suggestion, error);
	return false;
}

bool options_set(struct message_options *options, const char *key, const char *value,
                 struct error *error)
{
	return set_option(options, OPTION_COUNT, key, value, error);
}

bool style_set(struct style *style, const char *key, const char *value, struct error *error)
{
	struct message_options options = {.style = *style};

	if (!set_option(&options, PRIORITY, key, value, error))
		return false;
	*style = options.style;
	return true;
}

bool style_equal(const struct style *a, const struct style *b)
{
	return a->effect == b->effect && a->align == b->align && a->colour == b->colour &&
	       a->step == b->step && a->pause == b->pause && a->dwell == b->dwell;
}
