"""What screens show: wrapped text, pages, pipes, zones, sleep and the stock dashboards."""
import itertools
import re
import subprocess

import pytest
from daemon import LEDDISPCTL, ROOT, leddispd, section, wait_for
from manual import blocks

LCD, OLED = section("d", "hd44780-20x4"), section("d", "ssd1306-128x64")
SCREENS = re.findall(r"^((?:ssd1306|sh1106|hd44780)\S+)", leddispd("--list-panels").stdout, re.M)


@pytest.fixture
def lcd(start):
    return start(LCD)


def field(daemon, request="picture d"):
    return next(iter(daemon.client.records(request, "field").values()))


def lines(daemon, request="picture d"):
    """Of a character LCD, without the blanks at their ends."""
    record = field(daemon, request)
    return [record[f"line{number + 1}"].rstrip() for number in range(int(record["rows"]))]


def preview(daemon, template, at="0"):
    return lines(daemon, f"preview d {at} {template}")


def pixels(daemon, request="picture d"):
    masks = [int(mask, 16) for mask in field(daemon, request)["lit"].split(",")]
    return {(x, y) for x, mask in enumerate(masks) for y in range(64) if mask >> y & 1}


def pipe(daemon, text):
    subprocess.run([LEDDISPCTL, "-s", daemon.socket], input=text, text=True, check=True)
    return lines(daemon)


def test_a_text_wraps_at_its_words_and_goes_on_a_screenful_at_a_time(lcd):
    lcd.do("text d The backup of the photo library has finished")
    assert lines(lcd) == ["The backup of the", "photo library has", "finished", ""]
    text = " ".join(f"paragraph-{letter}" for letter in "abcdef")
    assert preview(lcd, text)[3] == "paragraph-d"
    assert preview(lcd, text, "3s") == ["paragraph-e", "paragraph-f", "", ""]


def test_a_line_has_left_and_right_parts_and_a_bar(lcd):
    lcd.do("set x 50")
    assert preview(lcd, "left{>}right{/}{align centre}mid{/}A {bar x} B{/}{bar none}") == [
        "left           right", "        mid", "A ########         B", ""]


@pytest.mark.parametrize("nearly, exactly", [("0.1", "0"), ("99.9", "100")])
def test_a_bar_follows_the_smallest_change_to_empty_or_full(start, nearly, exactly):
    daemon = start(OLED + "shift = off\n")
    daemon.do(f"set x {nearly}", "post d main template=yes -- {bar x}")
    before = pixels(daemon)
    daemon.do(f"set x {exactly}")
    assert before != pixels(daemon) == pixels(daemon, "preview d 0 {bar x}")


def test_a_line_that_is_too_long_scrolls_while_the_others_stand(lcd):
    page = "stands{/}abcdefghijklmnopqrstuvwxyz{/}"
    assert preview(lcd, page)[:2] == ["stands", "abcdefghijklmnopqrst"]
    assert preview(lcd, page, "3s")[:2] == ["stands", "ghijklmnopqrstuvwxyz"]


def test_a_value_that_is_missing_leaves_no_hole(lcd):
    page = "one{/}{if x}x is {x}{end}{/}{if x}yes{else}no{end}{/}"
    assert preview(lcd, page) == ["one", "no", "", ""]
    lcd.do("set x 5")
    assert preview(lcd, page) == ["one", "x is 5", "yes", ""]


def test_a_pipe_is_a_small_terminal(lcd):
    assert pipe(lcd, "one\ntwo\n") == ["one", "two", "", ""]
    assert pipe(lcd, "1\n2\n3\n\n5\n6") == ["3", "", "5", "6"]
    assert pipe(lcd, "old\n\fnew\n") == ["new", "", "", ""]
    assert pipe(lcd, "a\r\n 5%\r50%\rdone\n") == ["a", "done", "", ""]
    assert pipe(lcd, "{time} }{\n\x1b[1m{/}\x1b[0m\n") == ["{time} }{", "{/}", "", ""]
    assert pipe(lcd, "a\n\b\b{\btime}\b\n") == ["a", "time}", "", ""]
    assert pipe(lcd, "".join(f"{n} " * 300 + "\n" for n in range(4)))[3].startswith("3 3")


