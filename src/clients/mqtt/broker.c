#include "clients/mqtt/broker.h"

#include <errno.h>
#include <mosquitto.h>
#include <mqtt_protocol.h>
#include <string.h>

#include "clients/mqtt/backoff.h"
#include "util/alloc.h"
#include "util/job.h"
#include "util/log.h"
#include "util/loop.h"

#define KEEPALIVE_SECONDS 60
#define TICKS_PER_KEEPALIVE 4
#define LONGEST_DELAY (30 * SECOND)
#define SESSION_SECONDS (7 * DAY / SECOND)
#define SESSION_PRESENT 1 /* among the flags of CONNACK */

/* The library would take in 256 MB at once, and queue without end for a broker that is stuck. */
#define MAX_PACKET 65536
#define MAX_UNCONFIRMED 4096

/* One attempt to connect, and the connection that comes of it. */
struct connection {
	struct broker *broker;
	const char *host;
	int port;
	int version; /* of the protocol */
	struct mosquitto *mosquitto;
	struct error cause; /* the first that was heard of, which is the most telling */
	bool has_failed;
	bool is_accepted;
	bool was_denied;
	bool is_version_refused;
	bool has_hung_up;
	bool has_timed_out; /* so it broke some time before that was noticed */
	nsec_t heard;       /* when it was last known to work */
	unsigned unconfirmed;
	nsec_t tick;
};

struct broker {
	sd_event *event;
	const struct options *options;
	const char *will_topic, *will;
	struct broker_listener listener;
	struct backoff backoff;
	bool speaks_version_5; /* as an earlier connection has shown */
	int next_version;
	struct job *attempt;           /* while there is one, its thread owns the connection */
	struct connection *connection; /* NULL during an attempt, and between them */
	sd_event_source *watch, *timer;
};

static void connection_destroy(void *data)
{
	struct connection *connection = data;

	mosquitto_destroy(connection->mosquitto);
	free(connection);
}

static void connection_fail(struct connection *connection, const char *cause)
{
	if (!*connection->cause.text)
		error_set(&connection->cause, "%s", cause);
	connection->has_failed = true;
}

static void connection_check(struct connection *connection, int result)
{
	int cause = result == MOSQ_ERR_ERRNO ? errno : 0;

	if (!connection->has_failed) {
		connection->has_hung_up =
			result == MOSQ_ERR_CONN_LOST || cause == ECONNRESET || cause == EPIPE;
		connection->has_timed_out =
			result == MOSQ_ERR_KEEPALIVE || cause == ETIMEDOUT || cause == EHOSTUNREACH;
	}
	if (result == MOSQ_ERR_EAI)
		connection_fail(connection, "the host name cannot be resolved");
	else if (result == MOSQ_ERR_KEEPALIVE)
		connection_fail(connection, "it has stopped answering");
	else if (result == MOSQ_ERR_CONN_LOST && !connection->is_accepted)
		connection_fail(connection,
		                "it hung up; is this its port, and does that need TLS?");
	else if (result != MOSQ_ERR_SUCCESS)
		connection_fail(connection, mosquitto_strerror(result));
}

/* Only the library's log says what was wrong with a certificate. */
static void on_log(struct mosquitto *mosquitto UNUSED, void *data, int level, const char *line)
{
	struct connection *connection = data;

	if (level != MOSQ_LOG_ERR || *connection->cause.text)
		return;
	error_set(&connection->cause, "%s", line);
	if (strstr(line, "host name"))
		error_append(&connection->cause,
		             " Give --host the name that is in its certificate");
	else if (strstr(line, "certificate verify"))
		error_append(&connection->cause, "; --ca-file names who signed its certificate");
}

/* The codes of MQTT 3.1.1 are below those of MQTT 5. */
static void note_refusal(struct connection *connection, int reason)
{
	connection_fail(connection, reason < MQTT_RC_UNSPECIFIED ? mosquitto_connack_string(reason)
	                                                         : mosquitto_reason_string(reason));
	if (reason == MQTT_RC_NOT_AUTHORIZED || reason == MQTT_RC_BAD_USERNAME_OR_PASSWORD ||
	    reason == CONNACK_REFUSED_NOT_AUTHORIZED ||
	    reason == CONNACK_REFUSED_BAD_USERNAME_PASSWORD)
		error_append(&connection->cause, "; check --user and the password");
	connection->is_version_refused = reason == MQTT_RC_UNSUPPORTED_PROTOCOL_VERSION ||
	                                 reason == CONNACK_REFUSED_PROTOCOL_VERSION;
}

