#include "refresh/output.h"

/* Of a 40 us period, 200 ns: the shortest pulse that the enable inputs are sure to pass. */
#define MIN_DUTY 50

void output_start(struct output *output)
{
	const struct board *board = &output->spec.board;

	board->chip->family->ops.start(board, &output->port);
	access_choose(&output->access, board, &output->port);
	word_cache_init(&output->words, board, &output->port);
	output->repair_at = output->spec.repair ? clock_now() + output->spec.repair : NEVER;
	output->has_sent = output->needs_start = false;
}

uint32_t output_gate(const struct output_spec *spec)
{
	return spec->board.chip->family->gate_lines & spec->port.lines;
}

bool output_needs_scan(const struct output_spec *spec, const struct scene *scene)
{
	const struct board *board = &spec->board;
	bool dims_by_timing = scene->brightness < 100 && !*spec->port.pwm;

	return board_is_passive(board) && scene->is_lit &&
	       (board->phases + board->dark_slots > 1 || dims_by_timing);
}

bool output_begin_repair(struct output *output, nsec_t now)
{
	const struct board *board = &output->spec.board;
	const struct chip_ops *ops = &board->chip->family->ops;

	if (now < output->repair_at)
		return false;
	output->repair_at = output->spec.repair ? now + output->spec.repair : NEVER;
	output->has_sent = output->has_sent && ops->renew &&
	                   ops->renew(board, &output->port, &output->sent, output->repair_count++);
	output->needs_start = access_is_outdated(&output->access);
	if (ops->resync)
		ops->resync(board, &output->port);
	return true;
}

void output_set_duty(struct output *output, const struct scene *scene)
{
	double duty = MIN_DUTY + pace_luminance(scene->brightness) * (PWM_FULL - MIN_DUTY);

	port_set_duty(&output->port, scene->is_lit ? (unsigned)duty : 0);
}

void output_hold(struct output *output, const struct scene *scene)
{
	static const struct word dark;
	const struct board *board = &output->spec.board;
	const struct chip_ops *ops = &board->chip->family->ops;
	const struct word *word = scene->is_lit ? frame_word(&scene->frame, 0) : &dark;

	if (!board_is_passive(board)) {
		ops->write(board, &output->port, scene, output->has_sent ? &output->sent : NULL);
		scene_copy(&output->sent, scene);
		/*
		 * Without repair passes only a whole write undoes noise, so each scene is sent
		 * whole. Screens, which have `renew`, are too slow for that.
		 */
		output->has_sent = (output->spec.repair || ops->renew) && !output->port.failed;
		return;
	}
	if (!scene->is_lit)
		port_set(&output->port, output_gate(&output->spec), 0, 0);
	ops->load(board, &output->port, word);
	ops->show(board, &output->port, word, scene->is_lit ? 0 : NO_PHASE);
	output_set_duty(output, scene);
}

void output_abandon(const struct board *board, struct port *port)
{
	/* A crash may have come between a change of the lines and the note of it. */
	port->unsure = ALL_LINES;

	/* Each step may work although another device of the port has failed. */
	port->failed = false;
	port_set(port, board->chip->family->gate_lines, 0, 0);
	port->failed = false;
	port_set_duty(port, 0);
	port->failed = false;
	board->chip->family->ops.start(board, port);
}
