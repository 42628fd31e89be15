#include "clients/mqtt/connection.h"

#include <errno.h>
#include <mosquitto.h>
#include <mqtt_protocol.h>
#include <string.h>

#include "util/alloc.h"
#include "util/log.h"

#define KEEPALIVE_SECONDS 60
#define TICKS_PER_KEEPALIVE 4
#define SESSION_SECONDS (7 * DAY / SECOND)
#define SESSION_PRESENT 1 /* among the flags of CONNACK */

/* The library would take in 256 MB at once, and queue without end for a broker that is stuck. */
#define MAX_PACKET 65536
#define MAX_UNCONFIRMED 4096

void connection_library_init(void)
{
	mosquitto_lib_init();
}

void connection_library_finish(void)
{
	mosquitto_lib_cleanup();
}

void connection_destroy(void *data)
{
	struct connection *connection = data;

	mosquitto_destroy(connection->mosquitto);
	free(connection);
}

void connection_fail(struct connection *connection, const char *cause)
{
	if (!*connection->cause.text)
		error_set(&connection->cause, "%s", cause);
	connection->has_failed = true;
}

static void check(struct connection *connection, int result)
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
	uint16_t keepalive = 0;

	if (reason != MQTT_RC_SUCCESS) {
		note_refusal(connection, reason);
		return;
	}
	mosquitto_property_read_int16(properties, MQTT_PROP_SERVER_KEEP_ALIVE, &keepalive, false);
	if (keepalive)
		connection->tick = keepalive * SECOND / TICKS_PER_KEEPALIVE;
	connection->is_accepted = true;
	connection->settings.accepted(connection->settings.data, flags & SESSION_PRESENT);
}

static void on_disconnect(struct mosquitto *mosquitto UNUSED, void *data, int reason)
{
	if (reason >= MQTT_RC_UNSPECIFIED)
		connection_fail(data, mosquitto_reason_string(reason));
	else
		check(data, reason ? reason : MOSQ_ERR_CONN_LOST);
}

static void on_message(struct mosquitto *mosquitto UNUSED, void *data,
                       const struct mosquitto_message *message)
{
	const struct connection_settings *settings = &((struct connection *)data)->settings;

	/* Only MQTT 5 can ask the broker to discard these. They would be parsed or queued whole. */
	if (message->payloadlen > MAX_PACKET) {
		log_warning("%.200s: discarded, since it has more than %d bytes", message->topic,
		            MAX_PACKET);
		return;
	}
	settings->delivered(settings->data,
	                    &(struct delivery){message->topic,
	                                       message->payloadlen ? message->payload : "",
	                                       message->payloadlen, clock_now(),
	                                       .id = message->qos ? message->mid : 0,
	                                       .is_retained = message->retain});
}

