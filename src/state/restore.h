/* Brings back what the records of records.h describe. For the main thread. */
#pragma once

#include "state/records.h"

/* Whether the record belongs in the state file, and whether it is a client's message. */
bool record_is_setting(const struct saved *record);

/* With a display, only one of that display and that name counts. */
bool record_is_message(const struct saved *record, const char *display, const char *name);

/*
 * Applies the records in their order. Settings and alerts whose target is not there, or that do not
 * fit it now, are left in the list to wait for a config that suits them. All others are removed.
 */
void records_restore(struct app *app, struct saved_list *records);
