/* What kind of computer this is, so that advice fits it. Any thread may call. */
#pragma once

#include <stdbool.h>

/*
 * Whether its device tree names a board that is no Pi, such as a Rockchip's. A PC is not that: a
 * config that is written there is most likely meant for a Pi. This opens no device.
 */
bool machine_is_other_board(void);

/* The first text on a Pi, and else the second. */
const char *machine_advice(const char *on_a_pi, const char *elsewhere);
