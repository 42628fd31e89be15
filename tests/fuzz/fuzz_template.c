#include "config/config.h"
#include "content/content.h"
#include "fuzz.h"

static struct value any_value(UNUSED void *data, const char *name)
{
	static const struct value values[] = {{VALUE_NUMBER, -1e300, .decimals = 9},
	                                      {VALUE_NUMBER, .number = 42.5},
	                                      {VALUE_WORD, .text = "red {x}: 1.5"},
	                                      {.kind = VALUE_MISSING}};

	return values[(unsigned char)*name % ARRAY_SIZE(values)];
}

static void play(const struct panel *panel, unsigned field, const char *text)
{
	struct message_options options = options_default(PRIORITY_NORMAL);
	struct moment moment = {
		.wall = 20000 * DAY, .scan = 8 * MILLISECOND, .get_value = any_value};
	struct content content = {0};
	struct scene scene = {.frame = {(struct word[MAX_PHASES]){{{0}}}, MAX_PHASES},
	                      {(struct word[MAX_PHASES]){{{0}}}, MAX_PHASES}};
	struct error error;

	options.is_template = true;

	struct message *message =
		message_create("a", &options, text, &panel->fields[field], 0, &error);

	if (!message)
		return;
	content_bind(&content, panel, NULL);
	layer_preview(&content.layers[field], message, &moment, HOUR, content.picture);
	playlist_put(&content.layers[field].playlist, message);
	for (nsec_t step = 0, next = 0; step < 6 && next != NEVER; step++) {
		moment.now = next + step / 2 * 3 * SECOND;
		next = content_compose(&content, &moment);
		REQUIRE(next > moment.now);
		content_stage(&content, 100, moment.now, &scene);
	}
	content_finish(&content);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static struct config *config;
	char *raw = xstrndup(size ? (const char *)data : "", size), *text = text_clean(raw);

	if (!config)
		config = config_parse("config", FUZZ_CONFIG, true, &(struct problems){0});
	REQUIRE(config);

	const struct panel *panel = config->displays[size % config->display_count]->panel;

	require_clean_lines(text);
	for (unsigned field = 0; field < panel->field_count; field++)
		play(panel, field, text);
	free(text);
	free(raw);
	return 0;
}
