leddisp-web(8)

# NAME

leddisp-web - a web page, a JSON API and webhooks for the displays of leddispd

# SYNOPSIS

*leddisp-web* [*-s* _SOCKET_] [*-l* _ADDRESS_[:_PORT_]] [*--token-file* _FILE_] [_OPTION_]...

# DESCRIPTION

*leddisp-web* serves a web page that shows and controls the displays, a JSON API for
scripts, and webhooks for monitoring tools. It is a client of the daemon,
*leddispd*(8), and comes in a package of its own. Its service is off until you run:

```
sudo systemctl enable --now leddisp-web
```

The page is then at http://localhost:5450/, on the Pi itself only. To reach it from
another machine, use a tunnel such as *ssh -L 5450:localhost:5450 pi.lan*, or see
*TOKEN*.

# OPTIONS

The service takes its options from _/etc/leddisp/web.env_; see *FILES*.

*-s*, *--socket* _PATH_
	The daemon's socket. Default *$LEDDISP_SOCKET*, or else
	_/run/leddisp/leddisp.sock_.

*-l*, *--listen* _ADDRESS_[:_PORT_]
	Where to listen: a numeric address, with IPv6 in brackets. Default
	127.0.0.1:5450. Port 0 takes any free port. Any address but loopback needs a
	token.

*--token-file* _FILE_
	The file that holds the token. The default is the systemd credential *token*,
	which the service fills from _/etc/leddisp/web.token_. A blank credential means
	no token.

*--name* _HOST_
	A host name, besides localhost, under which a server without a token may be
	reached; see *PROXIES*. May be repeated.

*--frame-ancestor* _ORIGIN_
	A site that may show the page in a frame, such as a dashboard at
	http://dashboard.lan:3000. May be repeated. By default none may.

*--check*
	Checks the options and the token, says where it would listen, and exits.

*-h*, *--help*, *-V*, *--version*
	Print the usage or the version, and exit.

# THE PAGE

Alerts are at the top of every view, and in the title of the browser's tab beside
the host name. *Dismiss* removes one; a rule's alert then returns only when its
level gets worse. Displays with a fault and rules that are bad are listed there too,
until they recover.

The page has three views:

*Displays*
	Shows each display as it is lit now, with its messages. You can send a text,
	either to stay or as an alert for a set time, switch the display off and on, and
	set its brightness. You can drop any message but those of the config.

	Click a lamp to switch it. If a rule drives the lamp, the page says which and
	why. A click overrides the rule, and the lamp is marked until you hand it back.

	Below the displays are the rules, the values in use, the machine's load, and any
	sources, buttons and input devices with a fault. The scan figures can be
	unfolded there.

*Messages*
	Edits the ten stored messages of *leddisp-messages*(7). Menus insert values and
	effects, and a preview plays the text on any field before you save it.
	Ctrl+Enter saves. *Save file* writes the format of *leddispctl export*. *Open
	file* reads that format, or a file with one message, into the editor; nothing
	changes until you save.

*Glyphs*
	Gives a character your own shape on a field. Click or drag over segments and
	pixels, or move with the arrow keys and toggle with Space.

The page is light or dark as your system is. In a hidden tab it stops fetching
pictures, and only asks for the state every 15 seconds, or as often as the browser
allows, to keep its title up to date.

While no page is open and no webhook's alert is queued, *leddisp-web* sends the
daemon no requests. An open page starts a stopped daemon again, unless
_leddisp.socket_ is stopped too.

# TOKEN

A token is a password for the page, the API and the webhooks: one word of 16 to 256
ASCII characters. These commands make one, and open the server to the local network:

```
head -c 18 /dev/urandom | base64 |
	sudo install -m 600 /dev/stdin /etc/leddisp/web.token
echo 'OPTIONS=--listen 0.0.0.0' | sudo tee /etc/leddisp/web.env
sudo systemctl restart leddisp-web
sudo cat /etc/leddisp/web.token
```

The page asks for the token once, and keeps it in the browser. Other clients send it
in one of these ways:

- in the header *Authorization: Bearer* _TOKEN_
- as the password of HTTP Basic authentication, with any user name
- in the header *X-Leddisp-Token:* _TOKEN_, if a proxy's login already uses
  Authorization

Once there is a token, clients on the same machine need it too. Without one, every
user of the machine can write to the displays.

*leddisp-web* has no TLS, so anyone who can read the network traffic can read the
token. If that matters, stay on loopback behind a proxy that adds TLS.

Two checks keep other web sites from reaching the displays through your browser. The
API refuses a request whose *Origin* or *Sec-Fetch-Site* header names another site
or port. A server without a token also requires the *Host* header to be localhost, a
loopback address or a *--name*.

# PROXIES

*Behind a reverse proxy, use either a token or a login at the proxy.* Otherwise
anyone who reaches the proxy can write to the displays. If you rely on the proxy's
login, have the proxy pass the *Host* header on, as the examples below do, and give
that name with *--name*.

As a safety net, a server with neither a token nor that name refuses requests that
have visibly come through a proxy. It still accepts one if the proxy passes *Host*
on and reports a client on loopback. Do not rely on this check, since not every
proxy can be recognised.

The proxy may use any port and any path. In a *server* block of nginx:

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

