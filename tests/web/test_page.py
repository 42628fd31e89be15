"""The page in Chromium, in front of the real daemon."""
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
from daemon import FIVE_DISPLAYS, section, wait_for
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.select import Select
from website import TOKEN, texts

MARKUP = '<img src=x onerror="document.title=1"><b id=forged>'

ODD_PANEL = """
[panel]
chip = tpic6b595
bits = 64
[field star]
type = 16-segment
size = 1
hue = blue
cells 1 = 0-15
points 1 = 16
colon 1 = 17
[field dots]
type = matrix
size = 3x2
red rows 1-2 = 20-25
green rows 1-2 = 30-35
"""

# The middle of each bit's LED in quarters of its cell, from MASKS in leddisp-protocol(7).
RING = [(2, 0), (4, 1), (4, 3), (2, 4), (0, 3), (0, 1)]
STAR = [(1, 2), (3, 2), (1, 1), (2, 1), (3, 1), (1, 3), (2, 3), (3, 3)]
PLACES = {
    "lcd.digits": RING + [(2, 2)],
    "front.text": RING + STAR,
    "odd.star": [(1, 0), *RING[1:3], (1, 4), *RING[4:], *STAR, (3, 0), (3, 4)],
}


@pytest.fixture
def editor(page):
    page.click('nav [href="#messages"]')
    page.one("#preview .field")
    return page


@pytest.fixture
def glyphs(page):
    page.click('nav [href="#glyphs"]')
    page.one("#glyph path")
    return page


def add_odd_display(daemon):
    (daemon.folder / "odd.panel").write_text(ODD_PANEL)
    odd = section("odd", daemon.folder / "odd.panel")
    assert daemon.reload(f"{FIVE_DISPLAYS}\n{odd}") == "OK"


def outline(page, selector):
    return page.execute_script("return document.querySelector(arguments[0])?.getAttribute('d')",
                               selector)


def show(page, daemon, request, selector):
    """Makes a request that changes a path, and returns the middle of the new path."""
    before = outline(page, selector)
    daemon.do(request)
    wait_for(lambda: outline(page, selector) != before, request)
    return page.execute_script("""const {x, y, width, height} =
        document.querySelector(arguments[0]).getBBox(); return [x + width / 2, y + height / 2]
        """, selector)


def stored(daemon, number):
    return daemon.client.records("stored", "stored")[str(number)]


def retype(page, selector, *keys):
    page.one(selector).send_keys(Keys.CONTROL, "a", Keys.NULL, *keys)


def test_each_bit_lights_the_segment_in_its_place(page, daemon):
    add_odd_display(daemon)
    page.one('[data-field="odd.star"]')
    for field, places in PLACES.items():
        middles = [show(page, daemon, f"mask {field} {1 << bit:X}", f'[data-field="{field}"] .lit')
                   for bit in range(len(places))]
        left, right, top, bottom = middles[5], middles[1], middles[0], middles[3]
        slant = (middles[1][0] - middles[2][0]) / (middles[2][1] - middles[1][1])
        assert places == [
            (round(4 * (x + (y - left[1]) * slant - left[0]) / (right[0] - left[0])),
             round(4 * (y - top[1]) / (bottom[1] - top[1]))) for x, y in middles], field


def test_points_colons_and_both_colours_are_drawn_where_wired(page, daemon):
    add_odd_display(daemon)
    page.one('[data-field="odd.dots"]')
    for field, shapes in [("lcd.digits", 4 * 7 + 3 + 2), ("front.text", 7 * 14),
                          ("odd.star", 16 + 1 + 2), ("sign.matrix", 40 * 7)]:
        assert outline(page, f'[data-field="{field}"] .unlit').count("z") == shapes
    lit = '[data-field="lcd.digits"] .lit.lcd'
    colon = show(page, daemon, "lamp lcd colon on", lit)
    show(page, daemon, "clear lcd", lit)
    point = show(page, daemon, "mask lcd 0 80", lit)
    assert point[0] < colon[0] < point[0] + 20 and point[1] > 90 > colon[1]
    corner = show(page, daemon, "mask odd.dots 1", '[data-field="odd.dots"] .lit.red')
    daemon.do("clear odd", "colour odd.dots orange")
    other = show(page, daemon, "mask odd.dots 0 0 2", '[data-field="odd.dots"] .lit.orange')
    assert other == pytest.approx([corner[0] * 5, corner[1] * 3])
    assert outline(page, '[data-field="odd.dots"] .lit.green') == ""


