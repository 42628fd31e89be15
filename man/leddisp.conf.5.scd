leddisp.conf(5)

# NAME

leddisp.conf - the displays, messages and rules of leddispd

# DESCRIPTION

_/etc/leddisp/leddisp.conf_ tells the daemon, *leddispd*(8), which displays are
connected and what they show. This is a complete config:

```
[display clock]
panel = tm1637-4digit
clock = 23
data = 24

[message time]
template = {clock}
```

*leddispd --example* _PANEL_ prints a section to start from, with its wiring. After
a change, check the file and have the daemon read it:

```
sudo leddispd --check --probe && sudo systemctl reload leddisp
```

# TERMS

The whole manual uses these words.

*Display*
	One connected device, under a name that you choose.

*Panel*
	A type of board: its chips, and which LED is on which output. The stock panels
	are built in.

*Screen*
	An OLED or a character LCD. Screens show several lines of text.

*Field*
	A part of a display that shows one thing. The Lite-On panel has three: text,
	digits and icons. Most panels have one.

*Cell*
	One position in a field: a digit, a character, a lamp (a single LED), or a
	column of pixels.

*Zone*
	A rectangle that you cut out of a field, to give it messages of its own.

*Target*
	Where something is shown: _DISPLAY_, _DISPLAY_._FIELD_ or _DISPLAY_._ZONE_. A
	display alone means its first field. *leddispctl list* prints the names.

*Client*
	A program that sends requests to the daemon, such as *leddispctl*(1).

*Message*
	A named text on a target, with a priority. See *leddisp-messages*(7).

*Value*
	A named number or word, such as the CPU's temperature. See *leddisp-values*(7).

*Template*
	A text with values in braces. See *leddisp-templates*(7).

*Scanned*, *latched*
	A scanned (multiplexed) display lights one group of LEDs at a time, called a
	*phase*, and the daemon must go through the phases many times a second. A
	latched display holds its picture by itself.

# SYNTAX

The config is an INI file. The files _conf.d/\*.conf_ beside it are read after it,
in the order of their names, and can add sections. A section may appear only once in
all files, and a key only once in its section.

- Keys, keywords and the kernel's device names ignore letter case. Any line may be
  indented.
- A comment starts with ; or # at the start of a line or after a space. To use those
  characters in a text, put it in quotes, straight or typographic.
- A name has up to 63 letters, digits, \_ and -, and does not start with -.
- A duration is written 17us, 500ms, 30s, 10m, 2h, 1d or 1h30m.
- A list holds numbers and ranges, as in 1, 4-6.
- A single number may have a decimal comma, unless that could also separate
  thousands, as in 1,234.
- A relative path starts at the folder of the file that names it.

A file may hold 1 MiB of UTF-8 or UTF-16, and those of _conf.d_ 4 MiB together.
There may be 1,024 sections and 10,000 keys in all.

# [display NAME]

One section for each display, up to 32. The first is the default target. It needs
*panel*, and the wiring keys that the table under *Stock panels* lists.

*panel* = _NAME_|_PATH_
	A stock panel, or a file as described in *leddisp-panel*(5).

*virtual* = yes|no
	A virtual display drives no hardware and needs no pins, but otherwise runs like
	a real one. *leddispctl watch* draws it. Default no.

*virtual_call_time* = _DURATION_
	Makes each GPIO call of a virtual display take this long, up to 100us, to see
	how a config would run on a slower board. For a Pi Zero on libgpiod, use 17us.

*rotate* = 0|180
	Use 180 for a display that is mounted upside down. A character LCD cannot be
	rotated.

*order* = _LIST_
	Corrects a first field whose cells are wired out of order. List, from left to
	right, the position that each cell has on the chip, as in 2,1,0,5,4,3. Count
	from 0 or from 1. Not for screens.

*capitals* = yes|no
	Shows all letters as capitals, which are easier to read on 14 segments. Default
	no.

