leddispctl(1)

# NAME

leddispctl - put text, alerts, lamps and bars on the displays of leddispd

# SYNOPSIS

*leddispctl* [*-s* _PATH_] [*-d* _TARGET_] _COMMAND_ [_ARGUMENT_]...

_program_ | *leddispctl* [*-s* _PATH_] [*-d* _TARGET_]

# DESCRIPTION

*leddispctl* tells the daemon, *leddispd*(8), what to show, and asks it how the
displays are doing. What it puts on a display stays there after it has exited. You
must be root or in the group *leddisp*.

```
leddispctl text WELCOME
leddispctl post door --priority alert --ttl 10m "DOOR OPEN"
leddispctl show
leddispctl drop door
leddispctl clear
```

Most commands send the request of the same name, and *leddisp-protocol*(7) has the
details of each. *leddisp.conf*(5) defines terms such as field, zone and value.

# OPTIONS

*-d*, *--display* _TARGET_
	Where the command acts: _DISPLAY_, _DISPLAY_._FIELD_ or _DISPLAY_._ZONE_, as
	*list* names them. The default is the first display. For *show*, *watch*,
	*picture*, *messages* and *test* it is all displays.

*-s*, *--socket* _PATH_
	The daemon's socket. Default *$LEDDISP_SOCKET*, or else
	_/run/leddisp/leddisp.sock_.

*-h*, *--help*
	Prints examples and all commands. After a command, it prints that command's
	usage.

*-V*, *--version*
	Prints the version.

Options go before or after the command, but before its _TEXT_. The words of a _TEXT_
are joined with one space; quote it to keep more. It may start with a dash, as in
*leddispctl text -5°C*, unless that word is one of the command's options. Nothing
after *--* is an option, so a script should write *leddispctl text -- "$text"*.

# COMMANDS

Where an argument in brackets is a setting, leave it out to print the current one.

## Everyday commands

*text* _TEXT_
	Shows the text, and scrolls it if it does not fit. It hides the config's pages
	and messages until you run *clear*.

*post* [*--wait*] [*--*_OPTION_ _VALUE_]... _NAME_ _TEXT_
	Adds a named message, such as an alert, or replaces the one of that name. The
	options, such as *--priority* and *--ttl*, are in *leddisp-messages*(7). Of
	those, *--template* and *--keep* take no value. *--wait* adds a *wait* for the
	message.

*drop* _NAME_
	Removes a named message from the target.

*clear*
	Removes the text, bar, masks and lamps that you have set. Named messages stay.

*brightness* [_0-100_|*auto*]
	Sets the display's brightness. With *auto* it follows a light sensor.

*power* [*on*|*off*]
	Switches the display on or off, and keeps its brightness setting.

*show* [*--color* _WHEN_]
	Draws the displays in the terminal as they are lit now. See *THE PICTURE*.

*watch* [*--color* _WHEN_] [*--type*]
	Keeps drawing them, up to 25 times a second, until you press q or Ctrl-C. If the
	daemon goes away, it says so and waits. Into a pipe or on a dumb terminal, it
	prints each new picture below the last.

	Your keyboard acts as the remote control of *leddisp-keys*(7): the arrows and
	digits are those keys, Enter is *set*, and p is *power*.

	With *--type*, you get a prompt instead. Each line that you enter goes to the
	target, or without *-d* to every display whose first field takes text.
	Backspace, Ctrl-W and Ctrl-U erase, and Ctrl-C or Ctrl-D ends.

*status* [*--json*]
	Prints a row for each display, source, button and input device, followed by any
	faults and advice. BRIGHT is the brightness, with "off" after *power off* and
	"asleep" after *sleep* in the config. SCAN is the achieved and the configured
	scan rate, or else latched or blank. LATE counts the phases of a scan that began
	late, and ERRORS how often the display has failed. The JSON has more figures.

## Lamps, bars and looks

*lamp* [*--ttl* _DURATION_] _NAME_ _STATE_ [*blink* [_RATE_]]
	Sets a lamp to *on*, *off*, *red*, *green* or *orange*, or with *auto* hands it
	back to its rule. _NAME_ is a lamp's name or number, a list such as 1-4,9, or
	*all*.

