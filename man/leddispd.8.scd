leddispd(8)

# NAME

leddispd - drive LED, LCD and OLED displays from a Raspberry Pi

# SYNOPSIS

*leddispd* [*-c* _FILE_] [*-s* _PATH_] [*--state-dir* _DIR_] [*--fresh*] [*--virtual*] [*--trace* _FILE_]

*leddispd --check* [*--probe*] [*-c* _FILE_]

*leddispd --detect* | *--list-panels* | *--example* _PANEL_

*leddispd --blank* [*--after-exit*] [*-c* _FILE_] [*-s* _PATH_]

# DESCRIPTION

*leddispd* is the daemon that drives the displays. It reads them from its config,
*leddisp.conf*(5), which also defines the terms of this manual. Clients such as
*leddispctl*(1) tell it over a Unix socket what to show. It opens no network socket.

It normally runs as the systemd service _leddisp.service_. You run it yourself to
set a display up:

```
leddispd --list-panels
leddispd --example tm1637-4digit
```

Started by hand as a daemon, it stays in the foreground and logs to standard error.

# OPTIONS

## Setting a display up

With these options, leddispd prints its answer and exits.

*--list-panels*
	Lists the boards that are built in, the stock panels, with their fields.

*--example* _PANEL_
	Prints a config section for a stock panel. For an OLED or a character LCD it
	adds a dashboard of pages and alerts. On a Pi, the comments say which header pin
	each wire goes to; on other boards they only name the signals.

*--detect*
	Looks for OLEDs, LCD backpacks and HT16K33 modules on every I2C bus. For each
	address that answers, it prints a config section, and what other device it could
	be. The rest of the output is comments, so you can paste all of it into the
	config. Run it as root or as a member of the group i2c.

	It writes nothing, and reads one byte from each address in 0x20 to 0x27, 0x38 to
	0x3f and 0x70 to 0x77. It skips addresses that a kernel driver holds, and the
	buses of video connectors.

*--check*
	Lists the errors and warnings in the config, up to 200 of each, as
	_FILE_:_LINE_: _cause_. It prints nothing if all is well, and opens no device.

*--probe*
	With *--check*: also examines the devices of each real display and button, and
	says how to fix each fault. It finds:

	- an I2C, SPI or PWM device that is not enabled
	- a device that you or the service may not open
	- a pin or address that another driver holds; a running leddispd does not count
	- a pin that a running I2C, SPI, PWM or serial controller has
	- an I2C address that does not answer

	It is safe while displays are lit: it takes no pin, changes no setting, and
	sends only each display's I2C address. Whether a TM1637 answers shows in
	*leddispctl status*. The other chips cannot answer.

## Running the daemon

*-c*, *--config* _FILE_
	The config. Default _/etc/leddisp/leddisp.conf_.

*-s*, *--socket* _PATH_
	The socket to create, with mode 0660, unless systemd passes one. Default
	_/run/leddisp/leddisp.sock_. A stale socket is replaced. If the path is a socket
	in use, or any other file, the daemon leaves it alone and does not start.

*--state-dir* _DIR_
	The folder of the state file. Default _/var/lib/leddisp_.

*--fresh*
	Starts as after a reboot, by ignoring the snapshot. For a daemon that is already
	running, use *leddispctl forget*.

*--virtual*
	Makes every display virtual, so that none needs to be connected. *leddispctl
	watch* draws them. Buttons, input devices and sensors in the config stay real.

*--trace* _FILE_
	Records the GPIO, SPI and I2C signals of virtual displays in a VCD file for
	PulseView or sigrok, with a scope for each display. The file grows by about a
	megabyte a second for each scanned display. PWM is not recorded, nor are signals
	that a reload adds. A crash loses the last 50 ms.

## Switching the displays off

*--blank*
	Switches the displays off and exits. Use it after a daemon was killed and left
	them lit. It refuses while a daemon drives real displays at that socket.

	It switches off the displays that the dead daemon was driving, even if the
	config has changed since, or else those in the config. It sets enable and select
	pins and PWM channels first, so a lit row goes out even if its bus is missing or
	blocked. It always uses libgpiod, whatever *gpio_access* says.