static void on_connect(struct mosquitto *mosquitto UNUSED, void *data, int reason, int flags,
                       const mosquitto_property *properties)
{
	struct connection *connection = data;
	struct broker *broker = connection->broker;
	uint16_t keepalive = 0;

	if (reason != MQTT_RC_SUCCESS) {
		note_refusal(connection, reason);
		return;
	}
	broker->speaks_version_5 = connection->version == MQTT_PROTOCOL_V5;
	mosquitto_property_read_int16(properties, MQTT_PROP_SERVER_KEEP_ALIVE, &keepalive, false);
	if (keepalive)
		connection->tick = keepalive * SECOND / TICKS_PER_KEEPALIVE;
	loop_set_timer(broker->timer, clock_now() + connection->tick);
	connection->is_accepted = true;
	backoff_succeed(&broker->backoff);
	log_info("connected to the broker at %s port %u as the node %s%s", broker->options->host,
	         broker->options->port, broker->options->node,
	         broker->speaks_version_5 ? "" : ", with MQTT 3.1.1");
	broker->listener.connected(broker->listener.data, flags & SESSION_PRESENT);
}

static void on_disconnect(struct mosquitto *mosquitto UNUSED, void *data, int reason)
{
	if (reason >= MQTT_RC_UNSPECIFIED)
		connection_fail(data, mosquitto_reason_string(reason));
	else
		connection_check(data, reason ? reason : MOSQ_ERR_CONN_LOST);
}

static void on_message(struct mosquitto *mosquitto UNUSED, void *data,
                       const struct mosquitto_message *message)
{
	const struct broker_listener *listener = &((struct connection *)data)->broker->listener;

	listener->delivered(listener->data,
	                    &(struct delivery){message->topic,
	                                       message->payloadlen ? message->payload : "",
	                                       message->payloadlen, clock_now(),
	                                       .id = message->qos ? message->mid : 0,
	                                       .is_retained = message->retain});
}

static void note_denial(struct connection *connection, const char *what, int reason)
{
	if (reason < MQTT_RC_UNSPECIFIED || connection->was_denied)
		return;
	log_warning("the broker refused a %s: %s; leddisp-mqtt(8) lists the access that it needs",
	            what, mosquitto_reason_string(reason));
	connection->was_denied = true;
}

static void on_publish(struct mosquitto *mosquitto UNUSED, void *data, int id UNUSED, int reason,
                       const mosquitto_property *properties UNUSED)
{
	struct connection *connection = data;

	connection->unconfirmed -= connection->unconfirmed > 0;
	note_denial(connection, "message", reason);
}

static void on_subscribe(struct mosquitto *mosquitto UNUSED, void *data, int id UNUSED, int count,
                         const int *reasons)
{
	for (int i = 0; i < count; i++)
		note_denial(data, "subscription", reasons[i]);
}

static struct connection *connection_create(struct broker *broker)
{
	const struct options *options = broker->options;
	struct connection *connection = xcalloc(1, sizeof(*connection));
	char *id = xasprintf("leddisp-%s", options->node);
	struct mosquitto *mosquitto = mosquitto_new(id, false, connection);

	free(id);
	if (!mosquitto)
		abort();
	*connection = (struct connection){broker,
	                                  options->host,
	                                  (int)options->port,
	                                  broker->next_version,
	                                  mosquitto,
	                                  .tick = KEEPALIVE_SECONDS * SECOND / TICKS_PER_KEEPALIVE};

	mosquitto_log_callback_set(mosquitto, on_log);
	mosquitto_connect_v5_callback_set(mosquitto, on_connect);
	mosquitto_disconnect_callback_set(mosquitto, on_disconnect);
	mosquitto_message_callback_set(mosquitto, on_message);
	mosquitto_publish_v5_callback_set(mosquitto, on_publish);
	mosquitto_subscribe_callback_set(mosquitto, on_subscribe);
	mosquitto_int_option(mosquitto, MOSQ_OPT_PROTOCOL_VERSION, connection->version);
	mosquitto_int_option(mosquitto, MOSQ_OPT_RECEIVE_MAXIMUM, MAX_IN_FLIGHT);
	mosquitto_int_option(mosquitto, MOSQ_OPT_TCP_NODELAY, 1);

