/* Types of key that name a pin or a device, in the spellings that people use for them. */
#pragma once

#include "config/keys.h"

#define DEFAULT_I2C_BUS "/dev/i2c-1"

key_parser key_pins; /* struct key_list of up to max pins */

/* Each fills a char[max] with the name as the kernel spells it. */
key_parser key_gpiochip;
key_parser key_spi;
key_parser key_i2c;
key_parser key_pwm;
