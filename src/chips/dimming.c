#include "chips/dimming.h"

#include <math.h>

/* CIE 1976 lightness goes with the cube root of the light, at all duties that these chips have. */
unsigned dimming_step(unsigned brightness, const uint8_t *duties, size_t count)
{
	double dimmest = cbrt(duties[0]), brightest = cbrt(duties[count - 1]);
	double wanted = dimmest + (brightest - dimmest) * (brightness - 1.0) / 99;
	unsigned step = 0;

	while (step + 1 < count && wanted > (cbrt(duties[step]) + cbrt(duties[step + 1])) / 2)
		step++;
	return step;
}
