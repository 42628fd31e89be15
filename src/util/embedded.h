/* Text files that scripts/embed.py compiles in. A table ends with a row whose name is NULL. */
#pragma once

struct embedded_file {
	const char *name; /* without folder and extension */
	const char *text;
};

/* The text of the file with that name in any letter case, or NULL. */
const char *embedded_find(const struct embedded_file *table, const char *name);
