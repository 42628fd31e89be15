/*
 * Turns what the daemon knows into records, and back. For the main thread.
 *
 * The state file and the snapshot both have the settings. Each is written as the request that makes
 * it. DISPLAY and ZONE are whole targets, and the key ends before the first `|`.
 *
 *     store N | TEMPLATE                    note: 1 if it is deleted
 *     stored | off
 *     autoreset | off
 *     brightness DISPLAY | LEVEL            note: the config's; if that is edited, it wins
 *     select ZONE | N                       note: the config's `stored`, likewise
 *     glyph ZONE U+CODE | HEX...
 *     post ZONE NAME | OPTION... -- TEXT    a kept message; note: when it ends, in ns since 1970
 *
 * Only the snapshot has the rest. Times are in ns on the monotonic clock, and 0 is never.
 *
 *     message ZONE NAME | WALL OPTION... -- TEXT    note: when it ends; WALL: the note of `post`
 *     alert ZONE NAME | WALL OPTION... -- TEXT      the same, with the priority alert
 *     cells ZONE | SHAPE RED GREEN                  a main message of cells, as in `picture`
 *     lamp ZONE CELL | COLOUR BLINK                 note: when it ends
 *     modes ZONE | COLOUR BLINK CELL WRITTEN DOWN   the last three are the pointer
 *     level DISPLAY | LEVEL                         note: the schedule's minute that it overrides
 *     power DISPLAY | off
 *     set NAME | TEXT                               note: when it ends
 *     extremes NAME | MIN MAX DECIMALS MIDNIGHT SOURCE    note: when they become valid
 *     rule NAME | VALUE MEASURED LEVEL              note: since when the value is missing
 *     dismiss ZONE NAME |                           a rule's or the config's message; note: when
 */
#pragma once

#include "app/app.h"
#include "state/statefile.h"

/* Adds all records of the state file, or with `is_snapshot` of the snapshot. */
void records_dump(const struct app *app, bool is_snapshot, struct saved_list *records);

/* Adds the snapshot's records of the displays and zones that will not outlast that config. */
void records_dump_leaving(const struct app *app, const struct config *config,
                          struct saved_list *records);

/* What tells the readings of one source from those of another. The caller frees it. */
char *records_describe_source(const struct value_info *info);

/* What a zone's cells fit. The caller frees it. */
char *records_describe_shape(const struct surface *surface);
