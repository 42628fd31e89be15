/*
 * One attempt to connect to the broker, and the connection that comes of it, through libmosquitto.
 * One thread may call at a time. After a failure it is only good for reading why, and destroying.
 */
#pragma once

#include "clients/mqtt/delivery.h"
#include "clients/mqtt/options.h"

/*
 * How many messages a broker of MQTT 5 may send ahead of our acknowledgements. Mosquitto 2.0.11
 * loses one of these for each packet that it discards as too large, and the default is only 20.
 */
#define MAX_IN_FLIGHT 1024

enum {
	SUBSCRIBE_QUEUED = BIT(0), /* at QoS 1 */
	SUBSCRIBE_ECHO = BIT(1),   /* also to what we publish, as MQTT 3.1.1 always does */
};

/* The same for every attempt. It is copied, and what it points to is borrowed. */
struct connection_settings {
	const struct options *options;
	const char *will_topic, *will;

	/* Called from connection_read. They may subscribe and publish. */
	void (*accepted)(void *data, bool has_session);
	void (*delivered)(void *data, const struct delivery *delivery);
	void *data;
};

/* Others may read it. */
struct connection {
	struct connection_settings settings;
	struct mosquitto *mosquitto;
	const char *host; /* with the port, since an abandoned attempt may outlive the options */
	int port;
	bool is_version_5; /* or else of MQTT 3.1.1 */
	bool is_accepted;
	bool has_logged_denial;
	unsigned unconfirmed; /* messages that the broker has not acknowledged */
	size_t burst;         /* the most that were ever published at once */
	nsec_t tick;          /* how often connection_keep_alive is due */
	nsec_t last_read;

	bool has_failed;
	struct error cause; /* the first that was reported, which is the most telling */
	bool is_version_refused;
	bool has_hung_up;
	bool has_timed_out; /* so it broke some time before that was noticed */
};

/* Around all other calls. */
void connection_library_init(void);
void connection_library_finish(void);

struct connection *connection_create(struct connection_settings settings, bool is_version_5);

/* These two take a connection, in the form that a job does. Connecting can block for minutes. */
void connection_connect(void *data);
void connection_destroy(void *data);

void connection_fail(struct connection *connection, const char *cause);

/* Negative if it has failed. Any call may close the socket. */
int connection_fd(struct connection *connection);
bool connection_wants_write(const struct connection *connection);

/* None of these blocks, and they do nothing after a failure. */
void connection_read(struct connection *connection);
void connection_write(struct connection *connection);
void connection_keep_alive(struct connection *connection);

/* Only while it is accepted and has not failed. */
void connection_subscribe(struct connection *connection, const char *filter, unsigned flags);
void connection_unsubscribe(struct connection *connection, const char *filter);
void connection_publish(struct connection *connection, const char *topic, const char *payload,
                        bool retain);

/* Tells the broker that it is about to be destroyed, and to publish the will. */
void connection_leave(struct connection *connection);
