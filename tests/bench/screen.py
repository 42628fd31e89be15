"""An OLED's page of four lines, in which one number changes each second, beside luma.oled."""
import subprocess
import sys
import time
from pathlib import Path

from models import vcd

from .footprint import mebibytes
from .tools import MS, Recording, Row, background, cpu_time, running, section, threads

UPDATES = 60  # a second apart, so that they cover a whole round of repair
LINES = ["homeserver", "192.168.1.76", "CPU {n}%", "Disk 41% of 1.8T"]
CONFIG = section("d", panel="ssd1306-128x64") + "[message page]\n" + "".join(
    f"line{number} = {line}\n" for number, line in enumerate(LINES, 1))


def bytes_between(recording, start, end):
    writes = vcd.i2c_writes(list(vcd.read(recording.text)), "d.scl", "d.sda")
    return sum(1 + len(write.data) for write in writes
               if start <= recording.origin + write.time < end)


def screen():
    """The bytes come from a second daemon, so that its trace costs the first one nothing."""
    recording = Recording()
    with background(sys.executable, Path(__file__).with_name("luma_page.py"), text=True, bufsize=1,
                    stdin=subprocess.PIPE, stdout=subprocess.PIPE) as luma, \
            running(CONFIG) as daemon, running(CONFIG) as idle, recording.of(CONFIG) as traced:
        def update(number):
            for each in daemon, traced:
                each.do(f"set n {number * 37 % 100}")
            idle.do(f"set unused {number}")
            print("|".join(LINES).format(n=number * 37 % 100), file=luma.stdin)
            sent = int(luma.stdout.readline())
            time.sleep(1)
            return sent

        def costs():
            return [cpu_time(threads(each.pid)) for each in (daemon.process, luma, idle.process)]

        sent, before, start = update(0), costs(), time.monotonic_ns()
        for number in range(1, UPDATES + 1):
            luma_bytes = (update(number) - sent) / UPDATES
        cpu, luma_cpu, floor = ((after - was) / UPDATES for after, was in zip(costs(), before))
        size, luma_size = (mebibytes(each, "RssAnon", "VmSwap") for each in (daemon.process, luma))
        end = time.monotonic_ns()
    for title, ours, theirs, written, target in [
        ("bytes an update", bytes_between(recording, start, end) / UPDATES, luma_bytes,
         "{:,.0f}".format, 5),
        ("CPU an update", cpu, luma_cpu, lambda used: f"{used / MS:.2f} ms", 5),
        ("private memory", size, luma_size, "{:.2f} MiB".format, 20),
    ]:
        yield Row(f"OLED page, {title}", f"{written(ours)} ({theirs / ours:.1f} x less)",
                  f"luma: {written(theirs)}", f"≥ {target} x", theirs >= target * ours)
    yield Row("OLED page, CPU for the request and repair alone", f"{floor / MS:.2f} ms")
