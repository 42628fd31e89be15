/* Runs something slow, such as a sensor read or an fsync, off the main thread. */
#pragma once

#include <pthread.h>
#include <stdbool.h>
#include <systemd/sd-event.h>

#include "util/clock.h"

struct job;

/* pthread_create with a small stack, since stacks count as locked memory. Returns 0 or an errno. */
int thread_start(pthread_t *thread, void *(*function)(void *), void *argument);

/*
 * Calls work(data) on a thread of its own, and then done(data) from the event loop, after which the
 * job is gone. Until then `data` belongs to that thread. Returns NULL, with errno set, if there is
 * no thread to be had.
 */
struct job *job_start(sd_event *event, void (*work)(void *data), void (*done)(void *data),
                      void *data);

/* Waits for the work, and calls `done` if it ends by the deadline. Says whether it did. */
bool job_finish(struct job *job, nsec_t deadline);

/* Gives up on a job, which may be stuck: discard(data), on any thread, replaces `done`. */
void job_abandon(struct job *job, void (*discard)(void *data));