*bar* [*--orange* _PERCENT_] [*--red* _PERCENT_] _PERCENT_
	Shows a bar graph. The options say where it changes colour.

*colour* *red*|*green*|*orange*
	Chooses the colour of text on a field that has two colours.

*blink* _RATE_
	Makes the target blink: *slow*, *medium*, *fast* or *off*.

## Messages

*messages* [*--json*]
	Lists the messages, with their targets, and which are showing.

*wait* _NAME_
	Returns when the message has been shown in full, however long that takes. It
	exits with 1 if the message ends before that, or if the display has a fault.

*preview* [*--json*] _DURATION_ _TEXT_
	Prints what *picture* would print once that template had been showing for
	_DURATION_. The display does not change.

*forget*
	Removes every message, lamp and value that clients have set, on all displays.

## Values and rules

*set* [*--ttl* _DURATION_] _NAME_ _TEXT_
	Pushes a value for templates and rules to use. After its *--ttl* it is missing.

*unset* _NAME_ [*lost*]
	Removes a pushed value, and the alerts and lamps that rules show for it. With
	*lost*, the rules treat it as a dead sensor and keep their warnings.

*value* _NAME_
	Prints a value.

*values* [*--json*]
	Lists the values, and why any is missing.

*rules* [*--json*]
	Lists the rules, and what each finds.

*reset* [_NAME_]
	Resets the minimum and maximum of one value, or of all.

*autoreset* [*on*|*off*]
	Sets whether all minimums and maximums are reset at midnight.

## Stored messages

These are ten numbered templates that survive a reboot; see *leddisp-messages*(7).

*store* _N_ _TEXT_
	Writes stored message _N_, from 0 to 9.

*stored* [*--json*] [_N_|*on*|*off*]
	Lists them, or prints one. *off* makes all fall back to their defaults, until
	*on*.

*select* [_N_|*none*]
	Shows one on the target.

*delete* _N_, *restore* _N_
	*delete* makes one fall back to its default, and *restore* undoes that.

*export* [_N_]
	Prints them as a text file, with a line _N_*:* _TEMPLATE_ or _N_ *deleted:*
	_TEMPLATE_ for each. Defaults appear as comments, after #. With _N_, it prints
	only that template.

*import* _FILE_ [_N_]
	Stores the messages in such a file, or in standard input if _FILE_ is -. It
	leaves the others alone, and stores none if any is wrong. With _N_, the whole
	file is the template of that message.

## Buttons and remote controls

*press* _KEY_
	Presses a key of *leddisp-keys*(7), such as up, down, set or 7.

*keys*
	Prints a line for each key press until you end it, also across restarts of the
	daemon. A line has the key, where it came from, and the word repeat if it is
	being held, as in *up button repeat*.

## Setting a display up

*list* [*--json*]
	Lists the displays, with their fields and zones.

*test* [_DURATION_]
	Tests one display after the other at full brightness, and prints what you should
	see: everything on, numbered cells, each segment, row and lamp, and a brightness
	ramp. Each step takes _DURATION_, by default 700ms. The content returns
	afterwards, also after Ctrl-C.

	A MAX7219 is tested at brightness 25, and its ramp lights only the top row or
	segment, so that a Pi's header can feed four blocks.

*map* _FILE_
	Finds the wiring of an unknown LED board, and writes it to a new panel file; see
	*leddisp-panel*(5). It asks what is on the board, then lights one output at a
	time and asks what lit. If you press Ctrl-C or lose the terminal, it writes what
	it knows so far. So it does after an answer of more than 1,000 bytes, and then
	exits with 1.

	First configure the display with any panel that has the right chip, and at least
	as many bits and phases as the board. A panel file with one lamp will do. If
	some outputs switch the phases on, that panel must name them in *select*, since
	lighting them blindly could overload the LEDs.

*reload*
	Makes the daemon read its config again, and prints any errors in it.

## Single segments and bytes

A mask is a hex number with a bit for each LED of a cell. The LED buffer has a bit
for each output of the chips. *leddisp-protocol*(7) lays out both.

*mask* _HEX_...
	Lights any segments or pixels, with one mask for each cell.

*get*
	Prints the masks that are lit now.

*glyph* _CHARACTER_ [_HEX_...|*reset*]
	Gives a character a shape of your own on this field.

