leddisp-panel(5)

# NAME

leddisp-panel - describes a display board to leddispd

# DESCRIPTION

To leddispd every board is a few *phases* of a few *bits*. A panel file names the
chip and says which LED is which bit of which phase. It has the syntax of
*leddisp.conf*(5), where *panel =* names it. This is a whole 40 x 7 matrix:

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

The stock panels are such files. Copies to start from are installed in
_share/doc/leddisp/examples/panels_.

A _LIST_ holds numbers and ranges, separated by commas or blanks: 7, 1-5,
downwards as 39-0, or with a stride as 0-30/2.

# [panel]

*chip* = _NAME_
	From the table below.

*bits* = _NUMBER_
	The outputs in a phase, of all chips in the chain or cascade together.
	Default: those of one chip.

*phases* = _1-16_
	Default 1, which needs no scanning. On an LCD these are the backplanes: 1
	is static drive, and 2, 3 and 4 are 1:2, 1:3 and 1:4. Other chips that scan
	by themselves have them as grids 1 to 6 (TM1637), digit registers 1 to 8
	(MAX7219) or COM0 to COM7 (HT16K33).

*select* = _LIST_
	For each phase, the bit that switches it on. Without this key the display's
	*select* pins do that.

*dark* = _0-16_
	Dark slots after the last phase, each as long as a phase. Default 0.

*refresh* = _HZ_
	Scans a second. Default 100.

*active_low* = _LIST_
	Outputs of a shift register on which 0 means on.

*lines* = 1|2
	Chains of shift registers that share clock and latch, each with its own
	*data* pin. The bits of the second follow those of the first.

*bias* = 1/3|1/2
	Of an LCD. Default 1/3.

*stride* = _NUMBER_
	Lays the LED buffer out as if there were this many phases and, with two
	*lines*, 16 chips on each. See *leddisp-protocol*(7).

*modules* = _NUMBER_
	The file describes one module of a chain, which usually has this many. A
	display can then give the keys for chained modules. A module
	is whole chips on one line, without *select* bits.

|[ *Chip*
:[ *Bits*
|  st2225a, m5451, mm5451
:  1 to 35, in the order in which they follow the start bit
|  m5450, mm5450
:  1 to 34
|  74hc595, tpic6b595, stp16cp05
:  From 0, the first output of the chip nearest to the Pi, which is shifted last; up to 512 in all
|  pcf85162
:  0 to 31 are S0 to S31 of subaddress 0, 32 to 63 those of subaddress 1, for up to 8 chips
|  pcf85176
:  The same with 40 a chip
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

In 1:3 drive, the last output of each LCD chip cannot be used on the third
backplane: a byte that reaches it runs past the chip's memory, which the chip
does not acknowledge.

# [field NAME]

The first field is the default target. A panel has up to 16, with 8,192 cells
in all.

*type* = 7-segment|14-segment|16-segment|matrix|lamps|characters

*size* = _CELLS_|_COLUMNS_x_ROWS_
	A matrix has up to 256 rows. On more than 32, text stands in the middle.

*order* = _SEGMENT_ ...
	The order in which *cells* lists the LEDs of a cell. By default that of a
	logical mask, without the point:

	7-segment: a b c d e f g, and dp for the point.

	14-segment: a b c d e f, ml and mr (middle left and right), ul uv ur (upper
	left diagonal, vertical, right diagonal), ll lv lr (the lower ones), and dp.

	16-segment: the same with the left halves a1 and d1 in place of a and d, and
	the right halves a2 and d2 after lr.

*names* = _NAME_ ...
	Of the lamps, from the first.

*hue* = red|green|amber|blue|white|lcd
	How *leddispctl show* draws the field. Default red.

## Wiring

A wiring key lists LEDs, and its value lists as many places. Cells, rows and
phases count from 1. Each word may be singular or plural.

*cells* _LIST_, *columns* _LIST_, *lamps* _LIST_
	All LEDs of the first listed cell, then those of the next.

*segments* _SEGMENT_ ..., *rows* _LIST_
	The first listed segment or row across all cells, then the next.

*points* _LIST_, *colons* _LIST_
	The point or colon that follows each listed cell.

With *green* before it, a key wires the second colour of its LEDs; *red* may
stand before the others.

Places are a range of phases, a colon, and a list of bits, which stands for
those bits in the first phase, then in the next. Further such groups may follow.
With one phase, the list of bits is enough. 18+19 is one LED on two bits, and -
skips an LED that the board lacks.

## Screens

An OLED or a character LCD has one field and no wiring keys, and its [panel] takes
only *chip* and *refresh*. A file is needed only for a size that has no stock
panel:

```
[panel]
chip = hd44780

[field screen]
type = characters
size = 40x2
hue = lcd
```

An hd44780 has characters, up to 40x2 or 20x4. A 16x1 glass is mostly an 8x2 to its
chip. An ssd1306 or sh1106 has a matrix of up to 128 columns, and 16 to 64 rows in
steps of 8.

# [about] and [example NAME]

A stock panel has these for *leddispd --list-panels* and *--example*. They have
no effect on a display. [example] holds the keys of a display called _NAME_,
and [about] these:

*summary*, *note* = _TEXT_
	What the board is, and what to mind when connecting it.

*supply* = 3.3V|5V
	Left out for a board that needs none.

*pins* = _LABEL_ ...
	What is printed on the board for its supply, and then for those that it has
	of clock, data, latch and enable.

# EXAMPLES

Four digits, the second and third swapped, with a colon on three bits:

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

A static chain of two TPIC6B595 with eight lamps, red and green on alternate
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

A matrix whose rows and columns are scrambled to suit the copper:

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

*leddisp.conf*(5), *leddisp-protocol*(7), *leddispd*(8)
