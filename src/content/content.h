/* What a whole panel has been told to show: its zones and their lights. Pure; a display owns it. */
#pragma once

#include "content/context.h"
#include "content/zone.h"
#include "panel/panel.h"

struct content {
	const struct panel *panel;
	struct zone *zones;
	unsigned zone_count;
	struct lights lights; /* of the whole panel, as of the last content_draw */
};

/* Start from `{0}`. Makes a zone for each surface; an old zone whose surface is alike stays. */
void content_bind(struct content *content, const struct panel *panel,
                  const struct surface *surfaces, unsigned count, struct observer observer);
void content_finish(struct content *content);

/* zone_advance and zone_draw for all zones. Each returns the earliest time that those return. */
nsec_t content_advance(struct content *content, const struct render_context *context,
                       bool is_visible);
nsec_t content_draw(struct content *content, nsec_t time);

/* Delays the messages that move. Lifetimes, blinking and the turns of others go on as they were. */
void content_hold_back(struct content *content, nsec_t delay);

/* Turns the lights into a scene, and returns when blinking next needs a new one. */
nsec_t content_encode(const struct content *content, unsigned brightness, nsec_t time,
                      struct scene *scene);

/* The first zone that has a message of that priority, or NULL. */
struct zone *content_find_priority(const struct content *content, enum priority priority);