*write* _ADDRESS_ _BYTE_..., *read* _ADDRESS_ [_COUNT_]
	Change or print bytes of the LED buffer.

*append* _TEXT_
	Writes characters at the field's pointer, and leaves the other cells as they
	are.

*pointer* [_CELL_] [*up*|*down*]
	Sets the cell that *append* writes next, and the direction in which it moves.

## For programs

*picture* [*--json*]
	Prints the records from which *show* draws.

*probe* [_KEY_=_VALUE_]...
	Sends the request that *test* and *map* use. What it lights ends when leddispctl
	exits, so by hand it is useful only without arguments, to describe the display's
	chips.

*hello*
	Checks that the daemon answers.

*help* [_COMMAND_]
	The same as *--help*. It needs no daemon.

# SHOWING A PIPE

Without a command, *leddispctl* shows each line of its standard input as it arrives.
Each line replaces the last, and an empty line blanks the field. An OLED or a
character LCD acts as a small terminal instead: lines fill it from the top, and then
push the old ones up. A form feed, or the next run of *leddispctl*, starts at the
top again.

A line ends with LF, CR LF or the end of the input. A progress bar is shown at each
carriage return, and backspaces work as in a terminal. Colour codes and other
control characters are removed. A line that is too long is reported and skipped, and
the exit status will be 1.

If the daemon goes away, the newest line is shown when it is back. If the input ends
before that, the exit status is 3.

# THE PICTURE

*show* and *watch* draw what the daemon sends to the chips, so the picture follows
the configured wiring. Above each display are its name and panel, its brightness if
that is below 100, and its state if that is not ok. Long fields wrap at the
terminal's width.

*--color* (or *--colour*) takes *always*, *never* or *auto*. The default, *auto*,
uses 256 colours on a terminal. Lit LEDs then have their own colour in one of three
shades, and unlit ones are faint.

Without colour, unlit segments are left out, and an unlit lamp or pixel is a small
dot. A lamp or pixel with two colours is R, G or O; segments do not show their
colour.

# JSON

With *--json*, each record of *leddisp-protocol*(7) becomes an object with a *name*
and the record's keys. The records of one kind form an array, named with the plural
of the kind:

```
{"daemon": {"name": "leddispd", "uptime": 75, ...},
 "displays": [{"name": "front", "virtual": true, ...}]}
```

Numbers are JSON numbers, and yes and no are booleans. Names, message texts,
versions and masks are always strings. A *value* is a number or a string.

From *list* and *picture*, each display has an array of *fields*. *preview* adds
*round*, the milliseconds that one pass of the template takes. *stored* gives the
array *stored*, and *state* while the stored messages are off; *stored* _N_ gives
only *text*.

# ENVIRONMENT

*LEDDISP_SOCKET*
	The socket, unless *-s* is given.

*NO_COLOR*, *TERM*
	If NO_COLOR is not empty or TERM is dumb, *--color auto* uses no colour.

*LC_ALL*, *LC_CTYPE*, *LANG*
	The picture is drawn in ASCII, unless the first of these that is set names
	UTF-8. Text for the displays is always taken as UTF-8.

*COLUMNS*
	The width of the picture when the output is not a terminal. Default 80.

# EXIT STATUS

*0*
	Done.

*1*
	The daemon refused the request, or input or output failed.

*2*
	Wrong usage.

*3*
	The daemon is not running, you may not use it, or it did not answer in 30
	seconds.

# EXAMPLES

These use the displays of _five-displays.conf_ in _/usr/share/doc/leddisp/examples_.

Follow a service's log on the display sign:

```
journalctl -f -o cat -u backup | leddispctl -d sign
```

Write to one field of a display, and blink one of its icons:

```
leddispctl -d front.digits text "$(date +%H:%M)"
leddispctl -d front lamp mail on blink
```

Show how full the disk is, with red from 80%:

```
leddispctl -d bar bar --red 80 "$(df --output=pcent / | tail -n 1)"
```

Name the displays that have a fault:

```
leddispctl status --json |
	jq -r '.displays[] | select(.state != "ok").name'
```

# SEE ALSO

*leddisp.conf*(5), *leddisp-messages*(7), *leddisp-protocol*(7),
*leddisp-templates*(7), *leddisp-values*(7), *leddispd*(8)
