leddisp-keys(7)

# NAME

leddisp-keys - buttons, remote controls and the menus of leddisp

# DESCRIPTION

With three buttons or a remote control, you can dismiss alerts, turn pages, choose a
message, and set the brightness and the time. This section of *leddisp.conf*(5) sets
up three buttons and an infrared receiver:

```
[keys]
up = 5
down = 6
set = 13
input = gpio_ir_recv
```

The daemon knows the keys *up*, *down*, *set*, *left*, *right*, *power* and *0* to
*9*. The first three are enough for everything. You can also press keys with
*leddispctl press* and *leddispctl watch*, which need no *[keys]* section.
*leddispctl keys* prints each press, for scripts.

If you hold *up*, *down*, *left* or *right* for half a second, it repeats, for up to
30 seconds. The menus act on repeats only where a key steps through numbers.

# THE [keys] SECTION

*target* = _TARGET_|*none*
	The field that shows the menus and the selected message. The default is the
	first field that can show text. With *none*, keys do nothing but wake the
	displays and get reported to clients.

*up*, *down*, *set*, *left*, *right*, *power* = _PIN_
	A button between this pin and ground. It needs no resistor, since the daemon
	switches the pin's pull-up on.

*gpiochip* = _LABEL_|_NUMBER_|_PATH_
	The GPIO chip of the buttons, as for a display.

*debounce* = _DURATION_
	How long a button's contact must be steady before it counts, from 1ms to 200ms.
	Default 20ms.

*input* = _DEVICE_, ...
	Up to four Linux input devices, such as an infrared receiver, a keyboard or
	gpio-keys. Give each by its name in _/proc/bus/input/devices_, or by a path in
	_/dev/input/by-path_. The daemon opens only these, whenever they are plugged in.
	Other programs still get their keys.

*code* _NUMBER_ = _KEY_|*none*
	Binds a remote control's code to a key, as in *code 0x4016 = up*. With the RC5
	protocol, the code is 256 x address + command. This applies only to codes that
	the kernel's keymap does not already turn into a Linux key.

_LINUX-KEY_ = _KEY_|*none*
	Binds a Linux key or button to a key, as in *KEY_SPACE = set* or *BTN_0 = up*.
	There may be 128 bindings of both kinds together.

*thermometers* = _NAME_, ...|*none*
	Up to eight values whose maximum and minimum the keys *up* and *down* show.
	Default outside, inside. Their sources are read all the time, as with *always =
	yes*.

These bindings apply unless the section changes them. The codes are those of a
Philips television's remote control.

|[ *Key*
:[ *Codes*
:< *Linux keys, without KEY\_*
|  0 to 9
:  0 to 9
:  0, KP0, NUMERIC_0 and so on
|  up
:  32 (programme up)
:  UP, CHANNELUP
|  down
:  33 (programme down)
:  DOWN, CHANNELDOWN
|  set
:  13 (mute), 46 and 82 (menu)
:  ENTER, KPENTER, OK, SELECT, MENU, MUTE
|  left
:  17 (volume down)
:  LEFT, VOLUMEDOWN
|  right
:  16 (volume up)
:  RIGHT, VOLUMEUP
|  power
:  12 (standby)
:  POWER, ESC

The same code again within 250 ms counts as the same press. To find out what a key
sends, press it and look at LAST in *leddispctl status*, or at *IR* in the service
menu.

*leddispctl status* also shows a button or device that has a fault. The daemon tries
a failed button again every 5 seconds.

# WHILE NO MENU IS OPEN

A key does the first of these that applies:

- If the display is asleep, the key wakes it.
- If the display has an alert, the key dismisses it. A key that is being held does
  not.
- On an OLED or a character LCD, *down* turns to the next page and *up* to the
  previous one. If only one button is configured, it turns to the next page,
  whichever key it is.
- Otherwise the key works as follows.

*0* to *9*
	Selects that stored message; see *leddisp-messages*(7).

*set*
	Shows the number of the selected message, or - for none. Change it with *up*,
	*down* or a digit, and confirm with *set*. To open the configuration menu, press
	*set* twice without a change.

*up*, *down*
	*up* shows the maximum of the first thermometer for five seconds, and *down* its
	minimum. Press again for the next thermometer. To reset them all, press *set*,
	choose Y with *up* or *down*, and press *set* again.

An open menu hides all messages, and lights the display even if its brightness is 0.
Each menu item uses the longest wording that fits. Below, the wording on four digits
is given in parentheses.

# THE CONFIGURATION MENU

*up* and *down* step through the items, and *set* enters one. To close the menu,
press *set* on *Config* (ConF) or *Back* (End), or wait ten seconds. The settings
survive a reboot, like those of *leddispctl brightness* and *leddispctl autoreset*.

*Time* (CLoc)
	Sets the local time. The hour, minute, day, month and year blink in turn. For
	each, type two digits, or use *up* and *down* and then *set*. *left* and *right*
	move between them, and *left* from the hour cancels. At *OK?* (SEt?), *set* sets
	the clock to the start of that minute, *up* goes back to the hour, and *down*
	cancels. See *SETTING THE TIME*.

*Bright* (bri)
	Sets the brightness in steps from 1 to 8, which are spread evenly from
	brightness 1 to 100. A, or the digit 0, means automatic. A change takes effect
	at once, and *set* closes the menu.

*°Reset* (rE)
	*set* switches between A and M (H). With A, all minimums and maximums are reset
	at midnight. With M, they are reset only by hand.

# THE SERVICE MENU

To open it, hold the *up* and *set* buttons together for two seconds, or press
*power* in any other menu. Clients see the two held buttons as a repeat of *power*.
To close it, press *set* on *Service* (SErv), or wait five minutes.

*Font*
	Press *set*, and then *up* and *down* to see each ASCII character with its code.

*Stored* (St)
	*set* switches your stored messages on (Y) or off (N), like *leddispctl stored
	on* and *off*.

*Sensors* (SEnS)
	Press *set*, and then *up* and *down* to see the raw (A) and the filtered (F)
	reading of each thermometer, and of the display's *auto_value*.

*Duty*
	The percentage of full light that the current brightness gives. A chip with its
	own dimmer uses its nearest step instead.

*IR*
	The last code (in hex) or Linux key that an input device sent.

_Version_
	The daemon's version.

# SETTING THE TIME

The menu sets the system's clock, through *systemd-timedated*(8). The display shows
the answer, and the log has the details.

|[ *Answer*
:< *Meaning*
|  Done
:  The time is set, also in a hardware clock if there is one
|  Not allowed
:  The service lacks the permission. Copy _50-leddisp-time.rules_ from _/usr/share/doc/leddisp/examples_ to _/etc/polkit-1/rules.d/_, and install polkit if it is missing
|  NTP is on
:  The time comes from the network. To switch that off, run *timedatectl set-ntp false*
|  No bus
:  D-Bus is not running
|  Failed
:  Another error; for example, systemd-timedated is missing

# SEE ALSO

*leddispctl*(1), *leddisp.conf*(5), *leddisp-messages*(7), *leddisp-protocol*(7),
*leddisp-values*(7)
