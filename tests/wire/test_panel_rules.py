"""The status panel under real systemd: a unit's lamp, the recipes that need it, and the state."""
import pytest
from manual import examples

from models.vectors import digits

from .displays import bar, lcd

RED, GREEN, ORANGE = ({"lamps": [0, colour]} for colour in (1, 2, 3))


@pytest.fixture(autouse=True)
def tidy(service):
    """The guest is shared."""
    yield
    service.guest.sh("""
        systemctl stop dbus.socket dbus.service
        systemctl stop ticker || true
        rm -f /etc/systemd/system/leddisp-alert@.service /run/systemd/system/watched.service""")


def add_unit(service, text, path="/run/systemd/system/watched.service"):
    service.guest.write(path, text)
    service.systemctl("daemon-reload")


def listed(service, *words):
    return any(all(word in line for word in words) for line in service.lines("messages"))


def test_a_lamp_follows_a_unit_through_all_its_states(service):
    service.systemctl("start dbus")
    add_unit(service, "[Service]\nExecStart=sleep infinity\n"
             "ExecStartPre=sh -c 'until rm /run/may-start 2>/dev/null; do sleep 0.2; done'\n")
    lamps = service.start(bar(), extra="[rule watched]\nunit = watched\nlamp = 2\n")
    service.guest.until(lambda: service.lines("value unit.watched") == ["OK inactive"], "systemd")
    lamps.expect({})
    for command, picture in [("systemctl start --no-block watched", ORANGE),
                             ("touch /run/may-start", GREEN),
                             ("systemctl kill -s KILL watched", RED),
                             ("systemctl reset-failed watched", {})]:
        service.guest.sh(command)
        lamps.expect(picture)


def test_the_recipe_for_a_failed_unit_raises_an_alert(service):
    alert, drop_in = examples("docs/recipes.md", "An alert when a unit fails")
    panel = service.start(lcd())
    panel.ask("text @ 1234")
    add_unit(service, alert, "/etc/systemd/system/leddisp-alert@.service")
    add_unit(service, drop_in + "[Service]\nExecStart=false\n")
    service.systemctl("start watched")
    service.guest.until(lambda: listed(service, "priority=alert showing=yes", '"watched FAILED"'),
                        "the alert", seconds=60)
    assert service.run_as("member", "leddispctl drop failure") == (0, "")
    panel.expect({"digits": digits("1234")})


@pytest.mark.parametrize("number", [0, 1])
def test_the_recipes_for_the_journal_show_errors_and_nothing_else(service, number):
    recipe = examples("docs/recipes.md", "The journal as a ticker")[number]
    service.guest.write("/run/ticker", recipe)
    panel = service.start(lcd())
    add_unit(service, "[Service]\nExecStart=sh /run/ticker\n", "/run/systemd/system/ticker.service")
    service.systemctl("start ticker")

    def shows(text):
        """An error may be logged before journalctl follows, or be followed by another's."""
        service.guest.sh(f"echo {text} | systemd-cat -p err; echo 9999 | systemd-cat -p info")
        service.guest.now(pause=1.5)
        return listed(service, "showing=yes", f"text={text}")
    for text in "1234", "5678":
        service.guest.until(lambda: shows(text), text, seconds=120)
        panel.expect({"digits": digits(text)})


def test_a_stored_message_outlasts_a_kill_inside_the_sandbox(service):
    panel = service.start(lcd(stored=3))
    assert service.run_as("member", "leddispctl store 3 1234") == (0, "")
    service.systemctl("kill -s KILL leddisp")
    service.systemctl("stop leddisp")
    assert service.lit() == {}
    service.guest.call("hang_up")
    service.launch()
    panel.expect({"digits": digits("1234")})