def test_an_alert_takes_the_whole_screen_in_a_frame(start):
    daemon = start(OLED + "[zone top]\nheight = 16\n[message m]\ntarget = d.top\ntext = clock\n")
    calm = pixels(daemon)
    assert calm and max(y for _, y in calm) < 16
    daemon.do("post d fire priority=alert -- Disk full")
    framed = wait_for(lambda: len(lit := pixels(daemon)) > 700 and lit, "the frame")
    assert max(y for _, y in framed) >= 60 and max(x for x, _ in framed) >= 120
    daemon.do("drop d fire")
    assert len(pixels(daemon)) == len(calm)


def test_zones_of_a_matrix_move_independently(start):
    daemon = start(section("d", "max7219-fc16", modules=8) + "[zone clock]\nwidth = 28\n"
                   "[zone ticker]\nx = 28\n")
    daemon.do("text d.clock 12:34", "text d.ticker A text that is far too long")
    first = daemon.get("d").split()
    later = wait_for(lambda: (now := daemon.get("d").split()) != first and now, "a step")
    assert later[:28] == first[:28] == daemon.get("d.clock").split() != ["00"] * 28
    daemon.restart()
    assert daemon.get("d.clock").split() == first[:28]


def test_a_graph_shows_the_past_of_a_value(start):
    daemon = start(OLED + "shift = off\n[message g]\nline1 = {graph x 0 100 16s}\n")
    daemon.do("set x 100")
    wait_for(lambda: len(pixels(daemon)) > 100, "a few columns")
    daemon.do("set x 0")

    def heights():
        lit = pixels(daemon)
        return [sum(x == column for x, _ in lit) for column in range(128)]
    wait_for(lambda: heights()[-1] == 1, "the fall")
    assert max(heights()) > 6


def test_the_picture_of_an_oled_shifts_and_stays_whole(start):
    daemon = start(OLED + "shift = 1s\n[message m]\nline1 = left{>}right\n")
    first = pixels(daemon)
    later = wait_for(lambda: (now := pixels(daemon)) != first and now, "the shift")
    (x, y), (later_x, later_y) = min(first), min(later)
    assert {(a + later_x - x, b + later_y - y) for a, b in first} == later


def test_a_screen_sleeps_until_an_alert_a_text_or_a_key(start):
    daemon = start(OLED + "sleep = 1s\n[message m]\ntemplate = {x}\n[keys]\n")

    def is_asleep():
        return daemon.client.records("status", "display")["d"]["asleep"] == "yes"
    for news in "text d new", "press up", "post d a priority=alert ttl=100ms -- A":
        wait_for(is_asleep, "sleep")
        daemon.do("set x 5")
        assert is_asleep() and not pixels(daemon)
        daemon.do(news)
        assert pixels(daemon)


def test_up_and_down_turn_the_pages(start):
    daemon = start(LCD + "[keys]\n" + "".join(
        f"[message {name}]\nline1 = {name}\ndwell = 1h\n" for name in ("one", "two", "three")))
    for key, page in ("down", "two"), ("down", "three"), ("down", "one"), ("up", "three"):
        daemon.do(f"press {key}")
        assert lines(daemon)[0] == page


@pytest.mark.parametrize("config, error", [
    ("[message m]\nline5 = x\n", r":5: line5: \w+ has only 4 lines"),
    ("[message m]\nline1 = a\nline2 = {bar\n", ":6: line2: at character 1"),
    ("[zone z]\nx = 10\nwidth = 11\n", r":6: \[zone z\] reaches outside its field"),
    ("[zone a]\nheight = 2\n[zone b]\ny = 1\n", r":6: \[zone b\]: it lies across \[zone a\]")])
def test_a_page_or_zone_that_does_not_fit_is_a_config_error(folder, config, error):
    (folder / "c.conf").write_text("[display d]\npanel = hd44780-20x4\nvirtual = yes\n" + config)
    done = leddispd("--check", "-c", folder / "c.conf")
    assert done.returncode == 1 and re.search(error, done.stderr), done.stderr


