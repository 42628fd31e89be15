leddisp-mqtt(8)

# NAME

leddisp-mqtt - connect leddispd to an MQTT broker and Home Assistant

# SYNOPSIS

*leddisp-mqtt* [*-s* _SOCKET_] [*--host* _HOST_] [*--port* _PORT_] [*--node* _NAME_] [_OPTION_]...

# DESCRIPTION

*leddisp-mqtt* is a client of one *leddispd*(8) and of one broker, which must
have QoS 1 and retained messages. It speaks MQTT 5, or 3.1.1 if the broker does not.
Each machine is a node, with its topics below *leddisp/*_NODE_*/*:

```
mosquitto_pub -t leddisp/hall/front/text -m WELCOME
mosquitto_pub -q 1 -t leddisp/all/-/message/door \\
	-m '{"text": "DOOR OPEN", "priority": "alert", "ttl": 60}'
```

# OPTIONS

*-s*, *--socket* _PATH_
	The daemon's socket. Default $LEDDISP_SOCKET, or _/run/leddisp/leddisp.sock_.

*--host* _HOST_, *--port* _PORT_
	The broker. Default localhost, and 1883 or with TLS 8883.

*--node* _NAME_
	Letters, digits, \_ and -, and not *all*. Default the host name up to its
	first dot. Two nodes of one name keep pushing each other off the broker.

*--user* _NAME_, *--password-file* _FILE_
	The login. The password is the file's first line. Without the option, it is
	the systemd credential named *password*, if there is one.

*--tls*, *--ca-file* _FILE_
	Encrypt, and trust the system's certificates or only those in a PEM file.
	The broker's certificate must name _HOST_. Without either option, the
	password crosses the network in the clear.

*--value* _NAME_=_TOPIC_[:_PATH_]
	Makes a sensor's own topic a value; see *SENSORS*. May be repeated.

*--value-ttl* _DURATION_
	How long such a reading holds. Default 90m.

*--discovery-prefix* _TOPIC_
	Where Home Assistant looks for devices. Default homeassistant.

*--no-discovery*
	Announce nothing to Home Assistant, and withdraw what was announced.

*-h*, *--help*, *-V*, *--version*
	Print and exit.

# TOPICS THAT IT TAKES

They stand below *leddisp/*_NODE_*/*, or below *leddisp/all/* for every node that
has the target. A _TARGET_ is _DISPLAY_ or _DISPLAY_._FIELD_, as in
*leddisp-protocol*(7), and *-* is the first display.

_TARGET_*/text*
	Shows the payload, literally. Line breaks within it show as blanks.

_TARGET_*/notify*
	Shows the payload as an alert for 30 seconds, and then until it has been shown
	whole, for up to an hour. Up to 32 notices take turns on a field, as the
	messages *notify*, *notify-2* and so on. A text that is there already is not
	added again.

_TARGET_*/message/*_NAME_
	Posts a named message. The payload is a JSON object with *text* and any
	options of *leddisp-messages*(7):

```
{"text": "{outside:.1}°C", "template": true, "dwell": "3s"}
```

_TARGET_*/lamp/*_NAME_
	*on*, *off*, *red*, *green* or *orange*; true, false, 1 or 0; *auto* to hand it
	back to its rule; or an object with one of those as *state*, and optionally
	*blink* (true, false, slow, medium or fast) and *ttl*. _NAME_ is a lamp's
	name, a number, a list such as 1-4,9, or *all*.

_TARGET_*/brightness*
	0 to 100; *auto* to follow a value as *leddisp.conf*(5) describes; or *manual*
	to stay at the present level.

_TARGET_*/power*
	*on* or *off*. The display keeps its brightness.

*value/*_NAME_
	Pushes a value for templates and rules. A payload that starts with { is an
	object with *value*, and optionally *ttl*. Home Assistant's *unavailable* and
	*unknown* make the value missing, and rules hold their alerts. A display named
	*value* hides these topics, and *--value* with them.

A *ttl* is a number of seconds or a duration such as "10m". An empty payload
removes the text, notices, message or value, and returns a lamp to what lies beneath.

A wrong topic or payload changes nothing. It is logged, and published on *error*.

# SENSORS

```
--value attic=zigbee2mqtt/attic:temperature
--value water=tele/boiler/SENSOR:DS18B20.Temperature
--value power=shellies/plug/relay/0/power
```

_PATH_ leads into the payload's JSON, with a dot between keys, or indexes from 0.
Without it the whole payload is the value. It starts at the last colon, so end a
topic that has colons of its own with another. _TOPIC_ has no wildcards.

true and false become 1 and 0, so that a rule can test them. null makes the value
missing, and so does a silence as long as *--value-ttl*. A payload without the key
changes nothing, and the first of a run is reported on *error*. A retained reading
counts as new when *leddisp-mqtt* starts, but not when it connects again.

# TOPICS THAT IT PUBLISHES

They stand below *leddisp/*_NODE_*/*, and are sent when they change.

