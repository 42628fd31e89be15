#include "display/lookahead.h"

#include <stdlib.h>

/* The main thread may be this late without making a step longer. */
#define HORIZON (30 * MILLISECOND)

/* After a longer stall, a movement jumps to where it should be by the clock. */
#define LONGEST_HOLD (200 * MILLISECOND)

void lookahead_init(struct lookahead *lookahead, const struct output_spec *spec)
{
	*lookahead = (struct lookahead){0};
	sequence_init(&lookahead->sequence, output_max_steps(spec), &spec->board);
}

void lookahead_finish(struct lookahead *lookahead)
{
	sequence_finish(&lookahead->sequence);
}

nsec_t lookahead_take_lost_time(struct lookahead *lookahead, const struct meter *meter, nsec_t most)
{
	uint32_t lost_us = meter->lost_us;
	nsec_t news = (int32_t)(lost_us - lookahead->lost_us) * MICROSECOND;

	if (llabs(news) > LONGEST_HOLD) {
		lookahead->lost_us = lost_us;
		return 0;
	}

	uint32_t taken_us = CLAMP(news, 0, most) / MICROSECOND;

	lookahead->lost_us += taken_us;
	return taken_us * MICROSECOND;
}

static uint32_t scan_time_of(const struct lookahead *lookahead, nsec_t time)
{
	return (uint32_t)(time / MICROSECOND) - lookahead->lost_us;
}

/* A scan that is running late has yet to show a time that is past by the clock. */
static nsec_t first_time_needed(const struct lookahead *lookahead, const struct meter *meter,
                                nsec_t now)
{
	if (!meter || !meter->period_us)
		return now;

	int32_t behind_us = (int32_t)(scan_time_of(lookahead, now) - meter->scan_time_us);

	return now - MAX(behind_us, 0) * MICROSECOND;
}

/* Returns when the scene is out of date. */
static nsec_t draw_scene(const struct drawing *drawing, nsec_t time, struct scene *scene)
{
	nsec_t step = content_draw(drawing->content, time);
	nsec_t blink = content_encode(drawing->content, drawing->brightness, time, scene);

	return MIN(step, blink);
}

/*
 * Draws the steps from `time` on, and returns when the present one is over, or 0 if they do not
 * reach it. A scene that is not scanned has no scans to count, so it is handed over only when due.
 */
static nsec_t draw_steps(struct lookahead *lookahead, const struct drawing *drawing, nsec_t time)
{
	struct sequence *sequence = &lookahead->sequence;
	nsec_t now = drawing->now, present_ends = 0;

	for (sequence->count = 0; sequence->count < sequence->capacity;) {
		struct step *step = &sequence->steps[sequence->count];
		nsec_t ends = draw_scene(drawing, time, &step->scene);
		bool is_scanned = output_needs_scan(drawing->spec, &step->scene);

		if (!is_scanned && time != now)
			break;
		if (time == now || (time < now && now < ends)) {
			lookahead->present = sequence->count;
			present_ends = ends;
		}
		step->begins = scan_time_of(lookahead, time);
		sequence->count++;
		if (!is_scanned || ends <= time || ends >= drawing->until || time > now + HORIZON)
			break;
		time = ends;
	}

	/* The entrance of the next message starts from the lights as they are left here. */
	if (time != now)
		content_draw(drawing->content, now);
	return present_ends;
}

nsec_t lookahead_draw(struct lookahead *lookahead, const struct drawing *drawing,
                      const struct meter *meter)
{
	nsec_t first = first_time_needed(lookahead, meter, drawing->now);
	nsec_t ends = draw_steps(lookahead, drawing, first);

	return ends ? ends : draw_steps(lookahead, drawing, drawing->now);
}

void lookahead_replace(struct lookahead *lookahead, const struct scene *scene)
{
	lookahead->sequence.count = 1;
	lookahead->present = 0;
	scene_copy(&lookahead->sequence.steps[0].scene, scene);
}
