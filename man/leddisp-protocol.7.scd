leddisp-protocol(7)

# NAME

leddisp-protocol - the requests that leddispd takes on its socket

# DESCRIPTION

This page is for programs that talk to the daemon directly. It also has the details
of the *leddispctl*(1) commands of the same names. *leddisp.conf*(5) defines the
terms.

A client sends lines of UTF-8 to a Unix stream socket, by default
_/run/leddisp/leddisp.sock_:

```
echo 'text - WELCOME' | socat - UNIX-CONNECT:/run/leddisp/leddisp.sock
```

A request is a verb, in any letter case, and its arguments, separated by spaces. It
ends with LF or CR LF. Empty lines are ignored. A client may send many requests
without waiting, and gets the replies in the same order.

Each reply ends with one of these lines: *OK*, *OK* _payload_, or *ERR* _code
message_. A refused request changes nothing, except that a message with *keep=yes*
shows even if it cannot be saved.

Before that line, a reply may have data lines, which start with "= ". Most are
records, which have a kind, a name, and _key_=_value_ pairs; see *list* for an
example. A value with spaces is put in double quotes, inside which " and \\ are
escaped with a backslash. Clients must ignore kinds and keys that they do not know.

A _TARGET_ is _DISPLAY_, _DISPLAY_._FIELD_ or _DISPLAY_._ZONE_, and *-* stands for
the first display. A display alone usually means its first field. But *clear*,
*blink*, *drop*, *messages* and *picture* then act on all of its fields, and *lamp*
and *wait* search them all.

# SHOWING

*text* _TARGET_ _TEXT_
	Shows the rest of the line as it is, aligned left. It scrolls only if it does
	not fit, and sending the same text again does not restart it. See *CHARACTERS*.

*mask* _TARGET_ _HEX_...
	Lights any LEDs, with one mask for each cell from the left. The remaining cells
	are dark. See *MASKS*.

*bar* _TARGET_ _PERCENT_ [*orange=*_PERCENT_] [*red=*_PERCENT_]
	Shows a bar graph from the left. Only 0 is empty and only 100 is full. On a
	field with two colours the bar is green, turns orange above *orange* (default
	70), and red above *red* (default 90).

*lamp* _TARGET_ _NAME_ _STATE_ [*blink* [_RATE_]] [*ttl=*_DURATION_]
	Sets lamps, on top of whatever else the field shows. _NAME_ is a lamp's name,
	its number from 1, a list such as 1-4,9, or *all*. On a field of segments, the
	only lamp is its *colon*, if it has one.

	_STATE_ is *off*, *on*, *red*, *green* or *orange*; a lamp with one colour
	lights for all but *off*. The state *auto* undoes the setting, so that the lamp
	follows its rule again, and so does the end of the *ttl*. _RATE_ is as for
	*blink*, and by default medium.

	*mask* and *bar* reset the lamps of their field, and an alert hides them.

*colour* _TARGET_ *red*|*green*|*orange*
	Chooses the colour of text and masks on a field with two colours.

*brightness* _TARGET_ [_0-100_|*auto*]
	Sets the brightness of the whole display, or without a level returns it. 0 is
	off, 1 is the dimmest level, and the steps look even to the eye. An LCD is on at
	any level but 0. With *auto*, the brightness follows a value, as
	*leddisp.conf*(5) describes. This request then returns *auto*, and *status* has
	the current level.

*power* _TARGET_ [*on*|*off*]
	Switches the whole display on or off, or returns which it is. Off looks like
	brightness 0, but leaves the brightness and its schedule as they are.

*blink* _TARGET_ _RATE_
	Makes the target blink. _RATE_ is *off*, *slow* (0.5 Hz), *medium* (1 Hz) or
	*fast* (2 Hz).

*clear* _TARGET_
	Removes what *text*, *mask*, *lamp*, *bar*, *write* and *append* put there, and
	sets the pointer to 0. Named messages stay, and so do the settings of *blink*
	and *colour*.

# MESSAGES

*leddisp-messages*(7) describes messages and their options. What *text*, *mask* and
*bar* show is a message too: it is named *main*, and has the priority normal.

*post* _TARGET_ _NAME_ [_OPTION_=_VALUE_]... *--* _TEXT_
	Adds a message, or replaces the one of that name. Put a _VALUE_ with spaces in
	double quotes. A message with *keep=yes* is on the disk before the reply.

