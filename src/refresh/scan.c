/*
 * The scan of chips that the daemon multiplexes or dims by timing.
 *
 *   deadline          lit time ends            next deadline
 *      | show | load next |   | darken |           | show ...      with a gate, if there is time
 *      | show |   | darken | load next |           | show ...      with a gate, when dim
 *      | show | load dark |   | darken | load next | show ...      without one
 *
 * Only the latching edge is left for the deadline, so the time that shifting takes does not jitter
 * the light. Where threads must share a CPU, they shift one priority lower, so that it does not
 * jitter the light of another display either.
 */
#include <sched.h>

#include "refresh/balance.h"
#include "refresh/output.h"

/* A scene is taken this long before it must be loaded, in case the thread wakes late. */
#define TAKE_MARGIN (300 * MICROSECOND)

/* Of one CPU for a thread, and of every CPU for all threads together. */
#define THREAD_PERCENT 50
#define MACHINE_PERCENT 60

static const struct word dark;

struct scan {
	struct output *output;
	const struct board *board;
	const struct chip_ops *ops;
	struct port *port;
	struct pace *pace;
	uint32_t gate;
	const struct scene *scene;
	bool is_crowded; /* more threads scan than there are CPUs for them */
	nsec_t lit_time;
	struct balance balance;
	nsec_t lit_since; /* of the phase that was shown last, or NEVER once its light is noted */
	nsec_t now;       /* as last read; on a Pi Zero each reading is a system call */
	nsec_t deadline;  /* of the loaded word */
	nsec_t load_cost; /* of the loaded word, or -1 if that was not measured */
};

static const struct word *word_of(const struct scan *scan, unsigned phase)
{
	return &scan->scene->frame.words[phase];
}

static nsec_t period_of(const struct scan *scan)
{
	return scan->pace->slot * (scan->board->phases + scan->board->dark_slots);
}

static nsec_t read_clock(struct scan *scan)
{
	return scan->now = clock_now();
}

/* Returns whether the priority has changed, so that another thread may have run. */
static bool lower_priority(const struct scan *scan, bool is_lowered)
{
	int priority = scan->is_crowded ? (int)scan->output->priority : 0;

	if (priority > 1)
		sched_setparam(0, &(struct sched_param){.sched_priority = priority - is_lowered});
	return priority > 1;
}

static void load(struct scan *scan, unsigned phase)
{
	nsec_t start = scan->now;

	if (lower_priority(scan, true))
		start = read_clock(scan);
	word_cache_load(&scan->output->words, word_of(scan, phase), phase);

	/* Played words all cost the same, so timing the first of a scan is enough. */
	scan->load_cost = phase == 0 || !port_is_mapped(scan->port) ? read_clock(scan) - start : -1;
	lower_priority(scan, false);
}

/* Fixes the timing for one whole scan, so that all its phases get the same light. */
static void plan(struct scan *scan)
{
	struct output *output = scan->output;
	unsigned brightness = *output->spec.port.pwm ? 100 : scan->scene->brightness;
	unsigned cpus = output->budget->cpus, threads = output->budget->scanning;
	unsigned percent = MACHINE_PERCENT * cpus / threads;

	scan->is_crowded = threads > cpus;
	pace_fit(scan->pace, brightness < 100 && !scan->gate ? 2 : 1,
	         CLAMP(percent, 1, THREAD_PERCENT));
	scan->lit_time = pace_lit_time(scan->pace, brightness, scan->gate);
	balance_plan(&scan->balance, scan->board->phases,
	             MIN(scan->lit_time * 3 / 4, scan->pace->slot / 16));
	atomic_store_explicit(&output->meter.is_slowed, scan->pace->slot > scan->pace->wanted,
	                      memory_order_relaxed);
}

/* Takes the newest scene as late as it can, and loads its first word by `due`. */
static bool begin_next_scan(struct scan *scan, nsec_t due)
{
	struct output *output = scan->output;
	nsec_t lead = scan->is_crowded ? scan->pace->slot : scan->pace->cost * 5 / 4 + TAKE_MARGIN;
	nsec_t take_at = due - lead;

	meter_scan(&output->meter, take_at, period_of(scan));
	if (take_at > scan->now)
		clock_sleep_until(take_at);

	bool is_fresh = handover_take(&output->handover);

	is_fresh |= handover_advance(&output->handover, meter_take(&output->meter));
	scan->scene = handover_current(&output->handover);
	if (!output_needs_scan(&output->spec, scan->scene) || output->is_stopping ||
	    output->needs_start)
		return false;

	bool is_repair = output_begin_repair(output, scan->now);

	if (is_fresh) {
		word_cache_invalidate(&output->words);
		output_set_duty(output, scan->scene);
	}
	read_clock(scan);
	if (is_fresh || is_repair || scan->board->phases > 1 || !scan->gate)
		load(scan, 0);
	else
		scan->load_cost = -1;
	return true;
}