	connection_check(connection,
	                 mosquitto_will_set(mosquitto, broker->will_topic,
	                                    (int)strlen(broker->will), broker->will, 1, true));
	if (options->user)
		connection_check(connection, mosquitto_username_pw_set(mosquitto, options->user,
		                                                       options->password));
	/* Unless told otherwise, the library verifies both the chain and the host name. */
	if (options->ca_file &&
	    mosquitto_tls_set(mosquitto, options->ca_file, NULL, NULL, NULL, NULL) != 0)
		connection_fail(connection, "the file of --ca-file cannot be read");
	if (options->uses_tls && !options->ca_file)
		connection_check(connection,
		                 mosquitto_int_option(mosquitto, MOSQ_OPT_TLS_USE_OS_CERTS, 1));
	return connection;
}

/* On a thread of its own: looking the host up and reaching it can each take minutes. */
static void connection_connect(void *data)
{
	struct connection *connection = data;
	mosquitto_property *properties = NULL;

	if (connection->version == MQTT_PROTOCOL_V5) {
		connection_check(connection,
		                 mosquitto_property_add_int32(
					 &properties, MQTT_PROP_MAXIMUM_PACKET_SIZE, MAX_PACKET));
		connection_check(connection, mosquitto_property_add_int32(
						     &properties, MQTT_PROP_SESSION_EXPIRY_INTERVAL,
						     SESSION_SECONDS));
	}
	if (!connection->has_failed)
		connection_check(connection,
		                 mosquitto_connect_bind_v5(connection->mosquitto, connection->host,
		                                           connection->port, KEEPALIVE_SECONDS,
		                                           NULL, properties));
	mosquitto_property_free_all(&properties);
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
	struct error cause;

	error_set(&cause, "%s the broker at %s port %u: %s",
	          connection->is_accepted ? "lost" : "cannot connect to", broker->options->host,
	          broker->options->port, connection->cause.text);
	/* Not every broker says that it has given the client's ID to another. */
	if (connection->is_accepted && broker->backoff.delay &&
	    clock_now() - broker->backoff.connected < LONGEST_DELAY)
		error_append(&cause, " (if this goes on, is another node named %s?)",
		             broker->options->node);
	return backoff_fail(&broker->backoff, cause.text);
}

/* Follows each call into the library, though never from within one of its callbacks. */
static void settle(struct broker *broker)
{
	struct connection *connection = broker->connection;

	if (!connection->has_failed && mosquitto_socket(connection->mosquitto) >= 0) {
		sd_event_source_set_io_events(
			broker->watch,
			mosquitto_want_write(connection->mosquitto) ? EPOLLIN | EPOLLOUT : EPOLLIN);
		return;
	}
	connection_check(connection, MOSQ_ERR_CONN_LOST);
	if (connection->is_accepted)
		broker->listener.lost(broker->listener.data,
		                      connection->has_timed_out ? connection->heard : clock_now());

	/* A broker that lacks MQTT 5 should say so, but some just hang up. */
	bool is_refused = connection->is_version_refused;
	bool falls_back = connection->version == MQTT_PROTOCOL_V5 &&
	                  (is_refused || (connection->has_hung_up && !broker->speaks_version_5));

	broker->next_version = falls_back ? MQTT_PROTOCOL_V311 : MQTT_PROTOCOL_V5;
	loop_set_timer(broker->timer, falls_back && is_refused ? 0 : report_failure(broker));
	close_connection(broker);
}

static int on_socket(sd_event_source *watch UNUSED, int fd UNUSED, uint32_t events, void *data)
{
	struct broker *broker = data;
	struct connection *connection = broker->connection;

	if (events & ~EPOLLOUT)
		connection_check(connection, mosquitto_loop_read(connection->mosquitto, 1));
	if (!connection->has_failed && events & EPOLLIN)
		connection->heard = clock_now();
	if (!connection->has_failed && mosquitto_want_write(connection->mosquitto))
		connection_check(connection, mosquitto_loop_write(connection->mosquitto, 1));
	settle(broker);
	return 0;
}

