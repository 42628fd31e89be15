leddisp.conf(5)

# NAME

leddisp.conf - the displays that leddispd drives

# DESCRIPTION

_/etc/leddisp/leddisp.conf_ is an INI file. The files _conf.d/\*.conf_ beside it
are read after it, in the order of their names, and add further sections.

```
[display front]
panel = ltm-y2k19jf
clock = 17
data = 27
```

Keys, words and the kernel's names of devices ignore case, and any line may be
indented. A comment starts with ; or # at the start of a line or after a blank;
put a value in quotes, straight or typographic, to keep one. A key or a section
may stand only once. Relative paths start at the folder of the file that names
them. Durations are written 17us, 500ms, 30s, 10m, 2h or 1d. A single number may
have a decimal comma, unless it could also group thousands, as in 1,234.

A file holds at most 1 MiB of UTF-8 or UTF-16, and those of _conf.d_ 4 MiB
together. There may be 1,024 sections and 10,000 keys in all.

*leddispd --check* lists the errors, up to 200, by file and line.

# [display NAME]

There may be 32 displays. The first is the default target.

*panel* = _NAME_|_PATH_
	A stock panel from the table below, or a file as in *leddisp-panel*(5).

*virtual* = yes|no
	Runs the same thread and driver over a bus that drives nothing. A virtual
	display needs no pins.

*virtual_call_time* = _DURATION_
	How long each GPIO call of a virtual display takes, to see how a config
	would run on a slower board. A Pi Zero needs about 17us.

*brightness* = _0-100_|auto
	The level at start. Default 100, and 50 on an OLED. For auto, see *Automatic brightness*.

*schedule* = _HH:MM_ _LEVEL_, ...
	The brightness by local time of day, as in 07:00 auto, 22:00 10. A level that
	is set by hand holds until the next of these times.

*alert_brightness* = _0-100_
	The least brightness while an alert shows, so that one is seen even when the
	schedule or *power* has switched the display off. Default 0.

*sleep* = _DURATION_
	Switches the display off when that long has passed without news. An alert, a
	new or changed message, or a key wakes it; a value that changes does not. It
	stays awake while it has an alert. The key that wakes it does nothing else.

*shift* = _DURATION_|off
	On an OLED, how often the picture moves by a pixel, so that it burns in less.
	Default 1m.

*capitals* = yes|no
	Shows all letters as capitals, which are easier to read on 14 segments.

*stored* = _0-9_
	The stored message that the first field shows until another is selected.

*refresh* = _HZ_
	Scans a second, 10 to 2000. The default is the panel's. It is also the rate
	at which a latched display is dimmed. On an OLED or a character LCD it is the
	most steps a second of a movement; the default suits I2C at 100 kHz.

*rotate* = 0|180
	For a display that is mounted upside down, but for a character LCD.

*order* = _LIST_
	For the first field, if its cells are wired out of order: the position of
	each cell on the chip, from the left, as in 2,1,0,5,4,3. Count from 0 or
	from 1.

*font* = _PATH_
	A font file for matrix fields and screens: BDF, PCF, OTB, TrueType,
	OpenType or whatever else FreeType reads, also gzipped, of up to 24 MiB.
	Debian's xfonts-base has small ones, such as
	/usr/share/fonts/X11/misc/6x9.pcf.gz, and xfonts-unifont has nearly every
	script in 16 rows. What the font lacks comes from the built-in one.

	A bitmap font may be 32 rows high, and a glyph wider than 32 columns is
	squeezed. If the matrix is lower than the font, the capitals stay in view,
	and then as much of the other letters as fits.

*font_size* = _PIXELS_
	From 4 to 32. An outline font needs it, and so does a bitmap font that has
	several sizes. Capitals take about three quarters of it.

*repair* = _DURATION_|off
	How often the chips are set up and written again, invisibly, to undo noise
	or a loss of power. Default 5s. An OLED on I2C is sent its settings and
	eight of its rows each time.

*on_exit* = blank|keep
	Whether the picture stays when the daemon stops. Only a display that needs
	no scanning can keep it; one that was dimmed by timing returns to full
	brightness. Behind an *enable* or *select* line it holds only if the kernel
	goes on driving a pin that has been given back. Raspberry Pi's kernels do.
	Debian's 6.1 does not, and its 6.12 only with
	pinctrl_bcm2835.persist_gpio_outputs=1. Unless the kernel says that it does,
	the daemon warns.

