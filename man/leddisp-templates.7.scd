leddisp-templates(7)

# NAME

leddisp-templates - values, times and pages in leddisp's messages

# DESCRIPTION

A template is a text in which words in braces stand for a value, the time, a bar
graph and so on. The daemon keeps them up to date. This shows the CPU's temperature
with one decimal:

```
leddispctl post heat --template "{cpu_temp:.1}°C"
```

A posted message is a template only if it has the option *template*. Stored
messages, a rule's *alert*, and the config's keys *template* and *line1*, line2 and
so on always are. Braces mean nothing in *leddispctl text*, nor inside a value. To
show a brace in a template, write {{ or }}.

A template with an error is refused, with the position of the error. The message
that it was to replace stays.

# VALUES

*leddisp-values*(7) describes the values, and *leddispctl values* lists them.

|[ *Write*
:< *To show*
|  {cpu}
:  The value, or dashes while it is missing
|  {cpu:3}, {cpu:03}
:  At least 3 places wide, padded with spaces or with zeros
|  {load:.1}
:  With 1 decimal
|  {load:5.2}
:  At least 5 places wide, with 2 decimals
|  {rx:si}
:  Three digits and a prefix, in steps of 1000, as in 118M
|  {rx:iec}
:  The same in steps of 1024
|  {rx:5si}
:  The same as si, at least 5 places wide

The width may be up to 40, and the decimals up to 9. Halves round away from zero.
For the built-in sizes and rates, *si* and *iec* give bytes or bytes a second, so
write {disk_free:iec}B.

If a text does not fit, its numbers lose their padding and their decimals before
anything scrolls. On four digits, {t:.1}° shows 21.5°, -11° and 100°. A text that
still has to scroll never pauses with only a part of a number in view.

# TIMES

|[ *Write*
:< *To show*
|  {time}
:  The local time, as 09:05
|  {clock}
:  The same with a blinking colon
|  {:}
:  A blinking colon
|  {date}
:  The date, as 2026-12-24
|  {time:%H:%M:%S}
:  The time in a format of strftime(3)
|  {date:%a %d.%m.}
:  The date in such a format
|  {clock:%l:%M%.}
:  A 12-hour clock. %. is a point that is lit in the afternoon
|  {since:_MOMENT_}
:  The time since then, as 3d4h, 2h5m, 5m or 30s
|  {until:_MOMENT_}
:  The time until then
|  {until:_MOMENT_ days}
:  The same in calendar days, as 3
|  {until:_MOMENT_ clock}
:  The same as on a stopwatch, as 05:09 or 76:05:09

A count stops at 0. A _MOMENT_ is one of these:

- a date, with or without a time: 2026-12-24 18:00
- a day of every year: 12-24
- a time of every day: 18:00
- the name of a value that holds seconds since 1970, as in this example

```
leddispctl set backup_at "$(date +%s)"
leddispctl post backup --template "BACKUP {since:backup_at} AGO"
```

A time changes exactly when its minute or second does. It follows daylight saving,
and changes of the system's clock or time zone. An hour with one digit keeps its
place, so 9:05 lines up with 10:05. For day and month names in another language, set
*locale* in *leddisp.conf*(5).

# PARTS

A message can have up to 16 parts, which show one after the other. Each starts with
{@_EFFECT_ _option_=_value_ ...}. This rolls in a clock, wipes it with the
temperature, and then scrolls a greeting:

```
{@roll-up dwell=4s}{clock}{@wipe}{cpu_temp}°C{@scroll}Welcome home
```

The options are *align*, *speed*, *pause*, *dwell* and *colour*;
*leddisp-messages*(7) describes them and the effects. A part takes whatever it
leaves out from its message.

# PAGES

On an OLED or a character LCD, a plain text wraps between words. What does not fit
follows, a screenful at a time. An alert is centred in a blinking frame.

A page is a message whose lines you lay out yourself. In the config it has a key for
each line:

```
[message load]
line1 = {icon cpu} {host}{>}{time}
line2 = CPU {bar cpu} {cpu:3.0}%
line3 = {if cpu_temp}{graph cpu_temp 30 80 1h}{end}
```

In a single text, {/} ends a line:

```
leddispctl post net --template "{host}{/}{ip}"
```

|[ *Write*
:< *To show*
|  {/}
:  The end of a line. On a display with one line, a space
|  {>}
:  A gap that pushes the rest of the line to the right
|  {bar cpu}
:  A bar graph from 0 to 100, which fills the room left on the line
|  {bar load 0 4}
:  A bar graph from 0 to 4
|  {graph cpu}
:  A graph of the last two minutes. Its scale is 0 to 100, and grows to fit the value
|  {graph cpu_temp 30 80 1h}
:  A graph from 30 to 80 of the last hour. The time may be 16s to 30d
|  {icon _NAME_}
:  A small picture
|  {size _SIZE_}
:  The line in small, normal, large or huge letters, which are 8, 12, 24 or 32 pixels high. Not on a character LCD
|  {align _SIDE_}
:  The line at the left, centre or right
|  {if _NAME_}...{else}...{end}
:  The first text if the value has a reading, and otherwise the second. {else} is optional, and so is {end} at the end of a line. Conditions do not nest

Without {size}, the lines get the largest letters with which they all fit. A line
that is too long scrolls while the others stand still. A line that an {if} leaves
empty takes no room, so a missing sensor leaves no hole.

Each column of a graph shows the highest reading in its span of time. A graph starts
empty when the daemon starts. Up to 256 different graphs keep their past; any
further ones show only the newest reading. A character LCD always shows that
reading, as a bar.

The icons are sun, moon, cloud, rain, snow, storm, fog, ok, error, warning, dot,
bell, heart, lock, mail, up, down, clock, temperature, home, network, disk, battery,
cpu and memory. The usual emoji for these show as the icons in any text.

# SEE ALSO

*leddispctl*(1), *leddisp.conf*(5), *leddisp-messages*(7), *leddisp-values*(7)
