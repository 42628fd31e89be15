#include "bus/gpiomem.h"

#include <errno.h>
#include <fcntl.h>
#include <stdatomic.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

#include "bus/device.h"
#include "bus/gpiochip.h"

#define WINDOW_SIZE 0x1000

/* Counted in registers of 32 bits. */
enum {
	GPSET0 = 0x1c / 4,
	GPCLR0 = 0x28 / 4,
	GPLEV0 = 0x34 / 4,
};

bool gpiomem_suits(const char *label, struct error *error)
{
	if (strcmp(label, GPIOCHIP_PI_ZERO_TO_3) == 0 || strcmp(label, GPIOCHIP_PI_4) == 0)
		return true;
	if (strcmp(label, GPIOCHIP_PI_5) == 0)
		return fail(error, "on a Pi 5, register writes can reach the pins closer together "
		                   "than they were made");
	return fail(error, "%s is not the GPIO chip of a Pi Zero to 4", label);
}

static bool map(struct gpiomem *gpiomem, int fd, struct error *error)
{
	struct stat file;

	/* A store beyond the end of a plain file would be a SIGBUS. */
	if (fstat(fd, &file) < 0 || !S_ISCHR(file.st_mode))
		return fail(error, GPIOMEM_PATH " is not a device");

	void *window = mmap(NULL, WINDOW_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);

	if (window == MAP_FAILED)
		return fail(error, "cannot map " GPIOMEM_PATH ": %s", device_cause(errno));
	delay_init(&gpiomem->delay);
	gpiomem->registers = window;
	return true;
}

static const char *why_it_is_missing(void)
{
	return "only Raspberry Pi's kernels have it";
}

bool gpiomem_open(struct gpiomem *gpiomem, struct error *error)
{
	int fd = device_open(GPIOMEM_PATH, O_RDWR | O_SYNC, why_it_is_missing, error);

	if (fd < 0)
		return false;

	bool ok = map(gpiomem, fd, error);

	close(fd);
	return ok;
}

void gpiomem_close(struct gpiomem *gpiomem)
{
	void *window = (void *)gpiomem->registers;

	gpiomem->registers = NULL;
	if (window)
		munmap(window, WINDOW_SIZE);
}

void gpiomem_write(const struct gpiomem *gpiomem, const struct gpiomem_write *writes, size_t count)
{
	volatile uint32_t *registers = gpiomem->registers;

	/* The BCM2835 needs a barrier between accesses to different peripherals. */
	atomic_thread_fence(memory_order_seq_cst);
	for (const struct gpiomem_write *write = writes; write < writes + count; write++) {
		/*
		 * Stores queue up on their way to the pins, and could arrive together. A read of
		 * the same block cannot overtake them, so once it returns, the last edge has
		 * happened.
		 */
		delay_after(registers[GPLEV0], write->ticks);
		if (write->clear)
			registers[GPCLR0] = write->clear;
		if (write->set)
			registers[GPSET0] = write->set;
	}
	atomic_thread_fence(memory_order_seq_cst);
}