## Automatic brightness

The level follows a value in a straight line between two points. A change counts
once it has lasted five seconds and is three levels or more, and the level then
glides there, so a passing shadow causes no step.

*auto_value* = _NAME_
	A value of *leddisp-values*(7), which may be a pushed one. Default light.

*auto_range* = _DARK_, _BRIGHT_
	The value in the dark and in full light. Either may be the higher. Default
	0, 100.

*auto_levels* = _0-100_, _0-100_
	The brightness at those two. Default 1, 100.

*auto_fallback* = _0-100_
	The brightness while the value is no number. Default 50.

## Wiring

Pins are BCM line offsets, written 17, GPIO17 or BCM17; they are not header pin
numbers. A pin or a bus address may be used once. A pin that a configured I2C bus,
SPI bus or PWM channel usually owns gets a warning. So does one above 27, which
only a Compute Module has, unless *gpiochip* is given.

On other boards a pin is _CHIP_:_LINE_, with the chip's label or name, as in
gpio4:18 or gpiochip1:7, and each pin may be on another chip. A Rockchip's pin can
be written GPIO4_C2, and an Allwinner's line by its port, as in 1c20800.pinctrl:PC7.

The daemon also warns of a pin that a running I2C, SPI, PWM or serial controller
has, and takes it all the same. That controller then works again only after a
reboot, so run *leddispd --check --probe* first.

*gpiochip* = _LABEL_|_NUMBER_|_PATH_
	The chip of the pins that name none. By default the header's, which is found by
	its label on a Pi Zero to 5.

*gpio_access* = auto|registers|libgpiod
	How the lines are set; libgpiod claims them in any case. With auto, shift
	registers and the ST2225A and M545x use the GPIO registers of a Pi Zero to
	4, which takes far less CPU. That needs pins below 32, and access to
	_/dev/gpiomem_. The daemon first checks, with the display dark, that a write
	there moves one of its lines, and else stays on libgpiod. With registers, that
	is a fault instead. A Pi 5 and a TM1637 can only use libgpiod. *leddispctl
	status* says which is in use, and why.

*clock*, *data* = _PIN_
	The serial lines: CLK and DIO of a TM1637, CLK and DIN of a MAX7219. On
	*chain595* a second *data* pin is the second LINE.

*latch* = _PIN_
	The latch of shift registers, or LOAD (marked CS) of a MAX7219. With *spi*
	it may be left out, and the chip select is the latch.

*enable* = _PIN_
	Active low: the output enable of shift registers, or the data enable of an
	M5450.

*reset* = _PIN_
	Optional: the reset line of the Lite-On, which may be tied to ground, or of
	an OLED.

*dc* = _PIN_
	Tells data from commands, for an OLED on *spi*.

*rs*, *e*, *backlight* = _PIN_
	For an HD44780 on GPIO, whose *data* is four pins, D4 to D7. The backlight is
	optional, and active high.

*pins* = _PIN_, ...
	For *gpio-lamps*: a pin for each lamp, up to 16. Active high.

*names* = _NAME_, ...
	For *gpio-lamps*: the names of those lamps, for *lamp* and for rules.

*select* = _PIN_, ...
	Active high: one line for each phase, such as the anodes of *chain595*.

*invert* = _LIST_
	The lines that pass an inverting stage, by their keys, such as data or
	pins. If the panel switches its phases with bits of the chain, select
	inverts those bits. The open-drain lines of a TM1637 cannot be inverted.

*spi* = _PATH_
	A spidev device in place of *clock* and *data*. Only an OLED, or a 74HC595,
	TPIC6B595 or MAX7219 chain that is latched by its chip select, can share its
	bus.

*spi_speed* = _HZ_
	By default 500kHz for the ST2225A and M545x, which is their limit, 2MHz for
	shift registers and the SH1106, 1MHz for the MAX7219, and 4MHz for the SSD1306.

*pwm* = _CHANNEL_|_PATH_
	A hardware PWM channel that drives the output enable of shift registers, in
	place of *enable*: the number of a channel on the header's PWM chip, or a
	path such as /sys/class/pwm/pwmchip0/pwm1.

*i2c* = _NUMBER_|_PATH_|_NAME_
	Default /dev/i2c-1. A name is that of the adapter or its controller, as
	*leddispd --detect* lists them, and may hold \* and ?, as in CP2112\*. It must
	fit only one bus, and is looked up again after each fault. A plain word that
	fits no bus is an error; end it with \* for a bridge that is plugged in later.

