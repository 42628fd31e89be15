#include "menu/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "content/expand.h"
#include "content/stored.h"
#include "menu/page.h"
#include "util/alloc.h"

#define TITLE_TIME (2 * MENU_TICK)
#define PART_SIZE 16

/* What $1 to $3 stand for. */
struct blanks {
	char text[3][VALUE_NAME_SIZE];
};

#define FILL(blanks, number, ...) snprintf((blanks)->text[(number)-1], VALUE_NAME_SIZE, __VA_ARGS__)

/* Its name; three letters at most, which for `inside` are "in"; and those aligned right. */
static void fill_sensor(struct blanks *blanks, const char *name)
{
	const char *side = strcasestr(name + 1, "side");
	int length = side ? (int)MIN(side - name, 3) : 3;

	FILL(blanks, 1, "%s", name);
	FILL(blanks, 2, "%.*s", length, name);
	FILL(blanks, 3, "%3.*s", length, name);
}

/* `gap` stands for each digit under the cursor in the dark half of its blink, or is NULL. */
static void spell_form(const struct time_entry *form, const char *gap,
                       char parts[TIME_PARTS][PART_SIZE])
{
	for (int i = 0; i < TIME_PARTS; i++) {
		if (i == form->cursor && form->has_tens)
			snprintf(parts[i], PART_SIZE, "%u%s", form->tens, gap ? gap : "0");
		else if (i == form->cursor && gap)
			snprintf(parts[i], PART_SIZE, "%s%s", gap, gap);
		else
			snprintf(parts[i], PART_SIZE, "%02u", form->parts[i]);
	}
}

static void fill_time(struct blanks *blanks, const struct menu *menu, const char *gap)
{
	char parts[TIME_PARTS][PART_SIZE];
	int cursor = menu->form.cursor;

	spell_form(&menu->form, gap, parts);
	if (menu->page != PAGE_SET_DATE) {
		FILL(blanks, 1, "%s", parts[TIME_HOUR]);
		FILL(blanks, 2, "%s", parts[TIME_MINUTE]);
		return;
	}
	FILL(blanks, 1, "%s.%s.%s", parts[TIME_DAY], parts[TIME_MONTH], parts[TIME_YEAR]);
	FILL(blanks, 2, "%s.%s", parts[TIME_DAY], parts[TIME_MONTH]);
	FILL(blanks, 3, "%s%s",
	     cursor == TIME_DAY     ? "d "
	     : cursor == TIME_MONTH ? "n "
	                            : "20",
	     parts[cursor]);
	if (cursor == TIME_YEAR)
		FILL(blanks, 2, "20%s", parts[TIME_YEAR]);
}

static void fill(struct blanks *blanks, const struct menu *menu, const struct menu_facts *facts,
                 const char *gap)
{
	const char *stroke = *facts->last_stroke ? facts->last_stroke : "--";
	int number = (int)menu->number;

	switch (menu->page) {
	case PAGE_MESSAGE:
		FILL(blanks, 1, "%c", number < STORED_COUNT ? '0' + number : '-');
		break;
	case PAGE_MAXIMUM:
	case PAGE_MINIMUM:
	case PAGE_FILTERED:
		fill_sensor(blanks, facts->sensors[number]);
		break;
	case PAGE_RAW:
		fill_sensor(blanks, facts->sensors[number]);
		blanks->text[0][strcspn(blanks->text[0], ".")] = '\0'; /* a part has no parts */
		break;
	case PAGE_CONFIRM_RESET:
		FILL(blanks, 1, number ? "Y" : "N");
		FILL(blanks, 2, number ? "Y" : "n");
		break;
	case PAGE_AUTORESET:
		FILL(blanks, 1, facts->is_autoreset ? "A" : "M");
		FILL(blanks, 2, facts->is_autoreset ? "A" : "H");
		break;
	case PAGE_SET_BRIGHTNESS:
		FILL(blanks, 1, "%c", number ? '0' + number : 'A');
		break;
	case PAGE_SET_TIME:
	case PAGE_SET_DATE:
	case PAGE_CONFIRM_TIME:
		fill_time(blanks, menu, gap);
		break;
	case PAGE_NOTICE:
		FILL(blanks, 1, "%s", menu->notice);
		break;
	case PAGE_STORED:
		FILL(blanks, 1, facts->is_stored_on ? "Y" : "N");
		FILL(blanks, 2, facts->is_stored_on ? "Y" : "n");
		break;
	case PAGE_DUTY:
		FILL(blanks, 1, "%.1f", 100 * facts->duty);
		FILL(blanks, 2, "%.0f", 100 * facts->duty);
		break;
	case PAGE_REMOTE:
		FILL(blanks, 1, "%s", stroke);
		FILL(blanks, 2, "%s", strpbrk(stroke, "x_") ? strpbrk(stroke, "x_") + 1 : stroke);
		break;
	case PAGE_GLYPH:
		FILL(blanks, 1, "%02X", menu->number);
		FILL(blanks, 2, "%c%c", number, strchr("{}", number) ? number : '\0');
		break;
	default:
		break;
	}
}

