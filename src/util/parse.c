#include "util/parse.h"

#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "util/alloc.h"
#include "util/suggest.h"

#define BLANKS " \t"
#define DIGITS "0123456789"

struct unit {
	const char *names; /* each between blanks */
	double factor;
};

char *parse_trim(char *text)
{
	size_t length;

	text += strspn(text, BLANKS);
	for (length = strlen(text); length > 0 && strchr(BLANKS, text[length - 1]); length--)
		continue;
	text[length] = '\0';
	return text;
}

char *parse_word(char **cursor)
{
	char *from = *cursor + strspn(*cursor, BLANKS), *word = from, *to = from;
	bool quoted = false;

	if (*from == '\0')
		return NULL;
	for (; *from && (quoted || !strchr(BLANKS, *from)); from++) {
		if (*from == '"')
			quoted = !quoted;
		else if (quoted && *from == '\\' && (from[1] == '"' || from[1] == '\\'))
			*to++ = *++from;
		else
			*to++ = *from;
	}
	*cursor = *from ? from + 1 : from;
	*to = '\0';
	return word;
}

char *parse_item(char **cursor)
{
	return strtok_r(NULL, "," BLANKS, cursor);
}

bool parse_name(const char *text, struct error *error)
{
	size_t length = 0;

	while (isalnum((unsigned char)text[length]) || text[length] == '_' || text[length] == '-')
		length++;
	if (length == 0 || text[length] || *text == '-' || length >= NAME_SIZE)
		return fail(error, "\"%.80s\" is not a name: use up to %d letters, digits, _ and -",
		            text, NAME_SIZE - 1);
	return true;
}

/* Steps over digits of the base. A number too large for 32 bits comes out larger than any limit. */
static bool scan_digits(const char **text, int base, uint64_t *value)
{
	size_t length = strspn(*text, base == 16 ? DIGITS "abcdefABCDEF" : DIGITS);

	*value = 0;
	for (size_t i = 0; i < length; i++) {
		int digit = tolower((unsigned char)*(*text)++);

		if (*value <= UINT32_MAX)
			*value = *value * base + (isdigit(digit) ? digit - '0' : digit - 'a' + 10);
	}
	return length > 0;
}

static bool skip(const char **text, const char *prefix)
{
	bool found = strncasecmp(*text, prefix, strlen(prefix)) == 0;

	if (found)
		*text += strlen(prefix);
	return found;
}

/* Word processors and locales have their own forms of the hyphen and the minus. */
static bool skip_dash(const char **text)
{
	return skip(text, "-") || skip(text, "\u2011") || skip(text, "\u2013") ||
	       skip(text, "\u2212");
}

/* Many locales put a no-break space between a number and its unit. */
static void skip_blanks(const char **text)
{
	while (skip(text, " ") || skip(text, "\t") || skip(text, "\u00A0") || skip(text, "\u202F"))
		continue;
}

bool parse_unsigned(const char *text, unsigned min, unsigned max, unsigned *value,
                    struct error *error)
{
	const char *at = text;
	int base = skip(&at, "0x") ? 16 : 10;
	uint64_t number;

	if (!scan_digits(&at, base, &number) || *at || number < min || number > max)
		return fail(error, "\"%.80s\" is not a whole number from %u to %u", text, min, max);
	*value = number;
	return true;
}

bool parse_hex(const char *text, uint32_t max, uint32_t *value, struct error *error)
{
	const char *at = text;
	uint64_t number;

	skip(&at, "0x");
	if (!scan_digits(&at, 16, &number) || (*at && strcasecmp(at, "h") != 0) || number > max)
		return fail(error, "\"%.80s\" is not a hex number from 0 to %X", text, max);
	*value = number;
	return true;
}

/* 1,234 is a thousand in some countries and little more than 1 in others. */
static bool may_group_thousands(const char *number)
{
	size_t whole = strspn(number, DIGITS);

	return whole >= 1 && whole <= 3 && *number != '0' && number[whole] == ',' &&
	       strspn(number + whole + 1, DIGITS) == 3;
}

