leddisp-messages(7)

# NAME

leddisp-messages - priorities, lifetimes and effects of leddisp's messages

# DESCRIPTION

A message is a text with a name. Many scripts can share one display, since each
replaces or drops only the message that has its name:

```
leddispctl post load --template "LOAD {load:.1}"
leddispctl post disk --priority alert --ttl 10m "DISK FULL"
leddispctl drop disk
```

A message stays until it is dropped or replaced, or its lifetime ends. Restarting
the daemon does not remove it. *leddispctl messages* lists them all.

Each field shows only its messages of the highest priority, and those take turns.
There are three priorities:

*background*
	For what shows when there is nothing else. The config's messages and pages have
	it.

*normal*
	The default of *leddispctl post*. The text of *leddispctl text* has it too, as
	the message named *main*.

*alert*
	For bad news. An alert hides all other messages of its field.

# OPTIONS

An option is written *--ttl 10m* for *leddispctl post*, *ttl = 10m* in a *[message]*
section of *leddisp.conf*(5), and *ttl=10m* in a request of *leddisp-protocol*(7).

*priority* = background|normal|alert
	Default normal, or background in the config.

*ttl* = _DURATION_
	The message's lifetime ("time to live"), up to 3650d. It starts again each time
	that the message is posted. Setting the system's clock does not change it.
	Default: no limit.

*expired* = _TEXT_
	When the lifetime ends, the message stays and shows this text instead. A cron
	job that posts "OK" with *--ttl 25h --expired "NO BACKUP"* cannot leave "OK"
	showing.

*grace* = _DURATION_
	Extra time for a message that a higher priority might hide. If it has not been
	shown in full when its lifetime ends, it stays until it has, but at most this
	much longer. Time in which the display is switched off or asleep counts as
	shown.

*keep* = yes|no
	Whether the message survives a reboot. Default no. After a reboot, its lifetime
	ends by the system's clock, but never later than *ttl* after the daemon's start.
	That limit is for a machine without a real-time clock, which may not yet know
	how long it was off.

*template* = yes|no
	Whether words in braces are filled in, as in *leddisp-templates*(7). Default no.

*effect* = _EFFECT_
	How the text moves; see *EFFECTS*. Default static.

*align* = left|centre|right
	Where a text that fits is placed. Default left.

*speed* = _NUMBER_
	How fast it moves, from 0.1 to 200. The unit is cells a second on segments and
	lamps (default 3.3), pixels on a matrix (25), and characters for *typewriter*
	(5). Each step is rounded to a whole number of the display's scans, so that the
	movement is even.

*pause* = _DURATION_
	How long a moving text rests at its start and end, up to 1h. Default 1s.

*dwell* = _DURATION_
	How long the message shows before the next takes its turn, from 100ms to 1d.
	Default 5s.

*colour*, *color* = red|green|orange
	The text's colour, on a field that has two.

# EFFECTS

|[ *Effect*
:< *What the text does*
|  static
:  Stands still. If it does not fit, it scrolls from its start to its end
|  scroll, scroll-left
:  Enters at the right and leaves at the left
|  scroll-right
:  Enters at the left and leaves at the right
|  bounce
:  Moves back and forth
|  blink
:  As static, and blinks once a second
|  typewriter
:  Appears a character at a time
|  wipe
:  Replaces the previous picture from the left
|  roll-up, roll-down
:  On a matrix, pushes the previous picture out. Elsewhere as static
|  bar
:  Is read as a percentage, and drawn as a bar graph
|  terminal
:  Wraps, and shows the last lines that fit. A pipe to a screen uses this

On a field of lamps, the text is either a percentage, for a bar graph, or the words
off, on, red, green and orange. Give one word for all lamps, or one for each.

# TURNS

A turn lasts for the message's *dwell*, or longer if a moving text has to finish its
pass. A message of a higher priority interrupts at once, and the interrupted message
later goes on from where it was. Turns pause while the display has a fault or is
being tested.

Posting the same text again does not restart it. A different text under the same
name gets the rest of the turn, or starts from its beginning if no other message is
waiting. An alert is restarted in that way only after it has been shown in full.

A new alert, or a new *leddispctl text*, goes ahead of the other messages of its
priority. Such messages may get up to 5 seconds more display time than the others.
Beyond that, the next one waits until the others have caught up.

So a flood of messages cannot hide another of the same priority. If _N_ messages
take turns, and the longest turn takes _T_, then each is shown in full within

	(2 _N_ + 5) x _T_ + 5 seconds

not counting the time in which a higher priority shows.

# MESSAGES WITH THE SAME NAME

A message comes from a client, from the config or from a rule. If a client posts
under the name of one of the other two, its message hides that one, which returns
when the client's has gone.

There is one exception, so that a routine message cannot hide bad news. If a rule
raises its alert while a client's message of a lower priority has that name, the
alert shows, however often the client posts again. Dropping the name then removes
both.

If you drop a message of the config, it returns at the next reload or restart. If it
is an alert, it returns only at a reload or a reboot. For a rule's alert, see
*alert* in *leddisp.conf*(5).

# STORED MESSAGES

The daemon holds ten templates, numbered 0 to 9, of up to 1,000 characters each.
They are meant to be chosen with buttons or a remote control. The built-in ones show
the time, the date and so on, and *leddispctl stored* lists them.

```
leddispctl store 1 "It is {time}"
leddispctl select 1
leddispctl select none
```

A *[stored* _N_*]* section in the config replaces the built-in template, and
*leddispctl store* replaces both. Selecting a message removes the field's text, and
hides its background messages. A message of the priority normal, or a later text,
hides the selected one.

# WHAT SURVIVES A RESTART

A restart, a crash or an upgrade of the daemon loses nothing that clients have set.
Messages, texts, masks, lamps, values with their minimum and maximum, dismissed
alerts and the levels of rules all come back. To get rid of them, use *leddispctl
forget*.

Lifetimes keep running while the daemon is down. Only the lifetime of a message in
the config starts again, as it does at a reload.

The daemon keeps all this in the snapshot, a file beside its socket, which on a Pi
is in RAM. It writes a change there before it answers the request. During a flood of
requests it does so only for alerts, and writes the rest within a second and on
exit. A snapshot that is damaged or from an earlier boot is ignored, with a line in
the log.

# WHAT SURVIVES A REBOOT

After a reboot or a power cut, only the state file is left,
_/var/lib/leddisp/state_. It holds:

- messages that were posted with *keep*
- the stored messages, and which one is selected
- the brightness, unless the display has a *schedule*
- the *autoreset* setting, and shapes set with *glyph*

Other texts and values cause no write to the disk. The file is replaced as a whole,
so a power cut leaves either the old one or the new one.

A stored or kept message is on the disk before its request is answered, and so is a
*post* that replaces a kept message. If the disk is full or read-only, or takes more
than 5 seconds, the request fails with the error *storage*; a kept message still
shows. The other settings, and the removal of a kept message, are written a second
later, at most every ten seconds, and on exit. If that fails, the log and
*leddispctl status* say so.

When you change *brightness* or *stored* in the config, the new setting replaces the
saved one. If you remove a display from the config, what was saved for it is kept
until you add it again. If only a field has gone, its alerts move to the display's
first field.

A state file that is damaged, or from a newer release, is renamed to _state.bad-N_,
with a line in the log. The daemon writes a new one, from the snapshot if there is
one. If you replace the state file while the daemon is stopped, its settings win
over the snapshot's, and the snapshot's messages stay.

# SEE ALSO

*leddispctl*(1), *leddisp.conf*(5), *leddisp-protocol*(7), *leddisp-templates*(7),
*leddisp-values*(7)
