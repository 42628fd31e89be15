leddisp-messages(7)

# NAME

leddisp-messages - priorities, effects and lifetimes of leddisp's messages

# DESCRIPTION

Many scripts can share a field, each with a message of its own name:

```
leddispctl post disk --priority alert --ttl 10m "DISK FULL"
leddispctl post load --template "LOAD {load:.1}"
```

A message stays until it is dropped or replaced, or its lifetime ends. A restart of
the daemon does not remove it.

# TURNS

A field shows the messages of the highest priority that it has, in turn. A turn
lasts for the message's *dwell*, and a moving message finishes its pass first. A
higher priority shows at once. The message that it interrupts later goes on from
where it was. Turns stand still while the display does not work or is being tested.

The same text again does not start a message anew. Another text under the same
name takes over the rest of the turn, or starts afresh if no other message waits.
An alert starts afresh only once it has been shown whole.

A new alert, and a new *text*, do not wait for the turn of an equal. Those that
jump the queue like this get at most 5 seconds more than the others have had; after
that, the next waits until they have caught up.

So no flood can hide a message. If _N_ messages have the highest priority, and the
longest of their turns takes _T_, each is shown whole within

	(2 _N_ + 5) x _T_ + 5 seconds

whatever others post. Time in which a higher priority shows does not count.

# OWNERS

A message belongs to a client, to the config, or to a rule. A client's message
covers one of the config or of a rule that has the same name, and that one returns
when the client's has gone. But if a rule raises its alert while a client's message
of a lower priority has the name, the alert covers the client's, however often that
is posted again. A *drop* then takes both down.

A message of the config that is dropped returns at the next reload or restart. If it
is an alert, it returns only at a reload or reboot. For a rule's, see
*leddisp.conf*(5).

# OPTIONS

They are written _option_=_value_ in a *post* request, *--*_option_ _value_ for
*leddispctl post*, and as keys of a *[message]* section.

*priority* = background|normal|alert
	Default normal, and background in the config.

*ttl* = _DURATION_
	The message's lifetime, from each time that it is posted. Setting the wall
	clock does not change it.

*grace* = _DURATION_
	If the message has not been shown whole when its *ttl* ends, it stays until it
	has, but at most this much longer. For notices that a higher priority might
	hide. Time in which the display is switched off or asleep counts as shown.

*expired* = _TEXT_
	What the message says after its lifetime, in place of going. A cron job
	that posts "OK" with *ttl=25h expired="NO BACKUP"* cannot leave "OK" showing.

*template* = yes|no
	Whether braces in the text are expanded, as in *leddisp-templates*(7).
	Default no.

*keep* = yes|no
	Whether the message outlasts a reboot. Its lifetime then ends by the wall
	clock, but never later than *ttl* after the start. A machine without a
	real-time clock may start the daemon before it knows how long it was off.

*effect* = _EFFECT_
	From the table below. Default static.

*align* = left|centre|right
	Of text that fits. Default left.

*speed* = _NUMBER_
	Steps a second, 0.1 to 200: cells on segments and lamps (default 3.3),
	pixels on a matrix (25), or characters for *typewriter* (5). A step lasts a
	whole number of scans, so that movement is even.

*pause* = _DURATION_
	How long a movement rests at its ends. Default 1s.

*dwell* = _DURATION_
	The shortest turn. Default 5s.

*colour*, *color* = red|green|orange
	On a field with two colours.

# EFFECTS

|[ *Effect*
:[ *What it does*
|  static
:  Stands still; text that does not fit scrolls from its start to its end
|  scroll, scroll-right
:  Enters at one side and leaves at the other; scroll-left is the same as scroll
|  bounce
:  Moves to and fro between the ends
|  blink
:  As static, blinking once a second
|  typewriter
:  Appears a character at a time
|  wipe
:  Replaces what was there from the left
|  roll-up, roll-down
:  On a matrix, pushes what was there out; elsewhere as static
|  bar
:  Reads the text as a percentage and draws a bar graph
|  terminal
:  Wraps its lines and shows the last that fit; this is what a pipe to a screen posts

On lamps, the text is a percentage for a bar graph, or the words off, on, red,
green and orange: one for all lamps, or one for each.

# STORED MESSAGES

There are ten, 0 to 9, each of up to 1,000 characters. A *[stored* _N_*]* section
of the config overrides the built-in one, and the *store* request overrides both.
*leddispctl stored* lists them, and *select* shows one.

# WHAT OUTLASTS A RESTART

*A restart, a crash or an upgrade* loses nothing that clients have set: messages,
text, masks, lamps, values and their extremes, dismissed alerts, and what the rules
have found. Lifetimes run on meanwhile; only that of a *[message]* in the config
begins again, as it does at a reload. All this is in a snapshot beside the socket,
which on a Pi is in RAM. A change is in it before the request is answered. In a flood
that holds only for alerts, and the rest follows within a second and on exit. A snapshot that is damaged or
from another boot is ignored, with a line in the log. To start afresh, use
*leddispctl forget*.

*A reboot or a power cut* leaves what is in the file _state_ in the state folder:
stored messages, the selection, brightness, *autoreset*, uploaded glyphs and
messages with *keep=yes*. Nothing is written there for other texts or values.

That file is replaced whole, so a power cut leaves the old one or the new. Stored
and kept messages are on the disk before their request is answered, and so is a
*post* that replaces a kept message. If the disk is full or read-only, or takes more
than 5 seconds, a stored or kept message gets *ERR storage*; the kept one still shows.
The other settings, and the removal of a kept message, are written a second later, at
most every ten seconds, and on exit; a failure is logged and shown in *status*.

A saved brightness or selection gives way when the config's *brightness* or
*stored* is changed, and a display with a *schedule* keeps a level that
was set by hand only until a reboot. What
belongs to a display that is no longer configured is kept for its return. If the
display stays and only a field has gone, its alerts move to the first field. A file
that is damaged, or from a newer release, is renamed to _state.bad-N_ with a line
in the log, and is written anew from the snapshot if there is one. If someone has
replaced the state file while the daemon was stopped, its settings win over the
snapshot's; the snapshot's messages still stand.

# SEE ALSO

*leddispctl*(1), *leddisp.conf*(5), *leddisp-protocol*(7), *leddisp-templates*(7),
*leddisp-values*(7)