*drop* _TARGET_ _NAME_
	Removes a message from whichever field has it. It is no error if there is none.
	If a client's message hides one of the config or of a rule, only the client's is
	removed.

*wait* _TARGET_ _NAME_
	Replies when the message has been shown in full. A text that does not move
	counts as shown after its *pause*. The client's later requests wait too. The
	reply is *ERR gone* if there is no such message or it ends unseen, and *ERR
	fault* while the display has a fault.

*messages* [_TARGET_]
	Returns a *message* record for each message, with *target*, *priority*,
	*showing* (yes or no), *template*, *keep*, *text*, *owner* (client, config,
	rule, selection or menu), and *ttl* (the seconds left) if it has one. It leaves
	out messages that were dismissed, or are hidden by another of the same name. An
	open menu is listed as the message *(menu)*, with the priority menu.

*forget*
	Removes every message, lamp and value that clients have set, including kept
	messages. It also resets *blink*, *colour*, *power*, the pointers, all minimums
	and maximums, and the rules. Stored messages, selections, brightness and glyphs
	stay.

*preview* _TARGET_ _DURATION_ _TEMPLATE_
	Returns the records of *picture* for the field as it would look after the
	template had been showing for _DURATION_. The payload is the length of one pass
	of the template in milliseconds. Nothing changes, except that the template's
	values are read, as by *value*.

*store* _N_ _TEMPLATE_
	Writes stored message _N_, from 0 to 9. It is on the disk before the reply; if
	it cannot be saved, the old one stays.

*delete* _N_, *restore* _N_
	*delete* makes message _N_ fall back to its default, which is the config's or
	the built-in template. The stored text is kept, and *restore* brings it back.

*stored* [_N_|*on*|*off*]
	With _N_, returns the template that this message has now. *off* makes all ten
	fall back to their defaults, and *on* undoes that.

	Without an argument, it returns a *stored* record for each, with *origin*
	(built-in, config or store), *text* and *deleted* (yes or no). A stored text
	that is not in use is given as *inactive*. While they are off, the payload is
	off.

*select* _TARGET_ [_N_|*none*]
	Shows a stored message, under the name *stored*. This removes *main*, and hides
	the background messages. Without an argument, it returns which one is selected.

# VALUES

*leddisp-values*(7) lists the values that are built in.

*set* _NAME_ [*ttl=*_DURATION_] [*--*] _VALUE_
	Pushes the rest of the line as a value. After its *ttl*, the value is missing.

*unset* _NAME_ [*lost*]
	Removes a pushed value, and the alerts and lamps that rules show for it or for
	its minimum and maximum. With *lost*, the value counts as a dead sensor, as at
	the end of a *ttl*: it is missing, and the rules keep their warnings.

*value* _NAME_
	Returns the value as a plain number or word. A source that was not in use is
	read first.

*values*
	Returns a *value* record for each value, with *type* and *state* (ok, idle,
	missing or fault), and where they apply *value*, *summary* and *error*. It reads
	no source, so one that nothing uses is idle.

*reset* [_NAME_]
	Resets the minimum and maximum of one value, or of all.

*autoreset* [*on*|*off*]
	Sets or returns whether all minimums and maximums are reset at local midnight.
	Default on.

*rules*
	Returns a *rule* record for each rule, with *target*, *value* (the name that it
	watches), *reading* (if there is one), *test* (in words, for people), *level*
	(good, warning, bad or missing) and *drives* (lamp, bar or alert). A rule that
	drives lamps also has *lamps* (their numbers) and *overridden*. The others have
	*dismissed*.

# KEYS

A key is *up*, *down*, *set*, *left*, *right*, *power*, or a digit *0* to *9*.
*leddisp-keys*(7) says what they do.

*keys* [*after=*_SERIAL_]
	Returns the serial number of the latest key press. With *after*, it first waits
	for a press later than _SERIAL_, and returns a *key* record for each such press,
	up to the last 32. A record is named after its key, and has *source* (button,
	input or request) and *repeat* (yes or no).

	Serial numbers start again when the daemon does, so a _SERIAL_ that has not been
	reached yet counts as 0.

*press* _KEY_
	Presses a key, as a button or a remote control would.

# THE LED BUFFER, POINTERS AND GLYPHS

The LED buffer gives direct access to the chips' outputs. It has one bit for each
output in each phase, as *leddisp-panel*(5) describes them. Screens have no LED
buffer.

