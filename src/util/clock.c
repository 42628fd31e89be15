#include "util/clock.h"

#include <errno.h>

#include "util/macros.h"

nsec_t clock_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * SECOND + now.tv_nsec;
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
