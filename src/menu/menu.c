#include "menu/menu.h"

#include "content/ambient.h"
#include "content/stored.h"
#include "menu/page.h"

#define GLANCE (5 * SECOND)
#define IDLE (10 * SECOND)

/* Long enough to watch a sensor, yet a menu that was forgotten hides no alert for good. */
#define SERVICE_IDLE (5 * MINUTE)

#define NOTHING ((struct menu_action){MENU_NOTHING, 0})

/* Up and down go round the numbers from `first` to `last`. */
static unsigned turn(unsigned number, enum pad_key key, unsigned first, unsigned last)
{
	if (key == PAD_UP)
		return number >= last ? first : number + 1;
	if (key == PAD_DOWN)
		return number <= first ? last : number - 1;
	return number;
}

static struct menu_action press_closed(struct menu *menu, enum pad_key key,
                                       const struct menu_facts *facts)
{
	menu->number = key == PAD_SET ? facts->selected : 0;
	menu->has_chosen = false;
	if (facts->has_alert || (key != PAD_SET && !facts->thermometer_count))
		menu->page = PAGE_CLOSED;
	if (facts->has_alert)
		return (struct menu_action){MENU_DISMISS, 0};
	return key <= PAD_9 ? (struct menu_action){MENU_SELECT, key} : NOTHING;
}

static struct menu_action press_message(struct menu *menu, enum pad_key key,
                                        const struct menu_facts *facts UNUSED)
{
	if (key == PAD_SET && menu->has_chosen) {
		menu->page = PAGE_CLOSED;
		return (struct menu_action){MENU_SELECT, menu->number};
	}
	menu->has_chosen |= key <= PAD_9 || key == PAD_UP || key == PAD_DOWN;
	menu->number = key <= PAD_9 ? key : turn(menu->number, key, 0, STORED_COUNT);
	return NOTHING;
}

/* The key that opened the page goes on to the next thermometer. */
static struct menu_action press_extreme(struct menu *menu, enum pad_key key, enum pad_key own,
                                        const struct menu_facts *facts)
{
	if (key == own)
		menu->number = (menu->number + 1) % facts->thermometer_count;
	if (key == PAD_SET)
		menu->number = false;
	if (key > PAD_9)
		return NOTHING;
	menu->page = PAGE_CLOSED;
	return (struct menu_action){MENU_SELECT, key};
}

static struct menu_action press_maximum(struct menu *menu, enum pad_key key,
                                        const struct menu_facts *facts)
{
	return press_extreme(menu, key, PAD_UP, facts);
}

static struct menu_action press_minimum(struct menu *menu, enum pad_key key,
                                        const struct menu_facts *facts)
{
	return press_extreme(menu, key, PAD_DOWN, facts);
}

static struct menu_action press_confirm_reset(struct menu *menu, enum pad_key key,
                                              const struct menu_facts *facts UNUSED)
{
	menu->number = turn(menu->number, key, false, true);
	return key == PAD_SET && menu->number ? (struct menu_action){MENU_RESET, 0} : NOTHING;
}

/* Level 0 is automatic, and 1 to 8 are spread from the dimmest to the brightest. */
static unsigned brightness_of(unsigned level)
{
	return level ? 1 + (level - 1) * 99 / (MENU_LEVELS - 1) : BRIGHTNESS_AUTO;
}

static struct menu_action press_brightness(struct menu *menu, enum pad_key key UNUSED,
                                           const struct menu_facts *facts)
{
	menu->number = facts->brightness == BRIGHTNESS_AUTO
	                       ? 0
	                       : 1 + (facts->brightness * (MENU_LEVELS - 1) + 50) / 100;
	return NOTHING;
}

static struct menu_action press_set_brightness(struct menu *menu, enum pad_key key,
                                               const struct menu_facts *facts UNUSED)
{
	if (key > MENU_LEVELS && key != PAD_UP && key != PAD_DOWN)
		return NOTHING;
	menu->number = key <= PAD_9 ? key : turn(menu->number, key, 0, MENU_LEVELS);
	return (struct menu_action){MENU_BRIGHTNESS, brightness_of(menu->number)};
}

static struct menu_action press_autoreset(struct menu *menu UNUSED, enum pad_key key,
                                          const struct menu_facts *facts)
{
	return key == PAD_SET ? (struct menu_action){MENU_AUTORESET, !facts->is_autoreset}
	                      : NOTHING;
}

static struct menu_action press_time(struct menu *menu, enum pad_key key UNUSED,
                                     const struct menu_facts *facts)
{
	time_entry_start(&menu->form, facts->context.wall);
	return NOTHING;
}

static struct menu_action press_form(struct menu *menu, enum pad_key key,
                                     const struct menu_facts *facts UNUSED)
{
	struct time_entry *form = &menu->form;
	nsec_t wall;

	time_entry_press(form, key);
	if (form->cursor < TIME_PARTS) {
		menu->page = form->cursor < 0          ? PAGE_TIME
		             : form->cursor < TIME_DAY ? PAGE_SET_TIME
		                                       : PAGE_SET_DATE;
	} else if (time_entry_read(form, &wall)) {
		menu->page = PAGE_CONFIRM_TIME;
	} else {
		menu->page = PAGE_BAD_DATE;
		form->cursor = TIME_DAY;
	}
	return NOTHING;
}

