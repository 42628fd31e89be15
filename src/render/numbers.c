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

/* The letters at `at` that join the digits before to further ones, as in 1.5, 1e-7 or 1 234. */
static size_t joint_length(const struct spelling *spelling, size_t at)
{
	if (is_one_of(spelling, at, U"eE") && is_one_of(spelling, at + 1, U"-+"))
		return is_digit(spelling, at + 2) ? 2 : 0;
	if (is_one_of(spelling, at, U" "))
		return is_digit(spelling, at + 1) && is_digit(spelling, at + 2) &&
		       is_digit(spelling, at + 3) && !is_digit(spelling, at + 4);
	return is_one_of(spelling, at, U".,:-/^'eE") && is_digit(spelling, at + 1);
}

/* The letter after the number that starts at `start`, or `start` if none does. */
static size_t find_end(const struct spelling *spelling, size_t start)
{
	size_t end = start + is_one_of(spelling, start, U"-+−–");

	end += end > start && is_one_of(spelling, end, U"$€£¥");
	end += is_one_of(spelling, end, U".");
	if (!is_digit(spelling, end))
		return start;
	while (is_digit(spelling, end) || joint_length(spelling, end))
		end += MAX(joint_length(spelling, end), 1);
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
