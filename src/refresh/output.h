/*
 * One display's chips as its refresh thread sees them: how to put a scene on them, keep it there
 * and take it off again. Only output_start allocates, and nothing logs or waits for another thread.
 */
#pragma once

#include "chips/chip.h"
#include "refresh/access.h"
#include "refresh/handover.h"
#include "refresh/meter.h"
#include "refresh/pace.h"
#include "refresh/wordcache.h"

/* Everything that a refresh thread is started with. Plain data. */
struct output_spec {
	struct board board;
	struct port_spec port;
	unsigned hertz;
	nsec_t repair; /* between repair passes, or 0 for none */
	bool keeps_picture;
};

/* Shared by all refresh threads, so that together they leave the machine usable. */
struct cpu_budget {
	atomic_uint cpus;     /* that they may run on */
	atomic_uint scanning; /* threads */
};

struct output {
	struct output_spec spec;
	struct cpu_budget *budget;
	struct port port;
	struct access access;
	struct word_cache words;
	struct pace pace;
	nsec_t repair_at;
	unsigned repair_count;
	struct scene sent; /* to chips that scan by themselves */
	bool has_sent;     /* they can be trusted to hold it */
	bool needs_start;  /* a repair pass has found that the registers can be had after all */

	/* Other threads touch only these. */
	struct handover handover;
	struct meter meter;
	atomic_uint priority;
	atomic_bool is_stopping;
};

/* Darkens the chips of an open port, and chooses how its lines are set from now on. */
void output_start(struct output *output);

static inline unsigned output_max_steps(const struct output_spec *spec)
{
	return board_is_passive(&spec->board) ? MAX_STEPS : 1;
}

/* The lines that can put out the light without a word being sent, if any. */
uint32_t output_gate(const struct output_spec *spec);

/* Whether the scene needs scanning; otherwise the chips hold it by themselves. */
bool output_needs_scan(const struct output_spec *spec, const struct scene *scene);

/* Whether a repair pass is due. If so it begins, and the caller sends the scene next. */
bool output_begin_repair(struct output *output, nsec_t now);

/* Sends a scene that needs no scanning. One that does is held at full brightness. */
void output_hold(struct output *output, const struct scene *scene);

/* Sets a hardware PWM channel, if there is one, to the scene's brightness. */
void output_set_duty(struct output *output, const struct scene *scene);

/* Switches everything off from any state, even if the port has failed or a word is half sent. */
void output_abandon(const struct board *board, struct port *port);

/* Scans until a scene needs no scanning, or the thread has something else to do. In scan.c. */
void output_scan(struct output *output);
