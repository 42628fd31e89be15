#include "config/portkeys.h"

#include <stdio.h>
#include <string.h>

#include "config/devices.h"
#include "util/alloc.h"

#define SPI_LINES (BIT(LINE_CLOCK) | DATA_LINES)

/* The keys that name pins. A key's further pins are the lines after its first. */
static const struct pin_key {
	const char *name;
	size_t offset;
	uint32_t lines;
} pin_keys[] = {
	{"clock", offsetof(struct port_keys, clock), BIT(LINE_CLOCK)},
	{"data", offsetof(struct port_keys, data), DATA_LINES},
	{"latch", offsetof(struct port_keys, latch), BIT(LINE_LATCH)},
	{"enable", offsetof(struct port_keys, enable), BIT(LINE_ENABLE)},
	{"reset", offsetof(struct port_keys, reset), BIT(LINE_RESET)},
	{"dc", offsetof(struct port_keys, dc), BIT(LINE_DC)},
	{"rs", offsetof(struct port_keys, rs), BIT(LINE_RS)},
	{"e", offsetof(struct port_keys, e), BIT(LINE_E)},
	{"backlight", offsetof(struct port_keys, backlight), BIT(LINE_BACKLIGHT)},
	{"select", offsetof(struct port_keys, select), SELECT_LINES},
	{"pins", offsetof(struct port_keys, pins), 0},
};

struct resolver {
	const struct section *section;
	const struct port_keys *keys;
	struct port_spec *spec;
	struct panel *panel;
	const struct chip *chip;
	enum bus_kind bus;
	struct claims *claims;
	struct problems *problems;
};

static bool key_invert(const struct key *key UNUSED, const char *text, void *member,
                       struct error *error)
{
	const char *names[ARRAY_SIZE(pin_keys) + 2] = {[ARRAY_SIZE(pin_keys)] = "none"};
	char *copy = xstrdup(text), *cursor = copy;
	bool ok = true;
	unsigned index;

	for (size_t i = 0; i < ARRAY_SIZE(pin_keys); i++)
		names[i] = pin_keys[i].name;
	for (const char *name; ok && (name = parse_item(&cursor));)
		if ((ok = parse_choice(name, names, &index, error)) && index < ARRAY_SIZE(pin_keys))
			*(uint32_t *)member |= BIT(index);
	free(copy);
	return ok;
}

static bool key_address(const struct key *key UNUSED, const char *text, void *member,
                        struct error *error)
{
	/* i2cdetect prints 38, a datasheet 38h and a C program 0x38. None of them means decimal. */
	return parse_hex(text, 0xFFF, member, error);
}

#define KEYS(member) offsetof(struct port_keys, member)

const struct key port_key_table[] = {
	{"virtual", key_bool, .offset = KEYS(spec.is_virtual)},
	{"virtual_call_time", key_duration, KEYS(spec.call_time), .max = 100 * MICROSECOND},
	{"gpiochip", key_gpiochip, KEYS(spec.gpiochip), .max = DEVICE_NAME_SIZE},
	{"gpio_access", key_choice, KEYS(spec.gpio_access), .choices = gpio_access_names},
	{"clock", key_pins, KEYS(clock), .max = 1},
	{"data", key_pins, KEYS(data), .max = 4},
	{"latch", key_pins, KEYS(latch), .max = 1},
	{"enable", key_pins, KEYS(enable), .max = 1},
	{"reset", key_pins, KEYS(reset), .max = 1},
	{"dc", key_pins, KEYS(dc), .max = 1},
	{"rs", key_pins, KEYS(rs), .max = 1},
	{"e", key_pins, KEYS(e), .max = 1},
	{"backlight", key_pins, KEYS(backlight), .max = 1},
	{"select", key_pins, KEYS(select), .max = MAX_SELECT_LINES},
	{"pins", key_pins, KEYS(pins), .max = MAX_SELECT_LINES},
	{"invert", key_invert, .offset = KEYS(inverted)},
	{"spi", key_spi, KEYS(spec.spi), .max = DEVICE_NAME_SIZE},
	{"spi_speed", key_frequency, KEYS(spec.spi_hz), .min = 10000, .max = 100000000},
	{"pwm", key_pwm, KEYS(spec.pwm), .max = DEVICE_NAME_SIZE},
	{"i2c", key_i2c, KEYS(spec.i2c), .max = DEVICE_NAME_SIZE},
	{"address", key_address, .offset = KEYS(spec.address)},
	{0},
};