*font* = _PATH_
	A font file for LED matrices and OLEDs: BDF, PCF, OTB, TrueType, OpenType or any
	other that FreeType reads. It may be packed with gzip, and may have 24 MiB when
	unpacked. Characters that it lacks come from the built-in font. Debian's package
	xfonts-base has small fonts, such as _/usr/share/fonts/X11/misc/6x9.pcf.gz_, and
	xfonts-unifont has nearly every script in 16 rows.

	A bitmap font may have 65,536 characters and be 32 rows high. A character wider
	than 32 columns is squeezed, and a grey pixel is lit from half on. If the font is
	taller than the matrix, the capitals stay in view, with as much of the other
	letters as fits. Loading the largest such font takes up to 70 MiB for a moment.

*font_size* = _4-32_
	The font's height in pixels; capitals take about three quarters of it. An
	outline font needs this key, and so does a bitmap font with several sizes.

*stored* = _0-9_
	The stored message that the first field shows until another is selected. See
	*leddisp-messages*(7).

*refresh* = _HZ_
	From 10 to 2000; the default comes from the panel. For a scanned display, this
	is the scans a second. For a latched display that the daemon dims by switching
	it on and off, it is the rate of that switching. For a screen, it is the most
	steps a second in which text moves, and the default suits I2C at 100 kHz.

*repair* = _DURATION_|off
	How often the daemon sends the chips their settings and picture again, to undo
	noise or a loss of power. An OLED on I2C gets its settings and eight of its rows
	each time. From 100ms to 1d; default 5s.

*on_exit* = blank|keep
	Whether the display goes dark when the daemon stops, which is the default, or
	keeps its picture. A scanned display cannot keep it. One that the daemon dims by
	switching returns to full brightness.

	A display with an *enable* or *select* pin stays lit only if the kernel keeps
	driving that pin after the daemon has released it. Raspberry Pi's kernels do.
	Debian's 6.1 does not, and its 6.12 only with
	pinctrl_bcm2835.persist_gpio_outputs=1 on the kernel's command line. The daemon
	warns unless the kernel reports that it does.

## Brightness

*brightness* = _0-100_|auto
	The brightness at the start. Default 100, or 50 on an OLED. For auto, see
	*Automatic brightness*.

	The TM1637 has 8 steps, and the MAX7219 and HT16K33 have 16. On these, 1 is the
	dimmest step, 100 the brightest, and any other number takes the step that looks
	nearest. An OLED's current grows with the square of the brightness. A character
	LCD's backlight is on at any brightness but 0.

*schedule* = _HH:MM_ _LEVEL_, ...
	Sets the brightness at 2 to 24 local times of day, as in 07:00 auto, 22:00 10. A
	brightness that you set in between holds until the next of these times.

*alert_brightness* = _0-100_
	The least brightness while an alert shows. Set it so that an alert is seen even
	when the schedule or *leddispctl power off* has darkened the display. Default 0.

*sleep* = _DURATION_|off
	Switches the display off when nothing has happened for this long, from 1s to
	30d. A new or changed message wakes it, and so does a key, which then does
	nothing else. A changing value does not wake it. It stays awake while it has an
	alert. Default off.

*shift* = _DURATION_|off
	How often an OLED's picture moves by a pixel, to reduce burn-in. From 1s to 1d;
	default 1m.

## Automatic brightness

With *brightness = auto*, the brightness follows a value, usually that of a light
sensor. Between the two ends of *auto_range* it follows in a straight line. So that
a passing shadow does nothing, a change must last five seconds and amount to three
levels or more. The brightness then glides to the new level.

*auto_value* = _NAME_
	The value to follow, from a sensor or pushed by a script. Default light.

*auto_range* = _DARK_, _BRIGHT_
	What the value reads in the dark and in full light. Either may be the higher.
	Default 0, 100.

*auto_levels* = _0-100_, _0-100_
	The brightness in the dark and in full light. Default 1, 100.

*auto_fallback* = _0-100_
	The brightness while the value is missing or is not a number. Default 50.

## GPIO pins

A _PIN_ is a BCM number, written 17, GPIO17 or BCM17. *It is not the pin's position
on the header*: BCM 17 is header pin 11. Each pin may be used once.

On boards other than a Pi, write a pin as _CHIP_:_LINE_, with the GPIO chip's label
or name, as in gpio4:18 or gpiochip1:7. The pins of a display may be on different
chips. A Rockchip pin can also be written GPIO4_C2, and an Allwinner pin
1c20800.pinctrl:PC7.

