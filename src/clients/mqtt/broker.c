#include "clients/mqtt/broker.h"

#include <errno.h>
#include <string.h>

#include "clients/mqtt/backoff.h"
#include "util/alloc.h"
#include "util/job.h"
#include "util/log.h"
#include "util/loop.h"

#define LONGEST_DELAY (30 * SECOND)

struct broker {
	sd_event *event;
	struct connection_settings settings;
	struct broker_listener listener;
	struct backoff backoff;
	bool speaks_version_5;         /* as an earlier connection has shown */
	bool falls_back;               /* the next attempt is with MQTT 3.1.1 */
	struct job *attempt;           /* while there is one, its thread owns the connection */
	struct connection *connection; /* NULL during an attempt, and between them */
	sd_event_source *watch;
	sd_event_source *timer; /* for the connection's tick, or else for the next attempt */
};

static void on_accepted(void *data, bool has_session)
{
	struct broker *broker = data;
	const struct options *options = broker->settings.options;

	broker->speaks_version_5 = broker->connection->is_version_5;
	loop_set_timer(broker->timer, clock_now() + broker->connection->tick);
	backoff_succeed(&broker->backoff);
	log_info("connected to the broker at %s port %u as the node %s%s", options->host,
	         options->port, options->node, broker->speaks_version_5 ? "" : ", with MQTT 3.1.1");
	broker->listener.connected(broker->listener.data, has_session);
}

static void on_delivered(void *data, const struct delivery *delivery)
{
	const struct broker_listener *listener = &((struct broker *)data)->listener;

	listener->delivered(listener->data, delivery);
}

static void close_connection(struct broker *broker)
{
	broker->watch = sd_event_source_disable_unref(broker->watch);
	connection_destroy(broker->connection);
	broker->connection = NULL;
}

/* Logs why the connection has failed, and returns the time for the next. */
static nsec_t report_failure(struct broker *broker)
{
	const struct connection *connection = broker->connection;
	const struct options *options = broker->settings.options;
	struct error cause;

	error_set(&cause, "%s the broker at %s port %u: %s",
	          connection->is_accepted ? "lost" : "cannot connect to", options->host,
	          options->port, connection->cause.text);
	/* Not every broker says that it has given the client's ID to another. */
	if (connection->is_accepted && broker->backoff.delay &&
	    clock_now() - broker->backoff.connected < LONGEST_DELAY)
		error_append(&cause, " (if this goes on, is another node named %s?)",
		             options->node);
	return backoff_fail(&broker->backoff, cause.text);
}

/* Destroys the connection, so it must not be called from one of its callbacks. */
static void schedule_retry(struct broker *broker)
{
	const struct connection *connection = broker->connection;
	bool is_refused = connection->is_version_refused;

	if (connection->is_accepted)
		broker->listener.lost(broker->listener.data, connection->has_timed_out
		                                                     ? connection->last_read
		                                                     : clock_now());
	/* A broker that lacks MQTT 5 should say so, but some just hang up. */
	broker->falls_back = connection->is_version_5 &&
	                     (is_refused || (connection->has_hung_up && !broker->speaks_version_5));
	loop_set_timer(broker->timer,
	               broker->falls_back && is_refused ? 0 : report_failure(broker));
	close_connection(broker);
}

/*
 * Follows each use of the connection, and returns whether that still works. If not, the watch goes
 * at once: the socket may be closed, and its number given to another.
 */
static bool update_watch(struct broker *broker)
{
	if (connection_fd(broker->connection) < 0) {
		broker->watch = sd_event_source_disable_unref(broker->watch);
		return false;
	}
	sd_event_source_set_io_events(broker->watch, connection_wants_write(broker->connection)
	                                                     ? EPOLLIN | EPOLLOUT
	                                                     : EPOLLIN);
	return true;
}

static int on_socket(sd_event_source *watch UNUSED, int fd UNUSED, uint32_t events, void *data)
{
	struct broker *broker = data;

	if (events & ~EPOLLOUT)
		connection_read(broker->connection);
	connection_write(broker->connection);
	if (!update_watch(broker))
		schedule_retry(broker);
	return 0;
}

static void on_attempt_done(void *data)
{
	struct connection *connection = data;
	struct broker *broker = connection->settings.data;
	int fd = connection_fd(connection);

	broker->attempt = NULL;
	broker->connection = connection;
	if (fd < 0) {
		schedule_retry(broker);
		return;
	}
	broker->watch = loop_add_watch(broker->event, fd, on_socket, broker);
	loop_set_timer(broker->timer, clock_now() + connection->tick);
	update_watch(broker);
}

/* On a thread of its own: looking the host up and reaching it can each take minutes. */
static void start_attempt(struct broker *broker)
{
	struct connection *connection = connection_create(broker->settings, !broker->falls_back);

	broker->attempt = job_start(broker->event, connection_connect, on_attempt_done, connection);
	if (!broker->attempt) {
		connection_fail(connection, strerror(errno));
		on_attempt_done(connection);
	}
}

static int on_timer(sd_event_source *timer, uint64_t usec UNUSED, void *data)
{
	struct broker *broker = data;

	if (!broker->connection) {
		start_attempt(broker);
		return 0;
	}
	connection_keep_alive(broker->connection);
	if (update_watch(broker))
		loop_set_timer(timer, clock_now() + broker->connection->tick);
	else
		schedule_retry(broker);
	return 0;
}

struct broker *broker_create(sd_event *event, const struct options *options, const char *will_topic,
                             const char *will, struct broker_listener listener)
{
	struct broker *broker = xcalloc(1, sizeof(*broker));

	connection_library_init();
	broker->event = event;
	broker->settings = (struct connection_settings){options,     will_topic,   will,
	                                                on_accepted, on_delivered, broker};
	broker->listener = listener;
	broker->backoff.longest = LONGEST_DELAY;
	broker->timer = loop_add_timer(event, on_timer, broker);
	loop_set_timer(broker->timer, 0);
	return broker;
}

static bool is_usable(const struct connection *connection)
{
	return connection && connection->is_accepted && !connection->has_failed;
}

void broker_disconnect(struct broker *broker)
{
	if (is_usable(broker->connection))
		connection_leave(broker->connection);
	if (broker->connection)
		close_connection(broker);
	if (broker->attempt)
		job_abandon(broker->attempt, connection_destroy);
	else
		connection_library_finish();
	broker->timer = sd_event_source_disable_unref(broker->timer);
}

void broker_destroy(struct broker *broker)
{
	free(broker);
}

bool broker_speaks_version_5(const struct broker *broker)
{
	return broker->speaks_version_5;
}

/* The caller may be in a callback of the connection, so a failure is left to the timer. */
static void after_sending(struct broker *broker)
{
	if (!update_watch(broker))
		loop_set_timer(broker->timer, 0);
}

void broker_subscribe(struct broker *broker, const char *filter, unsigned flags)
{
	if (!is_usable(broker->connection))
		return;
	connection_subscribe(broker->connection, filter, flags);
	after_sending(broker);
}

void broker_unsubscribe(struct broker *broker, const char *filter)
{
	if (!is_usable(broker->connection))
		return;
	connection_unsubscribe(broker->connection, filter);
	after_sending(broker);
}

void broker_publish(struct broker *broker, const char *topic, const char *payload, bool retain)
{
	if (!is_usable(broker->connection))
		return;
	connection_publish(broker->connection, topic, payload, retain);
	after_sending(broker);
}

void broker_expect_burst(struct broker *broker, size_t count)
{
	if (is_usable(broker->connection))
		broker->connection->burst = MAX(broker->connection->burst, count);
}
