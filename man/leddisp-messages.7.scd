leddisp-messages(7)

# NAME

leddisp-messages - priorities, effects and templates of leddisp's messages

# DESCRIPTION

Many scripts can share a field, each with a message of its own name:

```
leddispctl post backup --priority alert --ttl 10m "BACKUP FAILED"
leddispctl post load --template "LOAD {load:.1}"
```

A field shows the messages of the highest priority that it has, in turn. A turn
lasts for the message's *dwell*, and a moving message finishes its pass first. A
higher priority shows at once; when it has gone, the turns go on from the message
that it interrupted. A new alert does not wait for the turn of an older one.

The same text again does not start a message anew. Another text under the same
name takes over the rest of the turn, so a busy script starves no other.

# OPTIONS

They are written _option_=_value_ in a *post* request, *--*_option_ _value_ for
*leddispctl post*, and as keys of a *[message]* section.

*priority* = background|normal|alert
	Default normal, and background in the config.

*ttl* = _DURATION_
	The message's lifetime, from each time that it is posted. Setting the wall
	clock does not change it.

*expired* = _TEXT_
	What the message says after its lifetime, in place of going. A cron job
	that posts "OK" with *ttl=25h expired="NO BACKUP"* cannot leave "OK" showing.

*template* = yes|no
	Whether braces in the text are expanded. Default no.

*keep* = yes|no
	Whether the message outlasts a restart. Its lifetime then ends by the wall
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

On lamps, the text is a percentage for a bar graph, or the words off, on, red,
green and orange: one for all lamps, or one for each.

# TEMPLATES

Stored messages are templates, and other messages only if they ask to be. Text
sent with *text*, and the contents of a value, are never expanded.

|[ *Written*
:[ *Shows*
|  {time}
:  The local time, as 09:05
|  {clock}
:  The same with a blinking colon
|  {date}
:  The date, as 2026-12-24
|  {time:%H:%M:%S}, {date:%d.%m.}
:  Either in a format of strftime(3)
|  {cpu}
:  A value of leddisp-values(7), or dashes while it is missing
|  {cpu:3}, {cpu:03}, {load:.1}, {load:5.2}
:  With a least width, padded with blanks or zeros, and decimals
|  {:}
:  A colon that blinks
|  {{ and }}
:  A brace
|  {@_EFFECT_ _option_=_value_ ...}
:  Starts the next part of the message

A message may have 16 parts, shown one after the other. Each has its own effect,
and takes *align*, *speed*, *pause*, *dwell* and *colour* from the message unless
it gives them:

```
{@roll-up align=centre dwell=4s}{clock}{@wipe dwell=2s}{cpu_temp}°C{@scroll}Welcome home
```

The time follows daylight saving and a changed clock or time zone, and ticks on
the boundary. A broken template is refused with its position, and the message
that it was to replace stays.

# STORED MESSAGES

There are ten, 0 to 9, each of up to 1,000 characters. A *[stored* _N_*]* section
of the config overrides the built-in one, and the *store* request overrides both.
*leddispctl stored* lists them, and *select* shows one.

# WHAT OUTLASTS A RESTART

Stored messages, the selection, brightness, *autoreset*, uploaded glyphs and
messages with *keep=yes* are in the file _state_ in the state folder. Nothing is
written for other texts or values.

The file is replaced whole, so a power cut leaves the old one or the new. Stored
and kept messages are on the disk before their request is answered, and are
refused if the disk is full or read-only. The others, and the removal of a kept
message, take effect at once and are written a second later, at most every ten
seconds, and on exit; a failure is logged and shown in *status*.

A saved brightness or selection gives way when the config's *brightness* or
*stored* is changed, and a display with a *schedule* saves no brightness. What
belongs to a display that is no longer configured is kept for its return. A file
that is damaged, or from a newer release, is renamed to _state.bad-N_ with a line
in the log.

# SEE ALSO

*leddispctl*(1), *leddisp.conf*(5), *leddisp-protocol*(7), *leddisp-values*(7)
