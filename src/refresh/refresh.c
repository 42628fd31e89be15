#include "refresh/refresh.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <string.h>
#include <sys/eventfd.h>
#include <sys/prctl.h>
#include <unistd.h>

#include "util/alloc.h"
#include "util/job.h"

#define FIRST_RETRY (250 * MILLISECOND)
#define LAST_RETRY (4 * SECOND)

enum life {
	RUNNING,
	ENDED,
	ORPHANED, /* the main thread has given up waiting */
};

struct refresh {
	struct output output;
	struct recorder *recorder;
	pthread_t thread;
	int wake_fd;
	int report_fds[2];
	atomic_uint life;
	atomic_bool may_be_lit;         /* the chips were started, and no dark write has followed */
	struct refresh_report reported; /* the thread's own */
	struct access access;           /* the main thread's, from the last report */
};

static void release(struct refresh *refresh)
{
	const int fds[] = {refresh->wake_fd, refresh->report_fds[0], refresh->report_fds[1]};

	for (size_t i = 0; i < ARRAY_SIZE(fds); i++)
		if (fds[i] >= 0)
			close(fds[i]);
	handover_finish(&refresh->output.handover);
	scene_finish(&refresh->output.sent);
	free(refresh);
}

/* Tells the main thread of a change. A report is smaller than PIPE_BUF, so it arrives whole. */
static void report(struct refresh *refresh, const struct port *port)
{
	struct refresh_report news = {.works = !port->failed};

	if (port->failed)
		news.error = port->error;
	else
		news.access = refresh->output.access;
	if (news.works == refresh->reported.works &&
	    strcmp(news.access.reason.text, refresh->reported.access.reason.text) == 0 &&
	    strcmp(news.error.text, refresh->reported.error.text) == 0)
		return;
	if (write(refresh->report_fds[1], &news, sizeof(news)) == sizeof(news))
		refresh->reported = news;
}

/* Returns at the deadline, or earlier when there may be a new scene or a request to stop. */
static void rest_until(struct refresh *refresh, nsec_t deadline)
{
	struct pollfd wake = {.fd = refresh->wake_fd, .events = POLLIN};
	struct timespec timeout = clock_timespec(MAX(deadline - clock_now(), 0));
	eventfd_t count;

	meter_rest(&refresh->output.meter);
	if (ppoll(&wake, 1, deadline == NEVER ? NULL : &timeout, NULL) > 0)
		eventfd_read(refresh->wake_fd, &count);
}

/*
 * A long chain on GPIO takes milliseconds of CPU time a scene. Sleeping as long again limits a
 * flood of scenes to half a CPU.
 */
static void hold_and_rest(struct output *output, const struct scene *scene)
{
	nsec_t began = clock_now(), used = clock_thread_cpu();

	output_hold(output, scene);
	clock_sleep_until(began + 2 * (clock_thread_cpu() - used));
}

static void serve(struct refresh *refresh)
{
	struct output *output = &refresh->output;
	bool is_sent = false;

	while (!output->is_stopping && !output->port.failed && !output->needs_start) {
		nsec_t now = clock_now();

		is_sent &= !handover_take(&output->handover);
		meter_progress(&output->meter, now);

		const struct scene *scene = handover_current(&output->handover);

		if (output_needs_scan(&output->spec, scene)) {
			output_scan(output);
			is_sent = false;
		} else if (!is_sent) {
			output_begin_repair(output, now);
			hold_and_rest(output, scene);
			is_sent = true;
		} else if (output_begin_repair(output, now)) {
			output_hold(output, scene);
		} else {
			/* No noise on the chain can light an LED behind a shut gate. */
			bool is_safe = !scene->is_lit && output_gate(&output->spec);

			rest_until(refresh, is_safe ? NEVER : output->repair_at);
		}
	}
}

/* Leaves the display dark, or with its last scene if the config says so. */
static void send_last_scene(struct output *output)
{
	static const struct scene dark;

	handover_take(&output->handover);
	output->has_sent = false;
	meter_progress(&output->meter, clock_now());
	output_hold(output,
	            output->spec.keeps_picture ? handover_current(&output->handover) : &dark);
}

/* Runs the display from opening its port to a fault or a request to stop. */
static void run_until_fault(struct refresh *refresh)
{
	struct output *output = &refresh->output;
	struct port *port = &output->port;

	meter_progress(&output->meter, clock_now());
	if (!port_open(port, &output->spec.port, refresh->recorder)) {
		report(refresh, port);
		return;
	}
	do {
		output_start(output);
		if (!port->failed)
			refresh->may_be_lit = true;
		report(refresh, port);
		serve(refresh);
	} while (output->needs_start && !port->failed);
	send_last_scene(output);
	report(refresh, port);
	if (port->failed && board_is_passive(&output->spec.board))
		output_abandon(&output->spec.board, port);
	if (!port->failed)
		refresh->may_be_lit = false;
	word_cache_finish(&output->words);
	port_close(port);
}

static bool is_left_lit(const struct refresh *refresh)
{
	return refresh->may_be_lit && !refresh->output.spec.keeps_picture;
}

