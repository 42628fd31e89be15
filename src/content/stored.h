/* The ten stored messages: built in, overridden by the config, overridden by `store`. Pure. */
#pragma once

#include "util/error.h"

#define STORED_COUNT 10

enum stored_origin {
	STORED_BUILT_IN,
	STORED_IN_CONFIG,
	STORED_BY_REQUEST,
};

/* It owns its texts. Start from `{0}`. */
struct stored {
	struct stored_slot {
		char *configured, *written; /* or NULL */
		bool is_deleted;            /* `written` is only kept for `restore` */
	} slots[STORED_COUNT];
	bool is_off; /* all count as deleted */
};

void stored_finish(struct stored *stored);
const char *stored_text(const struct stored *stored, unsigned number);
enum stored_origin stored_origin(const struct stored *stored, unsigned number);

/* Checks that clean text can be stored. */
bool stored_check(const char *text, struct error *error);
