#include "state/snapshot.h"

#include <inttypes.h>
#include <string.h>
#include <systemd/sd-id128.h>
#include <unistd.h>

#include "util/alloc.h"
#include "util/buffer.h"
#include "util/log.h"
#include "util/parse.h"
#include "util/textfile.h"

#define BOOT_KEY "boot"

/* The start of the first record's request. */
static bool describe_boot(struct buffer *text, struct error *error)
{
	char name[SD_ID128_STRING_MAX];
	sd_id128_t id;
	int result = sd_id128_get_boot(&id);

	if (result < 0)
		return fail(error, "cannot tell this boot from another: %s", strerror(-result));
	buffer_printf(text, BOOT_KEY " %s", sd_id128_to_string(id, name));
	return true;
}

/* Checks the first record, and takes it out. */
static bool read_boot(struct saved_list *records, struct state_checksums *known,
                      struct error *error)
{
	struct saved *first = records->items;
	struct buffer boot = {0};
	bool ok = describe_boot(&boot, error) &&
	          ((records->count && strncmp(first->request, boot.data, boot.length) == 0) ||
	           fail(error, "it is from another boot")) &&
	          parse_hex_list(first->request + boot.length, UINT32_MAX, known->all,
	                         KNOWN_STATE_FILES, error);

	buffer_finish(&boot);
	if (!ok)
		return false;
	free(first->key);
	free(first->request);
	memmove(first, first + 1, --records->count * sizeof(*first));
	return true;
}

bool snapshot_read(const char *path, struct state_checksums *known, struct saved_list *records)
{
	struct error error;

	if (access(path, F_OK) < 0)
		return false;

	char *text = textfile_read(path, STATEFILE_LIMIT, &error);
	bool ok = text && statefile_parse(SNAPSHOT_FILE, text, records, &error) &&
	          read_boot(records, known, &error);

	if (!ok) {
		log_warning("the snapshot is ignored: %s%s%s", text ? path : "", text ? ": " : "",
		            error.text);
		saved_finish(records);
	}
	free(text);
	return ok;
}

bool snapshot_write(const char *path, const struct state_checksums *known,
                    const struct saved_list *records, struct error *error)
{
	/* It only borrows the records. */
	struct saved_list all = {xcalloc(records->count + 1, sizeof(struct saved)), 1};
	struct buffer boot = {0};
	char key[] = BOOT_KEY;
	bool ok = describe_boot(&boot, error);

	FOR_EACH(checksum, known->all, KNOWN_STATE_FILES)
		buffer_printf(&boot, " %08" PRIx32, *checksum);
	all.items[0] = (struct saved){key, 0, boot.data};
	FOR_EACH(record, records->items, records->count)
		all.items[all.count++] = *record;

	char *text = statefile_format(SNAPSHOT_FILE, &all);

	ok = ok && textfile_replace(path, text, false, error);
	if (!ok)
		unlink(path);
	free(text);
	free(all.items);
	buffer_finish(&boot);
	return ok;
}
