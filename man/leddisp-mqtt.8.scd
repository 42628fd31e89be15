leddisp-mqtt(8)

# NAME

leddisp-mqtt - connect leddispd to an MQTT broker and Home Assistant

# SYNOPSIS

*leddisp-mqtt* [*-s* _SOCKET_] [*--host* _HOST_] [*--port* _PORT_] [*--node* _NAME_] [_OPTION_]...

# DESCRIPTION

*leddisp-mqtt* lets you write to the displays by publishing MQTT messages, and makes
them appear in Home Assistant. It connects one daemon, *leddispd*(8), to one broker.
It comes in a package of its own, and its service is off until you enable it. The
guide _home-assistant.md_ in _/usr/share/doc/leddisp_ has the steps.

Each machine is a node with a name, and its topics start with *leddisp/*_NODE_*/*.
This shows a text on the display front of the node hall, and then an alert on the
first display of every node:

```
mosquitto_pub -t leddisp/hall/front/text -m WELCOME
mosquitto_pub -q 1 -t leddisp/all/-/message/door \\
	-m '{"text": "DOOR OPEN", "priority": "alert", "ttl": 60}'
```

The broker must support QoS 1 and retained messages. *leddisp-mqtt* speaks MQTT 5,
or 3.1.1 if the broker does not.

# OPTIONS

The service takes its options from _/etc/leddisp/mqtt.env_; see *FILES*.

*-s*, *--socket* _PATH_
	The daemon's socket. Default *$LEDDISP_SOCKET*, or else
	_/run/leddisp/leddisp.sock_.

*--host* _HOST_, *--port* _PORT_
	The broker. Default localhost, on port 1883, or 8883 with TLS.

*--node* _NAME_
	This machine's name in topics: letters, digits, \_ and -, but not *all*. The
	default is the host name up to its first dot. Each node needs its own name, or
	the two keep disconnecting each other.

*--user* _NAME_, *--password-file* _FILE_
	The login at the broker. The password is the file's first line. The default is
	the systemd credential *password*, which the service fills from
	_/etc/leddisp/mqtt.password_.

*--tls*, *--ca-file* _FILE_
	Either option encrypts the connection. *--tls* trusts the system's certificates,
	and *--ca-file* only those in a PEM file. The broker's certificate must name
	_HOST_. Without either, the password crosses the network unencrypted.

*--value* _NAME_=_TOPIC_[:_PATH_]
	Reads a value from a topic on which a sensor already publishes; see *SENSORS*.
	May be repeated.

*--value-ttl* _DURATION_
	How long such a reading stays valid. Default 90m.

*--discovery-prefix* _TOPIC_
	Where Home Assistant looks for devices. Default homeassistant.

*--no-discovery*
	Announces nothing to Home Assistant, and withdraws earlier announcements.

*-h*, *--help*, *-V*, *--version*
	Print the usage or the version, and exit.

# TOPICS TO PUBLISH ON

Put *leddisp/*_NODE_*/* before each of these, or *leddisp/all/* to reach every node
that has the target. A _TARGET_ is _DISPLAY_, _DISPLAY_._FIELD_ or _DISPLAY_._ZONE_,
and *-* is the first display. Publish with QoS 1, so that the broker keeps the
message for a node that is offline.

_TARGET_*/text*
	Shows the payload as it is. Line breaks in it become spaces.

_TARGET_*/notify*
	Shows the payload as a notice: an alert that lasts 30 seconds. If it has not
	been shown in full by then, it stays until it has, for up to an hour. Up to 32
	notices take turns on a field, as the messages *notify*, *notify-2* and so on. A
	text that is already among them is not added again.

_TARGET_*/message/*_NAME_
	Posts a named message. The payload is a JSON object with *text* and any options
	of *leddisp-messages*(7):

```
{"text": "{outside:.1}°C", "template": true, "dwell": "3s"}
```

_TARGET_*/lamp/*_NAME_
	Sets a lamp to *on*, *off*, *red*, *green* or *orange*; true, false, 1 and 0
	work too. *auto* hands it back to its rule. The payload can also be a JSON
	object with one of those as *state*, and optionally *ttl* and *blink* (true,
	false, slow, medium or fast). _NAME_ is a lamp's name or number, a list such as
	1-4,9, or *all*.

_TARGET_*/brightness*
	Sets the brightness, from 0 to 100. *auto* makes it follow a value, as
	*leddisp.conf*(5) describes, and *manual* holds it at the current level.

_TARGET_*/power*
	Switches the display *on* or *off*, and keeps its brightness setting.

*value/*_NAME_
	Pushes the payload as a value for templates and rules. A payload that starts
	with { is a JSON object with *value*, and optionally *ttl*. Home Assistant's
	words *unavailable* and *unknown* make the value missing, and rules then keep
	their alerts.

	Do not name a display *value*: these topics, and *--value*, would then not work.

A *ttl* is a number of seconds, or a duration such as "10m". An empty payload
removes the text, the notices, the message or the value, and hands a lamp back to
its rule.

A wrong topic or payload changes nothing. It is logged, and reported on the topic
*error*.

# SENSORS

*--value* turns what a sensor already publishes into a value. These make the values
attic, water and power:

```
--value attic=zigbee2mqtt/attic:temperature
--value water=tele/boiler/SENSOR:DS18B20.Temperature
--value power=shellies/plug/relay/0/power
```

_PATH_ picks the reading out of a JSON payload, with dots between keys and array
indexes, which count from 0. Without it, the whole payload is the value. _PATH_
starts after the last colon, so if a topic has colons of its own and there is no
path, add a colon at the end. _TOPIC_ cannot have wildcards.

true and false become 1 and 0, so that a rule can test them. The value is missing
after null or a blank string, or when the sensor has been silent for *--value-ttl*.
Rules then keep their alerts. A payload without the key changes nothing, and the
first of a series of those is reported on *error*. A retained reading counts as
fresh when *leddisp-mqtt* starts, but not when it reconnects.

# TOPICS TO SUBSCRIBE TO

*leddisp-mqtt* publishes these below *leddisp/*_NODE_*/*, whenever they change.

