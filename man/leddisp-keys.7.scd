leddisp-keys(7)

# NAME

leddisp-keys - buttons, remote controls and the menus of leddisp

# DESCRIPTION

With three buttons or a remote control, a display is used without a computer.

```
[keys]
up = 5
down = 6
set = 13
input = gpio_ir_recv
```

The keys are *up*, *down*, *set*, *left*, *right*, *power* and the digits. The
first three reach everything. *leddispctl press* and *leddispctl watch* press
keys too, with or without a *[keys]* section, and *leddispctl keys* prints each
press for scripts.

*up*, *down*, *left* and *right* repeat after half a second, for 30 seconds at
most. The menus heed a repeat only where it runs through numbers.

# THE [keys] SECTION

*target* = _TARGET_|*none*
	The field that shows the menus and the chosen message. The default is the
	first that takes text. With *none*, keys are only reported.

*up*, *down*, *set*, *left*, *right*, *power* = _PIN_
	A button between that pin and ground. The pin's pull-up is switched on.

*gpiochip* = _LABEL_|_PATH_
	As for a display.

*debounce* = _DURATION_
	How long a button must rest to count, from 1ms to 200ms. Default 20ms.

*input* = _DEVICE_, ...
	Up to four input devices: an infrared receiver, a keyboard or gpio-keys. Each
	is a path such as _/dev/input/by-path/platform-ir-receiver@11-event_, or the
	device's name as in _/proc/bus/input/devices_. A device is opened whenever it
	is there, and no other is. Other programs still get its keys.

*code* _NUMBER_ = _KEY_|*none*
	Binds a remote control's code, which for RC5 is 256 x address + command. It
	counts only if the kernel's keymap does not turn it into a key.

_LINUX-KEY_ = _KEY_|*none*
	Binds one of Linux's keys or buttons, as in *KEY_SPACE = set* or *BTN_0 = up*.

*thermometers* = _NAME_, ...|*none*
	Up to eight values whose extremes *up* and *down* show. Default outside,
	inside. Their *[source]* sections are read as with *always = yes*.

These are bound unless the section says otherwise. The codes are those of a
Philips television.

|[ *Key*
:[ *Codes*
:[ *Linux's keys, after KEY\_*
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

The same code again within 250 ms is the same press. To learn what a key sends,
see *IR* in the service menu, or *last* in *leddispctl status --json*. A button
or device that fails shows in *status*. A button is tried again every 5 seconds.

# WHILE NO MENU IS OPEN

Any key but a held one dismisses an alert on the target's display, and then does
nothing else.

On an OLED or character LCD, *up* and *down* turn the pages, in place
of what is said below. If there is only one button, it turns them forward, whichever
key it is. A key that wakes a sleeping display does nothing else.

*0* to *9*
	Selects that stored message.

*set*
	Shows the number of the selected message, or - for none. Change it with *up*,
	*down* or a digit, and select it with *set*. Without a change, that second
	*set* opens the configuration menu.

*up*, *down*
	Shows the maximum or the minimum of the first thermometer for five seconds,
	and pressed again that of the next. *set* then asks whether to reset the
	extremes of all: choose Y with *up* or *down*, and press *set*.

A menu hides all messages, which go on when it has closed. It lights a display
whose brightness is 0. Each page takes the fullest wording that fits; that for
four digits is given in brackets below.

# THE CONFIGURATION MENU

*up* and *down* go round the pages, and *set* enters one. The menu closes after
ten idle seconds, and with *set* on *Config* (ConF) or *Back* (End). Its settings
are saved as those of the requests *brightness* and *autoreset* are.

*Time* (CLoc)
	Hour, minute, day, month and year blink in turn. Type two digits, or use *up*
	and *down* and then *set*. *left* and *right* move, and *left* from the hour
	gives up. At *OK?* (SEt?), *set* starts that minute of local time, *up* goes
	back to the hour, and *down* gives up. See *SETTING THE TIME*.

*Bright* (bri)
	1 to 8, which are spread evenly from brightness 1 to 100, or A for *auto*,
	which is the digit 0. It takes effect at once; *set* closes the menu.

*°Reset* (rE)
	*set* switches between A, which resets all extremes at midnight, and M (H),
	which leaves that to a hand.

# THE SERVICE MENU

Hold the *up* and *set* buttons for two seconds, which is reported as a repeat of
*power*, or press *power* in another menu. It closes with *set* on *Service*
(SErv), or after five idle minutes.

*Font*
	After *set*, *up* and *down* run through the ASCII codes and their characters.

*Stored* (St)
	*set* switches between Y and N, as the request *stored on* or *off* does.

*Sensors* (SEnS)
	After *set*, *up* and *down* run through the thermometers and the display's
	*auto_value*, each as its raw reading (A) and its filtered one (F).

*Duty*
	The percentage of full light that the present brightness stands for. A chip
	that dims by itself takes its nearest step.

*IR*
	The code in hex, or the key, that an input device sent last.

_Version_
	The daemon's.

# SETTING THE TIME

The time is the system's, and the menu asks *systemd-timedated*(8) to set it. The
answer is shown, and the log has the details.

|[ *Answer*
:[ *Meaning*
|  Done
:  It is set, and so is a hardware clock
|  Not allowed
:  Copy _50-leddisp-time.rules_ from leddisp's examples to _/etc/polkit-1/rules.d/_, and install polkit if it is missing
|  NTP is on
:  The time comes from the network. *timedatectl set-ntp false* ends that
|  No bus
:  The system bus is not running
|  Failed
:  Something else, such as that systemd-timedated is missing

# SEE ALSO

*leddispctl*(1), *leddisp.conf*(5), *leddisp-messages*(7), *leddisp-protocol*(7),
*leddisp-values*(7)
