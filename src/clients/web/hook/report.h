/* What a webhook says, whichever tool sent it. Pure. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Characters. So many take most of a minute to pass over four digits. */
#define MAX_REPORT_LENGTH 160

enum report_kind {
	REPORT_ALERT,  /* something is wrong, until a report with the same ID says otherwise */
	REPORT_OVER,   /* it no longer is */
	REPORT_NOTICE, /* news that nobody will take back */
};

struct report {
	enum report_kind kind;
	char *id;   /* any text: it tells this one from the others of its hook */
	char *text; /* one clean, short line */
	bool is_urgent;
};

/* Start from `{0}`. Owns the reports and their strings. */
struct reports {
	struct report *items;
	size_t count;
};

/* Copies the strings, and shortens the text. */
void reports_add(struct reports *reports, enum report_kind kind, const char *id, const char *text,
                 bool is_urgent);
void reports_finish(struct reports *reports);

/* text_clean for bytes that may hold NULs, which become blanks. The caller frees the result. */
char *clean_bytes(const char *bytes, size_t length);