The daemon warns about these pins, but uses them:

- A pin that usually belongs to an I2C bus, SPI bus or PWM channel in the config.
- A pin above 27, which only a Compute Module has, unless *gpiochip* is given.
- A pin that a running I2C, SPI, PWM or serial controller has. That controller then
  stops working until a reboot, so run *leddispd --check --probe* first.

*clock*, *data* = _PIN_
	The serial lines: CLK and DIO of a TM1637, or CLK and DIN of a MAX7219. On
	*chain595*, a second *data* pin feeds a second chain.

*latch* = _PIN_
	The latch of shift registers, or LOAD (marked CS) of a MAX7219. With *spi* you
	can leave it out and wire the latch to the bus's chip select.

*enable* = _PIN_
	The output enable of shift registers, or the data enable of an M5450. Active
	low.

*select* = _PIN_, ...
	One pin for each phase of a scanned display, such as the anodes of *chain595*.
	Active high.

*reset* = _PIN_
	The reset line of an OLED or of the Lite-On. It is optional; the Lite-On's may
	be tied to ground.

*dc* = _PIN_
	The data/command line of an OLED on *spi*.

*rs*, *e*, *backlight* = _PIN_
	For an HD44780 wired straight to GPIO pins. Its *data* is then four pins, D4 to
	D7. The backlight is optional, and active high.

*pins* = _PIN_, ...
	For *gpio-lamps*: one pin for each lamp, up to 16. Active high.

*names* = _NAME_, ...
	For *gpio-lamps*: names for those lamps, to use in rules and in *leddispctl
	lamp*.

*invert* = _KEY_, ...
	The signals that pass through an inverter on their way to the board, named by
	their keys, as in *invert = data, enable*. If the panel switches its phases with
	outputs of the chain, select inverts those outputs. The lines of a TM1637 are
	open-drain and cannot be inverted.

*gpiochip* = _LABEL_|_NUMBER_|_PATH_
	The GPIO chip of all pins that do not name one. The default is the chip of the
	header on a Pi Zero to 5.

*gpio_access* = auto|registers|libgpiod
	How the daemon sets the pins: by writing to the Pi's GPIO registers, which takes
	far less CPU, or through the library libgpiod. Either way, libgpiod reserves
	them. *leddispctl status* says which way is in use, and why.

	The default, auto, uses the registers for shift registers, the ST2225A and the
	M545x on a Pi Zero to 4. That needs pins below 32 and access to _/dev/gpiomem_.
	The daemon first tests, with the display dark, that a write to the registers
	moves one of its pins. If any of this fails, auto falls back to libgpiod, while
	registers reports a fault. A Pi 5 and a TM1637 can only use libgpiod.

## I2C, SPI and PWM

*i2c* = _NUMBER_|_PATH_|_NAME_
	The I2C bus. Default _/dev/i2c-1_. A _NAME_ is that of the adapter or its
	controller, as *leddispd --detect* lists them, and may have the wildcards \* and
	?, as in CP2112\*. It must match only one bus, and is looked up again after each
	fault. A plain word that matches no bus is an error, so end it with \* for a USB
	bridge that may be plugged in later.

*address* = _ADDRESS_
	The 7-bit I2C address, in hex with or without 0x. Each may be used once on a
	bus.

