/*
 * A display at work: it renders its content when that changes, hands the result to its refresh
 * thread, and keeps track of that thread's health. For the main thread; displays.h owns them.
 */
#pragma once

#include <systemd/sd-event.h>

#include "config/display.h"
#include "content/content.h"
#include "refresh/refresh.h"
#include "sources/values.h"

/* A thread that has been inside one call for this long is taken to be stuck. */
#define STALL_LIMIT (2 * SECOND)

enum display_state {
	DISPLAY_STARTING,
	DISPLAY_OK,
	DISPLAY_FAULT,
	DISPLAY_BLOCKED,
};

/* What all displays share. It must outlive them. */
struct surroundings {
	struct values *values;
	void (*on_change)(void *data); /* a display has rendered, or its health has changed */
	void *data;
};

struct display {
	const struct surroundings *surroundings;
	struct display_config *config;
	struct content content;
	unsigned brightness; /* the present level */
	bool is_auto;
	struct ambient ambient;
	int scheduled; /* the minute of the schedule's point that was last applied, or -1 */
	bool has_new_selection; /* the last config changed its stored message */

	struct refresh *refresh; /* NULL while it is being replaced, or could not be started */
	unsigned priority;       /* that the thread really has */
	sd_event_source *timer, *guard, *reports;
	bool is_render_due;
	nsec_t rendered_at;
	nsec_t outdated_at, step_at; /* when the scene is out of date, and when it is replaced */
	struct scene scene;          /* the last one handed over */
	struct scene draft;
	unsigned frames;
	struct scene *probe; /* shown in place of the content, or NULL */
	const void *probe_owner;

	enum display_state state; /* as the thread last reported it */
	bool is_blocked;
	struct error error, blockage; /* the causes of those two */
	unsigned errors;
};

struct display *display_create(sd_event *event, const struct surroundings *surroundings);

/* The thread must have been ended. */
void display_destroy(struct display *display);

/* Takes the config over. The content stays where the fields are alike. */
void display_configure(struct display *display, struct display_config *config);

void display_start_thread(struct display *display, struct cpu_budget *budget,
                          struct recorder *recorder);

/* Returns false if the thread was stuck, and has been left behind. */
bool display_end_thread(struct display *display, nsec_t deadline);

/* A level, or BRIGHTNESS_AUTO, which the director then follows. */
void display_set_brightness(struct display *display, unsigned brightness);

struct moment display_moment(const struct display *display);

/* To be called after a change of content or brightness. Many changes render once a scan. */
void display_changed(struct display *display);

/* Renders at once what is still waiting for its scan, since the thread is about to end. */
void display_flush(struct display *display);

/* Shows a copy of the scene until it is called with NULL, or the config changes. */
void display_probe(struct display *display, const struct scene *scene, const void *owner);

/* Whether it shows, or has waiting, a message with a value or the time in it. */
bool display_uses_templates(const struct display *display);

/* The brightness that it is lit with, which a probe or a menu may raise above the set one. */
unsigned display_level(const struct display *display);

/* The cells that are lit now, read back from a frame. Valid until the next call on the display. */
const cell_t *display_look(struct display *display);

/* "scanning", "latched" or "blank", for what it has been told to show by now. */
const char *display_mode(struct display *display);

/* Notices, and logs once, that the thread is stuck or has come loose. */
enum display_state display_check(struct display *display);
const char *display_state_name(enum display_state state);
bool display_is_scanning(const struct display *display);