/* Returns the key's entry if it is given and applies; one that does not apply is an error. */
static const struct entry *applicable(const struct resolver *resolver, const char *key,
                                      bool applies, const char *reason)
{
	const struct entry *entry = section_find(resolver->section, key);

	if (!entry || applies)
		return entry;
	problem(resolver->problems, entry->place, "%s does not apply to this %s%s", key,
	        resolver->chip->name, reason);
	return NULL;
}

/* A value that could not be read has had its error, and nothing can be concluded from it. */
static bool is_unreadable(const struct resolver *resolver, const char *name)
{
	const struct entry *entry = section_find(resolver->section, name);
	const struct key *key = port_key_table;
	struct port_keys *scratch = xcalloc(1, sizeof(*scratch));
	struct error error;

	while (strcmp(key->name, name) != 0)
		key++;

	bool is_wrong =
		entry && (!*entry->value ||
	                  !key->parse(key, entry->value, (char *)scratch + key->offset, &error));

	free(scratch);
	return is_wrong;
}

static const struct key_pins *pins_of(const struct resolver *resolver, const struct pin_key *key)
{
	return (const struct key_pins *)((const char *)resolver->keys + key->offset);
}

/* Those that the key stands for with this chip. */
static uint32_t lines_of(const struct resolver *resolver, const struct pin_key *key)
{
	const char *select_key = resolver->chip->family->select_key;

	if (!select_key)
		return key->lines;
	return strcmp(key->name, select_key) == 0 ? SELECT_LINES : key->lines & ~SELECT_LINES;
}

/* A chip that can be on I2C is, unless the config wires it in another way that it takes. */
static enum bus_kind choose_bus(const struct resolver *resolver)
{
	const struct chip_family *family = resolver->chip->family;

	if (family->spi_hz && section_find(resolver->section, "spi"))
		return BUS_SPI;
	if (family->first_address && section_find(resolver->section, "i2c"))
		return BUS_I2C;
	FOR_EACH(key, pin_keys, ARRAY_SIZE(pin_keys))
		if (lines_of(resolver, key) & family->needed_lines &&
		    section_find(resolver->section, key->name))
			return BUS_GPIO;
	return family->first_address ? BUS_I2C : BUS_GPIO;
}

static void resolve_spi(const struct resolver *resolver)
{
	const struct chip_family *family = resolver->chip->family;
	struct port_spec *spec = resolver->spec;
	const struct entry *spi = applicable(resolver, "spi", family->spi_hz, "");
	const struct entry *speed = applicable(resolver, "spi_speed", spi, " without spi");
	bool has_latch_pin = section_find(resolver->section, "latch");

	if (!spi)
		return;
	if (speed && spec->spi_hz > family->max_spi_hz)
		problem(resolver->problems, speed->place, "spi_speed: the %s allows %u kHz",
		        resolver->chip->name, family->max_spi_hz / 1000);
	if (!speed)
		spec->spi_hz = family->spi_hz;
	if (resolver->panel->board.chains > 1)
		problem(resolver->problems, spi->place,
		        "spi has one data line, and this panel has two");
	claim_spi(resolver->claims, spi, resolver->chip->heeds_chip_select && !has_latch_pin,
	          resolver->problems);
}

static bool has_address(const struct chip_family *family, unsigned address)
{
	unsigned span = family->last_address - family->first_address;

	return address - family->first_address <= span ||
	       (family->variant_address && address - family->variant_address <= span);
}

static void explain_address(const struct chip *chip, const char *text, unsigned address,
                            struct error *error)
{
	const struct chip_family *family = chip->family;
	unsigned first = family->first_address, last = family->last_address, decimal;
	bool is_decimal =
		parse_unsigned(text, 0, 0x7F, &decimal, error) && has_address(family, decimal);