|[ *Chip*
:[ *Addresses*
:[ *Default*
|  OLED
:  0x3c, 0x3d
:  0x3c
|  LCD backpack
:  0x20 to 0x27, 0x38 to 0x3f
:  0x27
|  HT16K33
:  0x70 to 0x77
:  0x70
|  PCF85162
:  0x38, 0x39
:  0x38

*spi* = _PATH_
	An SPI device, such as _/dev/spidev0.0_, to use instead of *clock* and *data*.
	The display needs the bus to itself, unless it is an OLED, or a 74HC595,
	TPIC6B595 or MAX7219 chain that is latched by its chip select.

*spi_speed* = _HZ_
	The SPI clock, from 10kHz to the chip's limit. The default is 4MHz for the
	SSD1306, 2MHz for the SH1106 and shift registers, and 1MHz for the MAX7219. For
	the ST2225A and M545x it is 500kHz, which is their limit.

*pwm* = _CHANNEL_|_PATH_
	Dims shift registers with a hardware PWM channel, which drives their output
	enable instead of an *enable* pin. Give the channel's number on the header's PWM
	chip, or a path such as _/sys/class/pwm/pwmchip0/pwm1_.

## Screens

*column_offset* = _NUMBER_
	The column of an OLED chip's memory at which the visible picture begins. The
	default centres it: 0 on an SSD1306, and 2 on an SH1106.

*row_pins* = sequential|alternating
	How an OLED's rows are wired to its chip. Try the other if rows are missing. The
	default is sequential for 128 x 32 and flatter shapes, and otherwise
	alternating.

*rom* = A00|A02
	The character set that is built into an HD44780: A00 (Japanese, the default) or
	A02 (European). The daemon draws what the set lacks, such as accents, Cyrillic,
	bars and icons, but the chip holds only eight such shapes at a time. If a
	picture needs more, letters lose their accents first, and then the rarest shapes
	become plain letters.

*backpack* = ywrobot|lcm1602|mjkdz|electrofun|adafruit
	The make of a character LCD's backpack, the small I2C board on its back. The
	default, ywrobot, is the usual one, which DFRobot and SainSmart sell too.
	Adafruit's is an MCP23008, usually at 0x20. The makes differ in their wiring:

|[ *Backpack*
:[ *RS*
:[ *RW*
:[ *E*
:[ *D4-D7*
:[ *Backlight*
|  ywrobot
:  P0
:  P1
:  P2
:  P4-P7
:  P3 high
|  lcm1602
:  P0
:  P1
:  P2
:  P4-P7
:  P3 low
|  mjkdz
:  P6
:  P5
:  P4
:  P0-P3
:  P7 low
|  electrofun
:  P4
:  P5
:  P6
:  P0-P3
:  P7 low
|  adafruit
:  GP1
:  none
:  GP2
:  GP3-GP6
:  GP7 high

## Stock panels

*leddispd --list-panels* says what each of these boards is.

|[ *Panel*
:< *Fields, the default first*
:< *Wiring keys*
|  ltm-y2k19jf
:  text (7 x 14 segments), digits (4, with a colon), icons (mail, phone, disk, network, colon)
:  clock and data, or spi; reset
|  m5451-bicolor-16
:  lamps (16, red and green)
:  clock and data, or spi; enable for an M5450
|  lcd-s401c39tr
:  digits (4, with three points and a colon)
:  i2c, address
|  stp16-40x7
:  matrix (40 x 7)
:  clock, data and latch, or spi; enable or pwm
|  chain595
:  digits, characters, lamps, matrix, as its blocks are assigned
:  clock, data and latch, or spi; enable or pwm; select
|  tm1637-4digit
:  digits (4, with a colon)
:  clock and data
|  tm1637-4digit-points
:  digits (4, with points)
:  clock and data
|  tm1637-6digit
:  digits (6, with points)
:  clock and data
|  max7219-8digit
:  digits (8 a module, with points)
:  clock, data and latch, or spi
|  max7219-fc16
:  matrix (8 x 8 a module)
:  clock, data and latch, or spi
|  ht16k33-4x7
:  digits (4, with points and a colon)
:  i2c, address
|  ht16k33-4x14
:  text (4 x 14 segments, with points)
:  i2c, address
|  ssd1306-128x64, ssd1306-128x32, sh1106-128x64
:  screen (pixels)
:  i2c and address, or spi and dc; reset
|  hd44780-16x2, hd44780-16x4, hd44780-20x4
:  screen (characters)
:  i2c, address and backpack, or rs, e, data and backlight; rom
|  gpio-lamps
:  lamps (one for each pin)
:  pins, names

## Chained modules

Modules in a chain together make one field. These keys are for the MAX7219 panels,
and for any panel file that has *modules*.

*modules* = _NUMBER_|_ACROSSxDOWN_
	How many modules there are, up to 32 with the MAX7219. For *max7219-fc16*, count
	each block of 8 x 8; the default is 4. For *max7219-8digit* it is 1. Write 8x3
	for three rows of eight blocks.

*first_module* = right|left|top-right|top-left|bottom-right|bottom-left
	Where the data enters the chain, seen from the front. Default right, which with
	several rows means top-right.

*module_layout* = zigzag|snake
	How several rows are chained. With zigzag, the default, all rows run the same
	way. With snake, every second row runs back, with its blocks upside down.

*module_type* = fc16|generic|icstation|parola
	How a block's LEDs are wired to its MAX7219. The names are those of the
	MD_MAX72XX library. Default fc16.

*module_rotate* = 0|90|180|270
	Turns the picture within each module clockwise, before *rotate* turns the whole
	field. Only a square matrix can turn by 90 or 270.

## chain595

The panel *chain595* is a home-made chain of 74HC595 or TPIC6B595 shift registers,
which you describe with the keys below. Each chip is a block, and block 1 is nearest
to the Pi. A block drives one digit or eight lamps for each anode, so two blocks and
five anodes make ten digits. Cells are numbered through all anodes of one block,
then through those of the next.

The anodes, up to ten, are switched by *select* or *select_bits*. Without either,
the chain is latched and counts as having one anode. A second *data* pin adds a
second chain, which error messages call the second LINE. Its cells follow those of
the first.

*blocks* = _1-16_
	The number of blocks in each chain. Required. A block that no key below names
	drives 7-segment digits, with segments a to g and the point on outputs D0 to D7.

*characters* = _LIST_
	Pairs of blocks, such as 2-3, that drive 14- or 16-segment characters. The first
	takes the low byte of a character's mask, and the second the high byte. See
	*MASKS* in *leddisp-protocol*(7).

*segments* = 14|16
	The segments of those characters. Default 14.

*lamps* = _LIST_
	Blocks that drive lamps or bar graphs, from D0 up.

*matrix* = _LIST_
	Blocks that drive 5 x 7 matrices. D0 to D6 are the rows from the top, and each
	anode is a column.

*characters2*, *lamps2*, *matrix2* = _LIST_|none
	The same for the second chain. If none of the three is given, it is like the
	first.

*bicolour* = yes|no
	The two chains drive the same cells: the first in red, the second in green.

*select_bits* = _LIST_
	Switches the anodes with outputs of the first chain instead of *select* pins.
	Output Dn of block B has the number 8 x (B - 1) + n. Such a block drives no
	LEDs.

# [zone NAME]

A zone is a rectangle of a field with messages of its own, so that one part can
stand still while another scrolls. This splits the display sign into the targets
sign.clock and sign.ticker:

```
[zone clock]
target = sign
width = 28

[zone ticker]
target = sign
x = 28
```

Zones may not overlap, and a display may have 64 fields and zones in all.

You can still send messages to the whole field. If those have a higher priority than
the zones' messages, as an alert does, they cover all zones; if lower, the zones
show. With equal priorities, the field and its zones take turns of five seconds, so
a new alert may wait that long.

*target* = _DISPLAY_[._FIELD_]
	The field to cut the zone from. Default: the first field of the first display.

*x*, *y* = _NUMBER_
	The zone's top left corner in pixels, characters or digits. Default 0, 0.

*width*, *height* = _NUMBER_
	Its size. By default it reaches to the field's right and bottom edges.

*font* = _PATH_, *font_size* = _4-32_
	As for a display.

# [message NAME]

A message that is there whenever the daemon runs. Its priority is background unless
you give another, so it shows while no client has sent anything. Several on one
target take turns.

```
[message heat]
template = CPU {cpu_temp:.0}°C
dwell = 10s
```

Give one of *text*, *template* and *line1*. Every option in *leddisp-messages*(7)
except *keep* can be a key too. The names main and stored are reserved.

*target* = _TARGET_
	Where it shows. Default: the first display.

*text* = _TEXT_
	A text that is shown as it is. With *template = yes* beside it, it is a
	template.

*template* = _TEMPLATE_
	A text with values in braces.

*line1* = _TEMPLATE_
	The first line of a page on a screen; go on with line2, line3 and so on. See
	*PAGES* in *leddisp-templates*(7).

# [stored N]

*template* = _TEMPLATE_
	Replaces the built-in stored message _N_, from 0 to 9. See
	*leddisp-messages*(7).

# [rule NAME]

A rule watches one value or systemd unit, and shows how it is doing with one lamp,
bar or alert. *leddispctl rules* lists what each rule finds.

The first rule here turns lamp 16 of the display bar orange at 65 degrees and red at
78. The second raises an alert when a script pushes any word but ONLINE, or when the
value has been missing for ten minutes.

```
[rule heat]
value = cpu_temp
above = 65, 78
hysteresis = 3
target = bar
lamp = 16

[rule pool]
value = pool_state
is_not = ONLINE
missing = 10m
alert = POOL {pool_state}
```

## What it watches

*value* = _NAME_
	A value of *leddisp-values*(7).

*unit* = _NAME_
	A systemd unit. A name without a suffix means a service. It needs no test.

## The test

The test gives the rule a level: good, warning, bad, or missing while there is no
reading.

*above*, *below* = _LIMIT_[, _LIMIT_]
	The level is bad when the value reaches the limit. With two limits, the first
	gives a warning and the second is bad. A rule takes only one of the two keys.

*hysteresis* = _NUMBER_
	How far the value must come back from a limit before the level improves, so that
	it does not flap. A bar, too, moves only for a larger change. Default 0.

*is*, *is_not* = _WORD_, ...
	Instead of limits: the level is bad if the value is one of these words, or with
	*is_not* if it is none of them. Letter case is ignored, and numbers are compared
	as numbers. For a *unit*, the words are active, changing, failed and inactive.

*missing* = _DURATION_
	The level is bad once the value has been missing for this long. This can be a
	rule's only test.

	Until then, or without this key, a missing value leaves a warning or a bad level
	as it is, so that a dead sensor does not look like a recovery. A good level
	becomes missing.

## What it shows

*target* = _TARGET_
	Where it shows. Default: the first display.

*alert* = _TEMPLATE_
	Shows this text as an alert, under the rule's name, while the level is warning
	or bad. For a unit, it shows while the unit has failed. If you drop the alert,
	or its *ttl* ends, it returns only when the level next gets worse.

*bar* = _EMPTY_, _FULL_
	Shows the value as a bar graph from _EMPTY_ to _FULL_, in a background message
	under the rule's name. The limits set its colours. A missing value shows as
	dashes, or as dark lamps.

*lamp* = _NAME_
	Sets a lamp, by its name or number, or several as in 1-4. If rules share a lamp,
	the worst level shows. *leddispctl lamp* overrides the rule, until you set the
	lamp to *auto* or run *leddispctl clear*.

|[ *Level*
:[ *Unit*
:[ *Red and green lamp*
:[ *Plain lamp, for a unit*
:[ *Plain lamp, for a value*
|  good
:  active
:  green
:  lit
:  dark
|  warning
:  changing
:  orange
:  blinks slowly
:  lit
|  bad
:  failed
:  red
:  blinks fast
:  lit; with two limits, blinks fast
|  missing
:  inactive
:  dark
:  dark
:  dark

A rule with *alert* or *bar* also takes the options of a message, such as
*priority*, *effect* and *dwell*. It does not take *keep* or *expired*, and a bar
takes no *ttl*.

# [source NAME]

Reads a sensor or a file as a value. See *leddisp-values*(7).

# [keys]

Sets up buttons and remote controls. See *leddisp-keys*(7).

# [daemon]

Each display is driven by a thread of its own, its refresh thread.

*priority* = _0-99_
	The real-time priority (SCHED_FIFO) of the refresh threads, or 0 for none. The
	default, 10, is below the kernel's interrupt threads. Avoid 1: if more displays
	are scanned than there are CPUs, each thread does part of its work one priority
	lower.

*cpu* = _LIST_
	The CPUs that the refresh threads may run on. Default: any.

*locale* = _NAME_|system
	The language of day and month names, such as de_DE.UTF-8. It must be a UTF-8
	locale that *locale -a* lists. Default: English.

# SEE ALSO

*leddispctl*(1), *leddisp-panel*(5), *leddisp-keys*(7), *leddisp-messages*(7),
*leddisp-templates*(7), *leddisp-values*(7), *leddispd*(8)