/* Takes the wording up to its bar. */
static char *fill_in(const char *wording, const struct blanks *blanks)
{
	struct buffer text = {0};

	for (const char *at = wording; *at && *at != '|'; at++) {
		if (*at == '$')
			buffer_add_text(&text, blanks->text[*++at - '1']);
		else
			buffer_add(&text, at, 1);
	}
	return buffer_take(&text);
}

static bool fits(const char *wording, const struct blanks *blanks,
                 const struct render_context *context, const struct zone *zone)
{
	struct style style = options_default(PRIORITY_MENU).style;
	char *text = fill_in(wording, blanks);
	struct template template = {0};
	struct strip strip = {0};
	struct error error;
	bool ok = template_parse(&template, text, &style, &error);

	if (ok) {
		char *expanded = part_expand(template.parts, context);

		zone->surface->kind->layout(&strip, expanded, zone->surface, zone->font,
		                            ALIGN_LEFT);
		ok = strip.length <= zone->surface->width;
		free(expanded);
	}
	strip_finish(&strip);
	template_finish(&template);
	free(text);
	return ok;
}

/* The first that fits, or else the last, which will scroll. */
static const char *choose(const struct wording *wording, const struct blanks *blanks,
                          const struct render_context *context, const struct zone *zone)
{
	const char *lists[] = {zone->surface->kind->has_alphabet ? wording->full : "",
	                       wording->plain};
	const char *last = "";

	for (size_t i = 0; i < ARRAY_SIZE(lists); i++) {
		for (const char *next = lists[i]; *next; next += strspn(next, "|")) {
			last = next;
			if (fits(last, blanks, context, zone))
				return last;
			next += strcspn(next, "|");
		}
	}
	return last;
}

static char *choose_template(const struct menu *menu, const struct menu_facts *facts,
                             const struct zone *zone)
{
	const struct page_row *row = &menu_pages[menu->page];
	nsec_t idle = facts->context.now - menu->pressed_at;
	bool is_title_due = row->title_alternates ? idle / TITLE_TIME % 2 == 0 : idle < TITLE_TIME;
	struct blanks blanks = {0};

	/* Chosen with all digits lit, so that blinking changes neither wording nor width. */
	fill(&blanks, menu, facts, NULL);

	const char *wording = choose(row->title.plain && is_title_due ? &row->title : &row->text,
	                             &blanks, &facts->context, zone);

	if (idle / MENU_TICK % 2 || menu->form.has_tens)
		fill(&blanks, menu, facts, zone->surface->kind->blank_digit);
	return fill_in(wording, &blanks);
}

/* The names of values, in braces, stay as they are. */
static void capitalise(char *text)
{
	for (bool is_in_braces = false; *text; text++) {
		is_in_braces = *text == '{' || (is_in_braces && *text != '}');
		if (!is_in_braces)
			*text = (char)toupper((unsigned char)*text);
	}
}

struct message *menu_message(const struct menu *menu, const struct menu_facts *facts,
                             const struct zone *zone)
{
	if (menu->page == PAGE_CLOSED)
		return NULL;

	struct message_options options = options_default(PRIORITY_MENU);
	char *text = choose_template(menu, facts, zone);
	struct error error;

	if (zone->surface->kind->prefers_capitals && menu->page != PAGE_GLYPH)
		capitalise(text);
	options.is_template = true;
	options.style.align = ALIGN_CENTRE;

	struct message *message =
		message_create(MENU_MESSAGE, OWNER_MENU, &options, text, zone->surface, 0, &error);

	free(text);
	return message;
}
