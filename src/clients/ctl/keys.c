#include "clients/ctl/keys.h"

#include <stdio.h>
#include <string.h>

#include "clients/common/record.h"
#include "clients/ctl/run.h"

#define RETRY (250 * MILLISECOND)

static void print_presses(const char *data)
{
	struct records records;

	records_parse(&records, data);
	FOR_EACH(key, records.items, records.count)
		if (record_is(key, "key"))
			printf("%s %s%s\n", key->name, record_text(key, "source"),
			       record_has(key, "repeat", "yes") ? " repeat" : "");
	records_finish(&records);
}

enum exit_status keys_run(struct client *client, UNUSED const struct arguments *arguments)
{
	enum exit_status status = EXIT_DONE;
	char request[64] = "keys";

	/* The next press may be days away. A timeout of 0 is none. */
	client->timeout = 0;
	for (bool is_first = true; status == EXIT_DONE; is_first = false) {
		struct reply reply;
		enum outcome outcome = client_request(client, request, &reply);

		if (outcome == OUTCOME_OK) {
			print_presses(buffer_text(&reply.data));
			snprintf(request, sizeof(request), "keys after=%s",
			         buffer_text(&reply.payload));
			status = fflush(stdout) == 0 ? EXIT_DONE : EXIT_REFUSED;
		} else if (outcome == OUTCOME_UNREACHABLE && !is_first) {
			/* All presses that the next daemon has will be news. */
			snprintf(request, sizeof(request), "keys after=0");
			clock_sleep_until(clock_now() + RETRY);
		} else {
			status = report_outcome(outcome, &reply);
		}
		reply_finish(&reply);
	}
	return status;
}
