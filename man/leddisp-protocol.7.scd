leddisp-protocol(7)

# NAME

leddisp-protocol - the requests that leddispd takes on its socket

# DESCRIPTION

A client sends lines of UTF-8 to a Unix stream socket, by default
_/run/leddisp/leddisp.sock_:

```
echo 'text - WELCOME' | socat - UNIX-CONNECT:/run/leddisp/leddisp.sock
```

A request is a verb in any letter case and its arguments, separated by blanks,
and ends with LF or CR LF. Empty lines are ignored. A client may send many
requests without waiting. Each gets one final line, in order: *OK*, *OK*
_payload_, or *ERR* _code message_. A refused request changes nothing, with one
exception: a message with *keep=yes* that cannot be saved shows all the same.

Lines that start with "= " may precede the final line and carry data. Most are
records: a kind, a name, and _key_=_value_ pairs. A value with blanks stands in
double quotes, inside which a backslash precedes " and \\. Clients must ignore
kinds and keys that they do not know.

A _TARGET_ is _DISPLAY_ or _DISPLAY_._FIELD_, where *-* stands for the first
display. Without a field, *clear*, *blink*, *drop*, *messages* and *picture* act
on all fields, *lamp* and *wait* look in all, and other requests take the first.

# SHOWING

*text* _TARGET_ _TEXT_
	Shows the rest of the line, literally. Text is aligned left and scrolls
	only when it does not fit; sending the same text again does not restart it.

	Points and colons fold into their LEDs. Where a cell has no point, a point
	takes a cell of its own and shows as an underscore, so that 29.65 never
	reads as 2965. A character that the font lacks falls back to its plain
	letter or a look-alike, and otherwise to one placeholder.

	The built-in fonts of pixels have Latin-1, Latin Extended-A, Greek, Cyrillic
	and icons, which the usual emoji for weather and status show as. Other
	scripts need a *font* in *leddisp.conf*(5).

	Hebrew and Arabic run from the right, with numbers and Latin words within
	them from the left. A text whose first letter is of such a script starts at
	its right end and scrolls to the right; U+200E or U+200F before a text sets
	its direction instead. Arabic letters join if the font has Unicode's
	presentation forms. Vowel marks are left out, and Indic scripts are not
	shaped.

*mask* _TARGET_ _HEX_...
	Shows one logical mask a cell from the left, and the remaining cells dark.
	See *MASKS*.

*bar* _TARGET_ _PERCENT_ [*orange=*_PERCENT_] [*red=*_PERCENT_]
	Shows a bar graph from the left. Only 0 is empty and only 100 is full. On a
	field with two colours the bar is green, its part above *orange* (70) is
	orange, and its part above *red* (90) is red.

*lamp* _TARGET_ _NAME_ _STATE_ [*blink* [_RATE_]] [*ttl=*_DURATION_]
	Sets lamps, on top of what else the field shows. _NAME_ is a lamp's name, a
	number from 1, a range or list such as 1-4,9, or *all*; on a field of
	segments it is *colon*. _STATE_ is *off*, *on*, *red*, *green* or *orange*.
	A lamp with one colour lights for any of them. *mask* and *bar* reset the
	lamps of their field, and an alert hides them. After its *ttl* a lamp is as
	if it had never been set, and so it is after the state *auto*, which hands it
	back to its rule.

*colour* _TARGET_ *red*|*green*|*orange*
	Chooses the colour of text and masks on a field with two colours.

*brightness* _TARGET_ [_0-100_|*auto*]
	Sets the brightness of the whole display, or without a level reads it. 0
	is off, 1 is the dimmest lit level, and the steps look even. An LCD is on
	at any level but 0. *auto* follows a value, as *leddisp.conf*(5) describes,
	and reads back as *auto*; *status* has the present level.

*power* _TARGET_ [*on*|*off*]
	Switches the whole display, or reads whether it is on. Off is like brightness
	0, but leaves the brightness and its schedule as they are.

*blink* _TARGET_ _RATE_
	*off*, *slow* (0.5 Hz), *medium* (1 Hz) or *fast* (2 Hz).

