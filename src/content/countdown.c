#include "content/countdown.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "util/parse.h"

/* In seconds. */
#define A_MINUTE 60
#define AN_HOUR 3600
#define A_DAY 86400

/* A value beyond this is no time in seconds; it is probably one in milliseconds. */
#define LATEST_MOMENT 1e10

/* Reads numbers with a mark between them from all of the text. Returns how many, or 0. */
static size_t read_numbers(const char *text, char mark, int numbers[3])
{
	for (size_t count = 0; count < 3 && isdigit((unsigned char)*text);) {
		char *end;
		long number = strtol(text, &end, 10);

		numbers[count++] = (int)MIN(number, 100000);
		if (!*end)
			return count;
		text = *end == mark ? end + 1 : "";
	}
	return 0;
}

static bool read_date(struct countdown *countdown, const char *text)
{
	int numbers[3];
	size_t count = read_numbers(text, '-', numbers);

	if (count < 2)
		return false;
	countdown->moment = count == 3 ? MOMENT_ONCE : MOMENT_YEARLY;
	countdown->year = count == 3 ? numbers[0] : 2000; /* which has every day */
	countdown->month = numbers[count - 2];
	countdown->day = numbers[count - 1];

	struct tm date = {.tm_year = countdown->year - 1900,
	                  .tm_mon = countdown->month - 1,
	                  .tm_mday = countdown->day};

	timegm(&date);
	return countdown->year >= 1900 && countdown->year <= 2200 &&
	       date.tm_mon == countdown->month - 1 && date.tm_mday == countdown->day;
}

static bool read_time(struct countdown *countdown, const char *text)
{
	int numbers[3] = {0};

	countdown->has_time = read_numbers(text, ':', numbers) >= 2;
	countdown->hour = numbers[0];
	countdown->minute = numbers[1];
	countdown->second = numbers[2];
	return countdown->has_time && numbers[0] < 24 && numbers[1] < 60 && numbers[2] < 60;
}

bool countdown_parse(struct countdown *countdown, char *text, const char **value,
                     struct error *error)
{
	static const char *const forms[] = {"units", "days", "clock", NULL};
	char *word = parse_item(&text),
	     *time = word && isdigit((unsigned char)*word) ? strchr(word, 'T') : NULL;
	bool ok = word;

	*value = "";
	countdown->moment = MOMENT_DAILY;
	if (time)
		*time++ = '\0';
	if (ok && !isdigit((unsigned char)*word)) {
		countdown->moment = MOMENT_IN_VALUE;
		*value = word;
		if (!value_check_name(word, error))
			return false;
	} else if (ok && strchr(word, ':')) {
		time = word;
	} else if (ok) {
		ok = read_date(countdown, word);
		if (!time && isdigit((unsigned char)text[strspn(text, " ,")]))
			time = parse_item(&text);
	}
	if (!ok || (time && !read_time(countdown, time)))
		return fail(error, "write a moment such as 2026-12-24 18:00, 12-24 or 18:00, or a "
		                   "value's name");
	word = parse_item(&text);
	return (!word || parse_choice(word, forms, &countdown->form, error)) &&
	       (!parse_item(&text) || fail(error, "nothing may follow \"%s\"", word));
}

/* The moment as it comes that many days or years after the present one. */
static time_t occurrence(const struct countdown *countdown, const struct tm *today, int later)
{
	struct tm local = {.tm_year = countdown->year - 1900,
	                   .tm_mon = countdown->month - 1,
	                   .tm_mday = countdown->day,
	                   .tm_hour = countdown->hour,
	                   .tm_min = countdown->minute,
	                   .tm_sec = countdown->second,
	                   .tm_isdst = -1};

	if (countdown->moment != MOMENT_ONCE)
		local.tm_year = today->tm_year + (countdown->moment == MOMENT_YEARLY ? later : 0);
	if (countdown->moment == MOMENT_DAILY) {
		local.tm_mon = today->tm_mon;
		local.tm_mday = today->tm_mday + later;
	}
	return mktime(&local);
}

/* The next or the last. One without a time of day has not passed until its day has. */
static time_t find_moment(const struct countdown *countdown, time_t now)
{
	struct tm today = {0};

	localtime_r(&now, &today);

	time_t moment = occurrence(countdown, &today, 0);

	if (countdown->is_since)
		return moment > now ? occurrence(countdown, &today, -1) : moment;
	return moment + (countdown->has_time ? 0 : A_DAY - 1) < now
	               ? occurrence(countdown, &today, 1)
	               : moment;
}

/* By the local calendar, whose days are not all equally long. */
static int64_t day_number(time_t time)
{
	struct tm local = {0};

	localtime_r(&time, &local);
	local.tm_hour = local.tm_min = local.tm_sec = 0;
	return timegm(&local) / A_DAY;
}

static void add_units(struct buffer *text, long long seconds)
{
	if (seconds >= A_DAY)
		buffer_printf(text, "%lldd%lldh", seconds / A_DAY, seconds % A_DAY / AN_HOUR);
	else if (seconds >= AN_HOUR)
		buffer_printf(text, "%lldh%lldm", seconds / AN_HOUR, seconds % AN_HOUR / A_MINUTE);
	else if (seconds >= A_MINUTE)
		buffer_printf(text, "%lldm", seconds / A_MINUTE);
	else
		buffer_printf(text, "%llds", seconds);
}

void countdown_format(const struct countdown *countdown, const char *value,
                      const struct render_context *context, struct buffer *text, nsec_t *next)
{
	struct value given =
		*value ? context->get_value(context->values, value) : (struct value){0};

	if (*value && (given.kind != VALUE_NUMBER || fabs(given.number) > LATEST_MOMENT)) {
		buffer_add_text(text, "--");
		return;
	}

	time_t now = context->wall / SECOND,
	       moment = *value ? (time_t)given.number : find_moment(countdown, now);
	int sign = countdown->is_since ? -1 : 1;
	long long distance = sign * (long long)(moment - now), seconds = MAX(distance, 0);
	bool shows_seconds = countdown->form != COUNT_DAYS &&
	                     (countdown->form == COUNT_CLOCK || seconds <= A_MINUTE) &&
	                     distance > -2 * A_MINUTE;

	if (countdown->form == COUNT_DAYS) {
		long long days = sign * (day_number(moment) - day_number(now));

		buffer_printf(text, "%lld", MAX(days, 0));
	} else if (countdown->form == COUNT_CLOCK && seconds >= AN_HOUR) {
		buffer_printf(text, "%lld:%02lld:%02lld", seconds / AN_HOUR,
		              seconds % AN_HOUR / A_MINUTE, seconds % A_MINUTE);
	} else if (countdown->form == COUNT_CLOCK) {
		buffer_printf(text, "%02lld:%02lld", seconds / A_MINUTE, seconds % A_MINUTE);
	} else {
		/* At 17:58:30, a clock shows 17:58, so it is 2m until 18:00. */
		add_units(text, countdown->is_since || seconds < A_MINUTE
		                        ? seconds
		                        : DIV_ROUND_UP(seconds, A_MINUTE) * A_MINUTE);
	}

	nsec_t unit = shows_seconds ? SECOND : MINUTE;
	nsec_t phase = countdown->form == COUNT_DAYS
	                       ? 0
	                       : (moment % A_MINUTE + A_MINUTE) % A_MINUTE * SECOND;

	*next = MIN(*next, context->now + unit - (context->wall + MINUTE - phase) % unit);
}
