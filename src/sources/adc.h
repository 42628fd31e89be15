/* What Microchip's MCP3302 and MCP3008 are sent for one conversion, and what they reply. Pure. */
#pragma once

#include <stdint.h>

#include "sources/type.h"

#define ADC_BYTES 3

unsigned adc_count_channels(enum adc_chip chip);
void adc_encode(const struct adc_config *adc, uint8_t request[ADC_BYTES]);

/* Fills in the count and the volts, unless the reply is one that the chip cannot have sent. */
bool adc_decode(const struct adc_config *adc, const uint8_t reply[ADC_BYTES],
                struct reading *reading, struct error *error);
