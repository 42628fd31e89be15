leddisp-values(7)

# NAME

leddisp-values - the numbers and words that leddisp's templates and rules use

# DESCRIPTION

A value is a named number or word. Templates show values, and rules watch them. A
value comes from one of three places:

- It is built in, like *cpu* or *ip*.
- A *[source]* section of *leddisp.conf*(5) reads it from a file or a sensor.
- A script pushes it with *leddispctl set*, under a name that is not one of the
  above. The daemon itself runs no commands.

```
leddispctl set queue --ttl 10m 17
leddispctl post status --template "{cpu}% {queue}"
leddispctl values
```

A value without a reading is *missing*, and shows as dashes. That happens when the
lifetime of a pushed value ends, or when a source fails, reads out of range or does
not answer in time. *leddispctl values* gives the cause, and the log has it once. A
source recovers by itself, and a slow one delays nothing else.

A source is read only while something uses it. Until then, *leddispctl values* lists
it as idle; *leddispctl value* _NAME_ reads it on demand.

What is pushed or read from a file is a number if it is a plain decimal, such
as -3.5, and otherwise a word. A decimal comma works too, unless it could separate
thousands: 1,234 is a word.

Names ignore letter case, except those of units and network interfaces. Do not call
a value *time*, *clock* or *date*, since in a template those mean the time.

# BUILT-IN VALUES

