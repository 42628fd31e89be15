"""What stands still is true: numbers fit their room, and clocks keep their form."""
import re
import subprocess

import pytest
from daemon import LEDDISPD, section, wait_for

POINTS = section("d", "tm1637-4digit-points")
SIGN = section("d", "max7219-fc16", modules=16)


def lit(daemon, template, at="0", target="d"):
    daemon.do(f"preview {target} {at} {template}")
    return re.search(r" lit=(\S+)", daemon.client.data[1])[1]


def assert_reads(daemon, template, text):
    assert lit(daemon, template) == lit(daemon, text), f"{template} is not {text}"


@pytest.mark.parametrize("number, masks", [
    (-10.5, "40 06 06 63"), (100.0, "06 3F 3F 63"), (99.96, "06 3F 3F 63"), (21.5, "5B 86 6D 63"),
    (-9.96, "40 06 3F 63"), (-0.04, "BF 3F 63 00")])
def test_decimals_give_way_before_anything_scrolls(start, number, masks):
    daemon = start(POINTS)
    daemon.do(f"set t {number}", "post d t template=yes -- {t:.1}°")
    assert daemon.get("d") == masks
    assert len({lit(daemon, "{t:.1}°", f"{at}ms") for at in range(0, 5000, 250)}) == 1


def test_numbers_are_written_as_a_person_would(start):
    daemon = start(SIGN)
    for number, form, text in [
            (21.5, ":.0", "22"), (22.5, ":.0", "23"), (22.25, ":.1", "22.3"), (-2.5, ":.0", "-3"),
            (1.005, ":.2", "1.01"), ("21.580000000000002", "", "21.58"), (118000, ":si", "118k"),
            (999, ":si", "999"), (999500, ":si", "1.00M"), (-1234, ":si", "-1.23k"),
            (0.0125, ":si", "12.5m"), (0, ":si", "0"), (1536, ":iec", "1.50K")]:
        daemon.do(f"set n {number}")
        assert_reads(daemon, f"{{n{form}}}", text)


def test_built_in_sizes_know_their_unit(start):
    daemon = start(SIGN)
    daemon.do("value memory.total")
    with open("/proc/meminfo") as table:
        daemon.do(f"set bytes {int(table.readline().split()[1]) * 1024}")
    for form in "si", "iec":
        assert_reads(daemon, f"{{memory.total:{form}}}", f"{{bytes:{form}}}")


def test_a_clock_without_a_leading_zero_keeps_its_form(start):
    daemon = start(section("d", "tm1637-4digit") + section("e", "ht16k33-4x14"))
    daemon.do("text d 9:05", "text e 9:05")
    assert (daemon.do("read d 0 4"), daemon.get("e")) == ("00 EF 3F 6D", "0000 40EF 003F 00ED")


def zone_in_which_it_is(hour):
    """A value for TZ, whose minutes are such that the hour lasts for the whole test."""
    now = int(subprocess.check_output(["date", "+%s"])) // 60 % 1440
    offset = (now - hour * 60 - 5) % 1440
    return f"XXX{offset // 60}:{offset % 60:02}"


@pytest.mark.parametrize("hour, last", [(9, "6D"), (21, "ED")])
def test_a_point_marks_the_afternoon(start, hour, last):
    daemon = start(POINTS, env={"TZ": zone_in_which_it_is(hour)})
    daemon.do("post d t template=yes -- {time:%l05%.}")
    assert daemon.get("d") == f"00 6F 3F {last}"


def test_the_time_until_and_since_a_moment(start):
    daemon = start(SIGN, env={"TZ": zone_in_which_it_is(9)})
    now = int(subprocess.check_output(["date", "+%s"]))
    daemon.do(f"set then {now - 3 * 86400 - 4 * 3600 - 600}")
    for template, text in [("{since:then}", "3d4h"), ("{since:then days}", "3"),
                           ("{until:then}", "0s"), ("{until:nothing}", "--"),
                           ("{until:08:00 days}", "1"), ("{since:08:00 days}", "0")]:
        assert_reads(daemon, template, text)
    assert "write a moment such as" in daemon.ask("preview d 0 {until:2026-13-01}")


def test_day_names_follow_the_locale(start, folder):
    subprocess.run(["localedef", "-i", "de_DE", "-f", "UTF-8", folder / "de_DE.UTF-8"], check=True)
    # glibc's newlocale() leaks its copy of LOCPATH.
    env = {"LOCPATH": str(folder), "TZ": zone_in_which_it_is(12), "LSAN_OPTIONS": "detect_leaks=0"}
    daemon = start(SIGN + "[daemon]\nlocale = de_DE.UTF-8\n", env=env)
    german = subprocess.check_output(["date", "+%a %B"], env={**env, "LC_ALL": "de_DE.UTF-8"})
    assert re.match(rb"(So|Mo|Di|Mi|Do|Fr|Sa) ", german)
    assert_reads(daemon, "{date:%a %B}", german.decode().strip())
    assert daemon.reload(SIGN) == "OK"
    english = subprocess.check_output(["date", "+%a"], env={**env, "LC_ALL": "C"})
    assert_reads(daemon, "{date:%a}", english.decode().strip())


def test_a_locale_that_is_not_installed_is_a_config_error(folder):
    (folder / "c.conf").write_text(SIGN + "virtual = yes\n[daemon]\nlocale = xx_YY.UTF-8\n")
    done = subprocess.run([LEDDISPD, "--check", "-c", folder / "c.conf"], capture_output=True,
                          text=True)
    assert done.returncode == 1
    assert re.search(r'c.conf:6: locale: "xx_YY.UTF-8" is not installed', done.stderr)


def test_a_display_can_be_told_to_show_capitals(start):
    daemon = start(section("d", "ht16k33-4x14", capitals="yes") +
                   section("e", "ht16k33-4x14", address=71))
    daemon.do("set word up", "text d Back", "text e BACK")
    assert daemon.get("d") == daemon.get("e")
    assert lit(daemon, "{word}") == lit(daemon, "UP", target="e") != lit(daemon, "up", target="e")


def test_a_bar_takes_a_percentage_as_df_prints_it(start):
    daemon = start(section("d", "m5451-bicolor-16"))
    daemon.do("bar d 45")
    expected = daemon.get("d")
    daemon.do("clear d")
    assert daemon.ctl("bar", " 45%").returncode == 0
    wait_for(lambda: daemon.get("d") == expected, "the bar")


@pytest.mark.parametrize("text", ["-$12.50", "1.5e-07", "1 234 567"])
def test_a_number_with_a_currency_an_exponent_or_groups_never_rests_in_part(start, text):
    daemon = start(POINTS)
    pictures = [lit(daemon, f"{{@speed=10}}{text}", f"{at}ms") for at in range(0, 3000, 100)]
    resting = {first for first, second, third in zip(pictures, pictures[1:], pictures[2:])
               if first == second == third}
    assert resting <= {"0,0,0,0"} < set(pictures)
