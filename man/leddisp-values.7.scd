leddisp-values(7)

# NAME

leddisp-values - the numbers and words that leddisp's templates and rules use

# DESCRIPTION

A value is built in, comes from a *[source]* section of the config, or is pushed
by a script:

```
leddispctl post status --template "{cpu}% {cpu_temp}C"
leddispctl set queue 17
leddispctl value outside.max
```

A source is read only while something uses it. One that fails, reads out of
range or does not answer in time is *missing*, and shows as dashes. The cause is
logged once and given by *leddispctl values*, and the source recovers by itself.
A slow source delays nothing else. The daemon runs no commands.

Names ignore letter case, but for those of units and interfaces. In a template,
*time*, *clock* and *date* are the time, and hide a value of that name.

What is pushed or read from a file is a number if it is a plain decimal one, and
otherwise a word. A decimal comma counts, unless it may part thousands: 1,234
stays a word.

# BUILT-IN VALUES

[[ *Name*
:[ *Interval*
:< *Meaning*
|  load
:  5s
:  The load average of the last minute
|  cpu
:  2s
:  Time in use of all processors together, in percent
|  cpu_temp
:  2s
:  Degrees Celsius, from the thermal zone or hwmon device named for the processor
|  memory
:  5s
:  Memory that is not available to a new program, in percent
|  memory.used, memory.total
:  5s
:  The same and the whole, in GiB
|  disk
:  30s
:  Space used on /, in percent as *df*(1) counts
|  disk.used, disk.total
:  30s
:  The same and the whole, in GiB
|  disk_free
:  30s
:  Space on / that a user may fill, in GiB
|  uptime
:  30s
:  The time since boot: 12m, 4h12m or 3d4h
|  host
:  1m
:  The host name
|  ip
:  5s
:  The address by which others reach the machine
|  rx, tx
:  2s
:  What that interface receives and sends, in kB/s (1000 bytes a second)
|  system.raid
:  10s
:  The worst state of any software RAID: *ok*, *rebuilding*, *degraded* or *failed*
|  system.undervoltage
:  1.5s
:  1 if the Pi's supply has been too low in the last ten minutes, else 0
|  system.reboot
:  1m
:  1 if an upgrade has asked for a reboot in _/run/reboot-required_, else 0
|  failed
:  signal
:  The number of failed systemd units
|  unit._NAME_
:  signal
:  *active*, *changing*, *failed* or *inactive*

For *ip*, the interface with the default route comes first, and IPv4 before IPv6.
A tunnel, such as a VPN, counts only if there is nothing else. A link-local address
never counts, and neither does the bridge of a container or a virtual machine, so
with the cable pulled the value is missing.

On a machine without RAID, or without the Pi's alarm (a Zero has none), that value
is missing and nothing is logged. A source of the type *memory* or *disk* has
_NAME_*.used* and _NAME_*.total* too.

A unit's _NAME_ without a suffix means a service: *unit.nginx*,
*unit.backup.timer*. It may be an alias. A unit that does not exist is inactive.
Up to 100 are followed at once. They and *failed* are missing while systemd or
the system bus is away.

# MINIMUM, MAXIMUM AND RAW READING

_NAME_*.min*, _NAME_*.max*
	The extremes of a numeric value, pushed ones too. They are missing for 30
	seconds after its first number. They start again from the present value at
	local midnight, unless *autoreset* is off, and after *leddispctl reset*. They
	are lost at a reboot, or when the source's section changes. They cover
	the time in which the source was read: see *always*.

_NAME_*.raw*
	The latest reading before the filter and the deadband. For an ADC it is the
	count, which is given even if the reading is out of range.

# SOURCES

```
[source nvme]
type = file
path = /sys/class/nvme/nvme0/hwmon*/temp1_input
scale = 0.001

[source media]
type = disk
path = /mnt/media

[source outside]
type = lm35
spi = /dev/spidev0.1
channel = 0-1
vref = 2.55
always = yes
```

A source with the name of a built-in value replaces it. Its *type* is the name of
a built-in value other than a unit, or *file*, *address*, *traffic*, *adc* or
*lm35*.

## Keys of every type

*interval* = _DURATION_
	Between readings, from 10ms to 1d. The default is 1s with the filter or an
	ADC, 2s for a file, and otherwise as in the table.

*timeout* = _DURATION_
	How long a reading may take. Default 5s.

*always* = yes|no
	Whether it is read even while nothing uses it, so that its filter is full and
	its extremes cover the whole day. Default no.

## Keys of numbers

These apply in the order given, to every type but *uptime*, *host*, *ip*,
*address*, *failed* and those of *system*.

*scale* = _NUMBER_, *offset* = _NUMBER_
	The reading is multiplied by the first, and the second is added.

*lowest* = _NUMBER_, *highest* = _NUMBER_
	The valid range.

*filter* = yes|no
	Of the latest ten readings, the two highest and the two lowest are dropped
	and the rest averaged. The value is missing until there are ten, also after
	a fault. Two readings in ten may be out of range without being a fault.
	Default no.

*deadband* = _NUMBER_
	The value stays as it is until it would move by more than this. Default 0.

*degrees* = celsius|fahrenheit
	For *file*, *cpu_temp* and *lm35*. The conversion comes last, so the keys
	above are in Celsius.

*decimals* = _NUMBER_
	How many to show where a template does not say, up to 6. For a file the
	default is as many as the file has, or 1 if *scale* makes the number smaller.

## type = file

*path* = _PATH_
	The value is the file's first line. A word is a fault if the keys above ask
	for arithmetic. The path may have the wildcards of *glob*(7), since hwmon
	and IIO numbers change between boots, and must then match one file. A named
	pipe is given *timeout* to deliver a line.

*number* = yes|no
	The value is the first number of the line, so temp=48.3'C gives 48.3.

*after* = _TEXT_
	The value is the first number that follows this text on any line, as with
	after = "SwapFree:" in _/proc/meminfo_.

*json* = _PATH_
	The file is JSON, and the value is that key, as in sensors.0.temperature. A
	number counts within an array, from 0. True is 1 and false is 0.

With these keys the file may have 256 KiB.

Temperatures in hwmon, thermal zones and 1-Wire are in thousandths of a degree,
and need *scale = 0.001*. For 1-Wire, name _temperature_ or _w1_slave_ in the
sensor's folder under _/sys/bus/w1/devices_.

A sensor's error codes make the value missing. On 1-Wire those are a wrong CRC, a
reply of zeros, all outside -55 to 125 degrees, and the 85 degrees that a DS18B20
reports after losing power. Only in _w1_slave_ can a true 85.000 be told from that.
Elsewhere they are -127 degrees and less.

The service runs as the user *leddisp*, who must be able to read the file. It has
a _/tmp_ and _/var/tmp_ of its own, so a script should write elsewhere, or use
*leddispctl set*.

## type = disk, disk_free

*path* = _PATH_
	Where the file system is mounted. Default /. The value is missing while
	nothing is mounted there. Reading it keeps an automount mounted.

## type = ip, address, rx, tx, traffic

*address* is the same as *ip*, and *traffic* is the sum of *rx* and *tx*.

*interface* = _NAME_
	The default is as for the built-in *ip*.

## type = adc, lm35

*adc* gives the volts at an input of an MCP3302 or MCP3008, such as those of a
TSL257 light sensor. *lm35* gives the degrees Celsius of an LM35 there, and has
the defaults *filter = yes*, *deadband = 0.1*, *lowest = -40* and *highest = 75*.

*spi* = _DEVICE_
	Such as _/dev/spidev0.1_. Required. Several sources may name one device. Its
	bus cannot also carry a display whose chip has no chip select.

*chip* = mcp3302|mcp3008
	Default mcp3302.

*channel* = _N_|_N_-_M_
	One input against ground, or the voltage of _N_ above _M_, where they are a
	pair: 0-1, 1-0, 2-3 and so on. Required. Only a pair on the MCP3302 can read
	below zero.

*vref* = _VOLTS_
	The chip's reference voltage. Required.

*spi_speed* = _FREQUENCY_
	From 10kHz to 2MHz. Default 500kHz.

An absent chip is noticed only if MISO then reads high. A Pi pulls that pin down,
which looks like 0 V, so fit a 10 kΩ pull-up resistor.

# SEE ALSO

*leddispctl*(1), *leddisp.conf*(5), *leddisp-templates*(7), *leddisp-protocol*(7)