*availability*
	*online* while the daemon is connected, and otherwise *offline*, which is
	also the last will. Retained.

_DISPLAY_*/state*
	Retained, and at most five times a second. *state*, *power*, *brightness* and *auto* are
	those of the *status* request. For each field, *text* is what the *text* topic
	or request last set, *messages* has the names of all its messages, with
	*(menu)* for an open menu, and *showing* the one in turn, or null. A field of
	lamps also has *lamps*, with the state of each, whether it blinks or not.

```
{"panel": "tm1637-4digit", "state": "ok", "power": "on",
 "brightness": 80, "auto": false, "fields": {"digits":
  {"text": "21°C", "showing": "door", "messages": ["main", "door"]}}}
```

*key*
	Each key press:

```
{"name": "up", "source": "button", "repeat": false}
```

*error*
	Each message that was refused, as an object with *topic* and *error*.

On *leddisp/*_NODE_ itself it notes, for its own use, until when it was listening.
That is retained, and renewed each minute.

# HOME ASSISTANT

A node is one device, announced in retained messages on
_PREFIX_*/*_COMPONENT_*/leddisp\_*_NODE_*/*_OBJECT_*/config*, and again when
*online* appears on _PREFIX_*/status*. Each display has a dimmable *light*, a
*switch* each for power and automatic brightness, a *binary_sensor* for faults, and
unless it is all lamps a *notify* entity and a *text* entity for each field that
shows text. Each of a field's first 64 lamps is a *switch*, or with two colours a
*select*, and a *button* hands them all back. Each key has a device trigger, which
a held key fires once. The entities and state of a display that has left
the config are withdrawn, even if it left while *leddisp-mqtt* was not running.

These payloads were checked against Home Assistant's documentation, and have not
met a real Home Assistant.

# RESTARTS

It tries again after 0.1 seconds, and then after twice as long each time: up to
5 seconds for the daemon and 30 for the broker. With _leddisp.socket_ active,
this starts a daemon that was stopped; stop the socket too to keep it stopped.

*The daemon.* What arrives while it is away or busy waits, in order, and its
lifetime runs. The daemon itself keeps what it has been given, as
*leddisp-messages*(7) describes.

*The broker, or leddisp-mqtt.* The displays stay as they are. The broker queues
what is published *at QoS 1* meanwhile, empty payloads too, for a week and as far as
its queue reaches: 1,000 messages in Mosquitto. What is published at QoS 0 arrives
only if it is retained and not empty. Key presses of that time are lost, and so is
what waits for a daemon that is away when *leddisp-mqtt* ends.

MQTT does not say when a queued message was published, so it counts as old as the
outage: its *ttl* is that much shorter, and may be over. A notice is passed over if
it may be five minutes old. An outage with a reboot in it counts as that long at
least, since the clock may not be set yet. After a crash it counts up to a minute
too short.

*Retained messages* take effect when *leddisp-mqtt* starts, so clear one with a
retained empty payload. A later connection brings only those that it has missed. A
notice, or one with a *ttl*, is passed over, since its age is unknown. One for a
display that a reload adds later takes effect at the next connection.

# LIMITS

A topic has at most 256 bytes and a payload 8,192, within the limits of
*leddisp-protocol*(7). The broker is asked to discard packets over 64 KiB, so
those are not logged; MQTT 3.1.1 cannot ask that, so set the broker's own limit. Up
to 1,024 messages wait for the daemon. Beyond that, those go first that have a later
one on their topic, and then the oldest. It takes three of the daemon's client
connections.

# ACCESS

Whoever may publish on its topics may write to the displays. A node needs this
much of Mosquitto's *acl_file*, and to read the topic of each *--value*:

```
user hall
topic readwrite leddisp/hall/#
topic read leddisp/all/#
topic readwrite homeassistant/+/leddisp_hall/+/config
topic read homeassistant/status
```

# FILES

_leddisp-mqtt.service_ is off until it is enabled. It reads:

_/etc/leddisp/mqtt.env_
	One line, such as *OPTIONS=--host broker.lan --user hall --tls*. Put a
	topic with blanks in double quotes. A CA file
	must be readable by all, and outside _/home_.

_/etc/leddisp/mqtt.password_
	The password, if any. It need be readable only by root.

# EXIT STATUS

0 after SIGTERM or SIGINT, 2 for a wrong option or a file that cannot be used,
and 1 for any other failure.

# SEE ALSO

*leddispd*(8), *leddisp-protocol*(7), *leddisp-messages*(7), *mosquitto_pub*(1)
