#include "util/job.h"

#include <errno.h>
#include <limits.h>
#include <poll.h>
#include <pthread.h>
#include <stdatomic.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include "util/alloc.h"
#include "util/loop.h"

#define STACK_SIZE (64 * 1024L)

struct job {
	void (*work)(void *data);
	void (*done)(void *data);
	void (*discard)(void *data);
	void *data;
	pthread_t thread;
	int fd; /* readable when the work is done */
	sd_event_source *watch;
	atomic_bool is_let_go; /* by the thread or by job_abandon; the second to let go cleans up */
};

static void release(struct job *job, void (*last)(void *data))
{
	void *data = job->data;

	close(job->fd);
	free(job);
	last(data);
}

static void *run(void *argument)
{
	struct job *job = argument;

	job->work(job->data);
	eventfd_write(job->fd, 1);
	if (atomic_exchange(&job->is_let_go, true))
		release(job, job->discard);
	return NULL;
}

static int on_done(sd_event_source *watch, int fd UNUSED, uint32_t events UNUSED, void *data)
{
	struct job *job = data;

	sd_event_source_disable_unref(watch);
	pthread_join(job->thread, NULL);
	release(job, job->done);
	return 0;
}

int thread_start(pthread_t *thread, void *(*function)(void *), void *argument)
{
	pthread_attr_t attributes;

	pthread_attr_init(&attributes);
	pthread_attr_setstacksize(&attributes, MAX(STACK_SIZE, PTHREAD_STACK_MIN));

	int code = pthread_create(thread, &attributes, function, argument);

	pthread_attr_destroy(&attributes);
	return code;
}

struct job *job_start(sd_event *event, void (*work)(void *data), void (*done)(void *data),
                      void *data)
{
	int fd = eventfd(0, EFD_CLOEXEC);

	if (fd < 0)
		return NULL;

	struct job *job = xcalloc(1, sizeof(*job));

	*job = (struct job){.work = work, .done = done, .data = data, .fd = fd};

	int code = thread_start(&job->thread, run, job);

	if (code != 0) {
		close(fd);
		free(job);
		errno = code;
		return NULL;
	}
	job->watch = loop_add_watch(event, fd, on_done, job);
	return job;
}

bool job_finish(struct job *job, nsec_t deadline)
{
	struct pollfd done = {.fd = job->fd, .events = POLLIN};
	struct timespec timeout = clock_timespec(MAX(deadline - clock_now(), 0));

	if (ppoll(&done, 1, &timeout, NULL) <= 0)
		return false;
	on_done(job->watch, job->fd, EPOLLIN, job);
	return true;
}

void job_abandon(struct job *job, void (*discard)(void *data))
{
	sd_event_source_disable_unref(job->watch);
	pthread_detach(job->thread);
	job->discard = discard;
	if (atomic_exchange(&job->is_let_go, true))
		release(job, discard);
}