static void note_denial(struct connection *connection, const char *what, int reason)
{
	if (reason < MQTT_RC_UNSPECIFIED || connection->has_logged_denial)
		return;
	log_warning("the broker refused a %s: %s; leddisp-mqtt(8) lists the access that it needs",
	            what, mosquitto_reason_string(reason));
	connection->has_logged_denial = true;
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

struct connection *connection_create(struct connection_settings settings, bool is_version_5)
{
	const struct options *options = settings.options;
	struct connection *connection = xcalloc(1, sizeof(*connection));
	char *id = xasprintf("leddisp-%s", options->node);
	struct mosquitto *mosquitto = mosquitto_new(id, false, connection);

	free(id);
	if (!mosquitto)
		abort();
	*connection = (struct connection){
		settings,      mosquitto,
		options->host, (int)options->port,
		is_version_5,  .tick = KEEPALIVE_SECONDS * SECOND / TICKS_PER_KEEPALIVE};

	mosquitto_log_callback_set(mosquitto, on_log);
	mosquitto_connect_v5_callback_set(mosquitto, on_connect);
	mosquitto_disconnect_callback_set(mosquitto, on_disconnect);
	mosquitto_message_callback_set(mosquitto, on_message);
	mosquitto_publish_v5_callback_set(mosquitto, on_publish);
	mosquitto_subscribe_callback_set(mosquitto, on_subscribe);
	mosquitto_int_option(mosquitto, MOSQ_OPT_PROTOCOL_VERSION,
	                     is_version_5 ? MQTT_PROTOCOL_V5 : MQTT_PROTOCOL_V311);
	mosquitto_int_option(mosquitto, MOSQ_OPT_RECEIVE_MAXIMUM, MAX_IN_FLIGHT);
	mosquitto_int_option(mosquitto, MOSQ_OPT_TCP_NODELAY, 1);

	check(connection, mosquitto_will_set(mosquitto, settings.will_topic,
	                                     (int)strlen(settings.will), settings.will, 1, true));
	if (options->user)
		check(connection,
		      mosquitto_username_pw_set(mosquitto, options->user, options->password));
	/* Unless told otherwise, the library verifies both the chain and the host name. */
	if (options->ca_file &&
	    mosquitto_tls_set(mosquitto, options->ca_file, NULL, NULL, NULL, NULL) != 0)
		connection_fail(connection, "the file of --ca-file cannot be read");
	if (options->uses_tls && !options->ca_file)
		check(connection, mosquitto_int_option(mosquitto, MOSQ_OPT_TLS_USE_OS_CERTS, 1));
	return connection;
}

void connection_connect(void *data)
{
	struct connection *connection = data;
	mosquitto_property *properties = NULL;

	if (connection->is_version_5) {
		check(connection, mosquitto_property_add_int32(
					  &properties, MQTT_PROP_MAXIMUM_PACKET_SIZE, MAX_PACKET));
		check(connection,
		      mosquitto_property_add_int32(&properties, MQTT_PROP_SESSION_EXPIRY_INTERVAL,
		                                   SESSION_SECONDS));
	}
	if (!connection->has_failed)
		check(connection, mosquitto_connect_bind_v5(connection->mosquitto, connection->host,
		                                            connection->port, KEEPALIVE_SECONDS,
		                                            NULL, properties));
	mosquitto_property_free_all(&properties);
}

int connection_fd(struct connection *connection)
{
	int fd = mosquitto_socket(connection->mosquitto);

	if (fd < 0)
		check(connection, MOSQ_ERR_CONN_LOST);
	return connection->has_failed ? -1 : fd;
}

bool connection_wants_write(const struct connection *connection)
{
	return !connection->has_failed && mosquitto_want_write(connection->mosquitto);
}

void connection_read(struct connection *connection)
{
	if (!connection->has_failed)
		check(connection, mosquitto_loop_read(connection->mosquitto, 1));
	if (!connection->has_failed)
		connection->last_read = clock_now();
}

void connection_write(struct connection *connection)
{
	if (connection_wants_write(connection))
		check(connection, mosquitto_loop_write(connection->mosquitto, 1));
}

void connection_keep_alive(struct connection *connection)
{
	if (!connection->is_accepted)
		connection_fail(connection, "it does not answer");
	if (!connection->has_failed)
		check(connection, mosquitto_loop_misc(connection->mosquitto));
}

void connection_subscribe(struct connection *connection, const char *filter, unsigned flags)
{
	int options =
		flags & SUBSCRIBE_ECHO || !connection->is_version_5 ? 0 : MQTT_SUB_OPT_NO_LOCAL;

	check(connection, mosquitto_subscribe_v5(connection->mosquitto, NULL, filter,
	                                         flags & SUBSCRIBE_QUEUED ? 1 : 0, options, NULL));
}

void connection_unsubscribe(struct connection *connection, const char *filter)
{
	check(connection, mosquitto_unsubscribe(connection->mosquitto, NULL, filter));
}

void connection_publish(struct connection *connection, const char *topic, const char *payload,
                        bool retain)
{
	if (++connection->unconfirmed > MAX_UNCONFIRMED + connection->burst)
		connection_fail(connection, "it has stopped taking messages");
	else
		check(connection, mosquitto_publish(connection->mosquitto, NULL, topic,
		                                    (int)strlen(payload), payload, 1, retain));
}

/* In MQTT 3.1.1 a DISCONNECT would cancel the will, so there closing the socket has to do. */
void connection_leave(struct connection *connection)
{
	if (connection->is_version_5)
		mosquitto_disconnect_v5(connection->mosquitto, MQTT_RC_DISCONNECT_WITH_WILL_MSG,
		                        NULL);
}