*clear* _TARGET_
	Removes what *text*, *mask*, *lamp*, *bar*, *write* and *append* put there,
	and sets the pointer to 0. Other messages, *blink* and *colour* stay.

# MESSAGES

Each field has a list of named messages, and shows those of the highest priority
in turn. *text*, *mask* and *bar* are the message named *main*, at normal
priority, which shows at once unless it comes in a flood. *leddisp-messages*(7) describes the
options, effects and templates.

*post* _TARGET_ _NAME_ [_OPTION_=_VALUE_]... *--* _TEXT_
	Adds the message, or replaces the one of that name. Quote a value that has
	blanks. A message with *keep=yes* is on the disk before the reply.

*drop* _TARGET_ _NAME_
	Removes it, from whichever field has it. That there is none is no error. If a
	client's message covers one of the config or of a rule, only the client's goes.

*wait* _TARGET_ _NAME_
	Replies when the message has been shown whole, or with *ERR gone* if it
	ends before that. A text that stands counts as shown after its *pause*. The
	client's later requests wait too. While the display does not work, the reply
	is *ERR fault*.

*messages* [_TARGET_]
	A *message* record for each, with *target*, *priority*, *showing* (yes or
	no), *template*, *keep*, *text*, *owner* (client, config, rule, selection or
	menu), and *ttl* (seconds left) if it has one. Covered and dismissed messages
	are left out. An open menu is the message *(menu)*, with the priority menu.

*forget*
	Starts afresh. It removes every message, lamp and value that clients have set,
	kept messages too, and resets *blink*, *colour*, *power*, the pointers, the
	extremes and the rules. Stored messages, selections, brightness and glyphs stay.

*preview* _TARGET_ _DURATION_ _TEMPLATE_
	The records of *picture* for the field as it would look that long after the
	template began to show. Its values are read as for *value*, and nothing else
	changes. The payload is the length of one
	round in milliseconds.

*store* _N_ _TEMPLATE_
	Writes stored message 0 to 9. It is on the disk before the reply, or else is
	undone.

*stored* [_N_|*on*|*off*]
	*OK* and the template that message _N_ now has. Without an argument, a
	*stored* record for each with *origin* (built-in, config or store), *text*,
	*deleted* (yes or no), and *inactive*, a stored text that is not in use.
	*off* makes all fall back as if
	deleted, and is then the payload of that list; *on* undoes it.

*delete* _N_, *restore* _N_
	Falls back to the config's or the built-in message and keeps the stored text;
	and makes that text count again.

*select* _TARGET_ [_N_|*none*]
	Shows a stored message, as the message named *stored*, in place of *main*
	and of background messages; or reads which is selected.

# VALUES

*leddisp-values*(7) lists the values that are built in.

*set* _NAME_ [*ttl=*_DURATION_] [*--*] _VALUE_
	Pushes a value: the rest of the line, which is a number if it reads as one.
	After its *ttl* it is missing.

*unset* _NAME_ [*lost*]
	Removes a pushed value, and with it the alerts and lamps that rules show for
	it. With *lost* it is a sensor that has died, as at the end of a *ttl*: the
	value is missing, and the rules hold their warnings.

*value* _NAME_
	*OK* and the value as a plain number or word. A source that was not in use
	is read first.

*values*
	A *value* record for each, with *type*, *state* (ok, idle, missing or
	fault), and where they apply *value*, *summary* and *error*. It starts no
	source.

*reset* [_NAME_]
	Starts the minimum and maximum of a value afresh, or those of all.

*autoreset* [*on*|*off*]
	Sets or reads whether they all do so at local midnight. At first it is on.

*rules*
	A *rule* record for each, with *target*, *value* (the name that it watches),
	*reading* (if there is one), *test* (for people), *level* (good, warning, bad
	or missing) and *drives* (lamp, bar or alert). One that drives lamps has
	*lamps* (their numbers) and *overridden*; the others have *dismissed*.

# KEYS

A key is *up*, *down*, *set*, *left*, *right*, *power*, or a digit *0* to *9*.
*leddisp-keys*(7) says what they do.

