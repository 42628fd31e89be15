/*
 * Who uses which pin, bus and address, so that a second use is refused with both places. Start from
 * `{0}`. The entries that it is given must outlive it.
 */
#pragma once

#include "config/inifile.h"

struct claims {
	struct claim *items;
	size_t count;
};

/* `gpiochip` is as the config names it, and empty for the header's. */
void claim_pin(struct claims *claims, const char *gpiochip, unsigned pin, const struct entry *by,
               struct problems *problems);

/* A chip that does not heed its chip select needs the whole bus. */
void claim_spi(struct claims *claims, const struct entry *by, bool heeds_chip_select,
               struct problems *problems);

/* Several sources may read the channels of one ADC. */
void claim_adc(struct claims *claims, const struct entry *by, struct problems *problems);
void claim_i2c(struct claims *claims, const char *bus, unsigned address, struct place place,
               struct problems *problems);
void claim_pwm(struct claims *claims, const struct entry *by, struct problems *problems);

/* Warns of pins that a claimed bus usually owns, and forgets all claims. */
void claims_finish(struct claims *claims, struct problems *problems);
