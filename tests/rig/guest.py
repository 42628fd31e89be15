"""Boots the guest under QEMU and calls its agent."""
import json
import os
import pickle
import signal
import socket
import subprocess
import tempfile
from collections import namedtuple
from contextlib import contextmanager
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("LEDDISP_BUILD") or PROJECT / "build").resolve()

Accelerator = namedtuple("Accelerator", "arguments kernel_options")
Kernel = namedtuple("Kernel", "folder accelerator")

# Emulated time follows the count of instructions, one a nanosecond, so a host that is busy
# slows the guest down without stretching a pulse in it. RDRAND spares it a wait for entropy.
# Calibrating the APIC's timer would take a third of the boot, so the HPET stands in for it.
TCG = Accelerator(["-accel", "tcg", "-icount", "shift=0", "-cpu", "qemu64,+rdrand,+fsgsbase"],
                  "noapictimer")
KVM = Accelerator(["-accel", "kvm", "-cpu", "host"], "")

# The kernel's own defences and bookkeeping slow an emulator down, and a guest that is thrown away
# needs none. What the unit's sandbox rests on stays: seccomp, namespaces and the device cgroup.
LEAN = ("mitigations=off norandmaps init_on_alloc=0 hardened_usercopy=off cryptomgr.notests "
        "rodata=off randomize_kstack_offset=off lsm=none audit=0 psi=0 cgroup_disable=memory "
        "transparent_hugepage=never nowatchdog")

# Seconds of the host's time after which a silent guest counts as dead.
PATIENCE = 600


class Unavailable(Exception):
    """This machine cannot run the rig."""


def prepare():
    """The guest's kernel, which is built if need be."""
    setup = subprocess.run([PROJECT / "tests/rig/setup"], capture_output=True, text=True)
    if setup.returncode:
        raise Unavailable("tests/rig/setup: " + " ".join(setup.stderr.splitlines()[-5:]))
    cache = Path(setup.stdout.strip())
    return Kernel(cache, accelerator(cache))


def qemu(cache, accelerator, options):
    options = f"{LEAN} {accelerator.kernel_options} {options}"
    return ["qemu-system-x86_64", *accelerator.arguments, "-nodefaults", "-nic", "none",
            "-display", "none", "-no-reboot", "-m", "1024", "-serial", "stdio",
            "-kernel", cache / "vmlinux",
            "-append", f"console=ttyS0 panic=-1 tsc=reliable no_timer_check {options}"]


def accelerator(cache):
    """KVM if it boots the kernel: in a nested machine /dev/kvm may open and then hang."""
    verdict = cache / "kvm"
    if not os.access("/dev/kvm", os.R_OK | os.W_OK):
        return TCG
    if not verdict.exists():
        try:
            console = subprocess.run(qemu(cache, KVM, "quiet"), stdin=subprocess.DEVNULL,
                                     capture_output=True, timeout=5).stdout
        except subprocess.TimeoutExpired:
            console = b""
        verdict.write_text("yes" if b"Unable to mount root" in console else "no")
    return KVM if verdict.read_text() == "yes" else TCG


def our_end(ours, theirs):
    with ours, theirs:
        ours.settimeout(PATIENCE)
        return ours.makefile("rwb")


class Guest:
    """One boot, with one CPU, so that the trace has one order.

    It sees LEDDISP_RIG_ROOT, or else the host's root, under an overlay that is thrown away, and
    the project and its build folder at /project and /build. Files that the host changes after
    the boot may look stale in it.
    """

    def __init__(self, kernel, systemd=False):
        agent, monitor = socket.socketpair(), socket.socketpair()
        command = qemu(*kernel, f"quiet with_systemd={systemd:d}")
        command += ["-initrd", kernel.folder / "initramfs.cpio", "-device", "virtio-serial",
                    "-chardev", f"socket,id=agent,fd={agent[1].fileno()}",
                    "-device", "virtserialport,chardev=agent",
                    "-chardev", f"socket,id=monitor,fd={monitor[1].fileno()}",
                    "-mon", "monitor,mode=control"]
        root = os.environ.get("LEDDISP_RIG_ROOT", "/")
        for tag, path in ("root", root), ("project", PROJECT), ("build", BUILD):
            command += ["-virtfs", f"local,path={path},mount_tag={tag},security_model=none,"
                        "readonly=on,multidevs=remap"]
        self.console = tempfile.TemporaryFile()
        self.process = subprocess.Popen(
            ["setpriv", "--pdeathsig", "KILL", *command], stdin=subprocess.DEVNULL,
            stdout=self.console, stderr=self.console,
            pass_fds=[agent[1].fileno(), monitor[1].fileno()])
        self.port, self.monitor = our_end(*agent), our_end(*monitor)
        self.receive()
        self.control("qmp_capabilities")

    def close(self):
        self.process.kill()
        self.process.wait()
        self.port.close()
        self.monitor.close()
        self.console.close()

    def control(self, command):
        self.monitor.write(json.dumps({"execute": command}).encode())
        self.monitor.flush()
        while "return" not in (reply := json.loads(self.monitor.readline())):
            assert "error" not in reply, reply

    @contextmanager
    def paused(self):
        """Stops the guest, and its clocks with it."""
        self.control("stop")
        try:
            yield
        finally:
            self.control("cont")

    @contextmanager
    def awake(self):
        """Keeps the CPU from idling. An idle guest follows the host's clock, and may wake late."""
        pid = self.call("spawn", ["chrt", "--idle", "0", "sh", "-c", "while :; do :; done"],
                        "/dev/null")
        try:
            self.until(lambda: self.read(f"/proc/{pid}/comm") == "sh\n", "the busy loop")
            yield
        finally:
            self.call("kill", pid, int(signal.SIGKILL))
            self.call("reap", pid, 30)

    def receive(self):
        try:
            return pickle.load(self.port)
        except (EOFError, OSError) as error:
            self.process.kill()
            self.console.seek(0)
            console = self.console.read().decode(errors="replace")
            raise RuntimeError(f"the guest died:\n{console[-4000:]}") from error

    def call(self, name, *arguments):
        """Calls a function of agent.py."""
        pickle.dump((name, arguments), self.port, protocol=4)
        self.port.flush()
        reply = self.receive()
        if isinstance(reply, OSError):
            raise reply
        return reply

    def read(self, path):
        return self.call("read", path)

    def write(self, path, text):
        self.call("write", path, str(text))

    def run(self, script):
        """Runs a shell script as root, and returns its exit status and all its output."""
        pid = self.call("spawn", ["sh", "-ec", script], "/run/output")
        status = self.call("reap", pid, 300)
        assert status is not None, f"still running: {script}"
        return status, self.read("/run/output")

    def sh(self, script):
        """The output of a script that must succeed."""
        status, output = self.run(script)
        assert status == 0, f"{script}: exit status {status}\n{output}"
        return output

    def now(self, pause=0):
        """The guest's time in nanoseconds, as in its trace, after a pause of so many seconds."""
        return self.call("now", pause)

    def until(self, condition, what, seconds=30, pause=0.005):
        """Waits for a true result and returns it. The limit is in the guest's time."""
        limit = self.now() + seconds * 10**9
        while not (result := condition()):
            assert self.now(pause) < limit, f"waited {seconds} s for {what}"
            pause *= 1.5 if pause < 0.1 else 1
        return result
