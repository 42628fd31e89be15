leddispctl(1)

# NAME

leddispctl - put text, lamps and bars on the displays of leddispd

# SYNOPSIS

_command_ | *leddispctl* [*-s* _PATH_] [*-d* _TARGET_]

*leddispctl* [*-s* _PATH_] [*-d* _TARGET_] _COMMAND_ [_ARGUMENT_]...

# DESCRIPTION

*leddispctl* sends requests to *leddispd*(8). It prints nothing unless something
was asked for, and what it shows stays after it has exited.

Without a command it shows each line of standard input as it arrives. A line
ends with LF, CR LF or the end of the input, and an empty line blanks the field.
Colour codes and other control characters are taken out. A progress bar shows at
each carriage return, and backspaces work as in a terminal. A line that is too
long is reported with its number and skipped, and the exit status will be 1. If
the daemon goes away, the newest line is shown when it is back; if the input
ends before that, the exit status is 3.

On an OLED or character LCD it acts as a small terminal. Lines fill the screen from
the top, and further ones push the old ones up. A form feed, or the next run of
*leddispctl*, starts afresh.

# OPTIONS

Options stand before or after the command. From the first word of a _TEXT_ on,
everything is text, and so is a first word with a dash that is not one of the
command's options: *leddispctl text -5°C* works. After *--* nothing is an
option, so a script shows arbitrary text with *leddispctl text -- "$text"*.

*-d*, *--display* _TARGET_
	_DISPLAY_, _DISPLAY_._FIELD_ or _DISPLAY_._ZONE_, as *list* names them. The
	default is the first display, and for *show*, *watch*, *picture*, *messages* and *test* all
	of them.

*-s*, *--socket* _PATH_
	The daemon's socket. The default is *LEDDISP_SOCKET*, or else
	_/run/leddisp/leddisp.sock_, which is for members of the group *leddisp*.

*-h*, *--help*
	Prints examples and all commands, or after a command its usage.

*-V*, *--version*
	Prints the version.

# COMMANDS

These send the request of the same name, with the target from *-d*, and print
its answer. *leddisp-protocol*(7) says what each does.

	*text* _TEXT_++
*mask* _HEX_...++
*bar* [*--orange* _PERCENT_] [*--red* _PERCENT_] _PERCENT_++
*lamp* [*--ttl* _DURATION_] _NAME_ _STATE_ [*blink* [_RATE_]]++
*colour* *red*|*green*|*orange*++
*brightness* [_0-100_|*auto*]++
*power* [*on*|*off*]++
*blink* _RATE_++
*clear*++
*drop* _NAME_++
*wait* _NAME_++
*messages* [*--json*]++
*forget*++
*preview* [*--json*] _DURATION_ _TEXT_++
*store* _N_ _TEXT_++
*stored* [*--json*] [_N_|*on*|*off*]++
*select* [_N_|*none*]++
*delete* _N_++
*restore* _N_++
*set* [*--ttl* _DURATION_] _NAME_ _TEXT_++
*unset* _NAME_ [*lost*]++
*value* _NAME_++
*values* [*--json*]++
*reset* [_NAME_]++
*autoreset* [*on*|*off*]++
*rules* [*--json*]++
*press* _KEY_++
*write* _ADDRESS_ _BYTE_...++
*read* _ADDRESS_ [_COUNT_]++
*append* _TEXT_++
*pointer* [_CELL_] [*up*|*down*]++
*glyph* _CHARACTER_ [_HEX_...|*reset*]++
*probe* [_KEY_=_VALUE_]...++
*get*++
*picture* [*--json*]++
*hello*

The words of a _TEXT_ are joined with one blank. Quote it to keep more.

*post* [*--wait*] [*--*_OPTION_ _VALUE_]... _NAME_ _TEXT_
	Adds a named message, with the options of *leddisp-messages*(7); of those,
	*--template* and *--keep* take no value. With *--wait* it returns when the
	message has been shown whole, however long that takes, and exits with 1 if
	the message ends before that or the display does not work.

*export* [_N_]
	Prints the stored messages as a text file, with a line _N_*:* _TEMPLATE_ or
	_N_ *deleted:* _TEMPLATE_ for each, and the defaults as comments after #.
	With _N_, it prints just that template.

*import* _FILE_ [_N_]
	Stores the messages of such a file, or of standard input for -, and leaves
	the others alone. If any is wrong, none is stored. With _N_, the whole file
	is the template of that message.

*keys*
	Prints a line for each key press as it happens, until it is ended: the key,
	its source, and *repeat* if it is being held, as in *up button repeat*. It
	goes on when the daemon has restarted.

