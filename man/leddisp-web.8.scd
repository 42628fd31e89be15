leddisp-web(8)

# NAME

leddisp-web - a web page, a JSON API and webhooks for the displays of leddispd

# SYNOPSIS

*leddisp-web* [*-s* _SOCKET_] [*-l* _ADDRESS_[:_PORT_]] [*--token-file* _FILE_] [_OPTION_]...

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
	A name that browsers know this server by, if it has no token. May be repeated.

*--frame-ancestor* _ORIGIN_
	A site that may show the page in a frame, such as a dashboard at
	http://dashboard.lan:3000. May be repeated. By default none may.

*--check*
	Checks the options and the token, says where it would listen, and exits.

*-h*, *--help*, *-V*, *--version*
	Print and exit.

# THE PAGE

*Alerts*
	They stand first in every view, and in the title of the tab beside the host's
	name. *Dismiss* removes one; a rule's stays away until things get worse.
	Displays that fail and rules that are bad stand there too, until they mend.

*Displays*
	Each display as it is lit now, with its messages. Send a text, for good or as
	an alert for some time; switch the display off and on; set the brightness or
	make it automatic. A message of the config has no button to drop it.

	A click switches a lamp. One that a rule drives says which and why. A click on
	it overrides the rule, and it is marked so until you hand it back.

	Below stand the rules, the values that are in use and the machine's load, any
	sources, buttons and input devices that fail, and behind a fold the figures of the refresh.

*Messages*
	The ten stored messages of *leddisp-messages*(7). Menus insert values and
	effects, and the preview plays the text on any field before it is saved;
	Ctrl+Enter saves. *Save file* writes the format of *leddispctl export*. *Open
	file* reads that, or a file of one message, and changes only the editor until
	you save.

*Glyphs*
	Gives a field its own shape for a character. Click or drag over segments and
	pixels, or move with the arrow keys and switch with Space.

Light or dark follows the system. A page in a hidden tab stops watching the
pictures, and asks for the state every 15 seconds, or as seldom as the browser
allows, to keep its title true. While no page is open and no alert waits for a
place, the daemon is asked nothing. With _leddisp.socket_ active, an open page
starts a daemon that was stopped.

# TOKEN

A token is one word of 16 to 256 ASCII characters. To serve the local network:

```
head -c 18 /dev/urandom | base64 |
	sudo install -m 600 /dev/stdin /etc/leddisp/web.token
echo 'OPTIONS=--listen 0.0.0.0' | sudo tee /etc/leddisp/web.env
sudo systemctl restart leddisp-web
```

The page asks for the token once and keeps it in the browser. Other clients send
*Authorization: Bearer* _TOKEN_, or the token as the Basic password of any user,
or *X-Leddisp-Token:* _TOKEN_ where a proxy's login takes that header. With a
token, loopback needs it too; without one, every user of the machine can write to
the displays.

There is no TLS, so whoever can read the network can read the token. Where that
matters, stay on loopback behind a proxy that adds TLS.

So that other sites cannot use your browser to reach the displays, a server
without a token wants *Host* to be localhost, a loopback address or a *--name*.
With or without one, the API refuses a request whose *Origin* or *Sec-Fetch-Site*
names another site or port.

# PROXIES

*A proxy needs a token or a login.* Without either, whoever reaches the proxy can
write to the displays. If the proxy has the login, pass *Host* on as below and
give that name with *--name*.

With neither a token nor that name, a request is refused if it can be told to
have come through a proxy, unless the proxy passes *Host* on and says that its
client is on loopback. Not every proxy can be told.

Any port and any path will do. In a *server* block of nginx:

```
location /leddisp/ {
	include proxy_params;
	proxy_pass http://127.0.0.1:5450/;
	client_max_body_size 4m;
}
```

In a site block of Caddy:

```
redir /leddisp /leddisp/
handle_path /leddisp/* {
	reverse_proxy 127.0.0.1:5450
}
```

# WEBHOOKS

POST or PUT to */api/hook/*_NAME_ shows what a monitoring tool sends, with no
set-up but the URL. _NAME_ is any text, and keeps one tool's alerts apart from
another's. The rest of the path, such as Gotify's /message, is ignored.

```
curl localhost:5450/api/hook/cron -d 'Backup done'
```

|[ *Body*
:[ *Becomes*
|  JSON with alerts, from Alertmanager or Grafana
:  An alert for each, until its status is resolved
|  JSON with monitor and heartbeat, from Uptime Kuma
:  An alert, from down until up
|  JSON or a form with title or subject, or with message, text, msg, body or content
:  A notice
|  Any other text, with ntfy's headers Title, Message and Priority
:  A notice

The query may supply any field that the last two lack. With *status=down* or
*firing* they are an alert, which *status=up* or *resolved* ends. *id*, or for an
alert *name*, tells it from the hook's others; a notice with an *id* replaces the
last one with that. Unknown keys are ignored, and a body without text is refused.
A text is cut to 160 characters, and is never a template.

An *alert* stays until it is ended or dismissed, and returns if its sender repeats
it. A *notice* stays for 30 seconds, or for ten minutes if it is urgent: if its
*priority* is 4 or more, or if its *priority*, *type* or *severity* is a word such as
warning, failure, error or high. If it has not been shown whole by then it waits
for that, up to an hour. Both have the priority alert, since a notice would never
show beneath a standing alert.

The query may give *target*, by default the first field that shows text, and any
option of *leddisp-messages*(7) but *template*. The token may also come as
Gotify's *X-Gotify-Key* or *token=*, or as ntfy's *auth=*.

A hook has places for 8 alerts and 8 notices, and all hooks together for 32 of
each. Up to 10,000 more wait, the urgent ones first, and each field counts them in
the message *hook-more*. Dropping that dismisses them all. A notice waits for an
hour at most, and an alert for its *ttl* if it has one, which starts anew when it
gets a place. What waits outlasts a restart in *$RUNTIME_DIRECTORY*, which the service has.
Without that it is forgotten, and the count goes when the next alert ends.

The answer has the *target*, the names of the messages that were *posted* and
*ended*, and how many are *waiting* there.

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
for *picture* and *messages* to all. A line break in an argument is a blank, and
a NUL is refused. A *ttl* without a unit is in seconds, and *blink* is a rate, true or false.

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
|  rules
:  none
:  rules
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
|  power
:  [target]
:  state, on or off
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
:  [target] name state (or "auto") [blink] [ttl]
|  colour
:  [target] colour
|  brightness
:  [target] level
|  power
:  [target] state (on or off)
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
second or two, with the *host* name and the answers of *status*, *messages*, *rules*
and *values* in one object, or with an error while the daemon is away.
All streams together use one connection to the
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
:  away (the daemon is not running, or is silent for 5 seconds; or too many bodies are arriving)
|  507
:  storage

# LIMITS

A body has at most 32 KiB, or for a hook 4 MiB, and all that are arriving 16 MiB.
There may be 96 connections, 32 of them from one
address, and 16 streams. A connection that is idle for 20 seconds is closed.

# FILES

_leddisp-web.service_ reads these, if they exist:

_/etc/leddisp/web.env_
	One line, such as *OPTIONS=--listen 0.0.0.0*.

_/etc/leddisp/web.token_
	The token. It need be readable only by root.

# EXIT STATUS

0 after SIGTERM or SIGINT, 2 for a wrong option or token, and 1 if it cannot
listen.

# SEE ALSO

*leddispd*(8), *leddispctl*(1), *leddisp-messages*(7), *leddisp-protocol*(7)
