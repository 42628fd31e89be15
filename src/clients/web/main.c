/* leddisp-web: a page, a JSON API and webhooks in front of leddispd. */
#include <malloc.h>
#include <signal.h>
#include <stdlib.h>

#include "clients/web/http.h"
#include "util/log.h"

static int run(const struct options *options)
{
	struct relay relay;
	struct error error;
	sigset_t endings;

	/* Before any thread starts, so that they all inherit the mask. */
	sigemptyset(&endings);
	sigaddset(&endings, SIGINT);
	sigaddset(&endings, SIGTERM);
	pthread_sigmask(SIG_BLOCK, &endings, NULL);
	signal(SIGPIPE, SIG_IGN);
#ifdef M_ARENA_MAX
	/* With a heap for each thread, every connection would keep what its largest body took. */
	mallopt(M_ARENA_MAX, 1);
#endif
	json_object_seed(0);
	relay_init(&relay, options->socket);

	struct site site = {options, &relay, .feed = feed_create(&relay),
	                    .hooks = hooks_create(&relay, getenv("RUNTIME_DIRECTORY"))};
	bool ok = http_start(&site, &error);

	if (ok) {
		char *address = address_format(&site.address);

		log_info("listening on http://%s/", address);
		free(address);
		while (sigtimedwait(&endings, NULL, &(struct timespec){.tv_sec = 1}) < 0)
			hooks_tick(site.hooks);
	} else {
		log_error("leddisp-web: %s", error.text);
	}
	feed_stop(site.feed);
	http_stop(&site);
	feed_destroy(site.feed);
	hooks_destroy(site.hooks);
	return ok ? EXIT_SUCCESS : EXIT_FAILURE;
}

int main(int argc, char **argv)
{
	struct options options;
	int status = options_parse(&options, argc, argv);

	if (status < 0)
		status = run(&options);
	options_finish(&options);
	return status;
}
