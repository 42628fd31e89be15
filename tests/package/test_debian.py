"""The packages that scripts/package has built into LEDDISP_BUILD.

The tests with `machine` share one boot, and each goes on from where the one before it ended.
"""
import re
import shlex
import subprocess

import pytest
from daemon import BUILD, ROOT
from models.vectors import LETTERS
from rig.bench import Bench
from rig.guest import Guest
from rig.service import Service
from wire.displays import lcd, lite_on, sample, show_sample, sign

EXTRAS = "leddisp-web leddisp-mqtt"
ELCO = [LETTERS[letter] for letter in "ELCO"]


def output(*command):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout


def field(package, name):
    deb, = BUILD.glob(f"{package}_*.deb")
    return output("dpkg-deb", "--field", deb, name).strip()


def test_lintian_has_nothing_to_say():
    changes, = BUILD.glob("*.changes")
    result = subprocess.run(["lintian", "--allow-root", "--display-info", changes],
                            capture_output=True, text=True)
    assert (result.returncode, result.stdout) == (0, ""), result.stderr


def test_the_package_has_the_projects_version():
    version = re.search(r"^  version: '(.*)'", (ROOT / "meson.build").read_text(), re.M)[1]
    assert field("leddisp", "Version") == version


def test_the_build_depends_name_every_library_that_the_scripts_install():
    needed = output(ROOT / "scripts/need", "--list", "build", "extras").split()
    named = re.findall(r"^ (lib[\w-]+-dev)", (ROOT / "debian/control").read_text(), re.M)
    assert set(named) == {name for name in needed if name.startswith("lib")} - {"libc6-dev"}


@pytest.mark.parametrize("package, library", [
    ("leddisp-web", "libmicrohttpd"), ("leddisp-mqtt", "libmosquitto")])
def test_the_daemon_does_without_the_network_library_of(package, library):
    assert library in field(package, "Depends")
    assert library not in field("leddisp", "Depends") and not field("leddisp", "Recommends")


class Machine(Service):
    """Has only the packages, in /run/old, and a later version with another config in /run/new.

    /run/release.deb is the first release.
    """

    def __init__(self, guest):
        Bench.__init__(self, guest)
        guest.sh(f"""
            mkdir /run/old /run/new
            cp /build/release/leddisp_*.deb /run/release.deb
            for package in leddisp {EXTRAS}; do
                cp /build/${{package}}_*.deb /run/old/$package.deb
                dpkg-deb --raw-extract /run/old/$package.deb /run/tree
                sed -i -E 's/^Version: .*/&+1/; s/(leddisp \\(= [^)]*)/\\1+1/' \
                    /run/tree/DEBIAN/control
                if [ $package = leddisp ]; then echo '; later' >>/run/tree{self.config}; fi
                dpkg-deb -Znone --build /run/tree /run/new/$package.deb
                rm -r /run/tree
            done
            umount --lazy /project /build
            for tree in {shlex.join(map(str, [BUILD, ROOT]))}; do
                if [ -d "$tree" ]; then mount -t tmpfs none "$tree"; fi
            done
            # Each run of dpkg would spend seconds reading the names of all the host's files.
            for list in /var/lib/dpkg/info/*.list; do
                case ${{list##*/}} in base-files.* | systemd.* | udev.* | leddisp*) ;; *) : >$list
                esac
            done
            rm -f /usr/sbin/policy-rc.d /var/lib/man-db/auto-update
            if [ -e /var/lib/dpkg/info/leddisp.list ]; then dpkg --purge leddisp {EXTRAS}; fi
            udevadm trigger --settle -s gpio -s i2c-dev -s spidev -s pwm
            useradd member""")

    def dpkg(self, arguments):
        """Gives the default answer to any question."""
        return self.guest.sh(f"cd /run; yes '' | dpkg {arguments}")

    def states(self, units):
        """Whether each is enabled, and then whether each is active."""
        return self.guest.sh(f"systemctl is-enabled {units} || :; systemctl is-active {units} || :"
                             ).split()


@pytest.fixture(scope="module")
def machine(kernel):
    guest = Guest(kernel, systemd=True)
    yield Machine(guest)
    guest.close()


def test_installing_starts_the_service_as_a_user_of_its_own(machine):
    machine.dpkg("--install old/*.deb")
    assert machine.states("leddisp.socket leddisp.service") == ["enabled"] * 2 + ["active"] * 2
    assert machine.guest.sh(f"stat -c %U /proc/{machine.unit()['MainPID']}") == "leddisp\n"
    assert machine.run_as("member", "leddispctl hello")[0] == 3
    machine.guest.sh("usermod -aG leddisp member")
    assert machine.run_as("member", "leddispd --check; echo WELCOME | leddispctl") == (0, "")


