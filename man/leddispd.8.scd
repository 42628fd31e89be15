leddispd(8)

# NAME

leddispd - drives LED and LCD displays from a Raspberry Pi

# SYNOPSIS

*leddispd* [*-c* _FILE_] [*-s* _PATH_] [*--state-dir* _DIR_] [*--fresh*] [*--virtual*] [*--trace* _FILE_]

*leddispd --check* [*--probe*] [*-c* _FILE_]

*leddispd --detect* | *--list-panels* | *--example* _PANEL_

*leddispd --blank* [*--after-exit*] [*-c* _FILE_] [*-s* _PATH_]

# DESCRIPTION

leddispd owns the displays that *leddisp.conf*(5) describes, keeps each lit from
a thread of its own, and takes what to show from a Unix socket, as
*leddisp-protocol*(7) describes. It stays in the foreground, logs to standard
error, and opens no network socket.

# OPTIONS

*-c*, *--config* _FILE_
	Default _/etc/leddisp/leddisp.conf_.

*-s*, *--socket* _PATH_
	Default _/run/leddisp/leddisp.sock_, unless systemd passes a socket. It is
	made with mode 0660. A stale socket is replaced; a live one, or a file that
	is not a socket, is left alone and the daemon does not start.

*--state-dir* _DIR_
	Where the settings that outlast a reboot are kept; see
	*leddisp-messages*(7). Default _/var/lib/leddisp_.

*--fresh*
	Ignores the snapshot, and so starts as after a reboot. For a daemon that is
	running, there is *leddispctl forget*.

*--virtual*
	Makes every display virtual: the same threads and drivers run over a bus
	that drives nothing.

*--trace* _FILE_
	Records the GPIO, SPI and I2C wires of virtual displays as a VCD file for
	PulseView or sigrok, with a scope for each display. It grows by about a
	megabyte a second for each scanned display. PWM is not recorded, nor are
	wires that a reload adds, and a crash loses the last 50 ms.

*--check*
	Lists every error in the config as _FILE_:_LINE_: _cause_, and exits. It
	opens no device.

*--probe*
	With *--check*: goes on to the buttons and each real display, and prints what
	is in order and how to mend what is not. It finds an I2C, SPI or PWM device
	that is not enabled, a device that the caller or the service may not open, a
	line or address that another driver holds, a pin that a running I2C, SPI, PWM
	or serial controller has, and an I2C address that does not answer. Lines that
	a running leddispd holds are otherwise no fault.

	It requests no line and changes no setting, and all that it sends is each
	display's I2C address, so it is safe while displays are lit. Whether a TM1637
	answers shows in *leddispctl status*; the other chips cannot answer.

*--detect*
	Lists the I2C buses, and prints a [display] section for each address at which an
	OLED, an LCD's backpack or an HT16K33 could be answering, with what else it
	could be. All else that it prints is comments. It reads one byte from each of
	0x20 to 0x27, 0x38 to 0x3f and 0x70 to 0x77, and writes nothing. It leaves out
	addresses that a kernel driver holds, and the buses of video connectors. Run it
	as root or in the group i2c.

*--list-panels*
	Lists the stock panels, with what they are and their fields.

*--example* _PANEL_
	Prints a [display] section for a stock panel. Its comments give each wire's
	BCM number and header pin on a Pi, with supply and ground. On a board of
	another make they give only the signals.

*--blank*
	Switches the displays off, and exits. If a daemon has died at this socket,
	they are the displays that it was driving, whatever has become of the config
	since. Otherwise they are the configured ones. It refuses while a daemon
	drives real displays there. Enable and select lines and PWM channels go first,
	so a row goes out even if its bus is missing or blocked. It always uses
	libgpiod, whichever way the daemon set the lines.

*--after-exit*
	With *--blank*, for the service's ExecStopPost: does nothing if the daemon
	ended in good order, and spares displays with *on_exit = keep*.

*-h*, *--help*; *-V*, *--version*

# THE SERVICE

_leddisp.socket_ holds the socket, so a client that comes early waits for the
daemon. Members of the group *leddisp* may use it:

```
sudo usermod -aG leddisp "$USER"    # then log in again
```

_leddisp.service_ runs as the user *leddisp* in the groups gpio, i2c, spi and input,
without capabilities. Its limits allow real-time priority and locked memory.
Where either is refused there is one warning, and the displays work.

*systemctl reload leddisp*, the *reload* request and SIGHUP read the config
again. If it is wrong, the old one stays. A display whose wiring and timing have
not changed stays lit, and every field that keeps its name, type and size keeps
its content. A field that changes its size keeps all but masks and bars. A display
that is removed goes dark, unless it has *on_exit = keep*; its settings and alerts
wait for its return.

# FAULTS

A display that is missing or stops answering is logged once and shown in
*leddispctl status*. It is tried again after 0.25 s and then at up to 4 s, and
comes back with its present content. The other displays go on.

A multiplexed row that stays lit takes several times its usual current.
Raspberry Pi's kernels go on driving a pin after its owner has died. Debian's let
it float, which darkens only a display whose enable or select lines are pulled
to their inactive level. So:

|[ *After*
:[ *The displays are switched off by*
|  SIGTERM, SIGINT
:  Their threads, before the lines are released
|  A crash
:  The daemon's signal handler
|  SIGKILL
:  The service's ExecStopPost
|  An SPI transfer that does not return
:  The main thread, within half a second, if there is an enable or select line
|  A scanning thread that is stuck for 2 s, with a row lit that cannot be cut
:  systemd's watchdog, which ends the daemon, and then ExecStopPost

After the watchdog or a crash the service starts again. A display whose light has
been cut stays dark until its bus answers, and the others go on. Ctrl-Z does not suspend the
daemon. Nothing helps if the kernel hangs, or if SIGSTOP or a debugger stops a
daemon that runs outside the service.

Refresh threads take at most half of a CPU each, and 60% of the CPUs that they
may use together. Where that is not enough for the configured rate, the rate drops
evenly and *leddispctl status* says so.

# FILES

_/etc/leddisp/leddisp.conf_, _/etc/leddisp/conf.d/\*.conf_
	The config.

_/run/leddisp/leddisp.sock_
	The socket.

_/run/leddisp/leddisp.sock.driving/_
	What the daemon is driving, for *--blank*.

_/dev/gpiomem_
	The GPIO registers; see *gpio_access* in *leddisp.conf*(5). If the device
	becomes accessible only after the start, the next repair pass takes it up.

_/run/leddisp/leddisp.sock.snapshot_
	All that clients have set, for the next daemon of this boot.

_/var/lib/leddisp/state_
	The settings that outlast a reboot.

# EXIT STATUS

0 after a clean stop or check; 1 if the config is wrong, the probe found a fault,
the daemon could not start or could not switch a display off, *--blank* could
not reach one, or *--detect* found no bus or could not use one; 2 for wrong options.

# SEE ALSO

*leddispctl*(1), *leddisp.conf*(5), *leddisp-panel*(5), *leddisp-protocol*(7)
