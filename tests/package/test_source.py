"""Installing without a package. This builds what is committed, not the working tree."""
import os
import re
import shlex
import signal
import subprocess
import tempfile
from pathlib import Path

import pytest
from daemon import ROOT, wait_for
from rig.guest import Guest

QUICK = "-Dbuildtype=plain -Dtests=disabled -Dweb=disabled -Dmqtt=disabled"
NOBODY = 65534


def sh(script, **options):
    result = subprocess.run(["sh", "-ec", script], stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                            text=True, **options)
    assert result.returncode == 0, result.stdout
    return result.stdout


@pytest.fixture
def folder():
    """Holds a clone."""
    with tempfile.TemporaryDirectory(prefix="leddisp-") as name:
        sh(f"git clone --quiet {shlex.quote(ROOT.as_uri())} clone", cwd=name)
        yield Path(name)


def test_a_release_archive_installs_in_a_users_home_and_runs_as_it_says(folder):
    sh(f"""
        meson setup {QUICK} clone/build clone
        meson dist --no-tests -C clone/build
        tar -xf clone/build/meson-dist/leddisp-*.tar.xz
        rm -rf clone""", cwd=folder)
    user = {"cwd": folder, "env": {"HOME": folder, "PATH": f"{folder}/.local/bin:/usr/bin:/bin"}}
    if os.geteuid() == 0:
        sh(f"chown -R {NOBODY} .", cwd=folder)
        user |= {"user": NOBODY, "group": NOBODY, "extra_groups": []}
    said = sh(f"""
        cd leddisp-*
        meson setup {QUICK} --prefix ~/.local build
        meson install -C build
        rm -rf "$PWD" """, **user)
    assert (folder / ".local/etc/leddisp/leddisp.conf").exists()

    export, start = re.search(r"As yourself *: (.*)\n(.*) &\n", said).groups()
    with subprocess.Popen(["sh", "-c", f"{export}; exec {start}"], **user) as daemon:
        try:
            wait_for((folder / ".leddisp.sock").exists, "the socket")
            sh(f"{export}; leddispctl store 1 KEPT", **user)
        finally:
            daemon.send_signal(signal.SIGTERM)
    assert daemon.returncode == 0
    assert "KEPT" in (folder / ".leddisp/state").read_text()


def test_a_clone_installs_below_opt_as_a_service(folder, kernel):
    sh(f"meson setup {QUICK} --prefix /opt/x build; ninja -C build", cwd=folder / "clone")
    guest = Guest(kernel, systemd=True)
    try:
        guest.sh(f"""
            meson install --no-rebuild -C {folder}/clone/build
            mount -t tmpfs none {folder}
            umount --lazy /project /build
            /opt/x/bin/leddispd --example ht16k33-4x7 >/opt/x/etc/leddisp/leddisp.conf
            systemctl enable --now leddisp
            test -L /etc/systemd/system/sockets.target.wants/leddisp.socket""")
        guest.until(lambda: re.search(r"ht16k33-4x7 +ok", guest.sh("/opt/x/bin/leddispctl status")),
                    "the display to work")
    finally:
        guest.close()
