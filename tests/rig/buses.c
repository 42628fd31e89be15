// SPDX-License-Identifier: MIT OR GPL-2.0
/* The guest's I2C, SPI and PWM hardware. It traces what it sends, and fails on request. */
#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pwm.h>
#include <linux/sched/signal.h>
#include <linux/spi/spi.h>

#define CREATE_TRACE_POINTS
#include "buses_trace.h"

#define SPI_BUSES 6
#define CHIP_SELECTS 2
#define PWM_CHANNELS 4

static int absent_i2c = -1;
module_param(absent_i2c, int, 0644);
MODULE_PARM_DESC(absent_i2c, "I2C address that does not answer");

static int present_i2c[8], present_count;
module_param_array(present_i2c, int, &present_count, 0644);
MODULE_PARM_DESC(present_i2c, "The only I2C addresses that answer, or -1 for all");

static u8 i2c_reply;
module_param(i2c_reply, byte, 0644);
MODULE_PARM_DESC(i2c_reply, "Every byte that is read over I2C");

static int blocked_i2c = -1;
module_param(blocked_i2c, int, 0644);
MODULE_PARM_DESC(blocked_i2c, "I2C address whose transfers do not return");

static int blocked_spi = -1;
module_param(blocked_spi, int, 0644);
MODULE_PARM_DESC(blocked_spi, "SPI bus whose transfers do not return");

static u8 miso[8];
module_param_array(miso, byte, NULL, 0644);
MODULE_PARM_DESC(miso, "Bytes that every SPI transfer reads");

/* Only the end of the process gets a caller out early. */
static int wait_while_blocked(const int *blocked, int number)
{
	while (READ_ONCE(*blocked) == number) {
		if (fatal_signal_pending(current))
			return -EINTR;
		msleep(20);
	}
	return 0;
}

static bool i2c_answers(int address)
{
	bool is_present = !present_count || present_i2c[0] < 0;
	int i;

	for (i = 0; i < present_count; i++)
		is_present |= present_i2c[i] == address;
	return is_present && address != absent_i2c;
}

static int i2c_send(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct i2c_msg *message;

	for (message = messages; message < messages + count; message++) {
		int error = wait_while_blocked(&blocked_i2c, message->addr);
		bool answers = i2c_answers(message->addr);

		if (error)
			return error;
		if (message->flags & I2C_M_RD)
			memset(message->buf, i2c_reply, message->len);
		else
			trace_wire_i2c(message->addr, answers, 0, 0, message->buf, message->len);
		if (!answers)
			return -EREMOTEIO;
	}
	return count;
}

static u32 i2c_features(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static int add_i2c(void)
{
	static const struct i2c_algorithm algorithm = {
		.master_xfer = i2c_send,
		.functionality = i2c_features,
	};
	static struct i2c_adapter adapter = {
		.owner = THIS_MODULE,
		.algo = &algorithm,
		.name = "rig",
		.nr = 1,
	};

	return i2c_add_numbered_adapter(&adapter);
}

/* A transfer lasts as long as its bits do, so that what follows it is traced after its last bit. */
static int spi_send(struct spi_controller *controller, struct spi_device *device,
                    struct spi_transfer *transfer)
{
	int error = wait_while_blocked(&blocked_spi, controller->bus_num);
	ktime_t end;

	if (error)
		return error;
	trace_wire_spi(controller->bus_num, device->chip_select, device->mode, transfer->speed_hz,
	               transfer->tx_buf, transfer->len);
	end = ktime_add_ns(ktime_get(),
	                   (transfer->len * 8 + 2) * NSEC_PER_SEC / transfer->speed_hz);
	while (ktime_before(ktime_get(), end))
		ndelay(200);
	if (transfer->rx_buf) {
		memset(transfer->rx_buf, 0, transfer->len);
		memcpy(transfer->rx_buf, miso, min_t(size_t, transfer->len, sizeof(miso)));
	}
	return 0;
}

static void spi_select(struct spi_device *device, bool level)
{
	if (!(device->mode & SPI_NO_CS))
		trace_wire_select(device->controller->bus_num, device->chip_select, level, 0, NULL,
		                  0);
}

static int add_spi(int bus)
{
	struct platform_device *parent = platform_device_register_simple("rig-spi", bus, NULL, 0);
	struct spi_board_info info = {.modalias = "dh2228fv", .max_speed_hz = 125000000};
	struct spi_controller *controller;
	int error;

	if (IS_ERR(parent))
		return PTR_ERR(parent);
	controller = spi_alloc_master(&parent->dev, 0);
	if (!controller)
		return -ENOMEM;

	/* The limits of a Raspberry Pi's SPI0: 8-bit words, most significant bit first. */
	controller->bus_num = bus;
	controller->num_chipselect = CHIP_SELECTS;
	controller->transfer_one = spi_send;
	controller->set_cs = spi_select;
	controller->mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH | SPI_NO_CS;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	error = spi_register_controller(controller);
	if (error)
		return error;

	for (info.chip_select = 0; info.chip_select < CHIP_SELECTS; info.chip_select++)
		if (!spi_new_device(controller, &info))
			return -ENODEV;
	return 0;
}

static int pwm_send(struct pwm_chip *chip, struct pwm_device *pwm, const struct pwm_state *state)
{
	const char *name = dev_name(chip->dev);
	u64 high = state->duty_cycle;

	if (state->polarity == PWM_POLARITY_INVERSED)
		high = state->period - high;
	trace_wire_pwm(pwm->hwpwm, state->period, high, state->enabled, name, strlen(name));
	return 0;
}

static int add_pwm(struct pwm_chip *chip, const char *name)
{
	static const struct pwm_ops operations = {.owner = THIS_MODULE, .apply = pwm_send};
	struct platform_device *parent = platform_device_register_simple(name, -1, NULL, 0);

	if (IS_ERR(parent))
		return PTR_ERR(parent);
	chip->dev = &parent->dev;
	chip->ops = &operations;
	chip->npwm = PWM_CHANNELS;
	return pwmchip_add(chip);
}

static int __init buses_init(void)
{
	static struct pwm_chip fan, header;
	/* It can be opened but not mapped, which shows whether the service is let in. */
	static const struct file_operations no_mmap = {.owner = THIS_MODULE};
	static struct miscdevice gpiomem = {MISC_DYNAMIC_MINOR, "gpiomem", &no_mmap};
	int error = misc_register(&gpiomem) ?: add_i2c();
	int bus;

	for (bus = 0; bus < SPI_BUSES && !error; bus++)
		error = add_spi(bus);
	/* A Pi 5's two PWM chips, with the fan's first to catch a program that takes chip 0. */
	return error ?: add_pwm(&fan, "1f0009c000.pwm") ?: add_pwm(&header, "1f00098000.pwm");
}
module_init(buses_init);
MODULE_LICENSE("Dual MIT/GPL");