	error_set(error, "the %s answers at 0x%02x to 0x%02x", chip->name, first, last);
	if (family->variant_address)
		error_append(error, " or 0x%02x to 0x%02x", family->variant_address,
		             family->variant_address + last - first);
	if (is_decimal)
		error_append(error, "; an address is read as hex, so write decimal %u as 0x%02x",
		             decimal, decimal);
	else if (has_address(family, address / 2))
		error_append(error, "; 0x%02x is the 8-bit form of 0x%02x", address, address / 2);
}

static void resolve_i2c(const struct resolver *resolver)
{
	const struct chip_family *family = resolver->chip->family;
	struct port_spec *spec = resolver->spec;
	bool is_on_i2c = resolver->bus == BUS_I2C;
	const char *reason = !family->first_address     ? ""
	                     : resolver->bus == BUS_SPI ? " with spi"
	                                                : " on GPIO pins";
	const struct entry *address = applicable(resolver, "address", is_on_i2c, reason);
	const struct entry *bus = applicable(resolver, "i2c", is_on_i2c, reason);
	struct place place = section_place(resolver->section, address ? "address" : "i2c");
	struct error error;

	if (!is_on_i2c)
		return;
	if (!*spec->i2c)
		snprintf(spec->i2c, sizeof(spec->i2c), DEFAULT_I2C_BUS);
	if (is_unreadable(resolver, "address") || (bus && is_unreadable(resolver, "i2c")))
		return;
	if (!address)
		spec->address =
			family->usual_address ? family->usual_address : family->first_address;
	if (!address || has_address(family, spec->address)) {
		claim_i2c(resolver->claims, spec->i2c, spec->address, place, resolver->problems);
		return;
	}
	explain_address(resolver->chip, address->value, spec->address, &error);
	problem(resolver->problems, place, "address: %s", error.text);
}

static uint32_t needed_lines(const struct resolver *resolver)
{
	const struct board *board = &resolver->panel->board;
	const struct chip_family *family = resolver->chip->family;
	uint32_t lines = resolver->bus == BUS_SPI ? family->spi_lines : 0;

	if (resolver->bus == BUS_GPIO)
		lines = family->needed_lines | (board->chains > 1 ? BIT(LINE_DATA2) : 0);
	if (board_is_passive(board) && board->phases > 1 && !resolver->panel->has_select_bits)
		lines |= (BIT(board->phases) - 1) << LINE_SELECT;
	if (family->has_line_for_each_bit)
		lines |= (BIT(board->bits) - 1) << LINE_SELECT;
	return lines;
}

/* Why lines that the chip has are not wired to pins here, or an empty text. */
static const char *why_unwired(const struct resolver *resolver, uint32_t lines)
{
	const struct chip_family *family = resolver->chip->family;

	if (resolver->bus == BUS_SPI && (lines & SPI_LINES))
		return " with spi, which has its own clock and data";
	if (resolver->bus != BUS_SPI && (lines & family->spi_lines))
		return " without spi";
	if (resolver->bus == BUS_I2C && (lines & (family->needed_lines | BIT(LINE_BACKLIGHT))))
		return " on I2C, whose backpack drives that input";
	if (*resolver->spec->pwm && lines == BIT(LINE_ENABLE))
		return " with pwm, which drives that input";
	if (resolver->panel->has_select_bits && lines == SELECT_LINES)
		return ", whose phases are switched by bits of the chain";
	return "";
}