*--after-exit*
	With *--blank*, as the service runs it after every stop: does nothing if the
	daemon ended normally, and spares displays that have *on_exit = keep*.

## Other options

*-h*, *--help*, *-V*, *--version*
	Print the usage or the version, and exit.

# THE SERVICE

_leddisp.socket_ holds the socket, so a client that connects before the daemon is up
waits for it. Root and members of the group *leddisp* may use the socket. To join:

```
sudo usermod -aG leddisp "$USER"    # then log in again
```

_leddisp.service_ runs as the user *leddisp*, in the groups gpio, i2c, spi and
input, and without capabilities. It allows the daemon real-time priority and locked
memory, which keep a scanned display from flickering. A daemon that is refused
either logs one warning and goes on.

# RELOADING

*systemctl reload leddisp*, *leddispctl reload* and SIGHUP make the daemon read the
config again. If the config has an error, the old one stays in use. Otherwise:

- A display stays lit, unless its wiring or timing has changed.
- A field keeps its content if it has the same name and type. If its size has
  changed, it loses its masks and bars.
- A display that was removed goes dark, unless it has *on_exit = keep*. Its settings
  and alerts come back if you add it again.

# FAULTS

If a display is missing or stops answering, the daemon logs that once, and
*leddispctl status* shows it. The daemon tries again after 0.25 seconds, and then at
growing intervals of up to 4 seconds. The display comes back with its current
content. The other displays are not affected.

A scanned display must not be left with one row lit, since that row then takes
several times its usual average current. Ending the process is not enough: Raspberry
Pi's kernels keep driving a pin after its owner has died. Debian's kernels let the
pin float, which darkens the display only if resistors pull its enable or select
lines to the off level. So the displays are switched off in each of these cases:

|[ *Event*
:< *What switches them off*
|  SIGTERM, SIGINT
:  The daemon, before it releases the pins
|  A crash
:  The daemon's signal handler
|  SIGKILL
:  The service, which runs leddispd --blank
|  An SPI transfer hangs
:  The daemon, within half a second, if the display has an enable or select pin. It stays dark until its bus answers, and the others go on
|  A scan is stuck for 2 s
:  If the daemon cannot switch the lit row off, systemd's watchdog ends it, and the service runs leddispd --blank

After a crash or the watchdog, the service starts again. Ctrl-Z does not suspend the
daemon. Nothing can switch a row off if the kernel hangs, or if SIGSTOP or a
debugger stops a daemon that runs outside the service.

Each display's thread takes at most half of a CPU, and all together 60% of the CPUs
that they may use. If that is too little for the configured *refresh*, the displays
are scanned more slowly but still evenly, and *leddispctl status* says so.

# FILES

_/etc/leddisp/leddisp.conf_, _/etc/leddisp/conf.d/\*.conf_
	The config.

_/run/leddisp/leddisp.sock_
	The socket.

_/run/leddisp/leddisp.sock.snapshot_
	The snapshot: everything that clients have set, kept for a restart of the
	daemon.

_/var/lib/leddisp/state_
	The state file: the settings that survive a reboot. *leddisp-messages*(7)
	describes both files.

_/run/leddisp/leddisp.sock.driving/_
	A record of the displays that the daemon is driving, for *--blank*.

_/dev/gpiomem_
	The GPIO registers; see *gpio_access* in *leddisp.conf*(5). If this device
	becomes accessible only after the start, the daemon begins to use it at the next
	*repair*.

# EXIT STATUS

*0*
	The daemon stopped normally, or the check found nothing.

*1*
	The config has an error, or *--probe* found a fault. The daemon could not start,
	or it or *--blank* could not switch a display off. *--detect* found no bus or
	could not use one. *--example* was given an unknown panel.

*2*
	The options are wrong.

# SEE ALSO

*leddispctl*(1), *leddisp.conf*(5), *leddisp-panel*(5), *leddisp-protocol*(7),
*leddisp-mqtt*(8), *leddisp-web*(8)
