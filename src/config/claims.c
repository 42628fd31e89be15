#include "config/claims.h"

#include <string.h>

#include "bus/adapters.h"
#include "bus/gpiochip.h"
#include "bus/machine.h"
#include "util/alloc.h"

#define LAST_HEADER_PIN 27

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
	bool is_adc;
	const char *key; /* of a pin */
	struct place place;
};

/* Adds the claim, and returns an earlier one that it collides with. */
static const struct claim *add(struct claims *claims, struct claim claim)
{
	*ARRAY_ADD(claims->items, claims->count) = claim;
	FOR_EACH(other, claims->items, claims->count - 1)
		if (other->kind == claim.kind && strcasecmp(other->device, claim.device) == 0 &&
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
		add(claims, (struct claim){PIN, chip, pin, .key = by->key, .place = by->place});

	if (other)
		problem(problems, by->place, "%s: pin %u is already used as %s at %s:%u", by->key,
		        pin, other->key, other->place.file, other->place.line);
	/* Only a Compute Module brings the further lines out. */
	if (!*gpiochip && pin > LAST_HEADER_PIN && !machine_is_other_board())
		problem_warning(
			problems, by->place,
			"%s: the header has no BCM pin %u, only 0 to %d; if that is a position on "
			"the header, give its BCM number, such as 21 for header pin 40",
			by->key, pin, LAST_HEADER_PIN);
}

/* /dev/spidevB.C is chip select C of bus B. */
static void add_spi(struct claims *claims, const struct entry *by, struct claim claim,
                    struct problems *problems)
{
	const char *dot = strrchr(by->value, '.');

	claim.device = xstrndup(by->value, dot ? (size_t)(dot - by->value) : strlen(by->value));
	claim.number = dot ? strtoul(dot + 1, NULL, 10) : 0;
	claim.place = by->place;

	const struct claim *other = add(claims, claim);

	if (!other || (other->is_adc && claim.is_adc))
		return;
	if (other->number == claim.number)
		problem(problems, by->place, "spi: %s is already used at %s:%u", by->value,
		        other->place.file, other->place.line);
	else
		problem(problems, by->place,
		        "spi: %s shares its bus with %s:%u, and %s chip has no chip select, so it "
		        "would show the other's traffic; give it a bus of its own",
		        by->value, other->place.file, other->place.line,
		        claim.is_exclusive ? "this" : "that");
}

void claim_spi(struct claims *claims, const struct entry *by, bool heeds_chip_select,
               struct problems *problems)
{
	add_spi(claims, by, (struct claim){SPI, .is_exclusive = !heeds_chip_select}, problems);
}

void claim_adc(struct claims *claims, const struct entry *by, struct problems *problems)
{
	add_spi(claims, by, (struct claim){SPI, .is_adc = true}, problems);
}

void claim_i2c(struct claims *claims, const char *bus, unsigned address, struct place place,
               struct problems *problems)
{
	struct adapter adapter;
	const struct claim *other =
		add(claims, (struct claim){I2C, xstrdup(adapters_resolve(bus, &adapter)), address,
	                                   .place = place});

	if (other)
		problem(problems, place, "address 0x%02x on %s is already used at %s:%u", address,
		        bus, other->place.file, other->place.line);
}

void claim_pwm(struct claims *claims, const struct entry *by, struct problems *problems)
{
	const struct claim *other =
		add(claims, (struct claim){PWM, xstrdup(by->value), .place = by->place});

	if (other)
		problem(problems, by->place, "pwm: channel %s is already used at %s:%u", by->value,
		        other->place.file, other->place.line);
}

static uint32_t usual_pins(const struct claim *claim)
{
	static const struct {
		const char *device; /* or PWM channel */
		uint32_t pins;
	} buses[] = {
		{"/dev/i2c-0", BIT(0) | BIT(1)},
		{"/dev/i2c-1", BIT(2) | BIT(3)},
		{"/dev/spidev0", BIT(7) | BIT(8) | BIT(9) | BIT(10) | BIT(11)},
		{"/dev/spidev1", BIT(18) | BIT(19) | BIT(20) | BIT(21)},
		{"0", BIT(12) | BIT(18)},
		{"1", BIT(13) | BIT(19)},
		{"2", BIT(18)},
		{"3", BIT(19)},
	};

	FOR_EACH(bus, buses, ARRAY_SIZE(buses))
		if (strcasecmp(claim->device, bus->device) == 0)
			return bus->pins;
	return 0;
}

static void warn_of_bus(const struct claims *claims, const struct claim *pin,
                        struct problems *problems)
{
	FOR_EACH(bus, claims->items, claims->count) {
		if (usual_pins(bus) & BIT(pin->number)) {
			problem_warning(
				problems, pin->place,
				"%s: pin %u usually belongs to %s%s, which is used at %s:%u",
				pin->key, pin->number, bus->kind == PWM ? "PWM channel " : "",
				bus->device, bus->place.file, bus->place.line);
			return;
		}
	}
}

void claims_finish(struct claims *claims, struct problems *problems)
{
	FOR_EACH(pin, claims->items, claims->count)
		if (pin->kind == PIN && !*pin->device && pin->number <= LAST_HEADER_PIN)
			warn_of_bus(claims, pin, problems);
	FOR_EACH(claim, claims->items, claims->count)
		free(claim->device);
	free(claims->items);
	*claims = (struct claims){0};
}
