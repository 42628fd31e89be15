"""Records what a release answers and draws, for tests/frozen. test_frozen.py plays it back.

    LEDDISP_BUILD=its/build python3 tests/record.py requests <requests.txt >tests/frozen/N/requests
    LEDDISP_BUILD=its/build python3 tests/record.py transcript N <requests.txt >/tmp/transcript
    LEDDISP_BUILD=its/build python3 tests/record.py frames [PANEL]... >tests/frozen/N/frames

`requests` are sent to five-displays.conf, and a `transcript` starts from the files of sample N.
"""
import hashlib
import json
import re
import shutil
import sys
import tempfile
from pathlib import Path

from daemon import FIVE_DISPLAYS, ROOT, Daemon, leddispd, section

TEXTS = ["", "1", "42", "HI", "Err", "12:34", "21.5", "-3.5", "1,5", "8.8.8.8.", ".5", " 7 ",
         "20°C", "a_b-c", "WELCOME", "Backup failed", "Привет", "Größe €", "☃x", "[ok]?!",
         "The quick brown fox jumps over the lazy dog", "75%", "green", "red off orange on"]
EFFECTS = ["static", "static align=centre", "static align=right colour=green", "scroll",
           "scroll-right speed=10", "bounce pause=500ms", "blink", "typewriter", "wipe",
           "roll-up", "roll-down colour=orange", "bar"]
MOVING_TEXTS = ["HI", "12:34", "Backup failed", "37%", "red off green"]
PAGES = ["The backup of the photo library has finished, and 1 234 567 files are safe",
         "{size large}12:34{/}left{>}right{/}{align centre}{icon sun} Größe {icon bell}",
         "A {bar absent} B{/}{graph absent}{/}{if absent}yes{else}no{end}", "{size huge}-21.5",
         "stands{/}but this line is far too long to fit on any of these screens", "שלום 42",
         "{@terminal}one{/}two{/}three{/}four{/}five{/}six{/}seven", "Привет, мир"]
MOMENTS = 24

# What depends on the machine or the moment.
VARYING = re.compile(r" (uptime|clients|requests|gpiod|version|ttl|rate|frames|scans|late|"
                     r"lateness_\w+|priority(?==\d))=\S+")


def panel_configs(only):
    """A config of one virtual display, `d`, for each stock panel and some ways to mount one."""
    listed = leddispd("--list-panels").stdout
    names = re.findall(r"^\w+-\S+", listed, re.M)
    five = "1, 2, 3, 4, 5"
    variants = [(name, {}) for name in names] + [
        ("tm1637-4digit", {"rotate": 180}),
        ("max7219-fc16", {"modules": 2, "module_rotate": 90}),
        ("chain595", {"blocks": 5, "characters": "2-3", "lamps": 4, "matrix": 5, "select": five}),
        ("chain595", {"blocks": 5, "characters": "2-3", "segments": 16, "lamps": 4, "matrix": 5,
                      "select": five, "data": "6, 7", "bicolour": "yes"})]
    return [section("d", name, virtual="yes", **keys) for name, keys in variants
            if name in only or not only]


def lit(client):
    return " ".join(re.findall(r" ((?:lit|green)=\S+)", " ".join(client.data)))


def still(client, target, text):
    """The first picture of a text, and if it stands still, the chips' outputs for it."""
    length = client.do(f"preview {target} 0 {text}")
    picture = lit(client)
    reply = client.ask(f"post {target} main -- {text}")
    if reply == "OK" and length == "5000":
        size = client.records("list", "display")["d"]["buffer"]
        picture += " read=" + client.do(f"read d 0 {size}").replace(" ", "")
    client.do("clear d")
    return f"{length}ms {picture}"


def film(client, target, template):
    """A digest of the pictures of one round. Half of them are in the part's first second."""
    length = int(client.do(f"preview {target} 0 {template}"))
    moments = [(100 + 1000 * n // MOMENTS, length * n // MOMENTS) for n in range(MOMENTS)]
    times = [time for pair in moments for time in pair]
    client.send("".join(f"preview {target} {time}ms {template}\n" for time in times))
    pictures = [client.reply() + lit(client) for _ in times]
    return f"{length}ms {hashlib.sha256(repr(pictures).encode()).hexdigest()[:12]}"


DRAWINGS = {"still": still, "film": film}


def record_frames(folder, *panels):
    for config in panel_configs(panels):
        # In the dark nothing scans, so a busy machine cannot change the length of a step.
        config += "brightness = 0\n"
        daemon = Daemon(tempfile.mkdtemp(dir=folder), config)
        print("config", json.dumps(config), sep="\t")
        templates = [f"{{@dwell=100ms}}88{{@{effect}}}{text}"
                     for effect in EFFECTS for text in MOVING_TEXTS]
        for target, field in daemon.client.records("list", "field").items():
            drawings = [("still", TEXTS), ("film", templates)]
            # A screen has no LED buffer to read, and its pictures are large.
            if "lines" in field:
                drawings = [("film", PAGES + templates[2::len(MOVING_TEXTS)])]
            for kind, inputs in drawings:
                for text in inputs:
                    print(kind, target, text, DRAWINGS[kind](daemon.client, target, text), sep="\t")
        daemon.stop()


def reseal(text):
    """The bytes of a snapshot or state file, with the right checksum after an edit."""
    checksum = 2166136261
    body = text[:text.rindex(b"end ")]
    for byte in body:
        checksum = (checksum ^ byte) * 16777619 % 2**32
    return body + b"end %08x\n" % checksum


def copy_sample(sample, folder):
    """Puts a sample's files where a Daemon looks for them, and returns its config."""
    shutil.copytree(sample, folder, dirs_exist_ok=True, ignore=shutil.ignore_patterns("state"))
    (folder / "state").mkdir()
    shutil.copy(sample / "state", folder / "state")
    if (sample / "snapshot").exists():
        # A snapshot counts only in the boot that it names.
        boot = Path("/proc/sys/kernel/random/boot_id").read_text().strip().replace("-", "")
        text = re.sub(rb"(?<=\tboot )\w+", boot.encode(), (sample / "snapshot").read_bytes(), 1)
        (folder / "socket.snapshot").write_bytes(reseal(text))
    return (sample / "leddisp.conf").read_text()


def record_transcript(folder, number):
    record_requests(folder, copy_sample(ROOT / "tests/frozen" / number, folder))


def record_requests(folder, config=FIVE_DISPLAYS):
    """Of a request that ends in " ...", the final line is recorded up to its first word. If it ends
    in " ... ...", its data lines are left out too."""
    daemon = Daemon(folder, config)
    daemon.wait_until_started()
    for line in sys.stdin.read().splitlines():
        if line.startswith("#"):
            print(line)
            continue
        request = line.removesuffix(" ...").removesuffix(" ...")
        words = daemon.ask(request).split(" ")
        print(f"> {request}")
        for data in daemon.client.data:
            if request.split()[0] != "help" and not line.endswith("... ..."):
                print("=", VARYING.sub("", data))
        if words[0] == "ERR" or request != line:
            words[1 + (words[0] == "ERR"):] = ["..."]
        print(" ".join(words))
    daemon.stop()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory(prefix="leddisp-") as scratch:
        recorders = {"frames": record_frames, "requests": record_requests,
                     "transcript": record_transcript}
        recorders[sys.argv[1]](Path(scratch), *sys.argv[2:])
