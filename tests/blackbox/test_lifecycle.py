"""Starting, stopping and dying, and what systemd is told."""
import ctypes
import os
import signal
import socket
import stat
import subprocess
from contextlib import contextmanager

import pytest
from daemon import FIVE_DISPLAYS, LEDDISPD, PATIENCE, Client, leddispd, section, wait_for
from skipping import cannot_run

PTRACE_DETACH, PTRACE_SEIZE, PTRACE_INTERRUPT, WAIT_ALL = 17, 0x4206, 0x4207, 0x40000000


@pytest.fixture
def flags(folder):
    """Those of a virtual daemon that is not started by `start`."""
    (folder / "c").write_text(FIVE_DISPLAYS)
    return ["--virtual", "-c", folder / "c", "-s", folder / "socket", "--state-dir", folder / "s"]


@pytest.fixture
def systemd(folder):
    """A socket for sd_notify, and the environment that leads to it."""
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as notify:
        notify.bind(str(folder / "notify"))
        notify.settimeout(PATIENCE)
        yield notify, {"NOTIFY_SOCKET": str(folder / "notify"), "WATCHDOG_USEC": "600000"}


@contextmanager
def frozen(thread):
    """Holds one thread of a child still, as a call that never returns would."""
    def ptrace(request):
        return ctypes.CDLL(None).ptrace(request, thread, None, None)

    if ptrace(PTRACE_SEIZE) != 0:
        cannot_run("ptrace is not allowed here")
    ptrace(PTRACE_INTERRUPT)
    os.waitpid(thread, WAIT_ALL)
    try:
        yield
    finally:
        ptrace(PTRACE_DETACH)


def test_help_and_version_succeed_and_wrong_options_exit_2(flags):
    assert "--check" in leddispd("--help").stdout
    assert leddispd("--version").stdout.startswith("leddispd ")
    for wrong in (["--nonsense"], ["my.conf"], ["--check", "--blank"], ["--after-exit"], ["-c"]):
        result = leddispd(*flags, *wrong)
        assert result.returncode == 2 and "--help" in result.stderr


def test_the_socket_is_for_its_group_and_goes_with_the_daemon(daemon):
    assert stat.S_IMODE(daemon.socket.stat().st_mode) == 0o660
    daemon.stop()
    assert not daemon.socket.exists()


def test_a_second_daemon_leaves_a_live_socket_and_its_trace_alone(daemon, flags, folder):
    (folder / "trace").write_text("the first daemon's")
    result = leddispd(*flags, "--trace", folder / "trace")
    assert result.returncode == 1 and f"{daemon.socket} is in use" in result.stderr
    assert (folder / "trace").read_text() == "the first daemon's"
    daemon.connect().do("hello")


def test_a_stale_socket_is_replaced(daemon):
    daemon.kill()
    assert daemon.socket.is_socket()
    daemon.start()
    assert daemon.ask("hello") == "OK leddisp 1"


@pytest.mark.parametrize("make", [os.mkdir, os.mkfifo, lambda path: path.write_text("mine"),
                                  lambda path: path.symlink_to("nowhere")],
                         ids=["folder", "pipe", "file", "link"])
def test_what_is_not_a_socket_is_never_removed(flags, folder, make):
    make(folder / "socket")
    before = (folder / "socket").lstat()
    result = leddispd(*flags)
    assert result.returncode == 1 and "is not a socket" in result.stderr
    assert (folder / "socket").lstat() == before


def test_a_file_that_has_taken_the_sockets_place_outlasts_the_daemon(daemon):
    daemon.socket.unlink()
    daemon.socket.write_text("mine")
    daemon.stop()
    assert daemon.socket.read_text() == "mine"


def test_a_daemon_that_cannot_start_says_why_and_leaves_no_socket(flags, folder):
    (folder / "wrong").write_text("[display a]")
    for more, cause in [(["-c", folder / "wrong"], "wrong:1: "),
                        (["-s", folder / ("s" * 108)], "1 to 107 bytes"),
                        (["-s", folder / "no/such/socket"], "cannot listen on"),
                        (["--trace", folder / "no/such/trace"], "cannot write the trace")]:
        result = leddispd(*flags, *more)
        assert result.returncode == 1 and cause in result.stderr
        assert not (folder / "socket").exists()


