/* Lists the real GPIO pins that a part of the config uses. A list points into that config. */
#pragma once

#include "bus/probe.h"
#include "sources/buttons.h"

struct pin_list pins_of_port(const struct port_spec *port);
struct pin_list pins_of_buttons(const struct buttons_config *buttons);
