leddisp-web(8)

# NAME

leddisp-web - a web page and a JSON API for the displays of leddispd

# SYNOPSIS

*leddisp-web* [*-s* _SOCKET_] [*-l* _ADDRESS_[:_PORT_]] [*--token-file* _FILE_] [*--name* _HOST_]...

# DESCRIPTION

*leddisp-web* is a client of *leddispd*(8). Its service is off until you run

```
sudo systemctl enable --now leddisp-web
```

and then serves http://localhost:5450/. To reach it from another machine, use
*ssh -L 5450:localhost:5450*, or see *TOKEN*.

# OPTIONS

*-s*, *--socket* _PATH_
	The daemon's socket. The default is *$LEDDISP_SOCKET*, or else
	_/run/leddisp/leddisp.sock_.

*-l*, *--listen* _ADDRESS_[:_PORT_]
	A numeric address, with IPv6 in brackets. The default is 127.0.0.1:5450, and
	port 0 takes a free one. Any address but loopback needs a token.

*--token-file* _FILE_
	The default is the systemd credential *token*, unless that is blank.

*--name* _HOST_
	A further name that browsers know this server by. May be repeated.

*--check*
	Checks the options and the token, says where it would listen, and exits.

*-h*, *--help*, *-V*, *--version*
	Print and exit.

# THE PAGE

*Displays*
	Each display as it is lit now, with its health and its messages. Send a
	text, set the brightness or make it automatic, drop a message, or click a lamp
	to switch it. Below them stand any sources, buttons and input devices that fail.

*Messages*
	The ten stored messages of *leddisp-messages*(7). Menus insert values and
	effects, and the preview plays the text on any field before it is saved;
	Ctrl+Enter saves. *Save file* writes the format of *leddispctl export*. *Open
	file* reads that, or a file of one message, and changes only the editor until
	you save.

*Glyphs*
	Gives a field its own shape for a character. Click or drag over segments and
	pixels, or move with the arrow keys and switch with Space.

Light or dark follows the system. A page in a hidden tab stops watching, and
while no page watches, the daemon is asked nothing. With _leddisp.socket_ active,
a page that watches starts a daemon that was stopped.

# TOKEN

A token is one word of 16 to 256 ASCII characters. To serve the local network:

```
head -c 18 /dev/urandom | base64 |
	sudo install -m 600 /dev/stdin /etc/leddisp/web.token
echo 'OPTIONS=--listen 0.0.0.0' | sudo tee /etc/leddisp/web.env
sudo systemctl restart leddisp-web
```

The page asks for the token once and keeps it in the browser. Other clients send
the header *Authorization: Bearer* _TOKEN_. With a token, loopback needs it too;
without one, every user of the machine can write to the displays.

There is no TLS, so whoever can read the network can read the token. Where that
matters, stay on loopback behind a proxy that adds TLS and passes *Host* on, and
give its name with *--name*.

So that other sites cannot use your browser to reach the displays, *Host* must be
localhost, a loopback address or a *--name*. With a token it may also be any
numeric address, or the machine's host name with or without .local. The API
refuses a request whose *Origin* or *Sec-Fetch-Site* names another site or port.

# JSON API

*/api/*_VERB_ makes that request of *leddisp-protocol*(7), which says what it does.
GET reads and POST changes. Arguments are a JSON object in the body, whatever its
Content-Type, or stand in the query:

```
curl localhost:5450/api/text -d '{"text": "HELLO"}'
curl localhost:5450/api/lamp -d '{"name": "mail", "state": "on"}'
curl localhost:5450/api/post \\
	-d '{"name": "door", "ttl": "1m", "text": "OPEN"}'
curl -X POST 'localhost:5450/api/brightness?target=sign&level=40'
curl localhost:5450/api/status
```

Arguments in brackets may be left out. *target* defaults to the first display, or
for *picture* and *messages* to all. A line break in an argument is a blank. A
*ttl* without a unit is in seconds, and *blink* is a rate, true or false.

|[ *GET*
:[ *Arguments*
:[ *Answer*
|  list, status
:  none
:  displays, and for status daemon and any sources, buttons and inputs
|  picture
:  [target]
:  displays, each with fields
|  messages
:  [target]
:  messages
|  values
:  none
:  values
|  value
:  name
:  value
|  stored
:  none
:  stored, and state while they are off
|  select
:  [target]
:  number, which may be "none"
|  brightness
:  [target]
:  level, which may be "auto"
|  glyph
:  [target] character
:  masks

The answers have the form of *leddispctl --json*. Masks are one string of hex
numbers.

|[ *POST*
:[ *Arguments*
|  text
:  [target] text
|  mask
:  [target] masks
|  bar
:  [target] percent [orange] [red]
|  lamp
:  [target] name state [blink] [ttl]
|  colour
:  [target] colour
|  brightness
:  [target] level
|  blink
:  [target] rate
|  clear
:  [target]
|  post
:  [target] name text, and the options of leddisp-messages(7)
|  drop
:  [target] name
|  store
:  number text
|  stored
:  state (on or off)
|  delete, restore
:  number
|  select
:  [target] number (or "none")
|  set
:  name value [ttl]
|  unset
:  name
|  glyph
:  [target] character masks (or "reset")
|  press
:  key
|  preview
:  [target] text [at] [frames] [step]

These answer *{}*, but for *preview*, which changes nothing. It gives *field*,
*round*, and the *lit* and *green* masks of 1 to 100 *frames*, from the time *at* (0)
and *step* (40) apart, all in milliseconds.

## Events

*GET /api/events* is a stream of server-sent events. *picture* is the answer of that
action, sent when it changes; a slow reader skips pictures. *state* comes every
second or two, with the answers of *status* and *messages* in one object, or with an
error while the daemon is away. All streams together use one connection to the
daemon, and actions take turns on one more.

## Errors

```
{"error": {"code": "bad-value", "message": "at character 3: ...", "position": 3}}
```

Only a broken template has a *position*. The codes are the protocol's and these:

|[ *Status*
:[ *Codes*
|  400
:  usage, bad-value
|  401
:  token
|  403
:  host, origin
|  404
:  not-found (no such action), unknown-target, no-value
|  405
:  method
|  413
:  limit
|  422
:  unsupported
|  429
:  busy (too many streams)
|  503
:  away (the daemon is not running, or is silent for 5 seconds)
|  507
:  storage

# LIMITS

A body has at most 32 KiB. There may be 96 connections, 32 of them from one
address, and 16 streams. A connection that is idle for 20 seconds is closed.

# FILES

_leddisp-web.service_ reads these, if they exist:

_/etc/leddisp/web.env_
	One line, such as *OPTIONS=--listen 0.0.0.0 --name pi.lan*.

_/etc/leddisp/web.token_
	The token. It need be readable only by root.

# EXIT STATUS

0 after SIGTERM or SIGINT, 2 for a wrong option or token, and 1 if it cannot
listen.

# SEE ALSO

*leddispd*(8), *leddispctl*(1), *leddisp-messages*(7), *leddisp-protocol*(7)