static void *run(void *argument)
{
	struct refresh *refresh = argument;
	nsec_t pause = FIRST_RETRY;

	prctl(PR_SET_NAME, "leddisp-refresh");
	/* Without real-time priority, the kernel would let every sleep run 50 us over. */
	prctl(PR_SET_TIMERSLACK, 1UL);

	while (!refresh->output.is_stopping) {
		nsec_t start = clock_now();

		run_until_fault(refresh);

		nsec_t end = clock_now();

		if (end - start > LAST_RETRY)
			pause = FIRST_RETRY;
		while (!refresh->output.is_stopping && clock_now() < end + pause)
			rest_until(refresh, end + pause);
		pause = MIN(2 * pause, LAST_RETRY);
	}
	/*
	 * A chip that has come back since its fault still shows its old picture, so this tries once
	 * more to switch it off. An orphan does not: a new thread may have the device by now.
	 */
	if (is_left_lit(refresh) && refresh->life == RUNNING)
		run_until_fault(refresh);
	if (atomic_exchange(&refresh->life, ENDED) == ORPHANED)
		release(refresh);
	return NULL;
}

struct refresh *refresh_create(const struct output_spec *spec, struct cpu_budget *budget,
                               struct recorder *recorder, struct error *error)
{
	struct refresh *refresh = xcalloc(1, sizeof(*refresh));
	int code;

	refresh->output.spec = *spec;
	refresh->output.budget = budget;
	refresh->recorder = recorder;
	handover_init(&refresh->output.handover, output_max_steps(spec), &spec->board);
	scene_init(&refresh->output.sent, &spec->board);
	pace_init(&refresh->output.pace, spec->hertz, spec->board.phases + spec->board.dark_slots);
	refresh->report_fds[0] = refresh->report_fds[1] = -1;
	refresh->wake_fd = eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK);
	if (refresh->wake_fd < 0 || pipe2(refresh->report_fds, O_CLOEXEC | O_NONBLOCK) < 0)
		code = errno;
	else
		code = thread_start(&refresh->thread, run, refresh);
	if (code == 0)
		return refresh;
	error_set(error, "cannot start its refresh thread: %s", strerror(code));
	release(refresh);
	return NULL;
}

int refresh_set_priority(struct refresh *refresh, unsigned priority)
{
	struct sched_param parameters = {.sched_priority = (int)priority};
	int code = pthread_setschedparam(refresh->thread, priority ? SCHED_FIFO : SCHED_OTHER,
	                                 &parameters);

	if (code == 0)
		refresh->output.priority = priority;
	return code;
}

int refresh_set_cpus(struct refresh *refresh, const cpu_set_t *cpus)
{
	return pthread_setaffinity_np(refresh->thread, sizeof(*cpus), cpus);
}

void refresh_show(struct refresh *refresh, const struct sequence *sequence)
{
	handover_put(&refresh->output.handover, sequence);
	eventfd_write(refresh->wake_fd, 1);
}

int refresh_report_fd(const struct refresh *refresh)
{
	return refresh->report_fds[0];
}

bool refresh_next_report(struct refresh *refresh, struct refresh_report *report)
{
	if (read(refresh->report_fds[0], report, sizeof(*report)) != sizeof(*report))
		return false;
	refresh->access = report->access;
	return true;
}

const struct access *refresh_access(const struct refresh *refresh)
{
	return &refresh->access;
}

const struct meter *refresh_meter(const struct refresh *refresh)
{
	return &refresh->output.meter;
}

void refresh_stop(struct refresh *refresh)
{
	refresh->output.is_stopping = true;
	eventfd_write(refresh->wake_fd, 1);
}

bool refresh_guard(struct refresh *refresh)
{
	struct output *output = &refresh->output;
	nsec_t period = output->meter.period_us * MICROSECOND;

	return (period || (output->is_stopping && !output->spec.keeps_picture)) &&
	       meter_stall(&output->meter, clock_now()) > period + GUARD_INTERVAL &&
	       port_cut(&output->port, output_gate(&output->spec));
}

bool refresh_await(struct refresh *refresh, nsec_t deadline)
{
	while (refresh->life == RUNNING) {
		/* Also past the deadline, which another stuck thread may have used up. */
		refresh_guard(refresh);
		if (clock_now() >= deadline)
			return false;
		clock_sleep_until(clock_now() + 200 * MICROSECOND);
	}
	return true;
}

void refresh_rescue_own(struct refresh *refresh)
{
	struct output *output = &refresh->output;

	if (!pthread_equal(refresh->thread, pthread_self()))
		return;
	if (output->port.state && !output->spec.keeps_picture)
		output_abandon(&output->spec.board, &output->port);
	refresh->life = ENDED;
}

enum refresh_end refresh_destroy(struct refresh *refresh, nsec_t deadline)
{
	pthread_t thread = refresh->thread;

	refresh_stop(refresh);
	if (!refresh_await(refresh, deadline) &&
	    atomic_exchange(&refresh->life, ORPHANED) == RUNNING) {
		pthread_detach(thread);
		return REFRESH_STUCK;
	}
	pthread_join(thread, NULL);

	enum refresh_end end = is_left_lit(refresh) ? REFRESH_LEFT_LIT : REFRESH_ENDED;

	release(refresh);
	return end;
}