/* Loads the word that follows `phase`. Returns false, with nothing loaded, if there is none. */
static bool load_next(struct scan *scan, unsigned phase, nsec_t due)
{
	if (scan->port->failed || scan->output->is_stopping)
		return false;
	if (phase + 1 == scan->board->phases)
		return begin_next_scan(scan, due);
	load(scan, phase + 1);
	return true;
}

static void note_light(struct scan *scan, unsigned phase, nsec_t end)
{
	if (scan->lit_since != NEVER)
		balance_add(&scan->balance, phase, end - scan->lit_since);
	scan->lit_since = NEVER;
}

static void darken_at(struct scan *scan, unsigned phase, nsec_t time)
{
	if (!scan->gate)
		word_cache_load(&scan->output->words, &dark, NO_PHASE);
	if (scan->gate && pace_is_too_brief_to_sleep(scan->pace, scan->lit_time))
		while (clock_now() < time)
			continue;
	else
		clock_sleep_until(time);
	if (scan->gate)
		port_set(scan->port, scan->gate, 0, 0);
	else
		scan->ops->show(scan->board, scan->port, &dark, NO_PHASE);
	note_light(scan, phase, read_clock(scan));
}

/* Shows the loaded word for its slot, and says whether another is loaded. */
static bool run_phase(struct scan *scan, unsigned phase)
{
	clock_sleep_until(scan->deadline);

	nsec_t woken = clock_now();

	scan->ops->show(scan->board, scan->port, word_of(scan, phase), phase);

	nsec_t shown = read_clock(scan), begun = pace_begin(scan->pace, scan->deadline, woken);

	/* The phase before went dark as `show` began, or without a gate as it ended. */
	note_light(scan, (phase ? phase : scan->board->phases) - 1, scan->gate ? woken : shown);
	scan->lit_since = shown;
	meter_progress(&scan->output->meter, shown);
	meter_phase(&scan->output->meter, woken - scan->deadline, begun != scan->deadline);
	if (scan->load_cost >= 0)
		pace_measure(scan->pace, scan->load_cost + shown - woken);
	if (phase == 0)
		plan(scan);

	nsec_t slot = scan->pace->slot;
	nsec_t length = slot * (phase + 1 == scan->board->phases ? 1 + scan->board->dark_slots : 1);

	/* The correction moves all that follows, so that the dark time stays as it is. */
	nsec_t correction = scan->balance.correction[phase];

	if (scan->lit_time == slot)
		correction = MAX(correction, woken - begun - pace_tolerance(scan->pace));
	begun += correction;
	scan->deadline = begun + length;
	if (scan->lit_time == length)
		return load_next(scan, phase, scan->deadline);

	/*
	 * A dimmed phase is timed from when it really began, so that lateness takes none of its
	 * light. A gate opens at the end of `show`, but a dark word takes as long as the lit one
	 * did.
	 */
	nsec_t dark_at = scan->lit_time == slot
	                         ? begun + slot
	                         : (scan->gate ? shown : woken) + scan->lit_time + correction;

	if (!scan->gate || length - scan->lit_time >= slot / 2) {
		darken_at(scan, phase, dark_at);
		return load_next(scan, phase, scan->deadline);
	}

	bool goes_on = load_next(scan, phase, begun + scan->lit_time);

	darken_at(scan, phase, MIN(dark_at, scan->deadline));
	return goes_on;
}

void output_scan(struct output *output)
{
	struct scan scan = {
		.output = output,
		.board = &output->spec.board,
		.ops = &output->spec.board.chip->family->ops,
		.port = &output->port,
		.pace = &output->pace,
		.gate = output_gate(&output->spec),
		.scene = handover_current(&output->handover),
		.lit_since = NEVER,
	};

	output->budget->scanning++;
	meter_begin_scanning(&output->meter, clock_now() - TAKE_MARGIN, period_of(&scan));
	output_begin_repair(output, clock_now());
	output_set_duty(output, scan.scene);
	word_cache_invalidate(&output->words);
	read_clock(&scan);
	load(&scan, 0);
	scan.deadline = scan.now;
	for (unsigned phase = 0; run_phase(&scan, phase); phase = (phase + 1) % scan.board->phases)
		continue;
	output->budget->scanning--;
	meter_end_scanning(&output->meter);
}
