#include "bus/i2c.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "bus/device.h"

bool i2c_explain(const char *path, unsigned address, int code, struct error *error)
{
	error_set(error, "%s, address 0x%02x: ", path, address);
	if (code == ENXIO || code == EREMOTEIO)
		error_append(error, "no answer; check the supply, SDA, SCL and the address");
	else if (code == EBUSY)
		error_append(error,
		             "a kernel driver holds it; remove its dtoverlay from config.txt");
	else
		error_append(error, "%s", device_cause(code));
	return false;
}

int i2c_open(const char *path, unsigned address, struct error *error)
{
	int fd = device_open(path, O_RDWR,
	                     "on a Pi, config.txt needs dtparam=i2c_arm=on, and the module i2c-dev "
	                     "must be loaded",
	                     error);

	if (fd >= 0 && ioctl(fd, I2C_SLAVE, (unsigned long)address) < 0) {
		i2c_explain(path, address, errno, error);
		close(fd);
		return -1;
	}
	return fd;
}
