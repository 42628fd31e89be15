#include "content/lights.h"

void lights_init(struct lights *lights, unsigned width, unsigned height)
{
	for (int rate = 0; rate < BLINK_RATES; rate++)
		picture_init(&lights->at[rate], width, height);
}

void lights_finish(struct lights *lights)
{
	for (int rate = 0; rate < BLINK_RATES; rate++)
		picture_finish(&lights->at[rate]);
}

void lights_clear(struct lights *lights)
{
	for (int rate = 0; rate < BLINK_RATES; rate++)
		picture_clear(&lights->at[rate]);
}

void lights_gather(struct lights *lights, enum blink rate)
{
	for (enum blink other = 0; other < BLINK_RATES; other++) {
		if (other != rate) {
			picture_add(&lights->at[rate], 0, 0, &lights->at[other]);
			picture_clear(&lights->at[other]);
		}
	}
}

void lights_flatten(const struct lights *lights, unsigned rates, struct picture *picture)
{
	picture_init(picture, lights->at->width, lights->at->height);
	for (int rate = 0; rate < BLINK_RATES; rate++)
		if (rates & BIT(rate))
			picture_add(picture, 0, 0, &lights->at[rate]);
}

unsigned blink_lit_rates(nsec_t now)
{
	unsigned rates = 0;

	for (enum blink rate = 0; rate < BLINK_RATES; rate++)
		rates |= blink_is_lit(rate, now) ? BIT(rate) : 0;
	return rates;
}
