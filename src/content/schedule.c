#include "content/schedule.h"

#include <string.h>

#include "content/ambient.h"
#include "util/alloc.h"
#include "util/parse.h"

#define MINUTES_A_DAY (24 * 60)

/* Daylight saving begins and ends on such a boundary, so no forecast may reach past one. */
#define ZONE_STEP (30 * MINUTE)

static bool parse_point(char **cursor, char *time, struct schedule_point *point,
                        struct error *error)
{
	const char *level = parse_item(cursor);
	char *minutes = strchr(time, ':');
	unsigned hour, minute;

	if (minutes)
		*minutes++ = '\0';
	if (!minutes || !level || !parse_unsigned(time, 0, 24, &hour, error) ||
	    !parse_unsigned(minutes, 0, hour == 24 ? 0 : 59, &minute, error))
		return fail(error, "write times and levels, as in 07:00 100, 22:00 10");
	point->minute = hour % 24 * 60 + minute;
	return brightness_parse(level, &point->brightness, error);
}

static bool insert(struct schedule *schedule, struct schedule_point point, struct error *error)
{
	unsigned index = schedule->count;

	if (schedule->count == MAX_SCHEDULE)
		return fail(error, "it may have %d times", MAX_SCHEDULE);
	for (; index > 0 && schedule->points[index - 1].minute >= point.minute; index--) {
		if (schedule->points[index - 1].minute == point.minute)
			return fail(error, "%02u:%02u stands twice", point.minute / 60,
			            point.minute % 60);
		schedule->points[index] = schedule->points[index - 1];
	}
	schedule->points[index] = point;
	schedule->count++;
	return true;
}

bool schedule_parse(const char *text, struct schedule *schedule, struct error *error)
{
	char *copy = xstrdup(text), *cursor = copy;
	struct schedule parsed = {0};
	struct schedule_point point;
	bool ok = true;

	for (char *time; ok && (time = parse_item(&cursor));)
		ok = parse_point(&cursor, time, &point, error) && insert(&parsed, point, error);
	free(copy);
	if (ok && parsed.count < 2)
		return fail(error, "it needs two times at least, as in 07:00 100, 22:00 10");
	if (ok)
		*schedule = parsed;
	return ok;
}

struct schedule_point schedule_at(const struct schedule *schedule, nsec_t wall, nsec_t *holds_for)
{
	time_t seconds = wall / SECOND;
	struct tm local = {0};
	unsigned next = 0;

	localtime_r(&seconds, &local);

	unsigned minute = local.tm_hour * 60 + local.tm_min;

	while (next < schedule->count && schedule->points[next].minute <= minute)
		next++;

	unsigned minutes_left = (schedule->points[next < schedule->count ? next : 0].minute +
	                         MINUTES_A_DAY - minute) %
	                        MINUTES_A_DAY;

	*holds_for = MIN(minutes_left * MINUTE - wall % MINUTE, ZONE_STEP - wall % ZONE_STEP);
	return schedule->points[(next ? next : schedule->count) - 1];
}