*availability*
	*online* while it is connected to the daemon, and otherwise *offline*. That is
	also its last will, which the broker publishes if the node disappears. Retained.

_DISPLAY_*/state*
	The display's state, at most five times a second. Retained. *state*, *power*,
	*brightness* and *auto* are as in the *status* request of *leddisp-protocol*(7).

	For each field, *text* is the last text that was set by the *text* topic or
	request. *messages* has the names of all its messages, with *(menu)* for an open
	menu, and *showing* is the one whose turn it is, or null. A field of lamps also
	has *lamps*, the state of each, regardless of blinking.

```
{"panel": "tm1637-4digit", "state": "ok", "power": "on",
 "brightness": 80, "auto": false, "fields": {"digits":
  {"text": "21°C", "showing": "door",
   "messages": ["main", "door"]}}}
```

*key*
	Each press of a button or a remote control's key:

```
{"name": "up", "source": "button", "repeat": false}
```

*error*
	Each message that was refused, as an object with *topic* and *error*.

It also keeps a retained record on *leddisp/*_NODE_ itself, and renews it each
minute. From that it learns, after an outage, how long it was away.

# HOME ASSISTANT

Each node appears as one device, through MQTT discovery. The announcements are
retained messages on _PREFIX_*/*_COMPONENT_*/leddisp\_*_NODE_*/*_OBJECT_*/config*.
They are sent again when Home Assistant publishes *online* on _PREFIX_*/status*. The
guide _home-assistant.md_ lists the entities. They have not been tried with a real
Home Assistant.

If you remove a display from the config, its entities and its state are withdrawn,
even if *leddisp-mqtt* was not running at the time.

# OUTAGES

When a connection is lost, *leddisp-mqtt* tries again after 0.1 seconds, and doubles
the wait each time, up to 5 seconds for the daemon and 30 for the broker. These
attempts start a stopped daemon again, unless _leddisp.socket_ is stopped too.

## While the daemon is down

Messages that arrive while the daemon is down or busy wait in order, and their
lifetimes keep running. They are lost if *leddisp-mqtt* ends before the daemon is
back. What the daemon already had survives its restart, as *leddisp-messages*(7)
describes.

## While the broker or leddisp-mqtt is down

The displays stay as they are, and key presses are lost. While the node is offline,
the broker queues what is published *with QoS 1*, including empty payloads. It keeps
them for a week, as far as its queue reaches: 1,000 messages in Mosquitto. A message
with QoS 0 arrives only if it is retained and not empty.

MQTT does not say when a queued message was published, so each is taken to be as old
as the outage. Its *ttl* is that much shorter, and may already be over. A notice is
skipped if the outage lasted five minutes or more.

An outage that includes a reboot counts as at least five minutes, since the clock
may not be set yet. After a crash of *leddisp-mqtt*, the outage may be counted up to
a minute too short.

## Retained messages

Retained messages take effect each time that *leddisp-mqtt* starts. To stop that,
publish a retained empty payload on the topic. After a mere reconnection, only those
that it has missed take effect.

A retained notice, or a retained message with a *ttl*, is skipped, since its age is
unknown. A retained message for a display that you add to the config takes effect at
the next connection.

# LIMITS

A topic may have 256 bytes and a payload 8,192, and the limits of
*leddisp-protocol*(7) apply too. The broker is asked to discard packets over 64 KiB,
so those are not logged. MQTT 3.1.1 cannot ask for that, so there such a packet is
received, logged and discarded; set the broker's own limit too. A password may have
65,535 bytes.

Up to 1,024 messages can wait for the daemon. Beyond that, it first discards those
that a later message on their topic replaces, and then the oldest. *leddisp-mqtt*
uses three of the daemon's client connections.

# ACCESS

Anyone who may publish on these topics can write to the displays. If you restrict
the node's own login with Mosquitto's *acl_file*, it needs these lines, and read
access to the topic of each *--value*:

```
user hall
topic readwrite leddisp/hall/#
topic read leddisp/all/#
topic readwrite homeassistant/+/leddisp_hall/+/config
topic read homeassistant/status
```

# FILES

_leddisp-mqtt.service_ reads these, if they exist:

_/etc/leddisp/mqtt.env_
	The options, on one line such as *OPTIONS=--host broker.lan --user hall --tls*.
	Put a topic with spaces in double quotes. A CA file must be readable by all, and
	outside _/home_.

_/etc/leddisp/mqtt.password_
	The password, if any. Only root needs to be able to read it.

# EXIT STATUS

0 after SIGTERM or SIGINT, 2 for a wrong option or a file that cannot be used, and 1
for any other failure.

# SEE ALSO

*leddispd*(8), *leddisp-protocol*(7), *leddisp-messages*(7), *mosquitto_pub*(1)
