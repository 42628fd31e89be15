/*
 * The sections [message NAME] and [stored N], and what other sections share with them. Each adds to
 * a config whose displays have been read.
 */
#pragma once

#include "config/config.h"
#include "config/keys.h"
#include "config/target.h"

void config_read_message(struct config *config, const struct section *section,
                         struct problems *problems);
void config_read_stored(struct config *config, const struct section *section,
                        struct problems *problems);

/* The section's `target`, by default the first display. */
bool section_target(const struct config *config, const struct section *section,
                    struct target_index *target, struct problems *problems);

/* Checks that the section's name can be a message's. */
bool section_check_name(const struct section *section, struct problems *problems);

/* Reads an entry that is an option of a message. Others are unknown unless they are in `keys`. */
void entry_read_option(const struct section *section, const struct entry *entry,
                       const struct key_group *keys, struct message_options *options,
                       struct problems *problems);

/* The entry's value as clean text, which the caller frees. Warns if a comment may have cut it. */
char *entry_text(const struct entry *entry, struct problems *problems);