*keys* [*after=*_SERIAL_]
	*OK* and the serial number of the latest key press. With *after*, it waits
	until there is a later one, and gives a *key* record for each of the last 32
	that is later, named after the key, with *source* (button, input or request)
	and *repeat* (yes or no). Serial numbers start anew with the daemon, so one
	that is yet to come counts as 0.

*press* _KEY_
	Presses a key, as a button or a remote control would.

# THE LED BUFFER, POINTERS AND GLYPHS

Every display has a buffer with one bit for each output of its chips in each
phase. Bit 0 of a byte is the lowest of eight outputs. The address of a byte is
its place in the phase, from 0, times the number of phases, plus the phase,
from 0. On *chain595* that is 10 x (block - 1) + anode however many anodes are
wired, and the second LINE starts at A0. Addresses and bytes are hex.

*write* _TARGET_ _ADDRESS_ _BYTE_...
	Changes those bytes and leaves the rest as it is lit. They all appear in
	the same scan. A field that they touch stops scrolling. Bits that have no
	LED are ignored and read as 0, so no write can switch two rows on at once.

*read* _TARGET_ _ADDRESS_ [_COUNT_]
	*OK* and _COUNT_ bytes, by default one. _COUNT_ is decimal.

*append* _TARGET_ _TEXT_
	Writes hex digits or other characters cell by cell at the field's pointer,
	and leaves the other cells as they are. The pointer stays within its field,
	so it skips the blocks of other fields, and wraps at the end.

*pointer* _TARGET_ [_CELL_] [*up*|*down*]
	Sets the cell, from 0, that *append* writes next, and the way that it
	counts. With neither, the reply is *OK*, the cell last written or set, the
	direction, and that cell's buffer address: *OK 11 up 1F*.

*glyph* _TARGET_ _CHARACTER_ [_HEX_...|*reset*]
	Gives the field its own shape for a character: one mask on segments, or one
	a column on a matrix. *reset* brings the font's shape back. With neither,
	the reply is *OK* and the masks that the character shows. _CHARACTER_ is
	itself or its code, as in U+20AC; a blank is U+20 and a double quote U+22.

*probe* _TARGET_ [*all*] [*lit=*_MASKS_] [*green=*_MASKS_] [*bit=*_PHASE_*:*_BIT_] [*brightness=*_N_]
	Takes the whole display over, at brightness 100 unless told, and lights all
	its LEDs, those of the field's masks as *picture* writes them, or one output
	as *leddisp-panel*(5) counts them. The content waits unseen, and returns
	with *probe* _TARGET_ *end*, at a reload, or when the client disconnects.

	With only a target, a *panel* record has the keys of a *[panel]* section for
	the display's chips, and the payload is the number of their first output. A
	screen, which has no outputs to try, says *buffer=0*.

# ASKING

*hello*
	*OK leddisp 1*. The number is the version of this protocol.

*help* [_VERB_]
	A data line for each request.

*get* _TARGET_
	*OK* and the masks that are lit now, in hex, one a cell. They are read back
	from the frame that was handed to the chips' thread, so they are all zero at brightness 0
	and in the dark half of a blink. When the chip itself blinks, the halves
	are the daemon's estimate. While the display does not work, the reply is
	*ERR fault*.

*list*
	A *display* record with *panel*, *chip*, *virtual* and *buffer* (its size in
	bytes), followed by a *field* record for each field with *type*
	(7-segment, 14-segment, 16-segment, matrix, characters or lamps), *size*
	(cells), *colours* (1 or 2), and where they apply *rows* and *names*. A screen
	also has *lines* (the most lines of text) and *glyph_rows*. Each *[zone]* of the
	config gets a *zone* record with *field*, *x*, *y*, *width*, *height* and *lines*.

```
= display front panel=ltm-y2k19jf chip=st2225a virtual=yes buffer=25
= field front.text type=14-segment size=7 colours=1
= field front.digits type=7-segment size=4 colours=1
= field front.icons type=lamps size=5 colours=1 names=mail,phone,disk,network,colon
OK
```

