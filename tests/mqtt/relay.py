"""The line between a node and its broker, which a test can cut or make one-sided."""
import contextlib
import select
import socket
import threading

from process import LOOPBACK

VERSION_REFUSED = b"\x20\x02\x00\x01"  # the CONNACK of MQTT 3.1.1, section 3.2.2.3


class Relay:
    def __init__(self, broker_port):
        self.broker_port = broker_port
        self.listener = socket.create_server((LOOPBACK, 0))
        self.port = self.listener.getsockname()[1]
        self.is_cut = False
        self.loses_replies = False  # all that the node sends
        self.budgets = []  # for each coming connection, the bytes after which it breaks
        self.refusal = None  # what a CONNECT of MQTT 5 gets, in place of the broker's answer
        self.ends = []
        self.lock = threading.Lock()
        self.thread = threading.Thread(target=self.serve)
        self.thread.start()

    def serve(self):
        while True:
            try:
                node = self.listener.accept()[0]
            except OSError:
                return
            with node, contextlib.suppress(OSError), \
                    socket.create_connection((LOOPBACK, self.broker_port)) as broker:
                with self.lock:
                    if self.is_cut:
                        continue
                    self.ends = [node, broker]
                self.carry(node, broker)

    def carry(self, node, broker):
        budget = self.budgets.pop(0) if self.budgets else float("inf")
        for end in node, broker:
            end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        while budget > 0:
            source = select.select([node, broker], [], [])[0][0]
            data = source.recv(min(budget, 65536))
            if not data:
                return
            if self.refusal is not None and b"\x00\x04MQTT\x05" in data[:12]:
                node.sendall(self.refusal)
                return
            budget -= len(data)
            if source is broker:
                node.sendall(data)
            elif not self.loses_replies:
                broker.sendall(data)

    def break_connection(self):
        with self.lock:
            for end in self.ends:
                with contextlib.suppress(OSError):
                    end.shutdown(socket.SHUT_RDWR)

    def cut(self):
        self.is_cut = True
        self.break_connection()

    def mend(self):
        self.is_cut = self.loses_replies = False

    def stop(self):
        self.cut()
        self.listener.shutdown(socket.SHUT_RDWR)
        self.thread.join()
        self.listener.close()
