#include "util/suggest.h"

#include <ctype.h>
#include <string.h>

#define LONGEST_WORD 40

static bool same(char a, char b)
{
	return tolower((unsigned char)a) == tolower((unsigned char)b);
}

/* Edits from a to b, where swapping two neighbours counts as one. */
static unsigned edit_distance(const char *a, size_t a_length, const char *b, size_t b_length)
{
	unsigned char cost[LONGEST_WORD + 1][LONGEST_WORD + 1];

	for (size_t i = 0; i <= a_length; i++) {
		for (size_t j = 0; j <= b_length; j++) {
			if (i == 0 || j == 0) {
				cost[i][j] = i + j;
				continue;
			}
			int best = cost[i - 1][j - 1] + !same(a[i - 1], b[j - 1]);

			best = MIN(best, MIN(cost[i - 1][j], cost[i][j - 1]) + 1);
			if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1]))
				best = MIN(best, cost[i - 2][j - 2] + 1);
			cost[i][j] = best;
		}
	}
	return cost[a_length][b_length];
}

void suggestion_offer(struct suggestion *suggestion, const char *candidate)
{
	size_t typed_length = strlen(suggestion->typed), length = strlen(candidate);

	if (typed_length > LONGEST_WORD || length > LONGEST_WORD)
		return;

	unsigned distance = edit_distance(suggestion->typed, typed_length, candidate, length);
	bool is_part = typed_length >= 3 && strcasestr(candidate, suggestion->typed);
	bool is_close = distance <= (length + 1) / 3 || is_part;

	if (is_close && (!suggestion->best || distance < suggestion->distance)) {
		suggestion->best = candidate;
		suggestion->distance = distance;
	}
}

bool suggestion_append(const struct suggestion *suggestion, struct error *error)
{
	if (suggestion->best)
		error_append(error, "; did you mean \"%s\"?", suggestion->best);
	return suggestion->best;
}
