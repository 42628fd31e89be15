#include "daemon/daemon.h"

#include <malloc.h>
#include <signal.h>
#include <string.h>
#include <systemd/sd-daemon.h>

#include "control/listener.h"
#include "control/server.h"
#include "daemon/crash.h"
#include "daemon/load.h"
#include "daemon/record.h"
#include "daemon/watchdog.h"
#include "util/log.h"

struct daemon {
	const struct options *options;
	sd_event *event;
	struct listener listener;
	struct trace *trace;
	struct displays displays;
	struct control control;
};

static void apply(struct daemon *daemon, struct config *config)
{
	record_write(daemon->options->socket, config);
	displays_apply(&daemon->displays, config);
	config_destroy(config);
}

static bool reload(void *data, struct problems *problems)
{
	struct daemon *daemon = data;
	const struct options *options = daemon->options;
	struct config *config = load_config(options->config, options->is_virtual, problems);

	if (!config) {
		log_error("not reloaded: the old config stays");
		return false;
	}
	apply(daemon, config);
	log_info("reloaded %s", options->config);
	return true;
}

static int on_signal(sd_event_source *source, const struct signalfd_siginfo *info, void *daemon)
{
	if (info->ssi_signo != SIGHUP)
		return sd_event_exit(sd_event_source_get_event(source), 0);
	reload(daemon, NULL);
	return 0;
}

/* Before any thread starts, so that all of them inherit the blocked signals. */
static int create_loop(struct daemon *daemon)
{
	static const int signals[] = {SIGTERM, SIGINT, SIGHUP};
	int result = sd_event_default(&daemon->event);
	sigset_t blocked;

	signal(SIGPIPE, SIG_IGN);
	signal(SIGXFSZ, SIG_IGN);
	sigemptyset(&blocked);
	for (size_t i = 0; i < ARRAY_SIZE(signals); i++)
		sigaddset(&blocked, signals[i]);
	sigprocmask(SIG_BLOCK, &blocked, NULL);
	for (size_t i = 0; result >= 0 && i < ARRAY_SIZE(signals); i++)
		result = sd_event_add_signal(daemon->event, NULL, signals[i], on_signal, daemon);
	return result;
}

static bool prepare(struct daemon *daemon, struct error *error)
{
	const struct options *options = daemon->options;
	int result = create_loop(daemon);

	if (result < 0)
		return fail(error, "cannot create the event loop: %s", strerror(-result));
	return listener_open(&daemon->listener, options->socket, error) &&
	       (!options->trace ||
	        (daemon->trace = trace_create(options->trace, daemon->event, error)));
}

static bool serve(struct daemon *daemon, struct config *config)
{
	displays_init(&daemon->displays, daemon->event, daemon->trace);
	crash_guard(&daemon->displays);
	apply(daemon, config);
	daemon->control = (struct control){.displays = &daemon->displays,
	                                   .reload = reload,
	                                   .daemon = daemon,
	                                   .started = clock_now()};

	struct server *server = server_create(daemon->event, daemon->listener.fd, &daemon->control);
	sd_event_source *watchdog = watchdog_start(daemon->event, &daemon->displays);

	sd_notify(false, "READY=1");

	int result = sd_event_loop(daemon->event);

	sd_notify(false, "STOPPING=1");
	if (result < 0)
		log_error("the event loop failed: %s", strerror(-result));
	sd_event_source_disable_unref(watchdog);
	server_destroy(server);
	if (!displays_finish(&daemon->displays))
		return false;
	record_remove(daemon->options->socket);
	trace_destroy(daemon->trace);
	return result >= 0;
}

bool daemon_run(const struct options *options)
{
	/* A crash handler and a stuck thread may still use it after this function has returned. */
	static struct daemon daemon;
	struct config *config = load_config(options->config, options->is_virtual, NULL);
	struct error error;
	bool ok = false;

	if (!config)
		return false;
#ifdef M_ARENA_MAX
	/* glibc would reserve 64 MiB for each thread, all of which counts as locked. */
	mallopt(M_ARENA_MAX, 1);
#endif
	daemon.options = options;
	daemon.listener.fd = -1;
	if (prepare(&daemon, &error)) {
		ok = serve(&daemon, config);
	} else {
		log_error("%s", error.text);
		config_destroy(config);
	}
	listener_close(&daemon.listener);
	sd_event_unref(daemon.event);
	return ok;
}