def test_a_matrix_may_have_more_than_32_rows(page, daemon):
    (daemon.folder / "tall.panel").write_text(
        "[panel]\nchip = tpic6b595\nbits = 64\n[field dots]\ntype = matrix\nsize = 1x60\n"
        "rows 1-60 = 0-59\n")
    assert daemon.reload(section("tall", daemon.folder / "tall.panel")) == "OK"
    page.one('[data-field="tall.dots"]')
    top, bottom = (show(page, daemon, f"mask tall {1 << row:X}", '[data-field="tall.dots"] .lit')
                   for row in (0, 59))
    assert bottom == pytest.approx([top[0], top[1] * 119])


def test_text_brightness_and_lamps_reach_the_daemon(page, daemon):
    Select(page.one("[data-display=front] select")).select_by_visible_text("digits")
    page.one("[data-display=front] .send input").send_keys("42", Keys.ENTER)
    wait_for(lambda: daemon.get("front.digits") == "66 5B 00 00")

    page.one("[data-display=sign] [type=range]").send_keys(Keys.HOME, *[Keys.RIGHT] * 10)
    wait_for(lambda: daemon.do("brightness sign") == "10")
    wait_for(lambda: float(page.one("[data-display=sign] .lit").value_of_css_property("opacity"))
             == pytest.approx(0.37))
    daemon.do("brightness sign 70")
    page.expect("[data-display=sign] output", "70%")

    page.click('[aria-label="Lamp phone, off"]')
    wait_for(lambda: daemon.get("front.icons") == "00 01 00 00 00")
    for state, mask in ("off", "02"), ("green", "03"), ("orange", "01"), ("red", "00"):
        page.click(f'[aria-label="Lamp 2, {state}"]')
        wait_for(lambda: daemon.get("bar").split()[1] == mask)


def test_messages_are_listed_and_a_message_can_be_dropped(page, daemon):
    daemon.do("post sign backup priority=alert ttl=1h -- FAILED")
    page.expect("[data-display=sign] .message[aria-current=true]", "FAILEDalert, ")
    page.click('[aria-label="Drop backup from sign.matrix"]')
    wait_for(lambda: not page.all(".message"))
    assert texts(daemon) == {}


def test_automatic_brightness_is_shown_and_switched(page, daemon):
    box = '[aria-label="Automatic brightness of sign"]'
    daemon.do("brightness sign auto")
    wait_for(lambda: page.read(box, "checked"))
    page.expect("[data-display=sign] output", "50%")
    page.click(box)
    wait_for(lambda: daemon.do("brightness sign") == "50")
    wait_for(lambda: not page.read(box, "checked"))
    page.click(box)
    wait_for(lambda: daemon.do("brightness sign") == "auto")


def test_an_open_menu_is_listed_and_cannot_be_dropped(page, daemon):
    drop = '[aria-label^="Drop (menu)"]'
    wait_for(lambda: daemon.do("press set", "press up") or page.read(drop, "disabled"))


def test_buttons_and_input_devices_that_fail_say_why(start, serve, browser, folder):
    keys = f"[keys]\ngpiochip = {folder}/no-chip\nup = 5\ninput = {folder}/no-remote\n"
    browser.get(serve(start(f"[display d]\npanel = stp16-40x7\nvirtual = yes\n{keys}")).url)
    browser.expect("#troubles", "no-chip")
    browser.expect("#troubles", "no-remote")


