"""Debian's Chromium, headless and kept to loopback."""
import os
import shutil

from daemon import wait_for
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By

FLAGS = [
    "--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
    "--disable-background-networking", "--disable-component-update", "--disable-dev-shm-usage",
    "--hide-scrollbars", "--no-proxy-server",
    "--host-resolver-rules=MAP pi.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
]


class Browser(webdriver.Chrome):
    def __init__(self):
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which("chromium")
        options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
        for flag in FLAGS + ["--no-sandbox"] * (os.geteuid() == 0):
            options.add_argument(flag)
        super().__init__(options=options, service=Service(shutil.which("chromedriver")))

    def emulate(self, width=1280, height=900, scheme="light", phone=False, scale=1):
        self.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", {
            "width": width, "height": height, "deviceScaleFactor": scale, "mobile": phone})
        self.execute_cdp_cmd("Emulation.setTouchEmulationEnabled", {"enabled": phone})
        self.execute_cdp_cmd("Emulation.setEmulatedMedia", {
            "features": [{"name": "prefers-color-scheme", "value": scheme}]})

    def all(self, selector):
        return self.find_elements(By.CSS_SELECTOR, selector)

    def one(self, selector):
        return wait_for(lambda: self.all(selector), selector)[0]

    def click(self, selector):
        self.one(f"{selector}:not([hidden], :disabled)").click()

    def read(self, selector, name="textContent"):
        """A property of the first match, in one step, since the page may replace the element."""
        return self.execute_script(
            "return document.querySelector(arguments[0])?.[arguments[1]]", selector, name)

    def expect(self, selector, words, name="textContent"):
        wait_for(lambda: words in (self.read(selector, name) or ""), f"{words} in {selector}")

    def press(self, *keys):
        webdriver.ActionChains(self).send_keys(*keys).perform()
