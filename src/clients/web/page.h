/* The files of page/, which are compiled in. Pure. */
#pragma once

/* The text of the file at that path of a URL and its media type, or NULL. */
const char *page_find(const char *path, const char **type);
