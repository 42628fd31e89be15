/* Runs the config's rules on the values, and lets them show what they find. For the main thread. */
#pragma once

#include "app/app.h"

/* Takes the rules over, once the displays have the config. A namesake's state carries over. */
void rules_configure(struct app *app, struct config *config);
void rules_finish(struct app *app);

/* Gives each rule its present value. Returns when to call again without a new reading. */
nsec_t rules_update(struct app *app);

/* Has every rule show its state, after that has been changed from outside. */
void rules_show(struct app *app);

/* Has the rules on a value that was taken back forget what they have found. */
void rules_reset(struct app *app, const char *value);

/* The rule of that name, if it watches that value. */
struct rule *rules_find(const struct app *app, const char *name, const char *value);
struct zone *rules_zone(const struct app *app, const struct rule *rule);