static bool scan_real(const char **text, double *value)
{
	bool is_negative = !skip(text, "+") && skip_dash(text);

	if (!strspn(*text, DIGITS ".") || may_group_thousands(*text))
		return false;

	char *copy = xstrndup(*text, strspn(*text, DIGITS "+-.,eE")), *end;
	char *mark = copy + strspn(copy, DIGITS);

	/* No program here calls setlocale for numbers, so strtod reads a point. */
	if (*mark == ',' && isdigit((unsigned char)mark[1]))
		*mark = '.';
	*value = is_negative ? -strtod(copy, &end) : strtod(copy, &end);

	size_t length = end - copy;

	free(copy);
	*text += length;
	return length > 0 && isfinite(*value);
}

size_t parse_hex_list(char *text, uint32_t max, uint32_t *values, size_t capacity,
                      struct error *error)
{
	size_t count = 0;

	error_set(error, "there is no hex number");
	for (const char *item; (item = parse_item(&text)); count++) {
		if (count == capacity) {
			error_set(error, "there is room for %zu value%s, and more follow", capacity,
			          capacity == 1 ? "" : "s");
			return 0;
		}
		if (!parse_hex(item, max, &values[count], error))
			return 0;
	}
	return count;
}

bool parse_real(const char *text, double *value, struct error *error)
{
	const char *at = text;
	double number;

	if (!scan_real(&at, &number) || *at)
		return fail(error, "\"%.80s\" is not a number such as 12 or -0.5", text);
	*value = number;
	return true;
}

/* Steps over a number, its unit and the blanks after both. A missing unit is the name "". */
static bool scan_quantity(const char **text, const struct unit *units, double *value)
{
	char name[16];

	if (!scan_real(text, value) || *value < 0)
		return false;
	skip_blanks(text);

	int length = (int)strcspn(*text, DIGITS BLANKS);

	snprintf(name, sizeof(name), " %.*s ", length, *text);
	*text += length;
	skip_blanks(text);
	for (; units->names; units++) {
		if (strcasestr(units->names, name)) {
			*value *= units->factor;
			return true;
		}
	}
	return false;
}

bool parse_plain_real(const char *text, double *value)
{
	return !strpbrk(text, "eE") && parse_real(text, value, &(struct error){0});
}

bool parse_percent(const char *text, double *value, struct error *error)
{
	static const struct unit units[] = {{"  % ", 1}, {0}};
	const char *at = text + strspn(text, BLANKS); /* df pads its column */
	double number;

	if (!scan_quantity(&at, units, &number) || *at || number > 100)
		return fail(error, "\"%.80s\" is not a percentage from 0 to 100", text);
	*value = number;
	return true;
}

bool parse_level(const char *text, unsigned *value, struct error *error)
{
	double percent;

	if (!parse_percent(text, &percent, error))
		return false;
	*value = percent > 0 ? MAX((unsigned)lround(percent), 1) : 0;
	return true;
}

static const struct unit time_units[] = {
	{" d day days ", DAY},
	{" h hr hrs hour hours ", HOUR},
	{" m min mins minute minutes ", MINUTE},
	{" s sec secs second seconds ", SECOND},
	{" ms msec msecs millisecond milliseconds ", MILLISECOND},
	{" us \u00B5s \u03BCs usec usecs microsecond microseconds ", MICROSECOND},
	{0},
};

void format_duration(nsec_t duration, char text[DURATION_SIZE])
{
	const struct unit *unit = time_units;

	while (unit[1].names && duration % (nsec_t)unit->factor != 0)
		unit++;
	snprintf(text, DURATION_SIZE, "%lld%.*s", (long long)(duration / (nsec_t)unit->factor),
	         duration ? (int)strcspn(unit->names + 1, " ") : 0, unit->names + 1);
}

