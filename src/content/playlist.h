/* The messages of one field, and whose turn it is. Pure. Its owner starts from `{0}`. */
#pragma once

#include "content/effect.h"
#include "content/message.h"

struct playlist {
	struct message **messages; /* in the order of their turns */
	size_t count;

	/* For each priority, the message whose turn it is, or would be without the higher ones. */
	struct message *turn[PRIORITY_COUNT];

	struct message *showing; /* NULL until playlist_compose has chosen */
	size_t part;
	nsec_t started; /* that part */
	bool is_torn;   /* the text was replaced in mid-turn, so this turn does not show it whole */
	struct act act;
	cell_t *before, *latest; /* what the field showed before that part, and shows now */
	bool has_templates;      /* among the messages, when last composed */
};

/* What a playlist is shown on. */
struct stage {
	const struct field *field;
	const struct font *font;
	enum colour colour;
};

void playlist_finish(struct playlist *playlist);
struct message *playlist_find(const struct playlist *playlist, const char *name);

/* Takes the message over, in place of any of its name. */
void playlist_put(struct playlist *playlist, struct message *message);

/* Accepts NULL. */
void playlist_remove(struct playlist *playlist, struct message *message);

/* Fills in a light for each cell, and returns when they next change, blinking aside. */
nsec_t playlist_compose(struct playlist *playlist, const struct stage *stage,
                        const struct moment *moment, struct light *lights);

/* How long a part of a text message lasts when others wait for their turn. */
nsec_t part_length(const struct style *style, const struct timing *timing);