def test_a_request_waits_in_systemds_socket_which_the_daemon_leaves_in_place(flags, folder):
    with socket.socket(socket.AF_UNIX) as listener:
        listener.bind(str(folder / "socket"))
        listener.listen()
        client = Client(folder / "socket")
        client.send("hello\n")
        activate = 'LISTEN_FDS=1 LISTEN_PID=$$ exec "$@" 3<&0 </dev/null'
        process = subprocess.Popen(["sh", "-c", activate, "sh", LEDDISPD, *flags], stdin=listener)
        try:
            assert client.reply() == "OK leddisp 1"
        finally:
            client.close()
            process.terminate()
        assert process.wait(PATIENCE) == 0
        assert (folder / "socket").is_socket()


def test_systemd_hears_ready_then_the_watchdog_then_stopping(start, systemd):
    notify, env = systemd
    daemon = start(env={**env, "WATCHDOG_USEC": "200000"})
    assert [notify.recv(99) for _ in range(3)] == [b"READY=1", b"WATCHDOG=1", b"WATCHDOG=1"]
    daemon.process.terminate()
    assert set(iter(lambda: notify.recv(99), b"STOPPING=1")) <= {b"WATCHDOG=1"}
    assert daemon.kill(0) == 0


def test_a_stuck_scan_trips_the_watchdog_and_holds_up_no_reply(start, systemd):
    notify, env = systemd
    daemon = start(section("a", "stp16-40x7"), env=env)
    daemon.do("text a A")
    daemon.wait_for_scans("a")
    [thread] = daemon.threads() - {str(daemon.process.pid)}
    with frozen(int(thread)):
        wait_for(lambda: notify.recv(99) == b"WATCHDOG=trigger", "the watchdog")
        daemon.do("text a B")
        assert daemon.status("a")["state"] == "blocked"
    wait_for(lambda: daemon.status("a")["state"] == "ok")


@pytest.mark.parametrize("number", [signal.SIGSEGV, signal.SIGABRT, signal.SIGUSR1])
def test_a_crash_still_ends_the_daemon_by_its_signal(start, number):
    daemon = start(prefix=["prlimit", "--core=0"], env={"ASAN_OPTIONS": "handle_segv=0"})
    daemon.do("text front A", "text sign A")
    daemon.wait_for_scans("sign")
    assert daemon.kill(number) == -number


def test_ctrl_z_does_not_stop_a_scan_on_a_lit_row(daemon):
    daemon.do("text sign A")
    daemon.process.send_signal(signal.SIGTSTP)
    wait_for(lambda: "not suspended" in daemon.log(), "the refusal")
    daemon.wait_for_scans("sign")


def test_blank_goes_by_what_a_killed_daemon_drove_and_not_by_the_config(start, folder):
    """The bus is missing, so the attempt shows as an error that names it."""
    daemon = start(section("a", "lcd-s401c39tr", i2c=folder / "old-bus"), virtual=False)
    blank = ["--blank", "--after-exit", "-c", daemon.config, "-s", daemon.socket]
    daemon.stop()
    assert leddispd(*blank).returncode == 0
    daemon.start()
    daemon.kill()
    daemon.config.write_text("broken")
    result = leddispd(*blank)
    assert result.returncode == 1 and f"{folder}/old-bus" in result.stderr


def test_refused_real_time_priority_is_one_warning(start):
    drop_root = ["setpriv", "--bounding-set=-sys_nice", "--inh-caps=-all"] * (os.getuid() == 0)
    daemon = start(prefix=["prlimit", "--rtprio=0", *drop_root])
    daemon.do("text front A", "reload")
    daemon.wait_for_scans("front")
    assert daemon.status("front")["priority"] == "0"
    assert daemon.log().count("no real-time priority") == 1


def test_the_threads_run_on_the_configured_cpus(start):
    cpu = max(os.sched_getaffinity(0))
    daemon = start(section("a", "stp16-40x7") + f"[daemon]\ncpu = {cpu}\n")
    [thread] = daemon.threads() - {str(daemon.process.pid)}
    assert os.sched_getaffinity(int(thread)) == {cpu}
