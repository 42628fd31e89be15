/*
 * Draws a display's scene together with the next steps of its movements, for the refresh thread to
 * count scans by. For the main thread. Its display owns it.
 */
#pragma once

#include "content/content.h"
#include "refresh/output.h"

struct lookahead {
	struct sequence sequence;
	unsigned present; /* the step that is due now */
	uint32_t lost_us; /* of the time that the scan has lost, what the content has been told */
};

/* What to draw. */
struct drawing {
	struct content *content;
	const struct output_spec *spec;
	unsigned brightness;
	nsec_t now;
	nsec_t until; /* the content cannot be drawn from then on, since its turn ends */
};

/* For each new refresh thread. */
void lookahead_init(struct lookahead *lookahead, const struct output_spec *spec);
void lookahead_finish(struct lookahead *lookahead);

/*
 * Returns the time that the scan has newly lost, which movements must be held back by. What is
 * beyond `most` waits for the next call.
 */
nsec_t lookahead_take_lost_time(struct lookahead *lookahead, const struct meter *meter,
                                nsec_t most);

/* Fills the sequence, and returns when its present step is over. The meter may be NULL. */
nsec_t lookahead_draw(struct lookahead *lookahead, const struct drawing *drawing,
                      const struct meter *meter);

/* Makes the sequence that one scene. */
void lookahead_replace(struct lookahead *lookahead, const struct scene *scene);

static inline const struct scene *lookahead_scene(const struct lookahead *lookahead)
{
	return &lookahead->sequence.steps[lookahead->present].scene;
}
