#include "config/claims.h"

#include <string.h>

#include "bus/gpiochip.h"
#include "util/alloc.h"

enum kind {
	PIN,
	SPI,
	I2C,
	PWM,
};

struct claim {
	enum kind kind;
	char *device; /* the chip or bus */
	unsigned number;
	bool is_exclusive; /* of every number on the device */
	const char *key;
	struct place place;
	const char *adc; /* the device of an ADC, or NULL */
};

/* Adds the claim, and returns an earlier one that it collides with. */
static const struct claim *add(struct claims *claims, struct claim claim)
{
	*ARRAY_ADD(claims->items, claims->count) = claim;
	FOR_EACH(other, claims->items, claims->count - 1)
		if (other->kind == claim.kind && strcmp(other->device, claim.device) == 0 &&
		    (other->number == claim.number || other->is_exclusive || claim.is_exclusive))
			return other;
	return NULL;
}

void claim_pin(struct claims *claims, const char *gpiochip, unsigned pin, const struct entry *by,
               struct problems *problems)
{
	const char *slash = strrchr(gpiochip, '/');
	char *chip = xstrdup(gpiochip_is_header(gpiochip) ? "" : slash ? slash + 1 : gpiochip);
	const struct claim *other =
		add(claims, (struct claim){PIN, chip, pin, false, by->key, by->place, NULL});

	if (other)
		problem(problems, by->place, "%s: pin %u is already used as %s at %s:%u", by->key,
		        pin, other->key, other->place.file, other->place.line);
}

void claim_spi(struct claims *claims, const struct entry *by, bool heeds_chip_select,
               struct problems *problems)
{
	/* /dev/spidevB.C is chip select C of bus B. */
	const char *dot = strrchr(by->value, '.');
	char *bus = xstrndup(by->value, dot ? (size_t)(dot - by->value) : SIZE_MAX);
	unsigned select = dot ? strtoul(dot + 1, NULL, 10) : 0;
	const struct claim *other = add(claims, (struct claim){SPI, bus, select, !heeds_chip_select,
	                                                       by->key, by->place, NULL});

	if (other && other->number == select)
		problem(problems, by->place, "spi: %s is already used at %s:%u", by->value,
		        other->place.file, other->place.line);
	else if (other)
		problem(problems, by->place,
		        "spi: %s shares its bus with %s:%u, and %s chip has no chip select, so it "
		        "would show the other's traffic; give it a bus of its own",
		        by->value, other->place.file, other->place.line,
		        heeds_chip_select ? "that" : "this");
}

void claim_adc(struct claims *claims, const struct entry *by, struct problems *problems)
{
	for (size_t i = 0; i < claims->count; i++)
		if (claims->items[i].adc && strcmp(claims->items[i].adc, by->value) == 0)
			return;
	claim_spi(claims, by, true, problems);
	claims->items[claims->count - 1].adc = by->value;
}

void claim_i2c(struct claims *claims, const char *bus, unsigned address, struct place place,
               struct problems *problems)
{
	const struct claim *other = add(
		claims, (struct claim){I2C, xstrdup(bus), address, false, "address", place, NULL});

	if (other)
		problem(problems, place, "address 0x%02x on %s is already used at %s:%u", address,
		        bus, other->place.file, other->place.line);
}

void claim_pwm(struct claims *claims, const struct entry *by, struct problems *problems)
{
	const struct claim *other = add(claims, (struct claim){PWM, xstrdup(by->value), 0, false,
	                                                       by->key, by->place, NULL});

	if (other)
		problem(problems, by->place, "pwm: channel %s is already used at %s:%u", by->value,
		        other->place.file, other->place.line);
}

static uint32_t usual_pins(const struct claim *claim)
{
	static const struct {
		const char *bus;
		uint32_t pins;
	} buses[] = {
		{"/dev/i2c-0", BIT(0) | BIT(1)},
		{"/dev/i2c-1", BIT(2) | BIT(3)},
		{"/dev/spidev0", BIT(7) | BIT(8) | BIT(9) | BIT(10) | BIT(11)},
		{"/dev/spidev1", BIT(18) | BIT(19) | BIT(20) | BIT(21)},
	};

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++)
		if (strcmp(claim->device, buses[i].bus) == 0)
			return buses[i].pins;
	return 0;
}

static void warn_of_bus(const struct claims *claims, const struct claim *pin,
                        struct problems *problems)
{
	FOR_EACH(bus, claims->items, claims->count) {
		if (usual_pins(bus) & BIT(pin->number)) {
			problem_warning(problems, pin->place,
			                "%s: pin %u usually belongs to %s, which is used at %s:%u",
			                pin->key, pin->number, bus->device, bus->place.file,
			                bus->place.line);
			return;
		}
	}
}

void claims_finish(struct claims *claims, struct problems *problems)
{
	FOR_EACH(pin, claims->items, claims->count)
		if (pin->kind == PIN && !*pin->device && pin->number < 32)
			warn_of_bus(claims, pin, problems);
	for (size_t i = 0; i < claims->count; i++)
		free(claims->items[i].device);
	free(claims->items);
	*claims = (struct claims){0};
}
