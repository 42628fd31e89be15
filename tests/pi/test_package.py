"""The arm64 packages that `scripts/package` cross-builds."""
import os
import re
import subprocess

import pytest

from .displays import five, light, samples
from .session import PI_3, ROOT, Scenario

PROGRAMS = "leddispd", "leddispctl", "leddisp-web", "leddisp-mqtt"


@pytest.fixture(scope="module")
def packages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("packages")
    done = subprocess.run([ROOT / "scripts/package", "--arch", "arm64", folder], text=True,
                          env={**os.environ, "DEB_BUILD_OPTIONS": "noautodbgsym"},
                          capture_output=True, timeout=1800)
    assert done.returncode == 0, done.stderr
    return {file.name.split("_")[0]: file for file in folder.glob("*_arm64.deb")}, done.stderr


def test_the_build_tells_its_progress(packages):
    steps = re.findall(r"^ *\d+:\d\d  (.*)", packages[1], re.MULTILINE)
    assert steps[:2] + steps[-2:] == ["configuring", "compiling", "compiled 100%", "packing"]
    assert 10 < len(steps) < 30


def test_each_package_depends_on_the_pis_libraries(packages):
    depends = {name: subprocess.check_output(["dpkg-deb", "--field", file, "Depends"], text=True)
               for name, file in packages[0].items()}
    assert depends.keys() == {"leddisp", "leddisp-web", "leddisp-mqtt"}
    assert "libgpiod2 (>= " in depends["leddisp"] and "libc6 (>= " in depends["leddisp"]
    assert "libmicrohttpd12" in depends["leddisp-web"]
    assert "libmosquitto1" in depends["leddisp-mqtt"]
    assert "cross" not in "".join(depends.values())


def test_their_programs_run_on_a_pi_3(packages, booted, tmp_path):
    for file in packages[0].values():
        subprocess.run(["dpkg-deb", "--extract", file, tmp_path], check=True)
    displays = five()
    versions = "".join(f"echo == version $({program} --version)\n" for program in PROGRAMS)
    run = Scenario(f"{versions}start; {light(*displays)} watch sample 0.04; status; stop",
                   *displays)
    booted(PI_3, {"packaged": run}, root=tmp_path)
    assert [line.split()[0] for line in run.said("version")] == list(PROGRAMS)
    assert (run.pictures("sample"), run.faults()) == (samples(run), {})
    assert run.status()["sign"]["gpio_access"] == "registers"
    assert (run.said("exit status"), run.lit_at("stopped")) == (["0"], set())