*address* = _ADDRESS_
	The 7-bit I2C address, in hex with or without 0x: 0x38 or 0x39 for a
	PCF85162, 0x70 to 0x77 for an HT16K33, and 0x3c or 0x3d for an OLED. The
	default is the first. An LCD's backpack has 0x20 to 0x27 or 0x38 to 0x3f, and
	by default 0x27.

*backpack* = ywrobot|lcm1602|mjkdz|electrofun|adafruit
	Which pin of the backpack goes where on the HD44780. The default is the usual
	one, which DFRobot and SainSmart sell too.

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
|  adafruit (an MCP23008, usually at 0x20)
:  GP1
:  none
:  GP2
:  GP3-GP6
:  GP7 high

*rom* = A00|A02
	The letters that an HD44780 has built in: Japanese, the default, or European.
	What the ROM lacks is drawn, up to eight shapes at a time. Beyond those,
	accents go first, and then the rarest shapes become plain letters.

*column_offset* = _NUMBER_
	The column of an OLED's memory at which its glass begins. By default the glass
	is in the middle: 0 on an SSD1306 and 2 on an SH1106.

*row_pins* = sequential|alternating
	How an OLED's glass is joined to its rows. Default sequential for 128 x 32 and
	flatter, and else alternating.

## Stock panels

*leddispd --example* _PANEL_ prints a section for any of these, with its wiring.