static void on_attempt(void *data)
{
	struct connection *connection = data;
	struct broker *broker = connection->broker;
	int fd = mosquitto_socket(connection->mosquitto);

	broker->attempt = NULL;
	broker->connection = connection;
	if (fd >= 0) {
		broker->watch = loop_add_watch(broker->event, fd, on_socket, broker);
		loop_set_timer(broker->timer, clock_now() + connection->tick);
	}
	settle(broker);
}

static int on_timer(sd_event_source *timer, uint64_t usec UNUSED, void *data)
{
	struct broker *broker = data;
	struct connection *connection = broker->connection;

	if (!connection) {
		connection = connection_create(broker);
		broker->attempt =
			job_start(broker->event, connection_connect, on_attempt, connection);
		if (!broker->attempt) {
			connection_check(connection, MOSQ_ERR_ERRNO);
			on_attempt(connection);
		}
		return 0;
	}
	if (!connection->is_accepted)
		connection_fail(connection, "it does not answer");
	if (!connection->has_failed)
		connection_check(connection, mosquitto_loop_misc(connection->mosquitto));
	loop_set_timer(timer, clock_now() + connection->tick);
	settle(broker);
	return 0;
}

struct broker *broker_create(sd_event *event, const struct options *options, const char *will_topic,
                             const char *will, struct broker_listener listener)
{
	struct broker *broker = xcalloc(1, sizeof(*broker));

	mosquitto_lib_init();
	*broker = (struct broker){event,
	                          options,
	                          will_topic,
	                          will,
	                          listener,
	                          .backoff.longest = LONGEST_DELAY,
	                          .next_version = MQTT_PROTOCOL_V5};
	broker->timer = loop_add_timer(event, on_timer, broker);
	loop_set_timer(broker->timer, 0);
	return broker;
}

static bool is_usable(const struct connection *connection)
{
	return connection && connection->is_accepted && !connection->has_failed;
}

/* In MQTT 3.1.1 a goodbye would cancel the will, so there it just hangs up. */
void broker_disconnect(struct broker *broker)
{
	if (is_usable(broker->connection) && broker->speaks_version_5)
		mosquitto_disconnect_v5(broker->connection->mosquitto,
		                        MQTT_RC_DISCONNECT_WITH_WILL_MSG, NULL);
	if (broker->connection)
		close_connection(broker);
	if (broker->attempt)
		job_abandon(broker->attempt, connection_destroy);
	else
		mosquitto_lib_cleanup();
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

/* The caller may be in a callback, so what is left to do waits for the event loop. */
static void follow_up(struct broker *broker)
{
	if (broker->connection->has_failed)
		loop_set_timer(broker->timer, 0);
	else if (mosquitto_want_write(broker->connection->mosquitto))
		sd_event_source_set_io_events(broker->watch, EPOLLIN | EPOLLOUT);
}

void broker_subscribe(struct broker *broker, const char *filter, unsigned flags)
{
	struct connection *connection = broker->connection;

	if (!is_usable(connection))
		return;

	int options =
		flags & SUBSCRIBE_ECHO || !broker->speaks_version_5 ? 0 : MQTT_SUB_OPT_NO_LOCAL;

	connection_check(connection,
	                 mosquitto_subscribe_v5(connection->mosquitto, NULL, filter,
	                                        flags & SUBSCRIBE_QUEUED ? 1 : 0, options, NULL));
	follow_up(broker);
}

void broker_unsubscribe(struct broker *broker, const char *filter)
{
	struct connection *connection = broker->connection;

	if (!is_usable(connection))
		return;
	connection_check(connection, mosquitto_unsubscribe(connection->mosquitto, NULL, filter));
	follow_up(broker);
}

void broker_publish(struct broker *broker, const char *topic, const char *payload, bool retain)
{
	struct connection *connection = broker->connection;

	if (!is_usable(connection))
		return;
	if (++connection->unconfirmed > MAX_UNCONFIRMED)
		connection_fail(connection, "it has stopped taking messages");
	else
		connection_check(connection,
		                 mosquitto_publish(connection->mosquitto, NULL, topic,
		                                   (int)strlen(payload), payload, 1, retain));
	follow_up(broker);
}