def test_a_display_that_fails_says_why(start, serve, browser, folder):
    config = f"[display lcd]\npanel = lcd-s401c39tr\ni2c = {folder}/no-bus\n"
    browser.get(serve(start(config, virtual=False)).url)
    browser.expect(".card .badge.bad", "fault")
    browser.expect("#cards .problem", "no-bus")
    browser.expect("#alerts", "The display lcd does not work")


def test_it_says_who_is_away_and_keeps_a_draft_until_they_return(editor, daemon, site):
    retype(editor, "#template", "DRAFT")
    for party, words in (daemon, "The daemon is away"), (site, "leddisp-web does not answer"):
        party.stop()
        editor.expect("#away:not([hidden])", words)
        party.start()
        editor.expect("#link", "Live")
    editor.click("#save")
    wait_for(lambda: daemon.do("stored 0") == "DRAFT")


def test_a_hidden_page_stops_watching_and_catches_up(page, daemon):
    def watchers():
        return int(daemon.client.records("status", "daemon")["leddispd"]["clients"]) - 1

    wait_for(watchers)
    page.minimize_window()
    try:
        wait_for(lambda: not any(watchers() for _ in range(500)), "the watching to stop")
        daemon.do("brightness sign 33")
    finally:
        page.maximize_window()
    page.expect("[data-display=sign] output", "33%")


def test_users_text_is_never_markup(editor, daemon):
    daemon.do(f"set note {MARKUP}", f"store 0 {MARKUP}", "delete 0", f"text front {MARKUP}",
              f"post sign x priority=alert -- {MARKUP}")
    retype(editor, "#template", "{@" + MARKUP + "}")
    editor.expect("#template-problem", "<img")
    editor.click("#save")
    editor.expect("#inactive", MARKUP)
    editor.click("#menu-value button")
    for selector in "#menu-value", "#mirror", ".message", "#alerts", "#values":
        editor.expect(selector, MARKUP)
    assert editor.all("#forged, main img, #alerts img") == [] and editor.title.endswith("leddisp")


def test_a_message_is_composed_from_menus_previewed_and_only_then_saved(editor, daemon):
    daemon.do("set room 21")
    editor.all(".slot")[7].click()
    Select(editor.one("#editor-target")).select_by_visible_text("sign.matrix")
    retype(editor, "#template", "T")
    editor.click("#menu-value button")
    editor.expect("#menu-value", "{room}")
    editor.press(Keys.END, Keys.ENTER)
    editor.press(Keys.HOME)
    editor.click("#menu-effect button")
    editor.press(Keys.DOWN, Keys.DOWN, Keys.ENTER)
    editor.expect("#template", "{@scroll}T{room}", "value")
    assert editor.read("#count") == "16 / 1000"

    lit, frames = '#preview [data-field="sign.matrix"] .lit', set()
    editor.expect("#round", f"/ {int(daemon.do('preview sign 0 {@scroll}T21')) / 1000:.1f} s")
    wait_for(lambda: frames.add(outline(editor, lit)) or len(frames) > 5, "movement")
    assert stored(daemon, 7)["origin"] == "built-in" and texts(daemon) == {}

    editor.click("#select")
    wait_for(lambda: daemon.do("select sign") == "7")
    assert daemon.do("stored 7") == "{@scroll}T{room}"
    editor.expect("#select", "Stop showing")
    editor.click("#select")
    wait_for(lambda: daemon.do("select sign") == "none")


def test_the_preview_looks_as_the_display_will(editor, daemon):
    live = '#cards [data-field="front.text"] .lit'
    show(editor, daemon, "text front W0RD", live)
    retype(editor, "#template", "W0RD")
    wait_for(lambda: outline(editor, "#preview .lit") == outline(editor, live))


