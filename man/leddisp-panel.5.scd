leddisp-panel(5)

# NAME

leddisp-panel - describe a display board of your own to leddispd

# DESCRIPTION

You need a panel file only for a board that *leddispd --list-panels* does not list.
The file names the board's chip, and says which LED is on which output. *leddispctl
map* can write one for you, by lighting each output and asking what you see. The
stock panels are such files too, and there are copies to start from in
_/usr/share/doc/leddisp/examples/panels_.

The file has the syntax of *leddisp.conf*(5). To use it, put it in _/etc/leddisp_
and write *panel = my.panel* in the display's section.

Each output of the chips is a *bit*. A multiplexed board lights its LEDs in groups,
one after the other, such as one digit or one row at a time. Each group is a
*phase*. So every LED has a place: one bit in one phase. This is a complete file for
a 40 x 7 matrix:

```
[panel]
chip = stp16cp05
bits = 48
phases = 7
select = 47-41
dark = 1
refresh = 125

[field matrix]
type = matrix
size = 40x7
rows 1-7 = 1-7: 39-0
```

Its chips have 48 outputs, and each of its 7 rows is a phase. Outputs 47 down to 41
switch the rows on. The last line says that rows 1 to 7 are lit in phases 1 to 7,
with their columns from left to right on outputs 39 down to 0.

A _LIST_ holds numbers and ranges, separated by commas or spaces. A range can run up
(1-5), down (39-0), or in steps (0-30/2 is every second number).

# [panel]

*chip* = _NAME_
	The driver chip, from the table below. Required.

*bits* = _NUMBER_
	The number of outputs of all chips in the chain together. Default: those of one
	chip.

*phases* = _1-16_
	The number of phases. Default 1, which needs no scanning. Chips that scan by
	themselves have their own names for them: grids 1 to 6 on the TM1637, digit
	registers 1 to 8 on the MAX7219, and COM0 to COM7 on the HT16K33. On a segment
	LCD they are the backplanes: 1 is static drive, and 2, 3 and 4 are 1:2, 1:3 and
	1:4 drive.

*select* = _LIST_
	For each phase, the bit that switches it on. Without this key, the *select* pins
	in the display's section switch the phases.

*dark* = _0-16_
	How long all LEDs stay dark after each scan, counted in phases. Default 0.

*refresh* = _HZ_
	Scans a second, from 10 to 2000. Default 100. For a screen, see *refresh* in
	*leddisp.conf*(5).

*active_low* = _LIST_
	Outputs of a shift register on which 0 means on.

*lines* = 1|2
	With 2, there are two chains of shift registers that share clock and latch, each
	with its own *data* pin. The bits of the second are numbered after those of the
	first. Default 1.

*bias* = 1/3|1/2
	The bias of a segment LCD. Default 1/3.

*stride* = _NUMBER_
	Affects only the addresses of the LED buffer in *leddisp-protocol*(7). They are
	laid out as if there were this many phases, and with two *lines* as if each had
	16 chips.

*modules* = _NUMBER_
	Says that the file describes one module of a chain, and gives the default number
	of modules. A display can then use the keys under *Chained modules* in
	*leddisp.conf*(5). A module must consist of whole chips in one chain, without
	*select* bits.

