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

/* The library would take in 256 MB at once, and queue without end for a broker that is stuck. */
#define MAX_PACKET 65536
#define MAX_UNCONFIRMED 4096

/* One attempt to connect, and the connection that comes of it. */
struct session {
	struct broker *broker;
	const char *host;
	int port;
	struct mosquitto *mosquitto;
	struct error cause; /* the first that was heard of, which is the most telling */
	bool has_failed;
	bool is_accepted;
	bool was_denied;
	unsigned unconfirmed;
	nsec_t tick;
};

struct broker {
	sd_event *event;
	const struct options *options;
	const char *will_topic, *will;
	struct broker_listener listener;
	struct backoff backoff;
	struct job *attempt;     /* while there is one, its thread owns the session */
	struct session *session; /* NULL during an attempt, and between them */
	sd_event_source *watch, *timer;
};

static void session_destroy(void *data)
{
	struct session *session = data;

	mosquitto_destroy(session->mosquitto);
	free(session);
}

static void session_fail(struct session *session, const char *cause)
{
	if (!*session->cause.text)
		error_set(&session->cause, "%s", cause);
	session->has_failed = true;
}

static void session_check(struct session *session, int result)
{
	if (result == MOSQ_ERR_EAI)
		session_fail(session, "the host name cannot be resolved");
	else if (result == MOSQ_ERR_CONN_LOST && !session->is_accepted)
		session_fail(session, "it hung up; is this its port, and does that need TLS?");
	else if (result != MOSQ_ERR_SUCCESS)
		session_fail(session, mosquitto_strerror(result));
}

/* Only the library's log says what was wrong with a certificate. */
static void on_log(struct mosquitto *mosquitto UNUSED, void *data, int level, const char *line)
{
	struct session *session = data;

	if (level != MOSQ_LOG_ERR || *session->cause.text)
		return;
	error_set(&session->cause, "%s", line);
	if (strstr(line, "host name"))
		error_append(&session->cause, " Give --host the name that is in its certificate");
	else if (strstr(line, "certificate verify"))
		error_append(&session->cause, "; --ca-file names who signed its certificate");
}

static void on_connect(struct mosquitto *mosquitto UNUSED, void *data, int reason, int flags UNUSED,
                       const mosquitto_property *properties)
{
	struct session *session = data;
	struct broker *broker = session->broker;
	uint16_t keepalive = 0;

	if (reason != MQTT_RC_SUCCESS) {
		session_fail(session, mosquitto_reason_string(reason));
		if (reason == MQTT_RC_NOT_AUTHORIZED || reason == MQTT_RC_BAD_USERNAME_OR_PASSWORD)
			error_append(&session->cause, "; check --user and the password");
		if (reason == MQTT_RC_UNSUPPORTED_PROTOCOL_VERSION)
			error_append(&session->cause, "; it must speak MQTT 5");
		return;
	}
	mosquitto_property_read_int16(properties, MQTT_PROP_SERVER_KEEP_ALIVE, &keepalive, false);
	if (keepalive)
		session->tick = keepalive * SECOND / TICKS_PER_KEEPALIVE;
	loop_set_timer(broker->timer, clock_now() + session->tick);
	session->is_accepted = true;
	backoff_succeed(&broker->backoff);
	log_info("connected to the broker at %s port %u as the node %s", broker->options->host,
	         broker->options->port, broker->options->node);
	broker->listener.connected(broker->listener.data);
}

static void on_disconnect(struct mosquitto *mosquitto UNUSED, void *data, int reason)
{
	if (reason >= MQTT_RC_UNSPECIFIED)
		session_fail(data, mosquitto_reason_string(reason));
	else
		session_check(data, reason ? reason : MOSQ_ERR_CONN_LOST);
}

static void on_message(struct mosquitto *mosquitto UNUSED, void *data,
                       const struct mosquitto_message *message)
{
	const struct broker_listener *listener = &((struct session *)data)->broker->listener;

	listener->delivered(listener->data,
	                    &(struct delivery){message->topic,
	                                       message->payloadlen ? message->payload : "",
	                                       message->payloadlen, message->retain});
}

