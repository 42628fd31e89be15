/* What makes a display stand alone: it takes key presses, and keeps the latest. For the main
 * thread. */
#pragma once

#include "sources/press.h"

#define PRESS_LOG_SIZE 32

struct appliance;
struct control;

struct press_log {
	struct press presses[PRESS_LOG_SIZE]; /* number n, from 0, is at n % PRESS_LOG_SIZE */
	unsigned serial;                      /* how many there have been */
};

struct appliance *appliance_create(struct control *control);
void appliance_destroy(struct appliance *appliance);

void appliance_press(struct appliance *appliance, struct press press);
const struct press_log *appliance_presses(const struct appliance *appliance);
