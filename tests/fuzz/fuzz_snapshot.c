/* The records of a snapshot, which include those of the state file. A line is NOTE, a tab and
 * REQUEST. */
#include "daemon.h"
#include "state/snapshot.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const char *const questions[] = {"picture", "messages", "values", "rules", "stored"};
	char *text = as_file(data, size), *cursor = text, key[] = "key";
	char *no_state = statefile_format(STATE_FILE, &(struct saved_list){0});
	struct state_checksums known = {{statefile_checksum(no_state)}};
	struct saved_list records = {0};
	struct client client = {0};
	struct app app;

	for (char *line; (line = strsep(&cursor, "\n"));) {
		int64_t note = strtoll(strsep(&line, "\t"), NULL, 10);

		if (line)
			saved_add(&records, &(struct saved){key, note, line});
	}
	machine_reset();
	REQUIRE(snapshot_write("/run/socket.snapshot", &known, &records, &(struct error){0}));
	start_daemon(&app);
	FOR_EACH(question, questions, ARRAY_SIZE(questions))
		handle(&app, *question, &client);
	machine_stop(&app, false);
	machine_reset();
	saved_finish(&records);
	free(no_state);
	free(text);
	return 0;
}
