#include "daemon/daemon.h"

#include <malloc.h>
#include <signal.h>
#include <string.h>
#include <systemd/sd-daemon.h>

#include "control/listener.h"
#include "control/server.h"
#include "daemon/blank_record.h"
#include "daemon/core.h"
#include "daemon/crash.h"
#include "daemon/hazards.h"
#include "daemon/load.h"
#include "daemon/watchdog.h"
#include "util/log.h"

struct daemon {
	const struct options *options;
	sd_event *event;
	struct listener listener;
	struct trace *trace;
	struct app app;
	int blank_record_lock;
	bool is_stopping;
};

static void apply(struct daemon *daemon, struct config *config)
{
	hazards_warn(config);
	blank_record_write(daemon->options->socket, config, &daemon->blank_record_lock);
	core_configure(&daemon->app, config);
	malloc_trim(0); /* gives back what reading the config has taken */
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

static int on_signal(sd_event_source *source UNUSED, const struct signalfd_siginfo *info,
                     void *daemon)
{
	if (info->ssi_signo == SIGHUP)
		reload(daemon, NULL);
	else if (info->ssi_signo == SIGTSTP)
		log_warning("not suspended, since a row would stay lit; Ctrl-C stops it");
	else
		((struct daemon *)daemon)->is_stopping = true;
	return 0;
}

/* Before any thread starts, so that all of them inherit the blocked signals. */
static int create_loop(struct daemon *daemon)
{
	static const int signals[] = {SIGTERM, SIGINT, SIGHUP, SIGTSTP};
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
	const struct options *options = daemon->options;
	struct app *app = &daemon->app;

	core_start(
		app, daemon->event, daemon->trace,
		&(struct persist_options){options->state_dir, options->socket, options->is_fresh});
	app->reload = reload;
	app->daemon = daemon;
	crash_catch(&app->displays);
	apply(daemon, config);
	app->server = server_create(app, daemon->listener.fd);

	sd_event_source *watchdog = watchdog_start(daemon->event, &app->displays);

	sd_notify(false, "READY=1");

	int result = 0;

	/* Not sd_event_exit, after which the loop would refuse the job that saves the state. */
	while (!daemon->is_stopping && result >= 0)
		result = sd_event_run(daemon->event, UINT64_MAX);
	sd_notify(false, "STOPPING=1");
	if (result < 0)
		log_error("the event loop failed: %s", strerror(-result));
	sd_event_source_disable_unref(watchdog);
	server_destroy(app->server);
	app->server = NULL;
	if (!core_stop(app))
		return false;
	blank_record_remove(daemon->options->socket);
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
	/* What a thread allocates is then in the main heap, which is locked in RAM. */
	mallopt(M_ARENA_MAX, 1);
#endif
	daemon.options = options;
	daemon.listener.fd = daemon.blank_record_lock = -1;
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