static void note_denial(struct session *session, const char *what, int reason)
{
	if (reason < MQTT_RC_UNSPECIFIED || session->was_denied)
		return;
	log_warning("the broker refused a %s: %s; leddisp-mqtt(8) lists the access that it needs",
	            what, mosquitto_reason_string(reason));
	session->was_denied = true;
}

static void on_publish(struct mosquitto *mosquitto UNUSED, void *data, int id UNUSED, int reason,
                       const mosquitto_property *properties UNUSED)
{
	struct session *session = data;

	session->unconfirmed -= session->unconfirmed > 0;
	note_denial(session, "message", reason);
}

static void on_subscribe(struct mosquitto *mosquitto UNUSED, void *data, int id UNUSED, int count,
                         const int *reasons)
{
	for (int i = 0; i < count; i++)
		note_denial(data, "subscription", reasons[i]);
}

static struct session *session_create(struct broker *broker)
{
	const struct options *options = broker->options;
	struct session *session = xcalloc(1, sizeof(*session));
	char *id = xasprintf("leddisp-%s", options->node);
	struct mosquitto *mosquitto = mosquitto_new(id, true, session);

	free(id);
	if (!mosquitto)
		abort();
	*session = (struct session){broker, options->host, (int)options->port, mosquitto,
	                            .tick = KEEPALIVE_SECONDS * SECOND / TICKS_PER_KEEPALIVE};

	mosquitto_log_callback_set(mosquitto, on_log);
	mosquitto_connect_v5_callback_set(mosquitto, on_connect);
	mosquitto_disconnect_callback_set(mosquitto, on_disconnect);
	mosquitto_message_callback_set(mosquitto, on_message);
	mosquitto_publish_v5_callback_set(mosquitto, on_publish);
	mosquitto_subscribe_callback_set(mosquitto, on_subscribe);
	mosquitto_int_option(mosquitto, MOSQ_OPT_PROTOCOL_VERSION, MQTT_PROTOCOL_V5);
	mosquitto_int_option(mosquitto, MOSQ_OPT_TCP_NODELAY, 1);

	session_check(session,
	              mosquitto_will_set(mosquitto, broker->will_topic, (int)strlen(broker->will),
	                                 broker->will, 1, true));
	if (options->user)
		session_check(session, mosquitto_username_pw_set(mosquitto, options->user,
		                                                 options->password));
	/* Unless told otherwise, the library verifies both the chain and the host name. */
	if (options->ca_file &&
	    mosquitto_tls_set(mosquitto, options->ca_file, NULL, NULL, NULL, NULL) != 0)
		session_fail(session, "the file of --ca-file cannot be read");
	if (options->uses_tls && !options->ca_file)
		session_check(session,
		              mosquitto_int_option(mosquitto, MOSQ_OPT_TLS_USE_OS_CERTS, 1));
	return session;
}

/* On a thread of its own: looking the host up and reaching it can each take minutes. */
static void session_connect(void *data)
{
	struct session *session = data;
	mosquitto_property *properties = NULL;

	session_check(session, mosquitto_property_add_int32(
				       &properties, MQTT_PROP_MAXIMUM_PACKET_SIZE, MAX_PACKET));
	if (!session->has_failed)
		session_check(session, mosquitto_connect_bind_v5(session->mosquitto, session->host,
		                                                 session->port, KEEPALIVE_SECONDS,
		                                                 NULL, properties));
	mosquitto_property_free_all(&properties);
}

/* Follows each call into the library, though never from within one of its callbacks. */
static void settle(struct broker *broker)
{
	struct session *session = broker->session;
	struct error cause;

	if (!session->has_failed && mosquitto_socket(session->mosquitto) >= 0) {
		sd_event_source_set_io_events(
			broker->watch,
			mosquitto_want_write(session->mosquitto) ? EPOLLIN | EPOLLOUT : EPOLLIN);
		return;
	}
	session_check(session, MOSQ_ERR_CONN_LOST);
	error_set(&cause, "%s the broker at %s port %u: %s",
	          session->is_accepted ? "lost" : "cannot connect to", broker->options->host,
	          broker->options->port, session->cause.text);
	/* Not every broker says that it has given the client's ID to another. */
	if (session->is_accepted && broker->backoff.delay &&
	    clock_now() - broker->backoff.connected < LONGEST_DELAY)
		error_append(&cause, " (if this goes on, is another node named %s?)",
		             broker->options->node);
	broker->watch = sd_event_source_disable_unref(broker->watch);
	broker->session = NULL;
	session_destroy(session);
	loop_set_timer(broker->timer, backoff_fail(&broker->backoff, cause.text));
}

