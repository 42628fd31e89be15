/*
 * A display at work: it renders its content when that changes, and hands the scene to its refresh
 * thread. For the main thread; displays.h owns them.
 */
#pragma once

#include "content/content.h"
#include "display/brightness.h"
#include "display/health.h"
#include "display/lookahead.h"
#include "sources/values.h"

/* What all displays share. It must outlive them. */
struct display_hooks {
	sd_event *event;
	const struct values *values;
	struct observer observer; /* hears of the changes of all zones too */
	locale_t locale;
};

/* When a display renders. Many changes make one scene a scan, and a still picture has no timer. */
struct pacing {
	sd_event_source *timer;
	bool has_changed; /* since it last rendered */
	nsec_t rendered_at;
	nsec_t outdated_at; /* when the scene is out of date */
};

struct display {
	const struct display_hooks *hooks;
	struct display_config *config;
	struct content content;
	struct brightness brightness;
	struct health health;
	struct pacing pacing;
	struct lookahead lookahead;
	nsec_t woken_at; /* by the last news or key, for `sleep` */

	struct refresh *refresh; /* NULL while it is being replaced, or could not be started */
	unsigned priority;       /* that the thread really has */
	struct scene scene;      /* the present one of those handed over */
	unsigned frames;         /* how often that has changed */

	struct scene probe;      /* shown in place of the content */
	const void *probe_owner; /* or NULL while there is none */
};

struct display *display_create(const struct display_hooks *hooks);

/* The thread must have been ended. */
void display_destroy(struct display *display);

/* Takes the config over. Zones whose surfaces are alike in both keep their content. */
void display_configure(struct display *display, struct display_config *config);

void display_start_thread(struct display *display, struct cpu_budget *budget,
                          struct recorder *recorder);

/* Returns false if the display may still be lit. A thread that is stuck is left behind. */
bool display_end_thread(struct display *display, nsec_t deadline);

/* A level, or BRIGHTNESS_AUTO. */
void display_set_brightness(struct display *display, unsigned setting);
void display_set_power(struct display *display, bool is_on);

/* Whether `sleep` has switched it off, and what undoes that. */
bool display_is_asleep(const struct display *display);
void display_wake(struct display *display);

/* Shows a copy of the scene until it is called with NULL for both, or the config changes. */
void display_probe(struct display *display, const struct scene *scene, const void *owner);

/* To be called after a reading, or when the wall clock has been set. */
void display_values_changed(struct display *display);

/* Renders at once what is due, so that its scene and its content are those of now. */
void display_flush(struct display *display);

/* Makes a picture of what is lit now, read back from the scene that was handed over. */
void display_read_back(const struct display *display, struct picture *picture);

struct render_context display_context(const struct display *display);
bool display_is_scanning(const struct display *display);
