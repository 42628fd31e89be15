"""Runs a server or a client in the background, with its standard error in a file."""
import os
import signal
import socket
import subprocess

from daemon import PATIENCE, wait_for

LOOPBACK = "127.0.0.1"

port_holders = []


def free_port():
    """A port that the kernel gives to nobody else, even while its server restarts.

    The last few stay bound, but do not listen. A server that sets SO_REUSEADDR can use them.
    """
    holder = socket.socket()
    holder.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
    holder.bind((LOOPBACK, 0))
    port_holders.append(holder)
    if len(port_holders) > 16:
        port_holders.pop(0).close()
    return holder.getsockname()[1]


class Process:
    def __init__(self, log, command, env=None):
        self.log_file, self.command = log, command
        self.env = {**os.environ, **(env or {})}
        self.start()

    def start(self):
        with open(self.log_file, "a") as log:
            self.process = subprocess.Popen(self.command, stderr=log, env=self.env)

    def log(self):
        return self.log_file.read_text()

    def wait_for_log(self, text, times=1):
        def is_logged():
            assert self.process.poll() is None, self.log()
            return self.log().count(text) >= times
        try:
            wait_for(is_logged)
        except AssertionError as error:
            raise AssertionError(f"no {text!r} in:\n{self.log()}") from error

    def wait_for_port(self, port):
        def is_open():
            assert self.process.poll() is None, self.log()
            with socket.socket() as probe:
                return probe.connect_ex((LOOPBACK, port)) == 0
        wait_for(is_open, f"port {port}")

    def kill(self, number=signal.SIGKILL):
        self.process.send_signal(number)
        return self.process.wait(PATIENCE)

    def stop(self):
        """A sanitizer's finding also shows here, as a status that is not 0."""
        if self.process.returncode is None:
            assert self.kill(signal.SIGTERM) == 0, self.log()