Each byte holds eight outputs, with the lowest in bit 0. Counting from 0, byte _B_
of phase _P_ has the address

	_B_ x (the number of phases) + _P_

On *chain595*, the address is 10 x (block - 1) + anode, however many anodes are
wired, and the second chain starts at A0. Addresses and bytes are written in hex.

*write* _TARGET_ _ADDRESS_ _BYTE_...
	Changes these bytes, all in the same scan, and leaves the rest as it is lit. A
	field that they touch stops scrolling. Bits without an LED are ignored and read
	as 0, so a write cannot switch two rows on at once.

*read* _TARGET_ _ADDRESS_ [_COUNT_]
	Returns _COUNT_ bytes, by default one. _COUNT_ is decimal.

*append* _TARGET_ _TEXT_
	Writes characters, one to a cell, starting at the field's pointer, and leaves
	the other cells as they are. The pointer wraps at the end of its field, and
	skips the blocks of other fields.

*pointer* _TARGET_ [_CELL_] [*up*|*down*]
	Sets the cell that *append* writes next, counted from 0, and the direction in
	which the pointer moves. Without either, it returns the cell last written or
	set, the direction, and that cell's address in the buffer, as in *OK 11 up 1F*.

*glyph* _TARGET_ _CHARACTER_ [_HEX_...|*reset*]
	Gives a character its own shape, or glyph, on this field: one mask on segments,
	or a mask for each column on a matrix. *reset* brings the font's shape back.
	With neither, it returns the character's masks. _CHARACTER_ is the character
	itself or its code, as in U+20AC. Write a space as U+20, and a double quote as
	U+22.

*probe* _TARGET_ [*all*] [*lit=*_MASKS_] [*green=*_MASKS_] [*bit=*_PHASE_*:*_BIT_] [*brightness=*_N_]
	Takes over the whole display, to test its wiring. *all* lights every LED. *lit*
	and *green* light masks of the field, written as in *picture*. *bit* lights one
	output, numbered as in *leddisp-panel*(5). The brightness is 100 by default. The
	normal content returns after *probe* _TARGET_ *end*, at a reload, or when the
	client disconnects.

	With only a target, it returns a *panel* record that describes the display's
	chips, with the keys of a *[panel]* section. The payload is the number of the
	first output. For a screen, the record has *buffer=0*.

# ASKING

*hello*
	Returns *OK leddisp 1*. The number is the version of this protocol.

*help* [_VERB_]
	Returns a data line with the usage of each request, or of one.

*get* _TARGET_
	Returns the masks that are lit now, one for each cell. They are read back from
	what is sent to the chips, so they are all zero at brightness 0 and in the dark
	half of a blink. If the chip blinks by itself, the daemon estimates which half
	it is in. While the display has a fault, the reply is *ERR fault*.

