/* Switches the displays off on a fatal signal, and then lets the signal take its course. */
#pragma once

#include "display/displays.h"

/* `displays` must last as long as the program. */
void crash_catch(const struct displays *displays);
