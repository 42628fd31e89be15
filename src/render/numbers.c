#include "render/numbers.h"

#include <uchar.h>

static bool is_one_of(const struct spelling *spelling, size_t index, const char32_t *codes)
{
	for (; index < spelling->count && *codes; codes++)
		if (spelling->letters[index].found.glyph.code == *codes)
			return true;
	return false;
}

static bool is_digit(const struct spelling *spelling, size_t index)
{
	return index < spelling->count && letter_is_digit(&spelling->letters[index]);
}

/* The letter after the number that starts at `start`, or `start` if none does. */
static size_t find_end(const struct spelling *spelling, size_t start)
{
	size_t end = start + is_one_of(spelling, start, U"-+−–");

	end += is_one_of(spelling, end, U".");
	if (!is_digit(spelling, end))
		return start;
	while (is_digit(spelling, end) ||
	       (is_one_of(spelling, end, U".,:-/^'\u066B\u066C") && is_digit(spelling, end + 1)))
		end++;
	return end + is_one_of(spelling, end, U"kKMGTPEmµμun");
}

void numbers_mark(struct spelling *spelling)
{
	for (size_t start = 0; start < spelling->count;) {
		size_t end = find_end(spelling, start);

		for (size_t i = start; i < end; i++)
			spelling->letters[i].number = i == start ? NUMBER_STARTS : NUMBER_GOES_ON;
		start = MAX(end, start + 1);
	}
}