*list*
	Returns a *display* record for each display, with *panel*, *chip*, *virtual* and
	*buffer* (the LED buffer's size in bytes).

	A *field* record follows for each of its fields, with *type* (7-segment,
	14-segment, 16-segment, matrix, characters or lamps), *size* (in cells) and
	*colours* (1 or 2), and where they apply *rows* and *names*. A screen also has
	*lines* (the most lines of text) and *glyph_rows* (the height of a glyph).

	Each zone has a *zone* record, with *field*, *x*, *y*, *width*, *height* and
	*lines*.

```
= display front panel=ltm-y2k19jf chip=st2225a virtual=yes buffer=25
= field front.text type=14-segment size=7 colours=1
= field front.digits type=7-segment size=4 colours=1
= field front.icons type=lamps size=5 colours=1 names=mail,phone,disk,network,colon
OK
```

*picture* [_TARGET_] [*after=*_SERIAL_]
	Returns all that a program needs to draw the displays. The payload is a serial
	number. With *after*, the reply waits until the picture may have changed since
	that number.

	Each display has a *display* record with *panel*, *brightness*, *state* and
	*power*. The *field* records of *list* follow, with these further keys:

|[ *Key*
:< *Meaning*
|  hue
:  red, green, amber, blue, white or lcd
|  wired
:  The LEDs that exist, as hex masks separated by commas. On segments, bit 24 is the colon after the cell
|  lit
:  The LEDs that are lit, in the same form. None are while the display has a fault
|  green
:  With two colours, the green LEDs that are lit; lit then has the red ones
|  states
:  For lamps, what each is set to, even while a blink or the brightness keeps it dark
|  line1, line2, ...
:  For a character LCD, its text

*status*
	Returns these records:

	- *daemon*, named leddispd, with *version*, *uptime* (in seconds), *clients*,
	  *requests* and *gpiod* (libgpiod's version). It has *error* while the state
	  file or the snapshot cannot be written.
	- *source*, for each source that is in the config or has a fault, with the keys
	  of *values*.
	- *button*, for each button, with *pin*, *state* (ok or fault) and any *error*.
	- *input*, for each input device, with *device*, *last* (the last code or key),
	  *state* and any *error*.
	- *display*, for each display, with these keys:

|[ *Key*
:< *Meaning*
|  panel, virtual
:  As configured
|  brightness, power
:  The current level, and on or off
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
:  How many pictures the display's thread was given, and how many scans it made
|  late
:  Phases that began more than a quarter of their time late
|  lateness_max_us
:  The longest delay with which the thread woke for a phase, in microseconds
|  lateness_p99_us
:  The 99th percentile of those delays
|  priority
:  The thread's real-time priority, or 0 for none
|  errors
:  How often the display has failed
|  error
:  The cause of the current fault
|  advice
:  What to do if the machine is too slow for the configured rate, or why automatic brightness uses its fallback
|  gpio_access
:  Whether real GPIO pins are set through the registers or through libgpiod
|  gpio_reason
:  Why they are set that way

*reload*
	Reads the config again, as *leddispd*(8) describes. If it has errors, a data
	line gives each, and the old config stays.

# CHARACTERS

On segments, a point or colon in a text lights the point or colon after the previous
cell. If that cell has no point, the point takes a cell of its own and shows as an
underscore, so that 29.65 never reads as 2965.

A character that the font lacks is shown as its plain letter or a look-alike, or
else as a placeholder. The built-in pixel fonts have Latin-1, Latin Extended-A,
Greek, Cyrillic, and icons for the usual weather and status emoji. Other scripts
need a *font* in *leddisp.conf*(5).

Hebrew and Arabic run from right to left, and numbers and Latin words within them
from left to right. A text whose first letter is in such a script starts at its
right end and scrolls to the right. To set the direction yourself, start the text
with U+200E or U+200F. Arabic letters join if the font has Unicode's presentation
forms. Vowel marks are left out, and Indic scripts are not shaped.

# MASKS

A mask is a hex number with a bit for each LED of a cell. It is the same however the
board is wired, and bits without an LED are ignored. On 7 segments, 06 lights b and
c, which is the digit 1.

|[ *Cell*
:< *Bits, from bit 0 up*
|  7 segments
:  a b c d e f g, point
|  14 segments
:  a b c d e f, middle left, middle right, upper-left diagonal, upper vertical, upper-right diagonal, lower-left diagonal, lower vertical, lower-right diagonal, point
|  16 segments
:  The 14 segments, where a and d are the left halves, then the right half of a, the right half of d, point
|  Matrix
:  A cell is a column, with one bit for each row from the top
|  Characters
:  A cell is a column of a character LCD, with 64 bits for each line from the top. Five bytes are the columns of dots from the left, with the top row in bit 0. Two bytes are the Unicode code, or FFFF if only the dots count. The last is an ASCII letter to show if the LCD has no room for the shape
|  Lamp
:  On or red, green

# ERRORS

Programs should test the code, which does not change between releases. The message
is for people. For an error in a template, it starts with *at character* _N_*:*,
counted from 1.

|[ *Code*
:< *Cause*
|  unknown-verb
:  No such request
|  usage
:  Too few or too many arguments
|  unknown-target
:  No such display, field, zone or lamp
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
:  There is no such message, or it ended before it was shown in full
|  fault
:  The display's state is fault or blocked, so what it shows is unknown
|  storage
:  The state file could not be written, or not within 5 seconds

# LIMITS

- A request may have 8,192 bytes without its line end, and a text 1,000 characters.
- There may be 256 messages and 256 pushed values. A value whose *ttl* has ended
  makes room for a new one.
- A field may have 256 glyphs of its own.
- There may be 64 clients at once. A further one gets an *ERR* line and is
  disconnected.

If a client does not read its replies, the daemon stops reading its requests, and
goes on serving the others.

# SEE ALSO

*leddispctl*(1), *leddisp.conf*(5), *leddisp-messages*(7), *leddispd*(8)
