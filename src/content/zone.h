/*
 * A zone is a surface with its font, its messages and its lamps. Pure. Its display owns it.
 *
 * Others may read it, but change it only through these functions. Each tells the observer, who
 * redraws the display and saves what needs saving.
 */
#pragma once

#include "content/change.h"
#include "content/page.h"
#include "content/scheduler.h"

#define MAX_GLYPHS 256

/* A lamp, or the colon of a cell of segments, that is set on top of whatever else is shown. */
struct lamp {
	bool is_set;
	enum colour colour;
	enum blink blink;
	nsec_t expires; /* or 0 for never */
};

/* The later lies on top. */
enum lamp_layer {
	RULE_LAMPS,
	CLIENT_LAMPS,
	LAMP_LAYERS,
};

/* Where `append` writes. */
struct pointer {
	unsigned cell;
	bool has_written; /* `cell` is the last one written, and no longer the next */
	bool counts_down;
};

/* What a client can choose for a zone, apart from its messages. */
struct zone_modes {
	enum colour colour;
	enum blink blink;
	struct pointer pointer;
};

#define DEFAULT_MODES ((struct zone_modes){.colour = COLOUR_RED})

struct zone {
	const struct surface *surface;
	struct observer observer;
	struct font *font; /* the uploaded glyphs, on top of the surface's font; NULL for lamps */
	struct zone_modes modes;
	struct lamp *lamps[LAMP_LAYERS]; /* one a cell, or NULL while none is set */

	/* Kept by app_select. */
	unsigned selected; /* a stored message, or STORED_COUNT for none */
	bool has_chosen;   /* it is not merely the config's */

	struct message **messages; /* from the oldest */
	size_t count;
	struct scheduler scheduler;
	bool is_hidden;    /* by another zone of its field; content_advance decides that */
	nsec_t swapped_at; /* of a whole field: when it last gave way to its parts, or they to it */

	/* The part that is showing, as of zone_advance. */
	struct page page;
	nsec_t page_expires;   /* when the time in it changes */
	struct picture before; /* what it has replaced */
};

/* The surface must outlive the zone. */
void zone_init(struct zone *zone, const struct surface *surface, struct observer observer);
void zone_finish(struct zone *zone);

/* Moves the zone to a surface that is like its own. */
void zone_rebind(struct zone *zone, const struct surface *surface);

/* Each may be NULL. The second is the one of that name that takes part in the turns. */
struct message *zone_find(const struct zone *zone, const char *name, enum owner owner);
struct message *zone_find_active(const struct zone *zone, const char *name);

/*
 * The one way in. Takes the message over, in place of any of its name and owner. A client's message
 * covers a namesake of the config or of a rule, which returns when it has gone. But a rule that
 * speaks up later, with a higher priority, covers the client's, and goes on doing so when that
 * is posted anew.
 */
void zone_post(struct zone *zone, struct message *message, nsec_t now);

/* The one way out. Accepts NULL. */
void zone_drop(struct zone *zone, struct message *message, nsec_t now);

/*
 * Takes a message down at a user's wish. One that its owner would bring back, such as the alert of
 * a rule, stays in the zone as dismissed. Accepts NULL.
 */
void zone_dismiss(struct zone *zone, struct message *message, nsec_t now);

/* Shortens the lifetime of a message. */
void zone_expire_at(struct zone *zone, struct message *message, nsec_t time);

/* Ends the lifetimes of messages and lamps that are over, and returns when the next is. */
nsec_t zone_expire(struct zone *zone, nsec_t now);

/* Has the zone tell its observer as soon as the message has been shown whole. */
void zone_await(struct zone *zone, struct message *message);

/* Shows the next page, or the one before. Returns false if there is no other. */
bool zone_turn_page(struct zone *zone, bool is_forward, nsec_t now);

void zone_set_lamp(struct zone *zone, enum lamp_layer layer, unsigned cell, struct lamp lamp);
void zone_reset_lamps(struct zone *zone, enum lamp_layer layer);
void zone_set_modes(struct zone *zone, struct zone_modes modes);

/*
 * Reads the hex masks of a glyph for a zone that has a font. Returns their count, or 0 if they are
 * wrong.
 */
unsigned zone_parse_glyph(const struct zone *zone, char *text, uint32_t *masks,
                          struct error *error);

/* A width of 0 removes the glyph. Returns false if the zone has too many. */
bool zone_set_glyph(struct zone *zone, uint32_t code, const uint32_t *masks, unsigned width);

/* Removes the main message and the lamps that clients have set. */
void zone_clear(struct zone *zone, nsec_t now);
