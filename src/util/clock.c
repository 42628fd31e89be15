#include "util/clock.h"

#include <errno.h>

#include "util/macros.h"

static nsec_t read_clock(clockid_t clock)
{
	struct timespec now;

	clock_gettime(clock, &now);
	return now.tv_sec * SECOND + now.tv_nsec;
}

nsec_t clock_now(void)
{
	return read_clock(CLOCK_MONOTONIC);
}

nsec_t clock_wall(void)
{
	return read_clock(CLOCK_REALTIME);
}

nsec_t clock_thread_cpu(void)
{
	return read_clock(CLOCK_THREAD_CPUTIME_ID);
}

struct timespec clock_timespec(nsec_t time)
{
	return (struct timespec){.tv_sec = time / SECOND, .tv_nsec = time % SECOND};
}

void clock_sleep_until(nsec_t deadline)
{
	struct timespec until = clock_timespec(deadline);

	while (clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &until, NULL) == EINTR)
		continue;
}

nsec_t clock_step(void)
{
	nsec_t step = NEVER;

	for (int sample = 0; sample < 8; sample++) {
		nsec_t before = clock_now(), after;

		while ((after = clock_now()) == before)
			continue;
		step = MIN(step, after - before);
	}
	return step;
}