|[ *Chip*
:< *How its bits are numbered*
|  st2225a, m5451, mm5451
:  1 to 35, in the order in which they follow the start bit
|  m5450, mm5450
:  1 to 34
|  74hc595, tpic6b595, stp16cp05
:  0 is the first output of the chip nearest to the Pi, whose bit is sent last. Up to 512 in all
|  pcf85162
:  0 to 31 are S0 to S31 of subaddress 0, 32 to 63 those of subaddress 1, for up to 8 chips
|  pcf85176
:  The same, with 40 for each chip
|  tm1637
:  0 to 7 are SEG1 to SEG8
|  max7219
:  0 to 7 are D0 to D7 of the chip nearest to the Pi (segments g f e d c b a, and the point), 8 to 15 those of the next, for up to 32 chips
|  ht16k33
:  0 to 15 are ROW0 to ROW15
|  gpio
:  1 to 16 are the display's *pins*
|  ssd1306, sh1106, hd44780
:  None; see *Screens*

With a PCF85162 or PCF85176 in 1:3 drive, the last output of each chip cannot be
used on the third backplane. The byte for it would run past the chip's memory, and
the chip would not acknowledge it.

# [field NAME]

A field is a part of the board that shows one thing, such as a row of digits. It is
made of cells: digits, characters, lamps, or the columns of a matrix. The first
field is the display's default. A panel may have 16 fields, with 8,192 cells in all.

*type* = 7-segment|14-segment|16-segment|matrix|lamps|characters
	What the cells are. Required. The type characters is only for the HD44780.

*size* = _CELLS_|_COLUMNSxROWS_
	The number of cells, or for a matrix and for characters the columns and rows.
	Required. A matrix may have 256 rows. If it has more than 32, text is centred
	vertically.

*order* = _SEGMENT_ ...
	The order in which the key *cells* lists the segments of each cell. The default
	is the order below, without the point, dp.

	7-segment: a b c d e f g dp.

	14-segment: a b c d e f ml mr ul uv ur ll lv lr dp. ml and mr are the middle
	left and right. ul, uv and ur are the upper left diagonal, vertical and right
	diagonal, and ll, lv and lr the lower ones.

	16-segment: a1 b c d1 e f ml mr ul uv ur ll lv lr a2 d2 dp. a1 and d1 are the
	left halves of a and d, and a2 and d2 the right halves.

*names* = _NAME_ ...
	Names for the lamps, starting with the first.

*hue* = red|green|amber|blue|white|lcd
	The colour in which *leddispctl show* and the web page draw the field. Default
	red.

## Wiring

A wiring line has the form _LEDS_ = _PLACES_. The left side lists LEDs, and the
right side gives a place for each, in the same order. Cells, rows and phases count
from 1. The left side is one of these, in the singular or the plural:

*cells* _LIST_, *columns* _LIST_, *lamps* _LIST_
	All LEDs of the first listed cell, then all of the next, and so on.

*segments* _SEGMENT_ ..., *rows* _LIST_
	The first listed segment or row in every cell, then the next one in every cell,
	and so on.

*points* _LIST_, *colons* _LIST_
	The point or the colon that follows each listed cell.

On a board with two colours, put *green* before the left side to wire the second
colour. *red* before the first colour is optional.

The right side is written like this:

|[ *Places*
:< *Meaning*
|  0-7
:  Bits 0 to 7, on a board with one phase
|  1-4: 0-7
:  Bits 0 to 7 in phase 1, then the same bits in phase 2, up to phase 4
|  1: 0-7 2: 8-15
:  Bits 0 to 7 in phase 1, then bits 8 to 15 in phase 2
|  18+19
:  One LED that is on two bits
|  \-
:  No place: skips an LED that the board lacks

## Screens

An OLED or a character LCD needs a panel file only if no stock panel has its size.
It has one field and no wiring lines, and its *[panel]* section takes only *chip*
and *refresh*:

```
[panel]
chip = hd44780

[field screen]
type = characters
size = 40x2
hue = lcd
```

An hd44780 has the type characters, with a size of up to 40x2 or 20x4. Most 16x1
modules are wired as 8x2. An ssd1306 or sh1106 has the type matrix, with up to 128
columns, and 16 to 64 rows in steps of 8.

# [about] and [example NAME]

Only a stock panel needs these sections. *leddispd --list-panels* and *--example*
print from them, and they have no effect on a display. *[example]* holds the keys of
an example display called _NAME_. *[about]* has these keys:

*summary*, *note* = _TEXT_
	What the board is, and what to watch out for when connecting it.

*supply* = 3.3V|5V
	The supply voltage. Leave it out for a board that needs none.

*pins* = _LABEL_ ...
	The labels on the board: first that of the supply pin, and then those of clock,
	data, latch and enable, as far as the board has them.

# EXAMPLES

Four digits, one in each phase, with the second and third swapped. The colon is on
three bits:

```
[panel]
chip = m5451
phases = 4
select = 32-35

[field digits]
type = 7-segment
size = 4
order = a b c d e f g dp
cells 1 3 2 4 = 1-4: 1-8
colon 2 = 1: 9+10+11
```

Eight lamps on two TPIC6B595, without scanning. Red and green are on alternate
outputs:

```
[panel]
chip = tpic6b595
bits = 16

[field lamps]
type = lamps
size = 8
names = web mail dns
red lamps 1-8 = 0-14/2
green lamps 1-8 = 1-15/2
```

A matrix whose rows and columns are wired out of order, to simplify the circuit
board:

```
[panel]
chip = stp16cp05
bits = 16
phases = 7
select = 15 9 14 10 13 11 12

[field matrix]
type = matrix
size = 8x7
rows 1-7 = 1-7: 3-0 4-7
```

# SEE ALSO

*leddispctl*(1), *leddisp.conf*(5), *leddisp-protocol*(7), *leddispd*(8)