A POST or PUT to */api/hook/*_NAME_ shows what a monitoring tool sends, with no
setup but that URL. _NAME_ is any text; give each tool its own, to keep their alerts
apart. The rest of the path, such as Gotify's /message, is ignored. The guide
_webhooks.md_ in _/usr/share/doc/leddisp_ has the steps for each tool.

```
curl localhost:5450/api/hook/cron -d 'Backup done'
```

A request becomes an alert or a notice. An *alert* stays until its sender ends it or
you dismiss it, and returns if the sender repeats it. A *notice* goes away by
itself. Both are messages of the priority alert, since a notice of a lower priority
would never show while an alert stands.

|< *Body*
:< *Becomes*
|  JSON with alerts, from Alertmanager or Grafana
:  An alert for each entry, until its status is resolved
|  JSON with monitor and heartbeat, from Uptime Kuma
:  An alert while the monitor is down
|  JSON or a form with title or subject, or with message, text, msg, body or content
:  A notice
|  Any other text, optionally with ntfy's headers Title, Message and Priority
:  A notice

The text is cut to 160 characters, and is never a template. A request without any
text is refused, and unknown keys are ignored.

A notice stays for 30 seconds, or for ten minutes if it is urgent. It is urgent if
its *priority* is 4 or more, or if its *priority*, *type* or *severity* is warning,
failure, error, critical, high, urgent or max. If it has not been shown in full by
then, it stays until it has, for up to an hour.

## The query

The URL's query can supply any field that the last two kinds of body lack, and
these:

*status=*
	*down* or *firing* makes it an alert instead of a notice. *up* or *resolved*
	ends that alert.

*id=*
	Tells this alert from the hook's others; *name* does the same. A notice with an
	*id* replaces the last notice with that *id*.

*target=*
	Where to show it. The default is the first field that can show text.

*token=*
	The token, as Gotify's clients send it. Their header *X-Gotify-Key* and ntfy's
	*auth=* work too.

The query can also give any option of *leddisp-messages*(7) except *template*.

## The queue

Each hook shows up to 8 alerts and 8 notices at a time, and all hooks together 32 of
each. Up to 10,000 more wait in a queue, the urgent ones first. Each field shows how
many are waiting for it, as in "12 more", in the message *hook-more*. Dropping that
message dismisses them all.

A notice waits for an hour at most. An alert that has a *ttl* waits for that long,
and gets its full *ttl* again when it is shown.

The queue survives a restart of *leddisp-web* in *$RUNTIME_DIRECTORY*, which the
service sets. Without that variable, a restart loses the queue, and the count
disappears when the next alert ends.

The answer to a webhook has the *target*, the names of the messages that were
*posted* and *ended*, and how many are *waiting* for that target.

# JSON API

*/api/*_VERB_ sends the request of that name to the daemon; *leddisp-protocol*(7)
says what each does. Use GET to read and POST to change. Give the arguments in the
query, or as a JSON object in the body, with any Content-Type:

```
curl localhost:5450/api/text -d '{"text": "HELLO"}'
curl localhost:5450/api/lamp -d '{"name": "mail", "state": "on"}'
curl localhost:5450/api/post \\
	-d '{"name": "door", "ttl": "1m", "text": "OPEN"}'
curl -X POST 'localhost:5450/api/brightness?target=sign&level=40'
curl localhost:5450/api/status
```

Arguments in brackets are optional. The default *target* is the first display, or
for *picture* and *messages* all displays. A *ttl* without a unit is in seconds.
*blink* is a rate, true or false. A line break in an argument becomes a space, and a
NUL is refused.

|[ *GET*
:[ *Arguments*
:< *Answer*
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

The answers have the form described under *JSON* in *leddispctl*(1). *masks* is one
string of hex numbers.

|[ *POST*
:< *Arguments*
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

All of these answer *{}*, except *preview*, which changes nothing. It returns the
*field*, the length of one pass of the text as *round*, and an array of *frames*
with their *lit* and *green* masks. You can ask for 1 to 100 frames, starting at the
time *at* (default 0) and *step* apart (default 40). All times are in milliseconds.

## Events

*GET /api/events* is a stream of server-sent events, of two kinds:

*picture*
	The answer of */api/picture*, whenever it changes. A slow reader skips pictures.

*state*
	Every second or two: one object with the *host* name and the answers of
	*status*, *messages*, *rules* and *values*. While the daemon is unreachable, it
	is an error instead.

All streams share one connection to the daemon, and all other requests take turns on
a second.

## Errors

```
{"error": {"code": "bad-value", "message": "at character 3: ...",
           "position": 3}}
```

Only an error in a template has a *position*. The code is one of
*leddisp-protocol*(7) or one of the server's own, and decides the HTTP status:

|[ *Status*
:< *Codes*
|  400
:  usage, bad-value, and any code that is not listed here
|  401
:  token
|  403
:  host, origin
|  404
:  not-found (no such verb), unknown-target, no-value
|  405
:  method
|  413
:  limit
|  422
:  unsupported
|  429
:  busy (too many streams)
|  503
:  away (the daemon is not running or has not answered in 5 seconds, or too many bodies are arriving at once)
|  507
:  storage

# LIMITS

A body may have 32 KiB, or 4 MiB for a webhook. All bodies that are arriving at once
may have 16 MiB together. There may be 96 connections, 32 of them from one address,
and 16 event streams. A connection that is idle for 20 seconds is closed.

The JSON of a webhook may have 200,000 values, and a hook's name 1,024 bytes. More
gets the status 413. If a sender goes on for 4 MiB after its body was refused, its
connection is closed without an answer.

# FILES

_leddisp-web.service_ reads these, if they exist:

_/etc/leddisp/web.env_
	The options, on one line such as *OPTIONS=--listen 0.0.0.0*.

_/etc/leddisp/web.token_
	The token. Only root needs to be able to read it.

# EXIT STATUS

0 after SIGTERM or SIGINT, 2 for a wrong option or token, and 1 if it cannot listen.

# SEE ALSO

*leddispd*(8), *leddispctl*(1), *leddisp-messages*(7), *leddisp-protocol*(7)