static void resolve_pins(const struct resolver *resolver, const struct pin_key *key)
{
	const struct chip_family *family = resolver->chip->family;
	const struct key_pins *pins = pins_of(resolver, key);
	struct port_spec *spec = resolver->spec;
	uint32_t lines = lines_of(resolver, key);
	bool is_known = (family->needed_lines | family->optional_lines | family->spi_lines) & lines;
	unsigned needed = __builtin_popcount(needed_lines(resolver) & lines);
	const char *reason = is_known ? why_unwired(resolver, lines) : "";
	const struct entry *entry = applicable(resolver, key->name, is_known && !*reason, reason);

	if (!entry) {
		if (needed && !spec->is_virtual && !is_unreadable(resolver, "virtual") &&
		    !is_unreadable(resolver, "spi"))
			keys_require(resolver->section, key->name, resolver->problems);
		return;
	}
	if (pins->count && pins->count != MAX(needed, 1))
		problem(resolver->problems, entry->place, "%s: this panel needs %u pin%s, not %zu",
		        key->name, MAX(needed, 1), needed > 1 ? "s" : "", pins->count);
	for (size_t i = 0; i < pins->count; i++) {
		unsigned line = __builtin_ctz(lines) + i;

		spec->lines |= BIT(line);
		spec->pins[line] = pins->pins[i].line;
		memcpy(spec->pin_chips[line], pins->pins[i].chip, GPIO_NAME_SIZE);
		claim_pin(resolver->claims, port_chip_of(spec, line), spec->pins[line], entry,
		          resolver->problems);
	}
}

static void resolve_inversion(const struct resolver *resolver)
{
	struct port_spec *spec = resolver->spec;
	struct panel *panel = resolver->panel;
	bool inverts_bits = panel->has_select_bits && resolver->chip->family->takes_active_low;
	uint32_t invertible =
		spec->lines | (*spec->spi ? SPI_LINES : 0) | (*spec->pwm ? BIT(LINE_ENABLE) : 0);

	/* The chip could not answer through an inverting stage. */
	if (resolver->keys->inverted &&
	    !applicable(resolver, "invert", !spec->is_open_drain, ", whose lines are open-drain"))
		return;
	if (inverts_bits)
		invertible |= SELECT_LINES;
	FOR_EACH(key, pin_keys, ARRAY_SIZE(pin_keys)) {
		if (!(resolver->keys->inverted & BIT(key - pin_keys)))
			continue;
		spec->inverted |= lines_of(resolver, key);
		if (!(invertible & lines_of(resolver, key)))
			problem(resolver->problems, section_place(resolver->section, "invert"),
			        "invert: this display has no %s line", key->name);
	}
	if (inverts_bits && spec->inverted & SELECT_LINES)
		FOR_EACH(bit, panel->select_bits, panel->board.phases)
			word_flip(&panel->board.active_low, *bit);
}

static void check_gpio_access(const struct resolver *resolver)
{
	const struct port_spec *spec = resolver->spec;

	if (spec->gpio_access != GPIO_REGISTERS || spec->is_virtual)
		return;
	if (!spec->lines || spec->is_open_drain)
		problem(resolver->problems, section_place(resolver->section, "gpio_access"),
		        "gpio_access: %s",
		        spec->lines ? "only libgpiod can let an open-drain line go"
		                    : "this display has no GPIO line");
}

void port_keys_resolve(struct port_keys *keys, const struct section *section, struct panel *panel,
                       struct claims *claims, struct problems *problems)
{
	struct resolver resolver = {
		.section = section,
		.keys = keys,
		.spec = &keys->spec,
		.panel = panel,
		.chip = panel->board.chip,
		.claims = claims,
		.problems = problems,
	};
	bool has_output_enable = resolver.chip->family->gate_lines & BIT(LINE_ENABLE);
	const struct entry *pwm = applicable(&resolver, "pwm", has_output_enable, "");
	unsigned before = problems->error_count;

	resolver.bus = choose_bus(&resolver);
	keys->spec.select_name = resolver.chip->family->select_key;
	keys->spec.is_open_drain = resolver.chip->family->is_open_drain;
	if (pwm)
		claim_pwm(claims, pwm, problems);
	resolve_spi(&resolver);
	resolve_i2c(&resolver);
	FOR_EACH(key, pin_keys, ARRAY_SIZE(pin_keys))
		resolve_pins(&resolver, key);

	/* A virtual display that names no clock is wired as its chip usually is. */
	if (has_output_enable && !pwm && !*keys->spec.spi && !keys->clock.count)
		keys->spec.lines |= BIT(LINE_ENABLE);
	keys->spec.lines |= needed_lines(&resolver);
	if (problems->error_count == before && !is_unreadable(&resolver, "pwm"))
		resolve_inversion(&resolver);
	check_gpio_access(&resolver);
}
