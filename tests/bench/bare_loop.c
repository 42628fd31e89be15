/*
 * The least that a scan can cost: the sleeps and calls of a refresh thread, and nothing else. A
 * call spins for its time, as on the virtual bus. Runs until it is ended.
 */
#include <stdio.h>
#include <stdlib.h>

#include "util/clock.h"

static nsec_t spin_until(nsec_t time)
{
	nsec_t now;

	while ((now = clock_now()) < time)
		continue;
	return now;
}

int main(int argc, char **argv)
{
	if (argc < 6) {
		fputs("usage: bare_loop CALL-NS PULSE-NS SCAN-NS (WAKE-NS CALLS)...\n", stderr);
		return 2;
	}

	nsec_t call = strtoll(argv[1], NULL, 10), pulse = strtoll(argv[2], NULL, 10);
	nsec_t scan = strtoll(argv[3], NULL, 10), changed_at = 0;

	for (nsec_t start = clock_now();; start += scan) {
		for (int step = 4; step + 1 < argc; step += 2) {
			clock_sleep_until(start + strtoll(argv[step], NULL, 10));
			for (long calls = strtol(argv[step + 1], NULL, 10); calls > 0; calls--)
				changed_at = spin_until(spin_until(changed_at + pulse) + call);
		}
	}
}
