/* What a whole panel has been told to show: a layer for each field. Pure. Its display owns it. */
#pragma once

#include "content/layer.h"
#include "panel/panel.h"

struct content {
	const struct panel *panel;
	struct layer *layers;

	/* For each cell, as of the last content_compose. */
	struct light *lights;
	cell_t *picture; /* room to work in */
};

/* Start from `{0}`. Layers whose fields the new panel also has keep what they show. */
void content_bind(struct content *content, const struct panel *panel, const struct font *font);
void content_finish(struct content *content);

/* Works out the lights, and returns when they next change, blinking aside. */
nsec_t content_compose(struct content *content, const struct moment *moment);

/* Turns the lights into a scene, and returns when blinking next needs a new one. */
nsec_t content_stage(struct content *content, unsigned brightness, nsec_t now, struct scene *scene);

/* The LED buffer, from the lights. The range must lie within panel_buffer_size. */
void content_read(const struct content *content, unsigned address, uint8_t *bytes, unsigned count);
void content_write(struct content *content, unsigned address, const uint8_t *bytes, unsigned count,
                   const struct moment *moment);
