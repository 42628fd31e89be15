#include "bus/spi.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "bus/device.h"
#include "bus/machine.h"

static const char *how_to_enable(void)
{
	return machine_advice(
		"config.txt needs dtparam=spi=on for bus 0, or dtoverlay=spi1-1cs for bus 1",
		"the bus must be enabled with a spidev device, on most boards by an overlay");
}

bool spi_check(const char *path, struct error *error)
{
	return device_check(path, O_RDWR, how_to_enable, error);
}

int spi_open(const char *path, bool inverts_clock, struct error *error)
{
	uint8_t mode = inverts_clock ? SPI_MODE_2 : SPI_MODE_0;
	int fd = device_open(path, O_RDWR, how_to_enable, error);

	if (fd >= 0 && ioctl(fd, SPI_IOC_WR_MODE, &mode) < 0) {
		error_set(error, "%s does not take SPI mode %u: %s", path, mode,
		          device_cause(errno));
		close(fd);
		return -1;
	}
	return fd;
}

bool spi_transfer(int fd, unsigned hertz, const uint8_t *sent, uint8_t *received, size_t count)
{
	struct spi_ioc_transfer transfer = {
		.tx_buf = (uintptr_t)sent,
		.rx_buf = (uintptr_t)received,
		.len = count,
		.speed_hz = hertz,
		.bits_per_word = 8,
	};

	return ioctl(fd, SPI_IOC_MESSAGE(1), &transfer) >= 0;
}