@pytest.mark.parametrize("panel", SCREENS)
def test_the_example_of_a_screen_is_a_dashboard(start, panel):
    example = leddispd("--example", panel).stdout
    daemon = start(example)
    for value in "host", "ip", "cpu", "cpu_temp", "memory", "disk", "uptime", "rx", "tx":
        assert f"{{{value}" in example
    assert len(daemon.client.records("messages", "message")) >= 2
    assert set(daemon.get("-").split()) != {"00"}
    assert daemon.ctl("test", "0").returncode == 0


def test_show_draws_screens_within_the_terminal(start):
    daemon = start(LCD + section("o", "ssd1306-128x64"))
    daemon.do("set x 50", "post d m template=yes -- Größe 21°C{/}{bar x}", "text o Hello")
    for columns, piece in (80, "[\u2801-\u28ff]"), (140, "▀"):
        drawn = subprocess.check_output([LEDDISPCTL, "-s", daemon.socket, "show"], text=True,
                                        env={"LC_ALL": "C.UTF-8", "COLUMNS": str(columns)})
        assert "Größe 21°C" in drawn and "█" * 10 in drawn and re.search(piece, drawn)
        assert max(map(len, drawn.splitlines())) <= columns


def test_the_guide_leads_to_pages_a_rule_and_an_alert(start):
    steps = blocks(ROOT / "docs/guide.md")
    daemon = start("".join(step for step in steps if step.startswith("[")))
    alerts = []
    for line in "".join(step for step in steps if step.startswith("leddispctl")).splitlines():
        subprocess.run(line, shell=True, check=True, stdout=subprocess.DEVNULL,
                       env={"PATH": f"{LEDDISPCTL.parent}:/bin", "LEDDISP_SOCKET": daemon.socket})
        messages = daemon.client.records("messages", "message")
        alerts += [name for name in messages if messages[name]["priority"] == "alert"]
    assert alerts == ["queue", "queue", "mirror", "mirror"]
    assert set(messages) == {"overview", "disk", "mail"}


def test_a_screen_has_no_led_buffer_and_no_wiring_to_map(lcd):
    assert "no LED buffer" in lcd.ask("read d 0")
    done = lcd.ctl("map", lcd.folder / "new.panel")
    assert done.returncode == 1 and "no wiring to find" in done.stderr


ZONES = "[zone top]\nheight = 1\n[zone low]\ny = 1\n"


def test_a_key_dismisses_the_alert_that_is_in_view(start):
    daemon = start(LCD + ZONES + "[keys]\n")
    daemon.do("post d.low mail priority=alert -- New mail", "get d",
              "post d raid priority=alert -- RAID failed")
    assert "New mail" in "".join(lines(daemon))
    daemon.do("press down")
    assert list(daemon.client.records("messages", "message")) == ["raid"]


def test_a_long_alert_that_keeps_changing_reaches_its_end(start):
    daemon = start(section("d", "hd44780-16x2"))
    tries = itertools.count()

    def shows_its_end():
        daemon.do(f"post d a priority=alert -- Backup {next(tries)} of photos failed: disk full")
        return "full" in "".join(lines(daemon))
    wait_for(shows_its_end, "the second screenful")


def test_an_alert_with_lines_has_a_frame_too(lcd):
    lcd.do("post d a priority=alert template=yes -- Disk{>}96%{/}on nas")
    wait_for(lambda: lines(lcd)[:2] == ["#Disk           96%#", "#on nas            #"], "it")


def test_a_message_that_turns_bad_wakes_a_screen(start):
    daemon = start(OLED + "sleep = 1s\n")
    daemon.do("post d backup -- OK")
    wait_for(lambda: not pixels(daemon), "sleep")
    daemon.do("post d backup -- FAILED")
    assert pixels(daemon)


def test_wrapping_squeezes_a_number_and_never_splits_one(start):
    daemon = start(LCD + "[zone z]\nwidth = 6\n")
    daemon.do("set t -10.55")
    assert lines(daemon, "preview d.z 1200ms {t:.2}°C")[0] == "-11°C"
    assert preview(daemon, "Free on nas01 1 234 567 KB")[:2] == ["Free on nas01", "1 234 567 KB"]


def test_down_on_a_single_page_opens_no_menu(start):
    daemon = start(LCD + "[keys]\n[message only]\nline1 = only\n")
    daemon.do("press down")
    assert lines(daemon)[0] == "only"
