#include "sources/routes.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "util/alloc.h"

struct routes routes_read(const char *path)
{
	FILE *file = fopen(path, "re");
	struct routes routes = {0};
	char line[256], metric[16], mask[16];
	struct route route;

	if (!file)
		return routes;
	while (fgets(line, sizeof(line), file)) {
		if (sscanf(line, "%15s %*s %*s %*s %*s %*s %15s %15s", route.device, metric,
		           mask) == 3 &&
		    strcmp(mask, "00000000") == 0) {
			route.metric = strtoul(metric, NULL, 10);
			*ARRAY_ADD(routes.all, routes.count) = route;
		}
	}
	fclose(file);
	return routes;
}

void routes_finish(struct routes *routes)
{
	free(routes->all);
}

unsigned long routes_lowest_metric(const struct routes *routes, const char *device)
{
	unsigned long lowest = NO_ROUTE;

	FOR_EACH(route, routes->all, routes->count)
		if (strcmp(route->device, device) == 0)
			lowest = MIN(lowest, route->metric);
	return lowest;
}
