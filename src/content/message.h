/* Something to show in a zone, under a name: a text, or ready cells. Pure. */
#pragma once

#include "content/template.h"
#include "render/surface.h"

#define MAX_MESSAGES 256

/* The protocol's names for what `text`, `select` and the keys show. No client can use the last. */
#define MAIN_MESSAGE "main"
#define STORED_MESSAGE "stored"
#define MENU_MESSAGE "(menu)"

/* Who has put a message up. A zone has at most one message of each name and owner. */
enum owner {
	OWNER_CLIENT,
	OWNER_CONFIG,
	OWNER_RULE,
	OWNER_SELECTION,
	OWNER_MENU,
};

struct message {
	char name[NAME_SIZE];
	enum owner owner;
	bool is_main;
	struct message_options options; /* `expired` is the message's own copy */
	char *text;                     /* as it was given, or NULL for cells */
	struct template template;
	struct picture cells;
	nsec_t expires;
	/* Of a kept message, since the monotonic clock restarts at boot; or 0. */
	nsec_t wall_expires;

	/* Either takes it out of the turns. */
	bool is_covered;   /* by a namesake with another owner */
	bool is_dismissed; /* dropped, while its owner still has reason to show it */

	bool is_awaited; /* by a `wait` request */
	bool was_shown;  /* whole */
	nsec_t shown_at;
	bool was_missed; /* it is the `expired` text of a message that was awaited in vain */

	/* The scheduler's: how far its turn has got. */
	size_t part;
	nsec_t served; /* of that part */
	bool is_torn;  /* the text was replaced in mid-turn, so this turn does not show it whole */
};

/* Checks the clean text against the surface. The lifetime starts `now`. */
struct message *message_create(const char *name, enum owner owner,
                               const struct message_options *options, const char *text,
                               const struct surface *surface, nsec_t now, struct error *error);

/* Its cells are dark, and the caller's to fill in. */
struct message *message_create_cells(const char *name, enum owner owner, enum priority priority,
                                     const struct surface *surface);

/* What it turns into after its lifetime, or NULL if it has no `expired` text. */
struct message *message_create_expired(const struct message *message);
void message_destroy(struct message *message);

/* Whether both would show the same. */
bool message_equal(const struct message *a, const struct message *b);

/* When its lifetime ends, with the grace that it gets as long as it has not been shown whole. */
nsec_t message_deadline(const struct message *message);

static inline bool message_is_alert(const struct message *message)
{
	return message->options.priority == PRIORITY_ALERT;
}

const char *owner_name(enum owner owner);
