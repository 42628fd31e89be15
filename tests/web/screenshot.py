"""Takes docs/web.png from the real programs:

    PYTHONPATH=tests /usr/bin/python3 tests/web/screenshot.py docs/web.png
    pngquant --force --nofs --ext .png docs/web.png
"""
import sys
import tempfile
from contextlib import ExitStack

from chromium import Browser
from daemon import Daemon, wait_for
from website import Site

SCENE = [
    "text front WELCOME", "post front.digits clock template=yes -- {time}",
    "lamp front mail on", "lamp front network on", "bar bar 80 orange=50 red=70",
    "text lcd 21.5C", "post sign backup priority=alert ttl=10m align=centre -- Backup!",
    "post sign greeting -- Welcome home", "text board.digits 3.141592653",
    "post board.characters constant -- PI", "brightness board 80",
]

with ExitStack() as stack:
    daemon = Daemon(stack.enter_context(tempfile.TemporaryDirectory()))
    stack.callback(daemon.stop)
    daemon.do(*SCENE)
    wait_for(lambda: float(daemon.status("sign")["rate"]), "a measured rate")
    site = Site(daemon)
    stack.callback(site.stop)
    browser = stack.enter_context(Browser())
    browser.emulate(scheme="dark")
    browser.get(site.url)
    browser.one(".card .field")
    browser.emulate(height=browser.read("body", "offsetHeight") + 1, scheme="dark")
    browser.save_screenshot(sys.argv[1])
