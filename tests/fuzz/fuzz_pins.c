/* The pins of a controller in a device tree. Each line of an input is one of `properties`. */
#include <ftw.h>
#include <sys/stat.h>

#include "bus/gpiochip.h"
#include "bus/pinmux.h"
#include "fuzz.h"

#define GROUPS "bus/gpio/devices/gpiochip0/of_node/"

static const char *const properties[] = {
	"class/spi_master/spi1/device/of_node/pinctrl-0",
	GROUPS "a/phandle",
	GROUPS "a/brcm,pins",
	GROUPS "b/phandle",
	GROUPS "b/child/pins",
};

static char *sysfs;

static int remove_entry(const char *path, UNUSED const struct stat *status, UNUSED int type,
                        UNUSED struct FTW *walk)
{
	return remove(path);
}

static void remove_sysfs(void)
{
	nftw(sysfs, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

static void make_sysfs(void)
{
	const char *temporary = getenv("TMPDIR");

	sysfs = xasprintf("%s/leddisp-fuzz-XXXXXX", temporary ? temporary : "/tmp");
	REQUIRE(mkdtemp(sysfs) && atexit(remove_sysfs) == 0);
}

static void put(const char *property, const uint8_t *bytes, size_t size)
{
	char *path = xasprintf("%s/%s", sysfs, property);

	for (char *slash = path + strlen(sysfs); (slash = strchr(slash + 1, '/'));) {
		*slash = '\0';
		mkdir(path, 0700);
		*slash = '/';
	}
	remove(path);

	FILE *file = fopen(path, "we");

	REQUIRE(file && fwrite(bytes, 1, size, file) == size && fclose(file) == 0);
	free(path);
}

/* No pin is taken unless the input names it, by its number or by "gpio". */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const struct gpio_chip chip = {.name = "gpiochip0", .label = GPIOCHIP_PI_5};
	const uint8_t *line = size ? data : (const uint8_t *)"", *end = line + size;
	struct pinmux pinmux;
	struct error error;

	if (!sysfs)
		make_sysfs();
	FOR_EACH(property, properties, ARRAY_SIZE(properties)) {
		const uint8_t *stop = memchr(line, '\n', end - line);

		put(*property, line, (stop ? stop : end) - line);
		line = stop ? stop + 1 : end;
	}
	pinmux_read(&pinmux, sysfs, &chip);
	for (uint8_t pin = 0; pin <= PINMUX_PINS; pin++) {
		if (pinmux_check(&pinmux, pin, "data", &error))
			continue;
		REQUIRE(strstr(error.text, "SPI controller spi1,"));
		REQUIRE(memmem(end - size, size, (uint8_t[]){0, 0, 0, pin}, 4) ||
		        memmem(end - size, size, "gpio", 4));
	}
	return 0;
}