static struct menu_action press_confirm_time(struct menu *menu, enum pad_key key,
                                             const struct menu_facts *facts UNUSED)
{
	nsec_t wall;

	if (key == PAD_UP)
		menu->form.cursor = TIME_HOUR;
	if (key == PAD_LEFT) {
		menu->form.cursor = TIME_YEAR;
		menu->page = PAGE_SET_DATE;
	}
	return key == PAD_SET && time_entry_read(&menu->form, &wall)
	               ? (struct menu_action){MENU_SET_TIME, wall}
	               : NOTHING;
}

static struct menu_action press_font(struct menu *menu, enum pad_key key UNUSED,
                                     const struct menu_facts *facts UNUSED)
{
	menu->number = 'A';
	return NOTHING;
}

static struct menu_action press_glyph(struct menu *menu, enum pad_key key,
                                      const struct menu_facts *facts UNUSED)
{
	menu->number = turn(menu->number, key, ' ', '~');
	return NOTHING;
}

static struct menu_action press_stored(struct menu *menu UNUSED, enum pad_key key,
                                       const struct menu_facts *facts)
{
	return key == PAD_SET ? (struct menu_action){MENU_STORED, !facts->is_stored_on} : NOTHING;
}

static struct menu_action press_sensors(struct menu *menu, enum pad_key key UNUSED,
                                        const struct menu_facts *facts UNUSED)
{
	menu->number = 0;
	return NOTHING;
}

/* Each sensor's raw reading comes before its filtered one. */
static struct menu_action press_reading(struct menu *menu, enum pad_key key,
                                        const struct menu_facts *facts)
{
	if (key == (menu->page == PAGE_RAW ? PAD_UP : PAD_DOWN))
		menu->number = turn(menu->number, key, 0, facts->thermometer_count);
	return NOTHING;
}

#define DEGREES(part) "{$1." part "}°|{$1." part "}|{$1." part ":.0}°|{$1." part ":.0}"

