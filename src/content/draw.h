/* From a zone's messages and lamps to its lights. Pure. Only zone_advance changes anything. */
#pragma once

#include "content/context.h"
#include "content/zone.h"

/*
 * Lets the time pass: lifetimes end, turns go on, and the text that shows is laid out. While the
 * display is not visible, turns stand still. `shown` is the whole panel as it was last drawn.
 * Returns when to call again.
 */
nsec_t zone_advance(struct zone *zone, const struct render_context *context, bool is_visible,
                    const struct lights *shown);

/*
 * Adds the zone to the lights of its panel, as it looks at that time if no turn or lifetime ends
 * before. It must not have changed since zone_advance. Returns when it next looks different,
 * blinking aside.
 */
nsec_t zone_draw(const struct zone *zone, nsec_t time, struct lights *panel);

/* Makes a picture of a text message `elapsed` after it began. Returns the length of one round. */
nsec_t zone_preview(const struct zone *zone, const struct message *message,
                    const struct render_context *context, nsec_t elapsed, struct picture *picture);

/*
 * A new main message of cells, for the caller to change and post. It starts as the present one
 * looks. The zone must not have changed since zone_advance, unless that one is cells already.
 */
struct message *zone_copy_main(const struct zone *zone, nsec_t now);
