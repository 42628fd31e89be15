"""What an idle daemon wakes for."""
import re
import socket
import time

from daemon import PATIENCE, section, wait_for
from strace import traced

REPAIR_SECONDS = 5


def test_a_minute_clock_on_the_lcd_adds_only_its_tick_to_repair_and_watchdog(start, folder):
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as notify:
        notify.bind(str(folder / "notify"))
        notify.settimeout(PATIENCE)
        daemon = start(section("lcd", "lcd-s401c39tr") + "[message time]\ntemplate = {clock}\n",
                       env={"NOTIFY_SOCKET": str(folder / "notify"), "WATCHDOG_USEC": "1500000"})
        daemon.wait_until_started()
        wait_for(lambda: int(daemon.status("lcd")["frames"]), "the clock")

        began = time.time()
        with traced(daemon.process, folder / "calls"):
            while (folder / "calls").read_text().count("WATCHDOG=1") < 10:
                notify.recv(100)
        ended = time.time()

    calls = (folder / "calls").read_text()
    ticks = int(ended // 60 - began // 60)
    repairs = int((ended - began) // REPAIR_SECONDS) + 1

    # Each thread waits once more than it wakes, and the first wait may be one that is resumed.
    loop_waits = len(re.findall(r"\bepoll_p?wait2?\(", calls))
    rests = len(re.findall(r"\bppoll(?:_time64)?\(", calls))
    assert 9 <= loop_waits <= 2 + calls.count("WATCHDOG=1") + 2 * ticks
    assert 1 <= rests <= 2 + repairs + ticks
    assert len({line.split()[0] for line in calls.splitlines()}) == 2, "the loop and the display"