*picture* [_TARGET_] [*after=*_SERIAL_]
	What a program needs to draw the displays: a *display* record with *panel*,
	*brightness*, *state* and *power*, and the *field* records of *list* with *hue* (red,
	green, amber, blue, white or lcd), *wired* and *lit*. The last two are hex
	masks separated by commas: the LEDs that exist and those that are lit. Bit
	24 of a cell of segments is the colon after it. With two colours, *lit* is
	the red half and *green* the other. Nothing is lit on a display that does not
	work. Lamps also have *states*: what each is set to, even while it is dark for
	a blink or the brightness. A character LCD also has its text as *line1*,
	*line2* and so on. The payload is a serial number; with
	*after*, the reply waits until there may be something newer than that.

*status*
	A *daemon* record, named leddispd, with *version*, *uptime* (seconds),
	*clients*, *requests*, *gpiod* (the library's version) and, while the state
	file or the snapshot cannot be written, *error*. Configured and failing sources get a
	*source* record like those of *values*. Each button gets a *button* record
	with *pin*, and each input device an *input* record with *device* and *last*
	(the code or key); both have *state* (ok or fault) and may have *error*. Each
	display gets a *display* record:

|[ *Key*
:[ *Meaning*
|  panel, virtual, brightness, power
:  As configured or set
|  asleep
:  Whether *sleep* has switched it off
|  auto
:  Whether the brightness follows a value
|  state
:  starting, ok, fault (being retried), or blocked (a call to its bus has not returned)
|  mode
:  scanning, latched or blank
|  refresh, rate
:  Scans a second: configured, and achieved
|  frames, scans
:  Frames handed to the refresh thread, and scans that it made
|  late
:  Phases that began more than a quarter of their time late
|  lateness_p99_us, lateness_max_us
:  How late the thread woke for a phase
|  priority
:  The thread's real-time priority, or 0 for none
|  errors
:  How often the display has failed
|  error
:  While it fails, the cause
|  advice
:  If the machine is too slow for the configured rate, what to do; or why automatic brightness falls back
|  gpio_access, gpio_reason
:  While it holds real GPIO lines: whether they are set through registers or libgpiod, and why

*reload*
	Reads the config again, as *leddispd*(8) describes. If it is wrong, a data
	line gives each error and the old config stays.

# MASKS

Logical masks do not depend on the wiring. Bits that a cell has no LED for stay
dark.

|[ *Cell*
:[ *Bits from 0 up*
|  7 segments
:  a b c d e f g, point
|  14 segments
:  a b c d e f, middle left, middle right, upper-left diagonal, upper vertical, upper-right diagonal, lower-left diagonal, lower vertical, lower-right diagonal, point
|  16 segments
:  As 14 with a and d as the left halves, then the right half of a, the right half of d, point
|  Matrix
:  One mask a column; bit 0 is the top row. It has as many bits as there are rows
|  Characters
:  One mask a column, with 64 bits for each line from the top: 5 bytes of dots from the left, whose bit 0 is the top row; 2 bytes with the code in Unicode, or FFFF if only the dots count; and an ASCII letter to show if the LCD has no room for them
|  Lamp
:  On or red, green

# ERRORS

The code is stable; the message is for people. That of a broken template starts
with *at character* _N_*:*, counted from 1.

|[ *Code*
:[ *Cause*
|  unknown-verb
:  No such request
|  usage
:  Too few or too many arguments
|  unknown-target
:  No such display, field or lamp
|  bad-value
:  An argument is not what the request takes, or is out of range
|  unsupported
:  The field cannot do that, such as text on lamps
|  limit
:  One of the limits below
|  config
:  The config is wrong
|  no-value
:  The value is unknown, out of date or cannot be read
|  busy
:  Another client is probing the display
|  gone
:  The message ended before it had been shown whole
|  fault
:  The display's state is fault or blocked, so nobody knows what it shows
|  storage
:  The state file could not be written, or not within 5 seconds

# LIMITS

A request has at most 8,192 bytes without its line end, and a text 1,000
characters. There may be 256 messages and 256 pushed values, and a field keeps
256 glyphs of its own. A value whose *ttl* is over gives its place to a new one.
The 65th client gets one *ERR* line and is disconnected.
The daemon stops reading from a client that does not read its replies, and goes
on serving the others.

# SEE ALSO

*leddispctl*(1), *leddisp.conf*(5), *leddispd*(8)
