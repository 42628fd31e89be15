/*
 * No picture rests on part of a number. A digit counts as in view if the picture changes when it is
 * another, so this knows nothing of how numbers are found or laid out.
 */
#include <stdio.h>

#include "unit.h"

#include "config/config.h"
#include "config/panelfile.h"
#include "content/draw.h"
#include "util/alloc.h"

#define STEP (100 * MILLISECOND)
#define REST (3 * STEP)

struct sample {
	char before[40], number[20], after[40];
	const char *effect;
	bool is_value; /* whose decimals may give way */
};

static unsigned chance, texts_a_field, rests_on_a_number;

static unsigned pick(unsigned count)
{
	chance = chance * 1103515245u + 12345u;
	return (chance >> 12) % count;
}

#define PICK(array) (array)[pick(ARRAY_SIZE(array))]

/* Neighbours differ, so that moving digits never look still, and none carries when it is rounded.
 */
static void add_digits(char *text, unsigned count)
{
	for (text += strlen(text); count-- > 0; text++)
		*text = (char)('1' + count % 2 * 4 + pick(3));
}

static struct sample make_sample(void)
{
	static const char *const befores[] = {"", "", "T ", "Load ", "a very long way to "};
	static const char *const afters[] = {"", "°", "%", "°C", " days", " of all that there are"};
	/* A wipe is left out: it passes over blank cells, which looks like a rest. */
	static const char *const effects[] = {"static", "static align=right", "bounce",
	                                      "blink",  "typewriter",         "roll-up"};
	struct sample sample = {.effect = PICK(effects)};

	sample.is_value = pick(2);
	snprintf(sample.before, sizeof(sample.before), "%s", PICK(befores));
	snprintf(sample.after, sizeof(sample.after), "%s", PICK(afters));
	sample.number[0] = pick(3) ? '\0' : '-';
	add_digits(sample.number, 1 + pick(7));
	if (pick(2)) {
		sample.number[strlen(sample.number)] = sample.is_value || pick(2) ? '.' : ':';
		add_digits(sample.number, 1 + pick(2));
	}
	return sample;
}

static struct value get_value(const void *sample, UNUSED const char *name)
{
	return (struct value){VALUE_NUMBER, strtod(((const struct sample *)sample)->number, NULL),
	                      2, .text = ""};
}

/* Returns the length of a round. */
static nsec_t draw(const struct zone *zone, const struct sample *sample, nsec_t time,
                   struct picture *picture)
{
	struct render_context context = {.get_value = get_value, .values = sample};
	struct message_options options = options_default(PRIORITY_NORMAL);
	char *text =
		xasprintf("{@%s speed=10 pause=500ms dwell=1s}%s%s%s", sample->effect,
	                  sample->before, sample->is_value ? "{x}" : sample->number, sample->after);

	options.is_template = true;

	struct message *message = message_create("a", OWNER_CLIENT, &options, text, zone->surface,
	                                         0, &(struct error){0});
	nsec_t round = zone_preview(zone, message, &context, time, picture);

	message_destroy(message);
	free(text);
	return round;
}

static bool looks_like(const struct zone *zone, const struct sample *sample, nsec_t time,
                       const struct picture *picture)
{
	struct picture other;

	draw(zone, sample, time, &other);

	bool is_equal = true;

	for (int x = 0; x < (int)picture->width; x++)
		for (int y = 0; y < (int)picture->height; y += MASK_BITS)
			is_equal &= picture_get(picture, x, y, COLOUR_ANY) ==
			            picture_get(&other, x, y, COLOUR_ANY);
	picture_finish(&other);
	return is_equal;
}

static void check_rest(const struct zone *zone, const struct sample *sample, nsec_t time,
                       const struct picture *picture)
{
	unsigned seen = 0, unseen = 0;

	for (const char *at = sample->number; *at && !(sample->is_value && *at == '.'); at++) {
		struct sample other = *sample;

		/* On pixels, a plus is wider than a minus and would move the rest. */
		if (*at == '.' || *at == ':' ||
		    (*at == '-' && (sample->is_value || zone->surface->kind->has_rows)))
			continue;
		other.number[at - sample->number] = *at == '-' ? '+' : '8';
		++*(looks_like(zone, &other, time, picture) ? &unseen : &seen);
	}
	if (seen && unseen)
		print_error("%s: \"%s%s%s\" as a %s with %s rests on part of its number at %d ms\n",
		            zone->surface->name, sample->before, sample->number, sample->after,
		            sample->is_value ? "value" : "text", sample->effect,
		            (int)(time / MILLISECOND));
	assert_false(seen && unseen);
	rests_on_a_number += seen > 0;
}

static void check_sample(const struct zone *zone, const struct sample *sample)
{
	struct picture picture = {0};
	nsec_t since = 0, round = draw(zone, sample, 0, &picture);

	for (nsec_t time = STEP; time < round; time += STEP) {
		if (!looks_like(zone, sample, time, &picture)) {
			picture_finish(&picture);
			draw(zone, sample, since = time, &picture);
		} else if (time == since + REST) {
			check_rest(zone, sample, time, &picture);
		}
	}
	picture_finish(&picture);
}

static void check_panel(const char *panel, const char *keys)
{
	char *text = xasprintf("[display d]\npanel = %s\nvirtual = yes\n%s", panel, keys);
	struct problems problems = {0};
	struct config *config = config_parse(panel, text, true, &problems);

	assert_string_equal(buffer_text(&problems.errors), "");
	print_message("%s\n", panel);
	FOR_EACH(surface, config->displays[0]->surfaces, config->displays[0]->zone_count) {
		struct zone zone;

		zone_init(&zone, surface, (struct observer){0});
		for (unsigned i = 0; zone.font && i < texts_a_field; i++) {
			struct sample sample = make_sample();

			check_sample(&zone, &sample);
		}
		zone_finish(&zone);
	}
	config_destroy(config);
	problems_finish(&problems);
	free(text);
}

static unsigned setting(const char *variable, unsigned usual)
{
	const char *text = getenv(variable);

	return text ? strtoul(text, NULL, 10) : usual;
}

TEST(no_picture_rests_on_part_of_a_number)
{
	chance = setting("SEED", 1);
	texts_a_field = setting("TEXTS", 60);
	for (const struct embedded_file *panel = stock_panels; panel->name; panel++)
		check_panel(panel->name, "");
	check_panel("max7219-fc16", "modules = 1\n");
	check_panel("chain595", "blocks = 4\ncharacters = 2-3\nsegments = 16\nmatrix = 4\n"
	                        "select = 1, 2, 3, 4, 5\n");
	assert_true(rests_on_a_number > 100);
}

int main(void)
{
	const struct CMUnitTest tests[] = {cmocka_unit_test(no_picture_rests_on_part_of_a_number)};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