*list* [*--json*]
	Lists the displays, and the fields of each.

*status* [*--json*]
	Prints a row for each display, and for each source, button and input device,
	followed by any fault or advice, and by how GPIO lines are set. SCAN is the
	achieved and the configured rate, or else the mode. The JSON has every figure.

*reload*
	Makes the daemon read its config again. Errors in the config go to standard
	error, each with its file and line.

*test* [_DURATION_]
	Tests the displays one after the other, at full brightness, and prints what
	should be seen: everything on, numbered cells, each segment, row and lamp,
	and a brightness ramp. A step takes 700ms unless told. The content returns
	afterwards, also after Ctrl-C. A MAX7219 is tested at a brightness of 25, and
	its ramp lights only the top row or segment, so that four blocks stay within
	what a Pi's header can feed.

*map* _FILE_
	Finds the wiring of an unknown board, and writes it to a new panel file. It
	asks what is on the board, then lights one output at a time, prints its
	number and asks what lit. Ctrl-C, or losing the terminal, writes what is
	known so far.

	The display must be configured with the right chip and with at least as many
	bits and phases as the board has. Any stock panel of that chip, or a panel
	file with one lamp, will do. Bits that switch the phases on must be known,
	since lighting them blindly could overload the LEDs.

*show* [*--color* _WHEN_]
	Draws the displays as they are lit now. See *THE PICTURE*.

*watch* [*--color* _WHEN_] [*--type*]
	Keeps drawing them, up to 25 times a second, until q or Ctrl-C. If the
	daemon goes away, it says so and waits. Into a pipe or on a dumb terminal it
	prints each new picture after the last.

	The arrow keys and the digits press those keys of *leddisp-keys*(7), Enter
	presses *set*, and p presses *power*.

	With *--type* there is instead a prompt under the picture. Each line goes to the
	target, or without *-d* to every display whose first field takes text.
	Backspace, Ctrl-W and Ctrl-U erase; Ctrl-C or Ctrl-D ends.

*help* [_COMMAND_]
	The same as *--help*. It needs no daemon.

# THE PICTURE

The picture is read back from the frame that goes to the chips, through the
wiring. Above each display stand its name, its panel, its brightness if that is
below 100, and its state if that is not ok. Long fields wrap at the terminal's
width.

In colour, LEDs have their hue in one of three shades of brightness, and unlit
ones are faint. Without colour, unlit segments are left out, an unlit lamp or
pixel is a small dot, and one with two colours is R, G or O; segments with two
colours do not show which is lit.

_WHEN_ is *always*, *never* or *auto*. The default, *auto*, uses 256 colours on
a terminal. *--colour* is the same option.

# JSON

The records of *leddisp-protocol*(7) become objects with a *name* and their
keys. Numbers are numbers, and yes and no are booleans. Names, messages,
versions and masks are always strings, and a *value* is a number or a string. Each
kind of record is an array under its plural, or under *stored*. From *list* and
*picture*, each display has an array of *fields*. *preview* adds the length of a
*round*, *stored* adds *state* while they are off, and *stored* _N_ gives only *text*.

```
{"daemon": {"name": "leddispd", "uptime": 75, ...},
 "displays": [{"name": "front", "virtual": true, "state": "ok", ...}]}
```

# ENVIRONMENT

*LEDDISP_SOCKET*
	Stands in for *-s*.

*NO_COLOR*, *TERM*
	If the first is not empty or the second is dumb, *auto* means no colour.

*LC_ALL*, *LC_CTYPE*, *LANG*
	The picture is ASCII unless the first of these that is set names UTF-8. Text
	for the displays is always taken as UTF-8.

*COLUMNS*
	The width of the picture when the output is not a terminal. Default 80.

# EXIT STATUS

|[ 0
:[ Done
|  1
:  The daemon refused, or input or output failed
|  2
:  Wrong usage
|  3
:  The daemon is not running, may not be used, or did not answer in 30 seconds

# EXAMPLES

```
echo WELCOME | leddispctl
journalctl -f -o cat -u backup | leddispctl -d sign
leddispctl -d front.digits text "$(date +%H:%M)"
leddispctl lamp mail on blink
leddispctl -d bar bar --red 80 "$(df --output=pcent / | tail -n 1 | tr -d ' ')"
leddispctl status --json | jq -r '.displays[] | select(.state != "ok").name'
```

# SEE ALSO

*leddisp.conf*(5), *leddisp-messages*(7), *leddisp-protocol*(7), *leddispd*(8)
