#include "clients/web/page.h"

#include <string.h>

#include "util/alloc.h"
#include "util/embedded.h"

extern const struct embedded_file page_html[], page_css[], page_js[], page_svg[];

static const struct {
	const char *extension, *type;
	const struct embedded_file *files;
} kinds[] = {
	{".html", "text/html; charset=utf-8", page_html},
	{".css", "text/css; charset=utf-8", page_css},
	{".js", "text/javascript; charset=utf-8", page_js},
	{".svg", "image/svg+xml", page_svg},
};

const char *page_find(const char *path, const char **type)
{
	if (*path != '/')
		return NULL;

	const char *file = path[1] ? path + 1 : "index.html", *extension = strrchr(file, '.');

	for (size_t i = 0; extension && i < ARRAY_SIZE(kinds); i++) {
		if (strcmp(extension, kinds[i].extension) != 0)
			continue;

		char *name = xstrndup(file, extension - file);
		const char *text = embedded_find(kinds[i].files, name);

		free(name);
		*type = kinds[i].type;
		return text;
	}
	return NULL;
}
