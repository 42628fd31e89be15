"""usage: PYTHONPATH=tests /usr/bin/python3 tests/mqtt/fanout.py [NODES [ROUNDS]]

Times one publish to its last display, with that many virtual nodes on one Mosquitto, and to the
last of as many mosquitto_sub. A display has arrived when its daemon reports the new picture, and a
subscriber when it prints the line. Rounds of three kinds take turns: one publish that both hear,
one that only the displays hear, and one that only the subscribers hear.
"""
import contextlib
import select
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from daemon import PATIENCE, section
from parties import Site
from process import LOOPBACK

# On I2C, since a virtual display that is clocked by software spends the time of its bus on the CPU.
CONFIG = section("desk", "lcd-s401c39tr")
DIGITS = "3F 6 5B 4F 66 6D 7D 7 7F 6F".split()
REST = 0.6  # for the nodes to publish their state, so that each round starts on a quiet machine
BOTH, ONLY_DISPLAYS, ONLY_PLAIN = "leddisp/all/-/text", "leddisp/all/desk/text", "plain"


def shows(end, digit):
    reply = end.recv(65536).decode()
    if f" lit={DIGITS[digit]}," in reply:
        return True
    end.sendall(f"picture after={reply.split()[-1]}\n".encode())
    return False


def prints(output, digit):
    return output.read(100) == b"%d\n" % digit


def time_round(publisher, topic, digit, nodes, outputs):
    """Returns the seconds until the last display, and until the last subscriber."""
    waiting = {output.fileno(): (output, prints) for output in outputs}
    for client in (node.daemon.client for node in nodes):
        client.send(f"picture after={client.do('picture')}\n")
        waiting[client.socket.fileno()] = client.socket, shows
    last = {}
    with select.epoll() as poller:
        for descriptor in waiting:
            poller.register(descriptor, select.EPOLLIN)
        time.sleep(REST)
        start = time.perf_counter()
        publisher.client.publish(topic, digit, qos=1)
        while waiting:
            ready = poller.poll(PATIENCE)
            assert ready, f"{len(waiting)} did not get {topic}"
            for descriptor, _ in ready:
                file, has_arrived = waiting[descriptor]
                if has_arrived(file, digit):
                    last[has_arrived] = time.perf_counter() - start
                    poller.unregister(descriptor)
                    del waiting[descriptor]
    publisher.client.loop(0)
    return last.get(shows), last.get(prints)


def start_subscriber(site):
    command = ["mosquitto_sub", "-h", LOOPBACK, "-p", str(site.broker.port), "-V", "5", "-q", "1",
               "--nodelay", "-t", BOTH, "-t", ONLY_PLAIN]
    process = site.stack.enter_context(subprocess.Popen(command, stdout=subprocess.PIPE, bufsize=0))
    site.stack.callback(process.terminate)
    assert process.stdout.read(100) == b"ready\n"
    return process.stdout


def measure(site, count, rounds):
    """Returns pairs of seconds: for the same publish, and for one each."""
    watcher = site.start_broker()
    watcher.publish(ONLY_PLAIN, "ready", retain=True)
    nodes, outputs = [], []
    for number in range(count):  # in turn, so that the broker serves neither kind first
        nodes.append(site.join(f"n{number}", config=CONFIG))
        outputs.append(start_subscriber(site))
    watcher.client.unsubscribe("#")
    together, apart = [], []
    for digit in (2 * number % 10 for number in range(rounds)):
        together.append(time_round(watcher, BOTH, digit, nodes, outputs))
        apart.append((time_round(watcher, ONLY_DISPLAYS, digit + 1, nodes, [])[0],
                      time_round(watcher, ONLY_PLAIN, digit + 1, [], outputs)[1]))
    return together, apart


def main(count=100, rounds=30):
    with tempfile.TemporaryDirectory(prefix="leddisp-") as name, contextlib.ExitStack() as stack:
        results = measure(Site(Path(name), stack), count, rounds)
    for label, pairs in zip(["the same publish", "a publish each"], results):
        displays, plain = (statistics.median(times) * 1000 for times in zip(*pairs))
        print(f"{label}: last display {displays:.1f} ms, last mosquitto_sub {plain:.1f} ms, "
              f"ratio {displays / plain:.2f}")


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
