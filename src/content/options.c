#include "content/options.h"

#include <math.h>
#include <string.h>

#include "util/parse.h"
#include "util/suggest.h"

static const char *const option_names[OPTION_COUNT] = {
	"effect",   "align", "colour", "color",   "speed",    "pause", "dwell",
	"priority", "ttl",   "grace",  "expired", "template", "keep"};
static const char *const aligns[] = {"left", "centre", "right", NULL};
static const char *const effects[] = {
	"static", "scroll",  "scroll-left", "scroll-right", "bounce",   "blink", "typewriter",
	"wipe",   "roll-up", "roll-down",   "bar",          "terminal", NULL};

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

bool align_parse(const char *text, enum align *align, struct error *error)
{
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
	case OPTION_EFFECT:
		return parse_choice(text, effects, &style->effect, error);
	case OPTION_ALIGN:
		return align_parse(text, &style->align, error);
	case OPTION_COLOUR:
	case OPTION_COLOR:
		return colour_parse_lit(text, &style->colour, error);
	case OPTION_SPEED:
		return parse_speed(text, &style->step, error);
	case OPTION_PAUSE:
		return parse_duration(text, 0, HOUR, &style->pause, error);
	case OPTION_DWELL:
		return parse_duration(text, 100 * MILLISECOND, DAY, &style->dwell, error);
	case OPTION_PRIORITY:
		return parse_priority(text, &options->priority, error);
	case OPTION_TTL:
		return parse_duration(text, MILLISECOND, MAX_TTL, &options->ttl, error);
	case OPTION_GRACE:
		return parse_duration(text, 0, MAX_TTL, &options->grace, error);
	case OPTION_EXPIRED:
		options->expired = text;
		return true;
	case OPTION_TEMPLATE:
		return parse_bool(text, &options->is_template, error);
	default:
		return parse_bool(text, &options->is_kept, error);
	}
}

static bool set_option(struct message_options *options, enum option count, const char *key,
                       const char *value, struct error *error)
{
	struct suggestion suggestion = {.typed = key};

	for (enum option option = 0; option < count; option++)
		if (strcasecmp(key, option_names[option]) == 0)
			return parse_option(options, option, value, error) ||
			       fail(error, "%s: %s", option_names[option], error->text);
	for (enum option option = 0; option < count; option++)
		suggestion_offer(&suggestion, option_names[option]);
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

	if (!set_option(&options, OPTION_PRIORITY, key, value, error))
		return false;
	*style = options.style;
	return true;
}

bool options_read(struct message_options *options, char **cursor, const char **end,
                  struct error *error)
{
	for (unsigned index = 1;; index++) {
		char *value = parse_word(cursor);

		*end = value;
		if (!value || !strchr(value, '='))
			return true;

		const char *key = strsep(&value, "=");

		if (!options_set(options, key, value, error))
			return fail(error, "at option %u: %s", index, error->text);
	}
}

static void format_word(struct buffer *text, enum option option, bool differs, const char *word)
{
	if (differs)
		buffer_printf(text, " %s=%s", option_names[option], word);
}

static void format_seconds(struct buffer *text, enum option option, nsec_t time, nsec_t usual)
{
	if (time != usual)
		buffer_printf(text, " %s=%.15gs", option_names[option], (double)time / SECOND);
}

void options_format(const struct message_options *options, struct buffer *text)
{
	const struct message_options usual = options_default(PRIORITY_NORMAL);
	const struct style *style = &options->style;

	format_word(text, OPTION_KEEP, options->is_kept, "yes");
	format_word(text, OPTION_TEMPLATE, options->is_template, "yes");
	format_word(text, OPTION_PRIORITY, options->priority != usual.priority,
	            priority_name(options->priority));
	format_word(text, OPTION_EFFECT, style->effect != usual.style.effect,
	            effects[style->effect]);
	format_word(text, OPTION_ALIGN, style->align != usual.style.align, aligns[style->align]);
	format_word(text, OPTION_COLOUR, style->colour != usual.style.colour,
	            colour_name(style->colour));
	if (style->step)
		buffer_printf(text, " %s=%.15g", option_names[OPTION_SPEED],
		              (double)SECOND / (double)style->step);
	format_seconds(text, OPTION_PAUSE, style->pause, usual.style.pause);
	format_seconds(text, OPTION_DWELL, style->dwell, usual.style.dwell);
	format_seconds(text, OPTION_TTL, options->ttl, usual.ttl);
	format_seconds(text, OPTION_GRACE, options->grace, usual.grace);
	if (options->expired) {
		buffer_printf(text, " %s=", option_names[OPTION_EXPIRED]);
		buffer_add_quoted(text, options->expired);
	}
}

const char *option_name(enum option option)
{
	return option_names[option];
}

bool style_equal(const struct style *a, const struct style *b)
{
	return a->effect == b->effect && a->align == b->align && a->colour == b->colour &&
	       a->step == b->step && a->pause == b->pause && a->dwell == b->dwell;
}
