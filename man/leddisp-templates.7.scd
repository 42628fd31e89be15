leddisp-templates(7)

# NAME

leddisp-templates - times, values and pages in leddisp's messages

# DESCRIPTION

A template is a text in which words in braces stand for the time, a value, a bar
and so on. The daemon keeps them up to date.

```
leddispctl post heat --template "{cpu_temp:.1}°C"
```

Stored messages, a rule's alert and the *template* and *line1* keys of the config
are templates. Other messages are only if they ask to be. Text sent with *text*,
and the contents of a value, are never expanded. Write {{ and }} for a brace.

A broken template is refused with its position, and the message that it was to
replace stays.

# VALUES

|[ *Written*
:[ *Shows*
|  {cpu}
:  A value of leddisp-values(7), or dashes while it is missing
|  {cpu:3}, {cpu:03}
:  With a least width, padded with blanks or zeros
|  {load:.1}, {load:5.2}
:  With that many decimals
|  {rx:si}
:  Three digits and a prefix, in steps of 1000: 118M
|  {rx:iec}
:  The same in steps of 1024

Built-in sizes and rates know their unit, so *si* and *iec* give bytes, or bytes a
second. Halves round away from zero.

If the text does not fit, its numbers give up their padding and their decimals
before anything scrolls: on four digits, {t:.1}° shows 21.5°, -11° and 100°.
A text that must scroll never stands still on a part of a number.

# TIMES

|[ *Written*
:[ *Shows*
|  {time}
:  The local time, as 09:05
|  {clock}
:  The same with a blinking colon
|  {:}
:  A colon that blinks
|  {date}
:  The date, as 2026-12-24
|  {time:%H:%M:%S}, {date:%a %d.%m.}
:  Either in a format of strftime(3)
|  {clock:%l:%M%.}
:  A 12-hour clock; %. is a point that is lit in the afternoon
|  {until:_MOMENT_}, {since:_MOMENT_}
:  The time until or since then, as 3d4h, 2h5m, 5m or 30s
|  {until:_MOMENT_ days}
:  In calendar days, as 3
|  {until:_MOMENT_ clock}
:  As 05:09 or 76:05:09

A moment is a date with or without a time (2026-12-24 18:00), a day of every year
(12-24), a time of every day (18:00), or the name of a value that holds seconds
since 1970. A count stops at 0.

```
leddispctl set backup_at "$(date +%s)"
leddispctl post backup --template "BACKUP {since:backup_at} AGO"
```

The time follows daylight saving and a changed clock or time zone, and ticks on
the boundary. 9:05 stands where 10:05 would. Day and month names follow *locale*
in *leddisp.conf*(5).

# PARTS

{@_EFFECT_ _option_=_value_ ...} starts the next part of a message. There may be
16, shown one after the other. Each has its own effect, and takes *align*, *speed*,
*pause*, *dwell* and *colour* from the message unless it gives them. They are
described in *leddisp-messages*(7).

```
{@roll-up align=centre dwell=4s}{clock}{@wipe dwell=2s}{cpu_temp}°C{@scroll}Welcome home
```

# PAGES

On an OLED or a character LCD, a plain text wraps at its words, and what does not
fit follows a screenful at a time. An alert stands in the middle, in a blinking frame.

A page says where its lines end. In the config it has a key for each line:

```
[display screen]
panel = max7219-fc16
virtual = yes

[message load]
line1 = CPU{bar cpu}{cpu:3}%
```

|[ *Written*
:[ *Shows*
|  {/}
:  The end of a line. On a display of one line, a blank
|  {>}
:  A gap that pushes what follows to the right
|  {bar cpu}, {bar load 0 4}
:  A bar in the room that is left, from 0 to 100 or between those numbers
|  {graph cpu}, {graph cpu_temp 30 80 1h}
:  The value's recent past, by default of two minutes. Each column is the highest number of its time
|  {icon _NAME_}
:  A small picture
|  {size small|normal|large|huge}
:  The size of the line's letters, on pixels: 8, 12, 24 or 32 rows
|  {align left|centre|right}
:  Where the line stands
|  {if _NAME_}...{else}...{end}
:  The first while the value is there, else the second. The end of a line ends it too

The lines get the largest letters with which all fit. A line that is too long
scrolls by itself while the others stand. A line of which an {if} has left nothing
takes no room, so a missing sensor leaves no hole. A graph begins when the daemon
starts; on a character LCD it is a bar of the newest number.

The icons are sun, moon, cloud, rain, snow, storm, fog, ok, error, warning, dot,
bell, heart, lock, mail, up, down, clock, temperature, home, network, disk,
battery, cpu and memory. The usual emoji in a text show as these too.

# SEE ALSO

*leddisp-messages*(7), *leddisp-values*(7), *leddisp.conf*(5)
