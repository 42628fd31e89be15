/* The hooks' journal. However damaged it is, exactly those that are counted get their turn. */
#include "clients/common/json.h"
#include "clients/web/hook/waitlist.h"
#include "fuzz.h"

static bool always(UNUSED const void *data, UNUSED const char *name)
{
	return true;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	int file = memory_file(data, size);
	char *path = xasprintf("/proc/self/fd/%d", file);
	struct waitlist list;
	struct error error;

	waitlist_init(&list, path, &error);
	for (size_t count = list.size; count > 0; count--) {
		const json_t *next = waitlist_next(&list, always, NULL);

		REQUIRE(next);
		waitlist_remove(&list, text_at(next, "target"), text_at(next, "name"));
	}
	REQUIRE(!list.size && !json_object_size(list.sizes) && !waitlist_next(&list, always, NULL));
	waitlist_finish(&list);
	free(path);
	close(file);
	return 0;
}
