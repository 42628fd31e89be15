#include <math.h>

#include "config/config.h"
#include "content/content.h"
#include "content/draw.h"
#include "fuzz.h"

static struct value any_value(UNUSED const void *data, const char *name)
{
	static const struct value values[] = {{VALUE_NUMBER, -1e300, .decimals = 9},
	                                      {VALUE_NUMBER, .number = 42.5},
	                                      {VALUE_WORD, .text = "red {x}: 1.5"},
	                                      {.kind = VALUE_MISSING}};

	return values[(unsigned char)*name % ARRAY_SIZE(values)];
}

static struct samples any_history(UNUSED const void *data, const char *name, UNUSED nsec_t span)
{
	return (struct samples){{NAN, -1e30f, 1e30f, [HISTORY_LENGTH - 1] = *name % 2 ? NAN : 7}};
}

static void ignore(UNUSED void *data, UNUSED unsigned changes)
{
}

static void play(const struct display_config *display, unsigned zone, const char *text)
{
	struct message_options options =
		options_default(strlen(text) % 5 ? PRIORITY_NORMAL : PRIORITY_ALERT);
	struct render_context context = {.wall = 20000 * DAY,
	                                 .scan = 8 * MILLISECOND,
	                                 .get_value = any_value,
	                                 .get_history = any_history};
	struct content content = {0};
	struct picture preview;
	struct scene scene;
	struct error error = {""};

	options.is_template = true;

	struct message *message = message_create("a", OWNER_CLIENT, &options, text,
	                                         &display->surfaces[zone], 0, &error);

	if (!message) {
		REQUIRE(*error.text &&
		        error.text[strlen(error.text) - 1] != ' '); /* it gives a cause */
		return;
	}
	scene_init(&scene, &display->panel->board);
	content_bind(&content, display->panel, display->surfaces, display->zone_count,
	             (struct observer){ignore, NULL});
	zone_preview(&content.zones[zone], message, &context, HOUR, &preview);
	zone_post(&content.zones[zone], message, 0);
	for (nsec_t step = 0, next = 0; step < 6 && next != NEVER; step++) {
		context.now = next + step / 2 * 3 * SECOND;

		nsec_t turn = content_advance(&content, &context, true);
		nsec_t move = content_draw(&content, context.now);

		next = MIN(turn, move);
		REQUIRE(next > context.now);
		content_encode(&content, 100, context.now, &scene);
	}
	picture_finish(&preview);
	scene_finish(&scene);
	content_finish(&content);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct config *config;
	char *raw = as_text(data, size), *text = text_clean(raw);

	if (!config)
		config = config_parse("config", FUZZ_CONFIG, true, &(struct problems){0});
	REQUIRE(config);

	const struct display_config *display = config->displays[size % config->display_count];

	require_clean_lines(text);
	for (unsigned zone = 0; zone < display->zone_count; zone++)
		play(display, zone, text);
	free(text);
	free(raw);
	return 0;
}
