/*
 * The least that a scan through the GPIO registers can cost: a refresh thread's sleeps, writes and
 * minimum pulses, and nothing else. Each write moves the clock, on BCM 17, and each second one the
 * data, on BCM 27. Runs until it is ended.
 */
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>

#include "bus/gpiomem.h"

#define MAX_WAKES 32
#define MAX_WRITES 1024
#define CLOCK BIT(17)
#define DATA BIT(27)

int main(int argc, char **argv)
{
	static struct gpiomem_write writes[MAX_WRITES];
	struct gpiomem gpiomem = {0};
	struct error error;
	struct wake {
		nsec_t time;
		size_t writes;
	} wakes[MAX_WAKES];
	int wake_count = (argc - 3) / 2;

	if (wake_count < 1 || wake_count > MAX_WAKES) {
		fputs("usage: bare_scan PULSE-NS SCAN-NS (WAKE-NS WRITES)...\n", stderr);
		return 2;
	}
	if (!gpiomem_open(&gpiomem, &error)) {
		fprintf(stderr, "%s\n", error.text);
		return 1;
	}

	uint32_t ticks = delay_ticks(&gpiomem.delay, strtoll(argv[1], NULL, 10));
	nsec_t scan = strtoll(argv[2], NULL, 10);

	for (int i = 0; i < wake_count; i++)
		wakes[i] = (struct wake){strtoll(argv[3 + 2 * i], NULL, 10),
		                         MIN(strtoul(argv[4 + 2 * i], NULL, 10), MAX_WRITES)};
	for (int i = 0; i < MAX_WRITES; i++)
		writes[i] = i % 2 ? (struct gpiomem_write){ticks, .set = CLOCK}
		                  : (struct gpiomem_write){ticks, .clear = CLOCK | DATA};
	sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){.sched_priority = 10});
	for (nsec_t start = clock_now();; start += scan) {
		FOR_EACH(wake, wakes, wake_count) {
			clock_sleep_until(start + wake->time);
			gpiomem_write(&gpiomem, writes, wake->writes);
		}
	}
}