def test_what_uses_the_network_is_off_until_it_is_enabled(machine):
    assert machine.states(EXTRAS) == ["disabled"] * 2 + ["inactive"] * 2
    machine.systemctl("enable --now leddisp-web")


def test_every_kind_of_device_works_without_a_reboot(machine):
    displays = lite_on(), lcd(), sign(spi=(3, 0), enable=None, pwm=2)
    machine.configure(*displays)
    machine.systemctl("reload leddisp")
    for display in displays:
        show_sample(display)


def test_an_upgrade_keeps_the_edited_config_the_state_and_what_is_enabled(machine):
    panel = machine.displays[1]
    panel.ask("store 3 16:30", "clear @", "select @ 3")
    config = machine.guest.read(machine.config)
    ask_pids = "show --value -p MainPID leddisp leddisp-web"
    pids = set(machine.systemctl(ask_pids).split())
    machine.guest.call("hang_up")

    machine.dpkg("--install new/*.deb")
    assert machine.guest.read(machine.config) == config
    assert machine.states(f"leddisp.socket leddisp {EXTRAS}") == [
        *["enabled"] * 3, "disabled", *["active"] * 3, "inactive"]
    assert not pids & set(machine.systemctl(ask_pids).split())
    panel.expect(sample(panel))


def test_removing_ends_dark_and_keeps_the_config_and_the_state(machine):
    machine.dpkg(f"--remove leddisp {EXTRAS}")
    assert machine.lit() == {}
    assert machine.systemctl("list-units --no-legend --state=active 'leddisp*'") == ""
    machine.guest.sh(f"test -s {machine.config}; grep 16:30 /var/lib/leddisp/state")


def test_installing_again_brings_the_picture_back(machine):
    machine.guest.call("hang_up")
    machine.dpkg("--install new/leddisp.deb")
    machine.displays[1].expect(sample(machine.displays[1]))


def test_purging_leaves_only_the_users_own_panel_file(machine):
    machine.guest.sh("cd /etc/leddisp; touch web.env web.token mqtt.env mqtt.password mine.panel")
    machine.dpkg(f"--purge leddisp {EXTRAS}")
    assert machine.lit() == {}
    assert machine.guest.run("getent passwd leddisp || getent group leddisp") == (2, "")
    assert machine.guest.sh("""
        find /etc/leddisp /etc/systemd /var/lib/systemd /lib/systemd/system /lib/udev/rules.d \
            /usr/lib/sysusers.d -path '*leddisp*'
        find /run /var/lib /usr/bin -maxdepth 1 -name 'leddisp*'""").split() == [
        "/etc/leddisp", "/etc/leddisp/mine.panel"]


def welcome(machine):
    front = machine.displays[0]
    assert machine.run_as("root", "echo WELCOME | leddispctl") == (0, "")
    machine.guest.until(lambda: front.light().picture().get("text", [])[1:5] == ELCO, "WELCOME")


def upgrade(machine, package):
    pid = machine.unit()["MainPID"]
    machine.guest.call("hang_up")
    machine.dpkg(f"--install {package}")
    assert machine.unit()["MainPID"] != pid


def test_all_that_the_first_release_has_saved_is_there_after_an_upgrade(machine):
    asks = ["stored 1", "stored 2", "select lcd", "brightness front", "glyph lcd x", "autoreset"]
    machine.guest.call("hang_up")
    machine.dpkg("--install release.deb")
    assert machine.run_as("root", "leddispctl forget")[0] == 2, "this is not the first release"
    panel = lcd()
    machine.configure(lite_on(), panel)
    machine.systemctl("reload leddisp")
    welcome(machine)
    machine.ask("store 1 16:30", "store 2 gone", "delete 2", "select lcd 1", "brightness front 70",
                "glyph lcd x 49", "autoreset off",
                "post front.digits job keep=yes ttl=25h expired=LATE -- 1234")
    before = [machine.ask(ask) for ask in asks]

    upgrade(machine, "old/leddisp.deb")
    assert [machine.ask(ask) for ask in asks] == before
    assert machine.ask("restore 2", "stored 2") == "gone"
    assert machine.ask("get front.digits") == "06 5B 4F 66"
    assert 24 * 3600 < int(re.search(r"ttl=(\d+)", str(machine.lines("messages")))[1]) <= 25 * 3600
    panel.expect(sample(panel))
    welcome(machine)


def test_an_alert_is_still_showing_after_the_package_has_been_installed_again(machine):
    panel = machine.displays[1]
    panel.ask("post @ backup priority=alert ttl=10m -- 8888", "set degraded 1")
    upgrade(machine, "old/leddisp.deb")
    panel.expect({"digits": [0x7F] * 4})
    assert machine.ask("value degraded") == "1"
    welcome(machine)
