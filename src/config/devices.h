/* Types of key that name a device, in the spellings that people use for them. */
#pragma once

#include "config/keys.h"

#define DEFAULT_I2C_BUS "/dev/i2c-1"

/* Each fills a char[max] with the name as the kernel spells it. */
key_parser key_gpiochip;
key_parser key_spi;
key_parser key_i2c; /* or with an adapter's name */
key_parser key_pwm;
