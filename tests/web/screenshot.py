"""Takes docs/web.png from the real programs:

    PYTHONPATH=tests /usr/bin/python3 tests/web/screenshot.py docs/web.png
    pngquant --force --nofs --ext .png docs/web.png

A second and third argument give the colour scheme and the width, such as "light 390" for a phone.
"""
import sys
import tempfile
from contextlib import ExitStack

from chromium import Browser
from daemon import FIVE_DISPLAYS, Daemon
from website import Site

CONFIG = FIVE_DISPLAYS + """
[rule heat]
value = rack
above = 35, 45
target = bar
lamp = 16

[rule inbox]
value = unread
above = 1, 50
target = front
lamp = mail

[message clock]
target = front.digits
text = {time}
template = yes
"""
SCENE = [
    "text front WELCOME", "lamp front network on", "bar bar 60 orange=40 red=70", "set unread 3",
    "set rack 38.5", "text lcd 21.5C", "post sign greeting -- Welcome home",
    "text board.digits 3.141592653", "post board.characters constant -- PI", "brightness board 80",
]


def main(path, scheme="dark", width="1280"):
    look = {"width": int(width), "scheme": scheme, "phone": int(width) < 600}
    with ExitStack() as stack:
        daemon = Daemon(stack.enter_context(tempfile.TemporaryDirectory()), CONFIG)
        stack.callback(daemon.stop)
        daemon.do(*SCENE)
        site = Site(daemon)
        stack.callback(site.stop)
        site.post("hook/backup?target=sign&status=down&pause=1h", text="Backup failed on nas")
        browser = stack.enter_context(Browser())
        browser.emulate(**look)
        browser.get(site.url)
        browser.one(".card .field")
        browser.expect("#values", "time since boot")
        # The picture should not name the machine that took it.
        browser.execute_script("Object.defineProperty(host, 'textContent', {value: host.innerText "
                               "= 'homeserver', writable: true})")
        browser.emulate(height=browser.read("body", "offsetHeight") + 1, **look)
        browser.save_screenshot(path)


main(*sys.argv[1:])
