#include "daemon/pins.h"

_Static_assert((int)PAD_KEY_COUNT <= LINE_COUNT, "a pin list must hold all buttons");

struct pin_list pins_of_port(const struct port_spec *port)
{
	struct pin_list pins = {0};

	for (enum line line = 0; line < LINE_COUNT && !port->is_virtual; line++)
		if (port->lines & BIT(line))
			pins.all[pins.count++] = (struct pin){
				port_chip_of(port, line), line_name(port, line), port->pins[line]};
	return pins;
}

struct pin_list pins_of_buttons(const struct buttons_config *buttons)
{
	struct pin_list pins = {0};

	for (enum pad_key key = 0; key < PAD_KEY_COUNT; key++)
		if (buttons->wired & BIT(key))
			pins.all[pins.count++] =
				(struct pin){buttons_chip_of(buttons, key), pad_key_name(key),
			                     buttons->pins[key]};
	return pins;
}