bool parse_duration(const char *text, nsec_t min, nsec_t max, nsec_t *value, struct error *error)
{
	const char *at = text;
	double total = 0, part = 0;
	bool is_valid = true;

	if (strcmp(text, "0") != 0) {
		do {
			is_valid = scan_quantity(&at, time_units, &part);
			total += part;
		} while (is_valid && *at);
	}
	if (!is_valid)
		return fail(error, "\"%.80s\" is not a duration such as 500ms, 30s, 10m, 2h or 1d",
		            text);
	if (total + 0.5 < (double)min || total - 0.5 > (double)max) {
		char shortest[DURATION_SIZE], longest[DURATION_SIZE];

		format_duration(min, shortest);
		format_duration(max, longest);
		return fail(error, "\"%.80s\" is not from %s to %s", text, shortest, longest);
	}
	*value = llround(total);
	return true;
}

bool parse_frequency(const char *text, unsigned min, unsigned max, unsigned *hertz,
                     struct error *error)
{
	static const struct unit units[] = {{"  hz ", 1}, {" k khz ", 1e3}, {" mhz ", 1e6}, {0}};
	const char *at = text;
	double number;

	if (!scan_quantity(&at, units, &number) || *at || number < min || number > max)
		return fail(error, "\"%.80s\" is not a frequency from %u to %u Hz", text, min, max);
	*hertz = lround(number);
	return true;
}

bool parse_bool(const char *text, bool *value, struct error *error)
{
	static const char *const words[] = {"no", "yes", "off", "on", "false", "true",
	                                    "n",  "y",   "0",   "1",  NULL};
	unsigned index;

	if (!parse_choice(text, words, &index, error))
		return fail(error, "\"%.80s\" is neither yes nor no", text);
	*value = index % 2;
	return true;
}

bool parse_choice(const char *text, const char *const *choices, unsigned *index,
                  struct error *error)
{
	struct suggestion suggestion = {.typed = text};

	for (unsigned i = 0; choices[i]; i++) {
		if (strcasecmp(text, choices[i]) == 0) {
			*index = i;
			return true;
		}
	}
	error_set(error, "\"%.80s\" is not ", text);
	for (unsigned i = 0; choices[i]; i++) {
		if (i > 0)
			error_append(error, choices[i + 1] ? ", " : " or ");
		error_append(error, "%s", choices[i]);
		suggestion_offer(&suggestion, choices[i]);
	}
	suggestion_append(&suggestion, error);
	return false;
}

bool parse_range(const char *text, unsigned min, unsigned max, struct range *range,
                 struct error *error)
{
	const char *at = text;
	uint64_t first, last, stride = 1;
	bool is_valid = scan_digits(&at, 10, &first);

	last = first;
	if (is_valid && skip_dash(&at))
		is_valid = scan_digits(&at, 10, &last) &&
		           (!skip(&at, "/") || scan_digits(&at, 10, &stride));
	if (!is_valid || *at || stride == 0 || stride > INT16_MAX)
		return fail(error, "\"%.80s\" is not a number or a range such as 1-5", text);
	if (MIN(first, last) < min || MAX(first, last) > max)
		return fail(error, "\"%.80s\" is outside %u to %u", text, min, max);

	uint64_t span = MAX(first, last) - MIN(first, last);

	if (span % stride != 0)
		return fail(error, "\"%.80s\" does not reach its end in steps of %u", text,
		            (unsigned)stride);
	range->first = first;
	range->count = span / stride + 1;
	range->step = last < first ? -(int)stride : (int)stride;
	return true;
}

bool parse_list(const char *text, unsigned min, unsigned max, unsigned *values, size_t capacity,
                size_t *count, struct error *error)
{
	char *copy = xstrdup(text), *cursor = copy;
	bool ok = true;
	size_t used = 0;
	struct range range;

	for (const char *item; ok && (item = parse_item(&cursor));) {
		ok = parse_range(item, min, max, &range, error);
		if (ok && range.count > capacity - used)
			ok = fail(error, "\"%.80s\" lists more than %zu", text, capacity);
		for (unsigned i = 0; ok && i < range.count; i++)
			values[used++] = range_at(&range, i);
	}
	free(copy);
	if (ok && used == 0)
		return fail(error, "the list is empty");
	if (ok)
		*count = used;
	return ok;
}
