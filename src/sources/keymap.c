#include "sources/keymap.h"

#include <ctype.h>
#include <libevdev/libevdev.h>
#include <stdio.h>
#include <string.h>

#include "util/parse.h"

#define CODE_PREFIX "code "

/* The RC5 commands of a Philips television, whose address is 0. Its digits are 0 to 9. */
enum {
	RC5_STANDBY = 12,
	RC5_MUTE = 13,
	RC5_VOLUME_UP = 16,
	RC5_VOLUME_DOWN = 17,
	RC5_PROGRAMME_UP = 32,
	RC5_PROGRAMME_DOWN = 33,
	RC5_MENU = 46,
	RC5_OTHER_MENU = 82, /* the published tables disagree */
};

/* Zeros after the first place are padding. */
static const struct {
	uint16_t codes[3], keys[6];
} built_in[PAD_KEY_COUNT] = {
	{{0}, {KEY_0, KEY_KP0, KEY_NUMERIC_0}},
	{{1}, {KEY_1, KEY_KP1, KEY_NUMERIC_1}},
	{{2}, {KEY_2, KEY_KP2, KEY_NUMERIC_2}},
	{{3}, {KEY_3, KEY_KP3, KEY_NUMERIC_3}},
	{{4}, {KEY_4, KEY_KP4, KEY_NUMERIC_4}},
	{{5}, {KEY_5, KEY_KP5, KEY_NUMERIC_5}},
	{{6}, {KEY_6, KEY_KP6, KEY_NUMERIC_6}},
	{{7}, {KEY_7, KEY_KP7, KEY_NUMERIC_7}},
	{{8}, {KEY_8, KEY_KP8, KEY_NUMERIC_8}},
	{{9}, {KEY_9, KEY_KP9, KEY_NUMERIC_9}},
	[PAD_UP] = {{RC5_PROGRAMME_UP}, {KEY_UP, KEY_CHANNELUP}},
	[PAD_DOWN] = {{RC5_PROGRAMME_DOWN}, {KEY_DOWN, KEY_CHANNELDOWN}},
	[PAD_SET] = {{RC5_MUTE, RC5_MENU, RC5_OTHER_MENU},
                     {KEY_ENTER, KEY_KPENTER, KEY_OK, KEY_SELECT, KEY_MENU, KEY_MUTE}},
	[PAD_LEFT] = {{RC5_VOLUME_DOWN}, {KEY_LEFT, KEY_VOLUMEDOWN}},
	[PAD_RIGHT] = {{RC5_VOLUME_UP}, {KEY_RIGHT, KEY_VOLUMEUP}},
	[PAD_POWER] = {{RC5_STANDBY}, {KEY_POWER, KEY_ESC}},
};

static bool is_among(uint32_t number, const uint16_t *numbers, size_t count)
{
	for (size_t i = 0; i < count && (i == 0 || numbers[i]); i++)
		if (numbers[i] == number)
			return true;
	return false;
}

bool keymap_find(const struct keymap *keymap, struct stroke stroke, enum pad_key *key)
{
	for (unsigned i = 0; i < keymap->count; i++) {
		const struct binding *binding = &keymap->bindings[i];

		if (stroke_equal(binding->stroke, stroke))
			return (*key = binding->key) < PAD_KEY_COUNT;
	}
	for (*key = 0; *key < PAD_KEY_COUNT; ++*key)
		if (stroke.kind == STROKE_KEY ? is_among(stroke.number, built_in[*key].keys,
		                                         ARRAY_SIZE(built_in->keys))
		                              : is_among(stroke.number, built_in[*key].codes,
		                                         ARRAY_SIZE(built_in->codes)))
			return true;
	return false;
}

bool stroke_parse(const char *text, struct stroke *stroke, struct error *error)
{
	char name[STROKE_NAME_SIZE];

	if (strncasecmp(text, CODE_PREFIX, strlen(CODE_PREFIX)) == 0) {
		stroke->kind = STROKE_CODE;
		return parse_unsigned(text + strlen(CODE_PREFIX), 0, UINT32_MAX, &stroke->number,
		                      error);
	}
	snprintf(name, sizeof(name), "%s", text);
	for (char *letter = name; *letter; letter++)
		*letter = (char)toupper((unsigned char)*letter);

	int number = libevdev_event_code_from_name(EV_KEY, name);

	*stroke = (struct stroke){STROKE_KEY, number};
	return number >= 0 || fail(error,
	                           "Linux has no key %s; \"leddispctl status --json\" names the "
	                           "one that was pressed last",
	                           name);
}

void stroke_name(struct stroke stroke, char name[STROKE_NAME_SIZE])
{
	const char *known = libevdev_event_code_get_name(EV_KEY, stroke.number);

	if (stroke.kind == STROKE_CODE)
		snprintf(name, STROKE_NAME_SIZE, "0x%02X", stroke.number);
	else
		snprintf(name, STROKE_NAME_SIZE, "%s",
		         stroke.kind == STROKE_KEY && known ? known : "");
}
