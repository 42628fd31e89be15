#include "content/stored.h"

#include <stdlib.h>

#include "content/template.h"
#include "util/text.h"

#define CENTRED "{@align=centre}"
#define ROLLED "{@roll-up align=centre dwell=3s}"

static const char *const built_in[STORED_COUNT] = {
	CENTRED "{clock}",
	CENTRED "{date:%d.%m}",
	ROLLED "{clock}" ROLLED "{date:%d.%m}",
	CENTRED "{cpu_temp:.0}°C",
	ROLLED "CPU {cpu:.0}%" ROLLED "MEM {memory:.0}%" ROLLED "DISK {disk:.0}%",
	"{@scroll}{host} {ip}",
	CENTRED "UP {uptime}",
	ROLLED "OUT {outside}°" ROLLED "IN {inside}°",
	ROLLED "{clock}" ROLLED "{date:%d.%m}" ROLLED "{outside}°",
	"{@scroll}WELCOME",
};

void stored_finish(struct stored *stored)
{
	for (unsigned i = 0; i < STORED_COUNT; i++) {
		free(stored->slots[i].configured);
		free(stored->slots[i].written);
	}
}

enum stored_origin stored_origin(const struct stored *stored, unsigned number)
{
	const struct stored_slot *slot = &stored->slots[number];

	if (slot->written && !slot->is_deleted && !stored->is_off)
		return STORED_BY_REQUEST;
	return slot->configured ? STORED_IN_CONFIG : STORED_BUILT_IN;
}

const char *stored_text(const struct stored *stored, unsigned number)
{
	const struct stored_slot *slot = &stored->slots[number];
	const char *const texts[] = {built_in[number], slot->configured, slot->written};

	return texts[stored_origin(stored, number)];
}

bool stored_check(const char *text, struct error *error)
{
	struct style style = options_default(PRIORITY_SELECTED).style;
	struct template template = {0};
	bool ok = text_check_length(text, error) && template_parse(&template, text, &style, error);

	template_finish(&template);
	return ok;
}