/* clang-format off */
const struct page_row menu_pages[PAGE_COUNT] = {
	[PAGE_CLOSED] = {{"", ""}, 0,
		PAGE_MAXIMUM, PAGE_MINIMUM, PAGE_MESSAGE, .press = press_closed},
	[PAGE_MESSAGE] = {{"Message $1|Msg $1", "no $1"}, IDLE,
		PAGE_MESSAGE, PAGE_MESSAGE, PAGE_CONFIG, .press = press_message,
		.takes_repeats = true},
	[PAGE_MAXIMUM] = {{"", DEGREES("max")}, GLANCE,
		PAGE_MAXIMUM, PAGE_MINIMUM, PAGE_CONFIRM_RESET, .press = press_maximum,
		.title = {"Max $1|Max $2", "Hi $1|Hi $2|H$3"}},
	[PAGE_MINIMUM] = {{"", DEGREES("min")}, GLANCE,
		PAGE_MAXIMUM, PAGE_MINIMUM, PAGE_CONFIRM_RESET, .press = press_minimum,
		.title = {"Min $1|Min $2", "Lo $1|Lo $2|L$3"}},
	[PAGE_CONFIRM_RESET] = {{"Reset? $1|Reset?$1|Clr? $1", "CLEAr $2|CLr $2|CL $2"}, IDLE,
		PAGE_CONFIRM_RESET, PAGE_CONFIRM_RESET, PAGE_CLOSED, .press = press_confirm_reset},

	[PAGE_CONFIG] = {{"Config", "ConFIG|ConF"}, IDLE,
		PAGE_TIME, PAGE_BACK, .set = PAGE_CLOSED},
	[PAGE_TIME] = {{"Time", "CLoc"}, IDLE,
		PAGE_BRIGHTNESS, PAGE_CONFIG, PAGE_SET_TIME, .press = press_time},
	[PAGE_BRIGHTNESS] = {{"Bright", "briGht|bri"}, IDLE,
		PAGE_AUTORESET, PAGE_TIME, PAGE_SET_BRIGHTNESS, .press = press_brightness},
	[PAGE_AUTORESET] = {{"°Reset $1|Reset $1", "rESEt $2|rE $2"}, IDLE,
		PAGE_BACK, PAGE_BRIGHTNESS, PAGE_AUTORESET, .press = press_autoreset},
	[PAGE_BACK] = {{"Back", "End"}, IDLE,
		PAGE_CONFIG, PAGE_AUTORESET, .set = PAGE_CLOSED},
	[PAGE_SET_BRIGHTNESS] = {{"Bright $1|Bri $1", "briGht $1|br $1"}, IDLE,
		PAGE_SET_BRIGHTNESS, PAGE_SET_BRIGHTNESS, PAGE_CLOSED,
		.press = press_set_brightness},
	[PAGE_SET_TIME] = {{"", "$1:$2|$1.$2|$1$2"}, IDLE,
		.press = press_form, .takes_repeats = true},
	[PAGE_SET_DATE] = {{"", "$1|$2|$3"}, IDLE,
		.press = press_form, .takes_repeats = true},
	[PAGE_CONFIRM_TIME] = {{"", "$1:$2|$1.$2|$1$2"}, IDLE,
		PAGE_SET_TIME, PAGE_TIME, PAGE_WAIT, .press = press_confirm_time,
		.title = {"OK?", "SEt?"}, .title_alternates = true},
	[PAGE_BAD_DATE] = {{"", "No such day"}, IDLE,
		PAGE_SET_DATE, PAGE_SET_DATE, .set = PAGE_SET_DATE},
	[PAGE_WAIT] = {{"Wait", "----"}, MINUTE,
		PAGE_CLOSED, PAGE_CLOSED, .set = PAGE_CLOSED},
	[PAGE_NOTICE] = {{"", "$1"}, GLANCE,
		PAGE_CLOSED, PAGE_CLOSED, .set = PAGE_CLOSED},

	[PAGE_SERVICE] = {{"Service", "SErvicE|SErv"}, SERVICE_IDLE,
		PAGE_FONT, PAGE_VERSION, .set = PAGE_CLOSED},
	[PAGE_FONT] = {{"", "Font"}, SERVICE_IDLE,
		PAGE_STORED, PAGE_SERVICE, PAGE_GLYPH, .press = press_font},
	[PAGE_STORED] = {{"Stored $1|Store $1", "StorEd $2|St $2"}, SERVICE_IDLE,
		PAGE_SENSORS, PAGE_FONT, PAGE_STORED, .press = press_stored},
	[PAGE_SENSORS] = {{"Sensors|Sensor", "SEnSor|SEnS"}, SERVICE_IDLE,
		PAGE_DUTY, PAGE_STORED, PAGE_RAW, .press = press_sensors},
	[PAGE_DUTY] = {{"$1%|$2%", "$1|$2"}, SERVICE_IDLE,
		PAGE_REMOTE, PAGE_SENSORS, PAGE_DUTY, .title = {"Duty", "duty"}},
	[PAGE_REMOTE] = {{"IR $1|IR $2", "ir $2|ir$2|$2"}, SERVICE_IDLE,
		PAGE_VERSION, PAGE_DUTY, .set = PAGE_REMOTE},
	[PAGE_VERSION] = {{"v" LEDDISP_VERSION, LEDDISP_VERSION}, SERVICE_IDLE,
		PAGE_SERVICE, PAGE_REMOTE, .set = PAGE_VERSION},
	[PAGE_GLYPH] = {{"$1 ($2)", "$1 $2"}, SERVICE_IDLE,
		PAGE_GLYPH, PAGE_GLYPH, PAGE_FONT, .press = press_glyph,
		.takes_repeats = true},
	[PAGE_RAW] = {{"", "A {$1.raw}|A{$1.raw}|{$1.raw}"}, SERVICE_IDLE,
		PAGE_FILTERED, PAGE_FILTERED, PAGE_SENSORS, .press = press_reading,
		.title = {"$1 raw|$2 raw", "A $2|A$3"}},
	[PAGE_FILTERED] = {{"", "F {$1}|F{$1}|{$1}|{$1:.0}"}, SERVICE_IDLE,
		PAGE_RAW, PAGE_RAW, PAGE_SENSORS, .press = press_reading,
		.title = {"$1|$2", "F $2|F$3"}},
};
/* clang-format on */

struct menu_action menu_press(struct menu *menu, struct press press, const struct menu_facts *facts)
{
	menu_advance(menu, facts->context.now);

	const struct page_row *row = &menu_pages[menu->page];

	/* Standby is pressed for the television too, so by itself it opens nothing. */
	if (press.key == PAD_POWER && menu->page < PAGE_SERVICE &&
	    (menu->page != PAGE_CLOSED || press.is_repeat)) {
		*menu = (struct menu){.page = PAGE_SERVICE, .pressed_at = facts->context.now};
		return NOTHING;
	}
	if (press.is_repeat && !row->takes_repeats)
		return NOTHING;
	menu->pressed_at = facts->context.now;
	menu->page = press.key == PAD_UP     ? row->up
	             : press.key == PAD_DOWN ? row->down
	             : press.key == PAD_SET  ? row->set
	                                     : menu->page;
	return row->press ? row->press(menu, press.key, facts) : NOTHING;
}

bool menu_notify(struct menu *menu, const char *notice, nsec_t now)
{
	if (menu->page != PAGE_WAIT)
		return false;
	*menu = (struct menu){.page = PAGE_NOTICE, .notice = notice, .pressed_at = now};
	return true;
}

nsec_t menu_advance(struct menu *menu, nsec_t now)
{
	nsec_t idle = now - menu->pressed_at;

	if (idle >= menu_pages[menu->page].timeout)
		menu->page = PAGE_CLOSED;
	return menu->page == PAGE_CLOSED ? NEVER : now + MENU_TICK - idle % MENU_TICK;
}