static int on_socket(sd_event_source *watch UNUSED, int fd UNUSED, uint32_t events, void *data)
{
	struct broker *broker = data;
	struct session *session = broker->session;

	if (events & ~EPOLLOUT)
		session_check(session, mosquitto_loop_read(session->mosquitto, 1));
	if (!session->has_failed && mosquitto_want_write(session->mosquitto))
		session_check(session, mosquitto_loop_write(session->mosquitto, 1));
	settle(broker);
	return 0;
}

static void on_attempt(void *data)
{
	struct session *session = data;
	struct broker *broker = session->broker;
	int fd = mosquitto_socket(session->mosquitto);

	broker->attempt = NULL;
	broker->session = session;
	if (fd >= 0) {
		broker->watch = loop_add_watch(broker->event, fd, on_socket, broker);
		loop_set_timer(broker->timer, clock_now() + session->tick);
	}
	settle(broker);
}

static int on_timer(sd_event_source *timer, uint64_t usec UNUSED, void *data)
{
	struct broker *broker = data;
	struct session *session = broker->session;

	if (!session) {
		session = session_create(broker);
		broker->attempt = job_start(broker->event, session_connect, on_attempt, session);
		if (!broker->attempt) {
			session_check(session, MOSQ_ERR_ERRNO);
			on_attempt(session);
		}
		return 0;
	}
	if (!session->is_accepted)
		session_fail(session, "it does not answer");
	if (!session->has_failed)
		session_check(session, mosquitto_loop_misc(session->mosquitto));
	loop_set_timer(timer, clock_now() + session->tick);
	settle(broker);
	return 0;
}

struct broker *broker_create(sd_event *event, const struct options *options, const char *will_topic,
                             const char *will, struct broker_listener listener)
{
	struct broker *broker = xcalloc(1, sizeof(*broker));

	mosquitto_lib_init();
	*broker = (struct broker){event, options,  will_topic,
	                          will,  listener, .backoff.longest = LONGEST_DELAY};
	broker->timer = loop_add_timer(event, on_timer, broker);
	loop_set_timer(broker->timer, 0);
	return broker;
}

static bool is_usable(const struct session *session)
{
	return session && session->is_accepted && !session->has_failed;
}

void broker_destroy(struct broker *broker)
{
	sd_event_source_disable_unref(broker->watch);
	sd_event_source_disable_unref(broker->timer);
	if (is_usable(broker->session))
		mosquitto_disconnect_v5(broker->session->mosquitto,
		                        MQTT_RC_DISCONNECT_WITH_WILL_MSG, NULL);
	if (broker->session)
		session_destroy(broker->session);
	if (broker->attempt)
		job_abandon(broker->attempt, session_destroy);
	else
		mosquitto_lib_cleanup();
	free(broker);
}

/* The caller may be in a callback, so what is left to do waits for the event loop. */
static void follow_up(struct broker *broker)
{
	if (broker->session->has_failed)
		loop_set_timer(broker->timer, 0);
	else if (mosquitto_want_write(broker->session->mosquitto))
		sd_event_source_set_io_events(broker->watch, EPOLLIN | EPOLLOUT);
}

void broker_subscribe(struct broker *broker, const char *filter)
{
	struct session *session = broker->session;

	if (!is_usable(session))
		return;
	session_check(session, mosquitto_subscribe_v5(session->mosquitto, NULL, filter, 0,
	                                              MQTT_SUB_OPT_NO_LOCAL, NULL));
	follow_up(broker);
}

void broker_publish(struct broker *broker, const char *topic, const char *payload, bool retain)
{
	struct session *session = broker->session;

	if (!is_usable(session))
		return;
	if (++session->unconfirmed > MAX_UNCONFIRMED)
		session_fail(session, "it has stopped taking messages");
	else
		session_check(session, mosquitto_publish(session->mosquitto, NULL, topic,
		                                         (int)strlen(payload), payload, 1, retain));
	follow_up(broker);
}