def test_an_error_is_marked_at_its_place_and_not_saved(editor, daemon):
    retype(editor, "#template", "e\u0301 {time} {@scrol} x")
    editor.expect("#template-problem", 'did you mean "scroll"')
    assert (editor.read("#mirror mark"), editor.read("#count")) == ("{@scrol}", "19 / 1000")
    editor.one("#template").send_keys(Keys.CONTROL, Keys.ENTER)
    wait_for(lambda: editor.read("#template", "selectionStart") == 10)
    assert stored(daemon, 0)["origin"] == "built-in"
    editor.press("OK")
    editor.one("#template").send_keys(Keys.CONTROL, Keys.ENTER)
    wait_for(lambda: daemon.do("stored 0") == "e\u0301 {time} OK x")


def test_a_message_is_deleted_and_reactivated(editor, daemon):
    retype(editor, "#template", "MINE")
    editor.click("#save")
    editor.click("#delete")
    editor.expect("#template", "{clock}", "value")
    assert stored(daemon, 0)["inactive"] == "MINE"
    editor.click("#restore")
    editor.expect("#template", "MINE", "value")
    editor.click("#stored-on")
    wait_for(lambda: daemon.do("stored") == "off")


def test_files_open_as_drafts_and_save_as_leddispctl_exports(editor, daemon, folder):
    def open_file(name, text, encoding="utf-8"):
        (folder / name).write_text(text, encoding=encoding)
        editor.one("#file").send_keys(str(folder / name))

    open_file("wrong.txt", "1: A\nB\n")
    editor.expect("#toast", "wrong.txt:2")
    open_file("broken.txt", "1: A\n2: {\n")
    editor.click("#save-all")
    editor.expect("#template-problem", "no partner")
    assert stored(daemon, 1)["origin"] == "built-in"

    open_file("notepad.txt", "# Mine\r\n1: Grüße\r\n2 deleted:  OLD\r\n", "utf-16")
    editor.expect("#template", "Grüße", "value")
    editor.click("#save-all")
    editor.expect("#slots", "deleted")
    assert (daemon.do("stored 1"), stored(daemon, 2)["inactive"]) == ("Grüße", " OLD")

    editor.execute_cdp_cmd("Browser.setDownloadBehavior",
                           {"behavior": "allow", "downloadPath": str(folder)})
    editor.click("#save-file")
    saved, exported = folder / "leddisp-messages.txt", daemon.ctl("export").stdout
    wait_for(lambda: saved.exists() and saved.read_text() == exported, "the download")

    open_file("one.txt", "Just\nthis\n")
    editor.expect("#template", "Just this", "value")


def test_a_glyph_is_clicked_saved_and_reset(glyphs, daemon):
    original = daemon.do("glyph front A")
    glyphs.click("#glyph-clear")
    for name in "top", "lower vertical":
        glyphs.click(f'#glyph [aria-label="{name}"]')
    glyphs.click("#glyph-save")
    wait_for(lambda: daemon.do("glyph front A") == "1001")
    glyphs.click("#glyph-reset")
    wait_for(lambda: daemon.do("glyph front A") == original)
    retype(glyphs, "#character", "AB")
    glyphs.expect("#glyph-problem", "not one character")


def test_a_matrix_glyph_is_drawn_by_keyboard(glyphs, daemon):
    Select(glyphs.one("#glyph-target")).select_by_visible_text("sign.matrix")
    retype(glyphs, "#character", "U+20")
    wait_for(lambda: glyphs.read("#masks") == "00 00")
    retype(glyphs, "#columns", "3", Keys.SHIFT, Keys.TAB, Keys.TAB)
    glyphs.press(" ", Keys.RIGHT, Keys.DOWN, " ", Keys.RIGHT, Keys.RIGHT, Keys.DOWN, " ",
                 Keys.ENTER)
    wait_for(lambda: daemon.do("glyph sign U+20") == "01 02 04")