|[ *Name*
:[ *Interval*
:< *Meaning*
|  load
:  5s
:  The load average of the last minute
|  cpu
:  2s
:  How busy all processors together are, in percent
|  cpu_temp
:  2s
:  The processor's temperature in degrees Celsius, from its thermal zone or hwmon device
|  memory
:  5s
:  Memory that is not available to a new program, in percent
|  memory.used
:  5s
:  The same in GiB
|  memory.total
:  5s
:  All memory, in GiB
|  disk
:  30s
:  Space used on /, in percent as *df*(1) counts
|  disk.used
:  30s
:  The same in GiB
|  disk.total
:  30s
:  The size of /, in GiB
|  disk_free
:  30s
:  Free space on / that ordinary users may fill, in GiB
|  uptime
:  30s
:  The time since boot: 12m, 4h12m or 3d4h
|  host
:  1m
:  The host name
|  ip
:  5s
:  The machine's IP address
|  rx, tx
:  2s
:  What the interface with that address receives and sends, in kB/s (1000 bytes a second)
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
:  on change
:  The number of failed systemd units
|  unit._NAME_
:  on change
:  The state of a systemd unit: *active*, *changing*, *failed* or *inactive*

*ip* prefers the interface with the default route, and IPv4 over IPv6. It takes a
tunnel, such as a VPN, only if there is nothing else. It never takes a link-local
address, or the bridge of a container or virtual machine, so it is missing when the
cable is pulled.

*system.raid* is missing on a machine without software RAID, and
*system.undervoltage* on one without the Pi's voltage alarm, such as a Pi Zero.
Neither is logged as a fault.

A unit's _NAME_ without a suffix means a service, so write *unit.nginx* but
*unit.backup.timer*. An alias works too. A unit that does not exist is inactive. The
daemon follows up to 100 units at once. They and *failed* are missing while it
cannot reach systemd.

# MINIMUM, MAXIMUM AND RAW READING

_NAME_*.min*, _NAME_*.max*
	The lowest and highest reading of a numeric value, as in {outside.max}. Pushed
	values have them too. They are missing for 30 seconds after the first reading,
	and cover only the time in which the source was read; see *always*.

	They are reset to the current reading by *leddispctl reset*, and at local
	midnight unless *autoreset* is off. They are lost at a reboot, or when the
	source's section changes.

_NAME_*.raw*
	The latest reading before *filter* and *deadband*. For an analogue-to-digital
	converter (ADC) it is the chip's count, which is given even if the reading is
	out of range.

# SOURCES

A *[source* _NAME_*]* section makes the value _NAME_. These three read an SSD's
temperature, the space used on a second disk, and a thermometer:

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

Every source needs a *type*: *file*, *address*, *traffic*, *adc* or *lm35*, or a
built-in value such as *disk* or *cpu_temp*, but not a unit. A source of the type
*memory* or *disk* also has _NAME_*.used* and _NAME_*.total*. A source that has the
name of a built-in value replaces it.

## Keys of every type

*interval* = _DURATION_
	The time between readings, from 10ms to 1d. The default is 1s with *filter* or
	an ADC, 2s for a file, and otherwise as in the table above.

*timeout* = _DURATION_
	How long a reading may take, from 100ms to 1h. Default 5s.

*always* = yes|no
	Reads the source even while nothing uses it, so that its filter is ready and its
	minimum and maximum cover the whole day. Default no.

## Keys for numbers

A reading passes through these in the order below. The types *uptime*, *host*, *ip*,
*address*, *failed* and *system.\** do not take them.

*scale* = _NUMBER_, *offset* = _NUMBER_
	The reading is multiplied by *scale*, and then *offset* is added. Default 1 and
	0.

*lowest* = _NUMBER_, *highest* = _NUMBER_
	The valid range. A reading outside it is a fault, and the value is missing.

*filter* = yes|no
	Smooths a noisy sensor. Of the latest ten readings, it drops the two highest and
	the two lowest, and averages the rest. Two of the ten may be out of range
	without causing a fault. The value is missing until there are ten readings, also
	after a fault. Default no.

*deadband* = _NUMBER_
	The value changes only when the reading differs from it by more than this.
	Default 0.

*degrees* = celsius|fahrenheit
	The unit of a temperature, for the types *file*, *cpu_temp* and *lm35*. The keys
	above are always in Celsius. Default celsius.

*decimals* = _NUMBER_
	How many decimals to show if a template does not say, up to 6. For a file, the
	default is as many as the file has, or 1 if *scale* makes the number smaller.

## type = file

*path* = _PATH_
	The file to read. Required. The value is its first line, unless one of the next
	three keys picks something else. A word is a fault if the source has keys that
	need a number.

	The path may have the wildcards of *glob*(7), and must then match exactly one
	file. Use them for hwmon and IIO devices, whose numbers change between boots. A
	named pipe must deliver a line within *timeout*. It has no reader between
	readings, so a script must open it anew for each line.

*number* = yes|no
	Takes the first number on the first line, so temp=48.3'C gives 48.3.

*after* = _TEXT_
	Takes the first number that follows this text on any line, as with *after =
	SwapFree:* in _/proc/meminfo_.

*json* = _KEY_
	Reads the file as JSON, and takes this key. Dots lead into objects and arrays,
	as in sensors.0.temperature, where 0 is the first element. true gives 1, and
	false 0.

With one of these three keys, the file may have up to 256 KiB.

The service runs as the user *leddisp*, who must be able to read the file. It has
its own _/tmp_ and _/var/tmp_, so a script must write its file elsewhere, or use
*leddispctl set*.

Linux gives the temperatures of hwmon devices, thermal zones and 1-Wire sensors in
thousandths of a degree, so they need *scale = 0.001*. For a 1-Wire sensor such as
the DS18B20, read _temperature_ or _w1_slave_ in its folder under
_/sys/bus/w1/devices_.

A thermometer's error codes make the value missing. For 1-Wire, these are a wrong
checksum, a reply of zeros, a reading outside -55 to 125 degrees, and the 85 degrees
that a DS18B20 reports after it has lost power. Only _w1_slave_ can tell that from a
true 85.000. For other thermometers, they are readings of -127 degrees or less.

## type = disk, disk_free

*path* = _PATH_
	Where the file system is mounted. Default /. The value is missing while nothing
	is mounted there. Reading it keeps an automount from being unmounted.

## type = ip, address, rx, tx, traffic

*address* is the same as *ip*, and *traffic* is the sum of *rx* and *tx*.

*interface* = _NAME_
	The network interface, such as eth0. The default is the one that the built-in
	*ip* uses.

## type = adc, lm35

*adc* gives the voltage at an input of an MCP3302 or MCP3008 converter, for example
from a TSL257 light sensor. *lm35* gives the temperature of an LM35 on such an
input, in degrees Celsius. Its defaults are *filter = yes*, *deadband = 0.1*,
*lowest = -40* and *highest = 75*.

*spi* = _DEVICE_
	The converter's SPI device, such as _/dev/spidev0.1_. Required. Several sources
	may share it. A display can be on the same bus only if it uses a chip select.

*chip* = mcp3302|mcp3008
	Default mcp3302.

*channel* = _N_|_N_-_M_
	Input _N_ measured against ground, or against input _M_. Required. _N_ and _M_
	must be one of the chip's pairs: 0-1, 1-0, 2-3 and so on. Only a pair on the
	MCP3302 can read below zero.

*vref* = _VOLTS_
	The chip's reference voltage, from 0.25 to 5.5. Required.

*spi_speed* = _FREQUENCY_
	From 10kHz to 2MHz. Default 500kHz.

The daemon notices that the chip is absent only if MISO then reads high. A Pi pulls
that pin low, which looks like a reading of 0 V, so fit 10 kΩ from MISO to 3.3 V.

# SEE ALSO

*leddispctl*(1), *leddisp.conf*(5), *leddisp-templates*(7), *leddisp-protocol*(7)
