/* A [display NAME] section, checked. Its owner calls display_config_destroy. */
#pragma once

#include "config/claims.h"
#include "content/ambient.h"
#include "content/schedule.h"
#include "panel/panel.h"
#include "refresh/output.h"
#include "render/surface.h"

#define MAX_ZONES 64

struct display_config {
	char name[NAME_SIZE];
	char panel_name[NAME_SIZE];
	struct panel *panel;
	struct surface *surfaces; /* one for each zone: the whole fields, and then parts of them */
	unsigned zone_count;
	struct font **fonts; /* the files that those use */
	size_t font_count;
	struct output_spec output;
	unsigned brightness;       /* or BRIGHTNESS_AUTO */
	unsigned alert_brightness; /* the least while an alert shows */
	nsec_t sleep;              /* without news, after which it goes dark; or 0 */
	struct ambient_config ambient;
	struct schedule schedule;
	unsigned stored; /* the message that is selected at first, or STORED_COUNT for none */

	/* What it takes to drive this display again, whatever has become of the files. */
	char *wiring_text; /* its keys, without the section's title and the path of a panel file */
	char *panel_text;  /* the panel file, or NULL for a stock panel */
};

/* Returns NULL after reporting every error. A display made virtual here still claims its pins. */
struct display_config *display_config_read(const struct section *section, bool make_virtual,
                                           struct claims *claims, struct problems *problems);
void display_config_destroy(struct display_config *config);

/* Loads the file that the section's `font` names, if any, for those of the surfaces that are
 * pixels. */
void display_config_load_font(struct display_config *config, const struct section *section,
                              struct surface *surfaces, unsigned count, struct problems *problems);

/* The surface on which a zone of another config can go on as it is, or NULL. */
const struct surface *display_config_find_like(const struct display_config *config,
                                               const struct surface *surface);