|[ *Panel*
:[ *Fields, the default first*
:[ *Wiring keys*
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

The TM1637 dims in 8 steps, and the MAX7219 and HT16K33 in 16. A brightness of 1
is the dimmest step and 100 the brightest; any other takes the step that looks
nearest. An OLED's current goes with the square of the brightness. The backlight
of a character LCD is on at any brightness but 0.

## Chained modules

These keys are for the MAX7219 panels, and for a panel file that has *modules*.
Together the modules make one field.

*modules* = _NUMBER_|_ACROSS_x_DOWN_
	The modules in the chain, up to 32 of MAX7219. Default 4 for *max7219-fc16*,
	where each block of 8 x 8 counts, and 1 for *max7219-8digit*. Blocks can stand
	in several rows, as in 8x3.

*first_module* = right|left|top-right|top-left|bottom-right|bottom-left
	Where the data comes in, seen from the front. Default right, which for several
	rows is the top right.

*module_layout* = zigzag|snake
	With zigzag, the default, all rows run the same way. In a snake every second
	row runs back, with its blocks upside down.

*module_type* = fc16|generic|icstation|parola
	How a block's LEDs are wired to its MAX7219, by the names that the MD_MAX72XX
	library gave them. Default fc16.

*module_rotate* = 0|90|180|270
	Turns the picture within each module clockwise. Only a square matrix turns
	by 90 or 270. *rotate* then turns the whole field.

## chain595

A block is one 74HC595 or TPIC6B595, and block 1 is nearest to the Pi. Each
block serves one cell, or eight lamps, for each anode. A chain without *select*
or *select_bits* has no anodes and is not scanned. Cells are counted by block,
then by anode; those of the second LINE follow those of the first.

*blocks* = _1-16_
	The blocks on each LINE. Those that no key below assigns hold digits, with
	segments a to g and the point on D0 to D7.

*characters* = _LIST_
	Pairs of blocks, such as 2-3, that hold characters: the low byte of the mask
	in the first and the high byte in the second.

*segments* = 14|16
	Of those characters. Default 14.

*lamps* = _LIST_
	Blocks that hold lamps or bars, from D0 up.

*matrix* = _LIST_
	Blocks that hold 5x7 modules: D0 to D6 are the rows from the top, and each
	anode is a column.

*characters2*, *lamps2*, *matrix2* = _LIST_|none
	If any of these is given, they assign the second LINE. Otherwise it is like
	the first.

*bicolour* = yes|no
	The first LINE is the red and the second the green of the same cells.

*select_bits* = _LIST_
	The anodes are outputs of the first LINE itself, up to ten. Output Dn of
	block B is bit 8 x (B - 1) + n. Those blocks hold no LEDs.

# [zone NAME]

A rectangle of a field with messages of its own, so that one part can stand while
another scrolls. Its target is _DISPLAY_._NAME_. Zones may not overlap.

```
[zone clock]
target = sign
width = 28

[zone ticker]
target = sign
x = 28
```

The whole field can still take messages. Whichever side has the higher priority
shows, so an alert on the field covers all of its zones. With equal priorities
they take turns of five seconds, so a new alert may wait that long.

*target* = _DISPLAY_[._FIELD_]
	By default the first field of the first display.

*x*, *y* = _NUMBER_
	Its top left corner, counted from 0, in pixels, characters or digits.

*width*, *height* = _NUMBER_
	By default all that is left of the field.

*font* = _PATH_, *font_size* = _PIXELS_
	As for a display.

# [message NAME]

A message that is there from the start, in the background unless it says
otherwise. It takes the options of *leddisp-messages*(7) as keys, but for *keep*.
A client's message of the same name covers it for as long as it lives.

*target* = _DISPLAY_[._FIELD_]
	By default the first display.

*text* = _TEXT_
	Shown as it is, unless *template = yes* stands beside it.

*template* = _TEMPLATE_
	In place of *text*, as in CPU {cpu}%.

*line1* = _TEMPLATE_
	With line2, line3 and so on, in place of *template*: a page. See
	*leddisp-templates*(7).

# [stored N]

*template* = _TEMPLATE_
	Stored message 0 to 9, in place of the built-in one.

# [rule NAME]

A rule watches one *unit* or *value*, and drives one *lamp*, *bar* or *alert* on
its *target*, by default the first display.

```
[rule heat]
value = cpu_temp
above = 65, 78
hysteresis = 3
target = bar
lamp = 16
```

*unit* = _NAME_
	A systemd unit; without a suffix, a service.

*value* = _NAME_
	A value of *leddisp-values*(7).

*above*, *below* = _LIMIT_[, _LIMIT_]
	The value is bad when it reaches the limit. With two limits, the first is a
	warning.

*hysteresis* = _NUMBER_
	How far the value must come back from a limit to count as better, and how
	far it must change to move a bar.

*is*, *is_not* = _WORD_, ...
	In place of limits: the value is bad if it is one of these, or if it is none
	of them. Letter case is ignored, and numbers compare as numbers. With a *unit*
	the words are active, changing, failed and inactive.

*missing* = _DURATION_
	The value is bad once it has been missing for this long. A rule may have this
	as its only test. Without it, a rule whose value is missing holds a warning or
	a bad level until there is a reading again, so that a dead sensor does not look
	like recovery. A good level becomes missing.

*lamp* = _NAME_
	As in the *lamp* request, which overrides the rule until *clear* or the state
	*auto*. Where rules share a lamp, the worst level shows.

|[ *Unit*
:[ *Value*
:[ *Two colours*
:[ *One colour, unit*
:[ *One colour, value*
|  active
:  good
:  green
:  lit
:  dark
|  changing
:  warning
:  orange
:  blinks slowly
:  lit
|  failed
:  bad
:  red
:  blinks fast
:  lit; with two limits, blinks fast
|  inactive
:  missing
:  dark
:  dark
:  dark

*bar* = _EMPTY_, _FULL_
	A bar graph between those values, as a background message with the rule's
	name. The limits colour it. A missing value shows dashes, or dark lamps.

*alert* = _TEMPLATE_
	A message with the rule's name and the priority alert, while the value is
	beyond its first limit or bad, or the unit has failed. If it is dropped, or its
	*ttl* ends, it stays away until things get worse.

A rule with *bar* or *alert* also takes the options of a message, such as
*priority*, *effect* and *dwell*, but not *keep* or *expired*.

```
[rule pool]
value = pool_state
is_not = ONLINE
missing = 10m
alert = POOL {pool_state}
```

# [source NAME]

A sensor or file to read as a value: see *leddisp-values*(7).

# [keys]

Buttons, remote controls and their menus: see *leddisp-keys*(7).

# [daemon]

*priority* = _0-99_
	The real-time priority (SCHED_FIFO) of the refresh threads, or 0 for none.
	Default 10, below the kernel's interrupt threads. Where more displays scan
	than there are CPUs, each shifts its bits one priority lower, so avoid 1.

*cpu* = _LIST_
	The CPUs that refresh threads may run on. Default: any.

*locale* = _NAME_|system
	The language of day and month names, such as de_DE.UTF-8. It must be
	installed; *locale -a* lists those that are. Default: English.

# SEE ALSO

*leddispctl*(1), *leddisp-panel*(5), *leddisp-messages*(7), *leddisp-protocol*(7),
*leddisp-values*(7), *leddispd*(8)
