/* What kind of computer this is, so that advice fits it. Any thread may call. */
#pragma once

enum machine {
	MACHINE_PI,
	MACHINE_OTHER_BOARD, /* with a device tree, such as a Rockchip or an Allwinner */
	MACHINE_PC,
};

enum machine machine_find(void);

/* One of the two texts. */
static inline const char *machine_advice(const char *on_a_pi, const char *elsewhere)
{
	return machine_find() == MACHINE_PI ? on_a_pi : elsewhere;
}
