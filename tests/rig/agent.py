"""Runs in the guest and calls its functions for the host, which pickles requests onto a port."""
import os
import pickle
import select
import shutil
import signal
import socket
import time

TRACING = "/sys/kernel/tracing"
connections = {}


def write(path, text):
    os.makedirs(os.path.dirname(path), exist_ok=True)
    with open(path, "w", encoding="utf-8") as file:
        file.write(text)


def read(path):
    with open(path, encoding="utf-8", errors="replace") as file:
        return file.read()


def remove(folder):
    if os.path.exists(folder):
        shutil.rmtree(folder)


def spawn(arguments, log):
    actions = [(os.POSIX_SPAWN_OPEN, 0, "/dev/null", os.O_RDONLY, 0),
               (os.POSIX_SPAWN_OPEN, 1, log, os.O_WRONLY | os.O_CREAT | os.O_TRUNC, 0o644),
               (os.POSIX_SPAWN_DUP2, 1, 2)]
    return os.posix_spawnp(arguments[0], arguments, os.environ, file_actions=actions,
                           setsigdef=[signal.SIGPIPE])


def reap(pid, seconds):
    """The exit status, negative for a signal, or None if the child still runs after that time."""
    handle = os.pidfd_open(pid)
    ended = select.select([handle], [], [], seconds)[0]
    os.close(handle)
    return os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]) if ended else None


def ask(path, requests):
    """Sends lines to the daemon, and returns the lines of all their replies."""
    try:
        if path not in connections:
            with socket.socket(socket.AF_UNIX) as connection:
                connection.settimeout(60)
                connection.connect(path)
                connections[path] = connection.makefile("rwb")
        stream = connections[path]
        stream.write("".join(f"{request}\n" for request in requests).encode())
        stream.flush()
        lines, due = [], len(requests)
        while due:
            line = stream.readline().decode()
            if not line:
                raise ConnectionResetError("the daemon closed the connection")
            lines.append(line.rstrip("\n"))
            due -= not line.startswith("= ")
        return lines
    except OSError:
        hang_up()
        raise


def hang_up():
    connections.clear()


def now(pause=0):
    time.sleep(pause)
    return time.monotonic_ns()


def trace():
    """The pages of the trace buffer since the last call, and the buffer's statistics."""
    pages = []
    pipe = os.open(f"{TRACING}/per_cpu/cpu0/trace_pipe_raw", os.O_RDONLY | os.O_NONBLOCK)
    try:
        while page := os.read(pipe, 4096):
            pages.append(page)
    except BlockingIOError:
        pass
    os.close(pipe)
    return pages, read(f"{TRACING}/per_cpu/cpu0/stats")


FUNCTIONS = {function.__name__: function for function in (
    write, read, remove, spawn, reap, ask, hang_up, now, trace, os.kill, os.listdir)}


def main():
    while not (ports := [name for name in os.listdir("/dev") if name.startswith("vport")]):
        time.sleep(0.01)
    port = os.open(f"/dev/{ports[0]}", os.O_RDWR)
    requests, replies = open(port, "rb"), open(port, "wb")
    reply = "ready"
    while True:
        replies.write(pickle.dumps(reply, protocol=4))
        replies.flush()
        name, arguments = pickle.load(requests)
        try:
            reply = FUNCTIONS[name](*arguments)
        except OSError as error:
            reply = error


main()
