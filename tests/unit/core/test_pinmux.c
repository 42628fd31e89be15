/* Device trees as Raspberry Pi's own kernels have them, which the emulated Pi does not boot. */
#include <sys/stat.h>

#include "../sources/fixture.h"

#include "bus/pinmux.h"

#define GROUPS "bus/gpio/devices/gpiochip0/of_node/"

/* Takes a string literal, which may hold zeros. Numbers have four bytes, the highest first. */
#define PUT(path, bytes) put(path, bytes, sizeof(bytes) - 1)

static void put(const char *path, const char *bytes, size_t size)
{
	for (const char *slash = path; (slash = strchr(slash + 1, '/'));) {
		char *folder = strndup(path, slash - path);

		mkdir(folder, 0700);
		free(folder);
	}

	FILE *file = fopen(path, "w");

	assert_non_null(file);
	assert_int_equal(fwrite(bytes, 1, size, file), size);
	assert_int_equal(fclose(file), 0);
}

static uint64_t taken_pins(const char *label)
{
	struct gpio_chip chip = {.name = "gpiochip0"};
	struct pinmux pinmux;
	struct error error;
	uint64_t pins = 0;

	snprintf(chip.label, sizeof(chip.label), "%s", label);
	pinmux_read(&pinmux, ".", &chip);
	for (unsigned pin = 0; pin < 64; pin++)
		pins |= (uint64_t)!pinmux_check(&pinmux, pin, "data", &error) << pin;
	assert_true(pinmux_check(&pinmux, 1000, "data", &error));
	return pins;
}

TEST(a_controller_has_the_pins_that_the_tree_names_and_not_its_usual_ones)
{
	PUT(GROUPS "spi0_pins/phandle", "\0\0\0\1");
	PUT(GROUPS "spi0_pins/brcm,pins", "\0\0\0\x0a\0\0\0\x0b");
	PUT(GROUPS "spi0_cs_pins/phandle", "\0\0\0\2");
	PUT(GROUPS "spi0_cs_pins/brcm,pins", "\0\0\0\x08");
	PUT(GROUPS "unused/phandle", "\0\0\0\3");
	PUT(GROUPS "unused/brcm,pins", "\0\0\0\x12");
	PUT("class/spi_master/spi0/device/of_node/pinctrl-0", "\0\0\0\1\0\0\0\2");
	assert_int_equal(taken_pins("pinctrl-bcm2711"), BIT(8) | BIT(10) | BIT(11));
	assert_int_equal(taken_pins("an expander"), 0);
}

TEST(a_serial_port_that_the_firmware_routes_has_14_and_15_while_its_driver_runs)
{
	PUT(GROUPS "uart1_pins/phandle", "\0\0\0\1");
	PUT(GROUPS "uart1_pins/brcm,pins", "");
	PUT("bus/platform/devices/3f215040.serial/of_node/pinctrl-0", "\0\0\0\1");
	assert_int_equal(taken_pins("pinctrl-bcm2835"), 0);
	PUT("bus/platform/devices/3f215040.serial/driver", "");
	assert_int_equal(taken_pins("pinctrl-bcm2835"), BIT(14) | BIT(15));
}

TEST(a_pi_5_names_its_pins_and_its_debug_port_is_not_on_the_header)
{
	PUT(GROUPS "rp1_i2c2_4_5/phandle", "\0\0\0\1");
	PUT(GROUPS "rp1_i2c2_4_5/pins", "gpio4\0gpio5\0");
	PUT(GROUPS "rp1_uart4_12_13/phandle", "\0\0\0\2");
	PUT(GROUPS "rp1_uart4_12_13/pin_txd/pins", "gpio12\0");
	PUT(GROUPS "rp1_uart4_12_13/pin_rxd/pins", "gpio13\0");
	PUT("bus/i2c/devices/i2c-2/name", "");
	PUT("bus/i2c/devices/i2c-2/of_node/pinctrl-0", "\0\0\0\1");
	PUT("bus/amba/devices/1f00040000.serial/driver", "");
	PUT("bus/amba/devices/1f00040000.serial/of_node/pinctrl-0", "\0\0\0\2");
	PUT("bus/amba/devices/107d001000.serial/driver", "");
	assert_int_equal(taken_pins("pinctrl-rp1"), BIT(4) | BIT(5) | BIT(12) | BIT(13));
}

#define IN_SCRATCH_FOLDER(test)                                                                    \
	cmocka_unit_test_setup_teardown(test, enter_scratch_folder, remove_scratch_folder)

int main(void)
{
	const struct CMUnitTest tests[] = {
		IN_SCRATCH_FOLDER(
			a_controller_has_the_pins_that_the_tree_names_and_not_its_usual_ones),
		IN_SCRATCH_FOLDER(
			a_serial_port_that_the_firmware_routes_has_14_and_15_while_its_driver_runs),
		IN_SCRATCH_FOLDER(a_pi_5_names_its_pins_and_its_debug_port_is_not_on_the_header),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
