"""What the page tells of the server's state, in Chromium."""
import signal
import socket

import pytest
from daemon import FIVE_DISPLAYS, wait_for
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select
from website import shown, texts

HOST = socket.gethostname()
RULES = """
[rule heat]
value = t
above = 65, 78
target = bar
lamp = 16

[rule hot]
value = t
above = 90
target = sign
alert = HOT {t}

[message clock]
target = lcd
text = {clock}
template = yes
"""


@pytest.fixture
def daemon(start):
    return start(FIVE_DISPLAYS + RULES)


def test_alerts_stand_first_and_in_the_title_until_they_are_dismissed(page, site, daemon):
    page.expect("#alerts", "No alerts")
    assert (page.read("h1"), page.title) == (HOST, f"{HOST} · leddisp")
    site.call("POST", "hook/kuma?status=down", "NAS is down")
    page.expect(".alert", "NAS is downkuma · on front")
    assert page.title == f"(1) NAS is down · {HOST} · leddisp"
    assert page.one("#alerts").location["y"] < page.one("#cards").location["y"]
    page.click('[aria-label="Dismiss NAS is down"]')
    page.expect("#alerts", "No alerts")
    assert "NAS is down" not in shown(daemon) and page.title == f"{HOST} · leddisp"


def test_a_rules_alert_shows_its_value_and_a_dark_display_is_pointed_out(page, daemon):
    daemon.do("set t 95", "power sign off")
    page.expect("#alerts", "HOT 95Rule hot · on sign, which is dark")
    page.expect("#alerts", "t is 95Rule heat")
    page.click('[aria-label="Dismiss HOT 95"]')
    page.expect("#rules", "alert on sign, dismissed")
    page.expect("#values", "t95")
    page.expect("#values", "memory in use")


def test_without_a_connection_bad_news_stays_and_good_news_does_not(page, site, daemon):
    page.expect("#alerts", "No alerts")
    site.stop()
    page.one("#alerts[hidden]")
    assert page.title.startswith("Offline")
    daemon.do("post front x priority=alert -- LEAK")
    site.start()
    page.expect("#alerts", "LEAK")
    daemon.stop()
    page.expect("#alerts:not([hidden])", "1 alert when last heardLEAK")
    assert page.title.startswith("Daemon away · (1) LEAK")


def test_a_page_that_returns_to_a_frozen_server_does_not_say_that_all_is_well(page, site):
    page.expect("#alerts", "No alerts")
    site.process.send_signal(signal.SIGSTOP)
    try:
        page.execute_script("const wait = setTimeout; setTimeout = (f, ms) => wait(f, ms / 100);"
                            "document.dispatchEvent(new Event('visibilitychange'))")
        page.one("#alerts[hidden]")
        assert page.title.startswith("Offline")
    finally:
        site.process.send_signal(signal.SIGCONT)


def test_the_title_of_a_hidden_tab_keeps_up(page, daemon):
    page.execute_script("const wait = setTimeout; setTimeout = (f, time) => wait(f, time / 10)")
    page.minimize_window()
    try:
        wait_for(lambda: page.execute_script("return document.hidden"))
        for text in "FIRST", "SECOND":
            daemon.do(f"post front x priority=alert -- {text}")
            wait_for(lambda: page.title.startswith(f"(1) {text}"), "the title")
    finally:
        page.maximize_window()


def test_a_timed_message_is_posted(page, daemon):
    Select(page.one('[aria-label="Lifetime of the text for sign"]')).select_by_value("10m")
    page.one("[data-display=sign] .send input").send_keys("TEA", Keys.ENTER)
    page.expect(".alert", "TEA")
    message, = daemon.client.records("messages sign", "message").values()
    assert message["priority"] == "alert" and 500 < int(message["ttl"]) <= 600


def test_a_lamp_names_its_rule_and_an_override_is_marked_and_handed_back(page, daemon):
    lamp = '[data-display=bar] [data-number="16"]'
    daemon.do("set t 70")
    page.expect(lamp, "Rule heat: t is 70 (test: above 65, 78)", "title")
    page.expect(".lamp-rule", "Lamp 16Rule heat: t is 70 (test: above 65, 78)warning")
    page.click('[aria-label="Lamp 16, orange"]')
    page.one(f"{lamp}[data-driven=hand]")
    page.expect(".lamp-rule", "Set by hand, over rule heat")
    assert daemon.get("bar").endswith("01")
    page.click('[aria-label="Hand lamp 16 back to heat"]')
    page.one(f"{lamp}[data-driven=rule]")
    assert daemon.get("bar").endswith("03")


def test_a_display_is_switched_off_and_on_and_keeps_its_brightness(page, daemon):
    switch = '[aria-label="Power of sign"]'
    daemon.do("brightness sign 40")
    page.click(f"{switch}[aria-checked=true]")
    page.expect("[data-display=sign] .badge", "off")
    assert daemon.do("power sign") == "off"
    page.expect("[data-display=sign] output", "40%")
    page.click(f"{switch}[aria-checked=false]")
    page.one(f"{switch}[aria-checked=true]")
    assert (daemon.do("power sign"), daemon.do("brightness sign")) == ("on", "40")


def test_neither_a_configured_message_nor_a_field_is_lost_by_accident(page, daemon):
    daemon.do("text sign KEEP")
    assert not page.one('[aria-label^="Drop clock"]').is_displayed()
    for keys in "", "  ":
        page.one("[data-display=sign] .send input").send_keys(keys)
        page.click("[data-display=sign] .send .primary")
    page.one("[data-display=front] .send input").send_keys("LAST", Keys.ENTER)
    page.expect("[data-display=front] .message", "LAST")
    assert daemon.client.records("messages sign", "message")["main"]["text"] == "KEEP"
    assert "clock" in texts(daemon)


def test_the_engines_figures_are_behind_a_fold(page, daemon):
    daemon.do("text sign HI")
    page.expect("#engine", "of 125 scans/s")
    assert "scans/s" not in page.one("body").text
    page.click("#engine summary")
    assert "scans/s" in page.one("body").text
