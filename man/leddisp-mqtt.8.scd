leddisp-mqtt(8)

# NAME

leddisp-mqtt - connect leddispd to an MQTT broker and Home Assistant

# SYNOPSIS

*leddisp-mqtt* [*-s* _SOCKET_] [*--host* _HOST_] [*--port* _PORT_] [*--node* _NAME_] [_OPTION_]...

# DESCRIPTION

*leddisp-mqtt* is a client of one *leddispd*(8) and of one broker, which must
speak MQTT 5 with QoS 1 and retained messages, as Mosquitto does from 1.6. Other
clients may use any version.
Each machine is a node, with its topics below *leddisp/*_NODE_*/*:

```
mosquitto_pub -t leddisp/hall/front/text -m WELCOME
mosquitto_pub -t leddisp/all/-/message/door \\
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
	Shows the payload as an alert for 30 seconds, in the message named *notify*.

_TARGET_*/message/*_NAME_
	Posts a named message. The payload is a JSON object with *text* and any
	options of *leddisp-messages*(7):

```
{"text": "{outside:.1}°C", "template": true, "dwell": "3s"}
```

_TARGET_*/lamp/*_NAME_
	*on*, *off*, *red*, *green* or *orange*; or an object with that as *state*,
	and optionally *blink* (true, false, slow, medium or fast) and *ttl*. _NAME_
	is a lamp's name, a number, a list such as 1-4,9, or *all*.

_TARGET_*/brightness*
	0 to 100, or *auto* to follow a value as *leddisp.conf*(5) describes.

*value/*_NAME_
	Pushes a value for templates and rules. A payload that starts with { is an
	object with *value*, and optionally *ttl*. A display named *value* hides
	these topics.

A *ttl* is a number of seconds or a duration such as "10m". An empty payload
removes the text, message or value, and returns a lamp to what lies beneath.

A wrong topic or payload changes nothing. It is logged, and published on *error*.

# TOPICS THAT IT PUBLISHES

They stand below *leddisp/*_NODE_*/*, and are sent when they change.

*availability*
	*online* while the daemon is connected, and otherwise *offline*, which is
	also the last will. Retained.

_DISPLAY_*/state*
	Retained, and at most five times a second. *state*, *brightness* and *auto* are
	those of the *status* request. For each field, *text* is what the *text* topic
	or request last set, *messages* has the names of all its messages, with
	*(menu)* for an open menu, and *showing* the one in turn, or null.

```
{"panel": "tm1637-4digit", "state": "ok", "brightness": 80, "auto": false,
 "fields": {"digits":
  {"text": "21°C", "showing": "door", "messages": ["main", "door"]}}}
```

*key*
	Each key press:

```
{"name": "up", "source": "button", "repeat": false}
```

*error*
	Each message that was refused, as an object with *topic* and *error*.

# HOME ASSISTANT

A node is one device, announced in retained messages on
_PREFIX_*/*_COMPONENT_*/leddisp\_*_NODE_*/*_OBJECT_*/config*, and again when
*online* appears on _PREFIX_*/status*. Each display has a dimmable *light*, a
*binary_sensor* for faults, and unless it is all lamps a *notify* entity and a
*text* entity for each field that shows text. Each key has a device trigger,
which a held key fires once. The entities and state of a display that has left
the config are withdrawn, even if it left while *leddisp-mqtt* was not running.

These payloads were checked against Home Assistant's documentation, and have not
met a real Home Assistant.

# RESTARTS

It tries again after 0.1 seconds, and then after twice as long each time: up to
5 seconds for the daemon and 30 for the broker. With _leddisp.socket_ active,
this starts a daemon that was stopped; stop the socket too to keep it stopped.

*The daemon.* What arrives while it is away or busy waits, in order. After a
restart it gets again what came over MQTT, with only the rest of each lifetime.
A text, message or brightness that something else has since changed or removed
is not sent again; a lamp or value is.

*The broker.* The displays stay as they are. What is published while the node is
not connected reaches it only if it is retained, and key presses of that time
are lost.

*leddisp-mqtt.* The displays stay as they are. It keeps nothing on disk, so only
retained messages are then left to restore.

A retained message takes effect on connecting, unless it is also the last one
heard on its topic. One that is an alert or has a *ttl* is passed over, since
its age is unknown. One for a display that a reload adds later takes effect at
the next connection.

# LIMITS

A topic has at most 256 bytes and a payload 8,192, within the limits of
*leddisp-protocol*(7). The broker is asked to discard packets over 64 KiB, so
those are not logged. Up to 1,024 messages wait or are remembered. Beyond that,
those go first that are over or have a later one on their topic, and then the
oldest. It takes three of the daemon's client connections.

# ACCESS

Whoever may publish on its topics may write to the displays. A node needs this
much of Mosquitto's *acl_file*:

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
	One line, such as *OPTIONS=--host broker.lan --user hall --tls*. A CA file
	must be readable by all, and outside _/home_.

_/etc/leddisp/mqtt.password_
	The password, if any. It need be readable only by root.

# EXIT STATUS

0 after SIGTERM or SIGINT, 2 for a wrong option or a file that cannot be used,
and 1 for any other failure.

# SEE ALSO

*leddispd*(8), *leddisp-protocol*(7), *leddisp-messages*(7), *mosquitto_pub*(1)
