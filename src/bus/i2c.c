#include "bus/i2c.h"

#include <errno.h>
#include <fcntl.h>
#include <i2c/smbus.h>
#include <linux/i2c-dev.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "bus/adapters.h"
#include "bus/device.h"
#include "bus/machine.h"

bool i2c_explain(const char *bus, unsigned address, int code, struct error *error)
{
	error_set(error, "%s, address 0x%02x: ", bus, address);
	if (code == ENXIO || code == EREMOTEIO)
		error_append(error, "no answer; check the supply, SDA, SCL and the address");
	else
		error_append(error, "%s", device_cause(code));
	return false;
}

int i2c_open(const char *bus, unsigned address, struct error *error)
{
	struct adapter adapter;

	if (*bus != '/' && !adapters_find(bus, &adapter, error))
		return -1;

	int fd = device_open(*bus == '/' ? bus : adapter.path, O_RDWR, adapters_advice, error);

	if (fd < 0 || ioctl(fd, I2C_SLAVE, (unsigned long)address) == 0)
		return fd;
	if (errno == EBUSY)
		error_set(error, "%s, address 0x%02x: a kernel driver holds it; %s", bus, address,
		          machine_advice("remove its dtoverlay from config.txt",
		                         "unbind it, or remove its overlay"));
	else
		i2c_explain(bus, address, errno, error);
	close(fd);
	return -1;
}

bool i2c_listen(const char *path, unsigned address, enum i2c_answer *answer, struct error *error)
{
	int fd = device_open(path, O_RDWR, adapters_advice, error);
	bool ok = true;

	if (fd < 0)
		return false;
	if (ioctl(fd, I2C_SLAVE, (unsigned long)address) < 0) {
		*answer = I2C_HELD;
		ok = errno == EBUSY || i2c_explain(path, address, errno, error);
	} else if (i2c_smbus_read_byte(fd) < 0) {
		/* Drivers report silence with various codes. Only these two mean a bad bus. */
		*answer = I2C_SILENT;
		ok = (errno != EOPNOTSUPP && errno != ETIMEDOUT) ||
		     i2c_explain(path, address, errno, error);
	} else {
		*answer = I2C_ANSWERS;
	}
	close(fd);
	return ok;
}
