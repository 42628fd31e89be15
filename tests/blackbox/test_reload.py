"""A reload changes what the config changes, and nothing else."""
import os
import signal

from daemon import FIVE_DISPLAYS, ROOT, section, wait_for


def fill(daemon):
    daemon.do("glyph front A 49", "text front AB", "lamp front mail on", "append lcd 12",
              "bar bar 80", "text sign Hi", "write board 0 55", "brightness sign 30")
    daemon.wait_until_started()
    return pictures(daemon)


def pictures(daemon):
    return (daemon.client.records("picture", "field"), daemon.do("pointer lcd"),
            daemon.do("brightness sign"))


def test_displays_that_have_not_changed_keep_their_threads_and_content(daemon):
    before, threads = fill(daemon), daemon.threads()
    assert daemon.reload("; a comment\n" + FIVE_DISPLAYS.replace("= 17", "= GPIO17")) == "OK"
    assert (pictures(daemon), daemon.threads()) == (before, threads)


def test_a_rewired_display_gets_a_new_thread_and_keeps_its_content(daemon):
    before, threads = fill(daemon), daemon.threads()
    assert daemon.reload(FIVE_DISPLAYS.replace("clock = 17", "clock = 14")) == "OK"
    wait_for(lambda: len(threads - daemon.threads()) == 1, "one thread to end")
    assert len(daemon.threads() - threads) == 1
    assert pictures(daemon) == before
    daemon.wait_for_scans("front")


def test_a_wrong_config_is_reported_and_the_old_one_stays(daemon):
    before, threads = fill(daemon), daemon.threads()
    assert daemon.reload(section("front", "nixie") + "junk\n").startswith("ERR config ")
    assert sorted(line.split(": ")[0] for line in daemon.client.data) == [
        f"{daemon.config}:2", f"{daemon.config}:3"]
    daemon.config.unlink()
    assert daemon.ask("reload").startswith("ERR config ")
    os.mkfifo(daemon.config)
    assert daemon.ask("reload").startswith("ERR config ")
    assert (pictures(daemon), daemon.threads()) == (before, threads)


def test_sighup_adds_removes_and_reorders_displays(daemon):
    daemon.do("mask lcd 1", "mask front 1")
    daemon.config.write_text(section("lcd", "lcd-s401c39tr") + section("new", "stp16-40x7"))
    daemon.process.send_signal(signal.SIGHUP)
    wait_for(lambda: list(daemon.client.records("list", "display")) == ["lcd", "new"])
    assert daemon.get("-") == "01 00 00 00"
    assert daemon.reload(FIVE_DISPLAYS) == "OK"
    assert daemon.get("front").startswith("0000")


def test_only_fields_that_keep_their_shape_keep_their_content(daemon):
    daemon.do("mask board.digits 1", "mask board.characters 1")
    assert daemon.reload(FIVE_DISPLAYS.replace("blocks = 4", "blocks = 5")) == "OK"
    assert daemon.get("board.digits") == " ".join(["00"] * 15)
    assert daemon.get("board.characters").startswith("0001")


def test_an_edited_panel_file_rewires_the_shown_content(start, folder):
    panel = (ROOT / "conf/panels/m5451-bicolor-16.panel").read_text()
    (folder / "my.panel").write_text(panel)
    daemon = start(section("a", "my.panel"))
    assert daemon.do("lamp a 1 red", "read a 0 2") == "01 00"
    (folder / "my.panel").write_text(panel.replace("= 1-16", "= 16-1"))
    assert daemon.do("reload", "read a 0 2") == "00 80"


def test_a_changed_brightness_replaces_the_one_that_was_set(start):
    daemon = start(section("a", "stp16-40x7", brightness=50))
    daemon.do("brightness a 10")
    assert daemon.reload(section("a", "stp16-40x7", brightness=60)) == "OK"
    assert daemon.do("brightness a") == "60"


def test_a_thousand_reloads_under_a_flood_leak_no_descriptor_or_thread(start):
    """AddressSanitizer finds leaked memory when the daemon stops."""
    kept = section("a", "lcd-s401c39tr")
    configs = [kept + section("b", "chain595", blocks=1) + section("c", "m5451-bicolor-16"),
               kept + section("b", "chain595", blocks=2, invert="data"), kept + "[display b]",
               kept + section("b", "chain595", blocks=2, invert="data", rotate=180)]
    daemon = start(configs[-1])
    daemon.wait_until_started()
    before = len(daemon.threads()), daemon.descriptors()
    with daemon.flood("text a 12345", "text b 1", "glyph b 1 9", "append b 2"):
        for config in configs * 250:
            assert (daemon.reload(config) == "OK") == (config != configs[2])
    wait_for(lambda: (len(daemon.threads()), daemon.descriptors()) == before, "all to be released")
