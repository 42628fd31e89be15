"""LCDproc's daemon with its text driver, on a loopback port of its own."""
import os
import pty
import select
import socket
import tempfile
import threading
import time
from contextlib import contextmanager
from pathlib import Path

from daemon import BUILD, PATIENCE, wait_for

from .tools import Unmeasurable, background

UNPACKED = BUILD / "lcdproc"
REQUEST = "widget_set s w 1 1 "


class Lcdd:
    """Has one client, whose screen `s` is on show with a text widget `w`."""

    def __init__(self, process, port, terminal):
        self.process, self.terminal = process, terminal
        self.frames = []
        self.is_closed = False
        self.reader = threading.Thread(target=self.read_frames, daemon=True)
        self.reader.start()
        self.socket = wait_for(lambda: self.try_connect(port), "LCDd to listen")
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, True)
        self.replies = self.socket.makefile("rb")
        self.socket.sendall(b"hello\nscreen_add s\nscreen_set s -priority foreground\n"
                            b"widget_add s w string\n")
        while not (line := self.replies.readline()).startswith(b"listen"):
            assert line.startswith((b"connect", b"success")), line

    def try_connect(self, port):
        assert self.process.poll() is None, "LCDd has ended"
        try:
            return socket.create_connection(("127.0.0.1", port), PATIENCE)
        except ConnectionRefusedError:
            return None

    def read_frames(self):
        text = b""
        while not self.is_closed:
            if select.select([self.terminal], [], [], 0.2)[0]:
                # A read may end within a line.
                text = text.rpartition(b"\n")[2] + os.read(self.terminal, 4096)
                self.frames.append((time.monotonic_ns(), text))

    def time_to_show(self, text):
        """Nanoseconds from sending a text until the driver prints it."""
        start = time.monotonic_ns()
        self.socket.sendall(f"{REQUEST}{text}\n".encode())
        assert self.replies.readline() == b"success\n"
        return wait_for(lambda: next((when for when, frame in self.frames
                                      if text.encode() in frame), None), "LCDd to draw") - start

    def close(self):
        self.is_closed = True
        self.reader.join()
        self.replies.close()
        self.socket.close()


@contextmanager
def lcdd():
    driver = next(UNPACKED.glob("usr/lib/*/lcdproc/text.so"), None)
    if not driver:
        raise Unmeasurable(f"LCDd is not in {UNPACKED}, where scripts/bench unpacks it")
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    # On a terminal the driver's output is not held back in a buffer.
    ours, theirs = pty.openpty()
    with tempfile.TemporaryDirectory() as folder, open(ours), open(theirs):
        config = Path(folder, "LCDd.conf")
        config.write_text(f"[server]\nDriverPath={driver.parent}/\nDriver=text\nBind=127.0.0.1\n"
                          f"Port={port}\nServerScreen=no\nReportLevel=1\n[text]\nSize=20x4\n")
        with background(UNPACKED / "usr/sbin/LCDd", "-f", "-c", config, stdout=theirs,
                        stderr=theirs) as process:
            server = Lcdd(process, port, ours)
            try:
                yield server
            finally:
                server.close()
