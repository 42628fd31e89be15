/* Finds the word that a misspelt one was meant to be. Offer every candidate, then ask. Pure. */
#pragma once

#include "util/error.h"

/* Start from `{.typed = word}`. Candidates must outlive it. */
struct suggestion {
	const char *typed;
	const char *best;
	unsigned distance;
};

void suggestion_offer(struct suggestion *suggestion, const char *candidate);

/* Appends `; did you mean "best"?` if a candidate was close, and says whether one was. */
bool suggestion_append(const struct suggestion *suggestion, struct error *error);