def test_screens_are_drawn_dot_for_dot_and_have_glyphs_of_their_own(page, daemon):
    assert daemon.reload(section("oled", "ssd1306-128x64") + section("lcd", "hd44780-16x2")) == "OK"
    daemon.do("text oled Hi", "text lcd 0 and a second line")
    for name, record in daemon.client.records("picture", "field").items():
        dots = 2**64 - 1 if name == "oled.screen" else (2**40 - 1) * (2**64 + 1)
        lit = sum(bin(int(mask, 16) & dots).count("1") for mask in record["lit"].split(","))
        wait_for(lambda: (outline(page, f'[data-field="{name}"] .lit') or "").count("M") == lit > 0)
    daemon.do("set x 5", "post oled p template=yes -- {if x}A{x}{end}{>}{if y}B{else}C{end}{bar x}")
    page.expect("#cards", "A5 C")
    page.click('nav [href="#glyphs"]')
    Select(page.one("#glyph-target")).select_by_visible_text("lcd.screen")
    wait_for(lambda: len(page.all("#glyph path")) == 5 * 8)
    page.click("#glyph-clear")
    page.click('#glyph [aria-label="column 2, row 8"]')
    page.click("#glyph-save")
    wait_for(lambda: daemon.do("glyph lcd A") == "00 80 00 00 00")


def test_the_keyboard_alone_reaches_a_lamp_and_keeps_its_place(page, daemon):
    page.press(Keys.TAB * 5, " ")
    page.one('[aria-label="Lamp mail, on"]:focus')
    page.press(Keys.ENTER)
    page.one('[aria-label="Lamp mail, off"]:focus')


def test_every_view_fits_a_small_phone_and_names_its_controls(page, daemon):
    daemon.do(f"post front {'n' * 60} priority=alert -- {'W' * 500}", f"store 0 {'W' * 500}",
              f"set {'v' * 60} {'W' * 60}")
    page.emulate(320, 640, "dark", phone=True)
    for view, part in ("displays", ".message"), ("messages", ".slot"), ("glyphs", "#glyph path"):
        page.click(f'nav [href="#{view}"]')
        page.one(f"[data-view={view}]:not([hidden]) {part}")
        assert page.read("html", "scrollWidth") == 320, view
        nodes = page.execute_cdp_cmd("Accessibility.getFullAXTree", {})["nodes"]
        roles = "button", "textbox", "slider", "combobox", "checkbox", "radio", "switch"
        names = [node["name"]["value"] for node in nodes if node["role"]["value"] in roles]
        assert names and all(names), view


def test_light_and_dark_follow_the_system(page):
    for scheme, is_light in ("dark", False), ("light", True):
        page.emulate(scheme=scheme)
        colour = page.one("body").value_of_css_property("background-color")
        assert (int(colour[len("rgba("):].split(",")[0]) > 128) == is_light


def test_the_token_is_asked_for_once(locked_site, browser):
    browser.get(locked_site.url)
    browser.one("#token:focus").send_keys("wrong", Keys.ENTER)
    browser.expect("#login-problem", "not the token")
    assert browser.all(".field") == []
    retype(browser, "#token", TOKEN, Keys.ENTER)
    browser.one(".card .field")
    browser.refresh()
    browser.one(".card .field")


def test_a_page_on_another_port_cannot_write(site, browser, daemon):
    class EmptyPage(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.send_header("Content-Type", "text/html")
            self.end_headers()

    write = """const [url, done] = arguments;
        fetch(url, {method: "POST", mode: "no-cors", body: '{"text": "A"}'}).finally(done)
            .catch(() => {})"""
    with ThreadingHTTPServer(("127.0.0.1", 0), EmptyPage) as other:
        threading.Thread(target=other.serve_forever, args=[0.01], daemon=True).start()
        browser.get(f"http://127.0.0.1:{other.server_port}/")
        other.shutdown()
    browser.execute_async_script(write, f"{site.url}api/text")
    assert texts(daemon) == {}
    browser.get(site.url)
    browser.execute_async_script(write, f"{site.url}api/text")
    assert texts(daemon) == {"main": "A"}
