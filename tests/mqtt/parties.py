"""A real broker on a free loopback port, nodes behind it, and a client that watches them."""
import getpass
import json
import os
import shutil
import signal
import socket

import paho.mqtt.client as mqtt
from daemon import BUILD, FIVE_DISPLAYS, Daemon, wait_for
from process import LOOPBACK, Process, free_port

LEDDISP_MQTT = BUILD / "src/clients/mqtt/leddisp-mqtt"
MOSQUITTO = shutil.which("mosquitto", path=f"{os.environ['PATH']}:/usr/sbin")


class Broker(Process):
    """Anyone may use `port`. The settings hold for `guarded_port`."""

    def __init__(self, folder, settings="allow_anonymous true", persistent=False):
        self.port, self.guarded_port = free_port(), free_port()
        self.starts = 0
        config = folder / "mosquitto.conf"
        config.write_text(
            f"per_listener_settings true\nuser {getpass.getuser()}\nset_tcp_nodelay true\n"
            f"persistence {str(persistent).lower()}\npersistence_location {folder}/\n"
            f"listener {self.port} {LOOPBACK}\nallow_anonymous true\n"
            f"listener {self.guarded_port} {LOOPBACK}\n{settings}\n")
        super().__init__(folder / "mosquitto.log", [MOSQUITTO, "-c", config])

    def start(self):
        super().start()
        self.starts += 1
        self.wait_for_log(" running", self.starts)


class Watcher:
    """Hears everything on the broker, by a library that shares no code with the bridge's."""

    def __init__(self, broker):
        self.heard = []
        self.syncs = 0
        self.qos = 0
        self.name = f"sync/{id(self)}"
        self.client = mqtt.Client()
        self.client.on_message = lambda _, __, message: self.heard.append(message)
        self.client.connect(LOOPBACK, broker.port)
        self.client.socket().setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self.client.subscribe("#")
        self.sync()

    def wait(self, condition, what="a condition"):
        def poll():
            count = None
            while count != len(self.heard):
                count = len(self.heard)
                self.client.loop(0)
            return condition()
        return wait_for(poll, what)

    def publish(self, topic, payload, retain=False):
        if isinstance(payload, dict):
            payload = json.dumps(payload)
        sent = self.client.publish(topic, payload, self.qos, retain)
        self.wait(sent.is_published)

    def sync(self):
        """Returns when the broker has passed on all that was published before."""
        self.syncs += 1
        self.publish(self.name, self.syncs)
        self.wait(lambda: self.last(self.name) == str(self.syncs))

    def all(self, topic):
        return [message.payload.decode() for message in self.heard if message.topic == topic]

    def last(self, topic):
        return (self.all(topic) or [None])[-1]

    def expect(self, topic, payload):
        self.wait(lambda: self.last(topic) == payload, f"{payload!r} on {topic}")

    def current(self, wildcard):
        """The last payload of each matching topic, unless that cleared it."""
        last = {message.topic: message.payload for message in self.heard
                if mqtt.topic_matches_sub(wildcard, message.topic)}
        return {topic: json.loads(payload) for topic, payload in last.items() if payload}

    def stop(self):
        self.client.disconnect()


class Node:
    """A daemon and its bridge."""

    def __init__(self, folder, name, port, *flags, config=FIVE_DISPLAYS, env=None):
        folder.mkdir()
        self.name = name
        self.topic = f"leddisp/{name}"
        self.marks = 0
        self.daemon = Daemon(folder, config)
        self.bridge = Process(folder / "bridge.log", [
            LEDDISP_MQTT, "-s", self.daemon.socket, "--host", LOOPBACK, "--port", str(port),
            "--node", name, *flags], env)

    def wait_online(self, watcher):
        watcher.expect(f"{self.topic}/availability", "online")

    def sync(self, watcher):
        """Returns when the daemon has had all that the watcher published before."""
        self.marks += 1
        watcher.publish(f"{self.topic}/value/mark", self.marks)
        wait_for(lambda: self.daemon.ask("value mark") == f"OK {self.marks}", "the mark")

    def messages(self, target):
        return self.daemon.client.records(f"messages {target}", "message")

    def texts(self, target):
        return {name: message["text"] for name, message in self.messages(target).items()}

    def stop(self):
        try:
            self.bridge.stop()
        finally:
            if self.daemon.process.returncode is None:
                self.daemon.process.send_signal(signal.SIGCONT)
                self.daemon.stop()


class Site:
    """Makes the parties of one test, and stops them all."""

    def __init__(self, folder, stack):
        self.folder, self.stack = folder, stack

    def keep(self, party):
        self.stack.callback(party.stop)
        return party

    def start_broker(self, *arguments, **options):
        self.broker = self.keep(Broker(self.folder, *arguments, **options))
        return self.watch()

    def restart_broker(self):
        connections = self.node.bridge.log().count("connected to the broker")
        self.broker.stop()
        self.broker.start()
        self.node.bridge.wait_for_log("connected to the broker", connections + 1)
        self.node.wait_online(self.watch())
        self.node.sync(self.watcher)

    def watch(self):
        """A new watcher, which begins with what the broker retains."""
        self.watcher = self.keep(Watcher(self.broker))
        return self.watcher

    def start_node(self, name="hall", *flags, **options):
        return self.keep(
            Node(self.folder / name, name, self.broker.guarded_port, *flags, **options))

    def join(self, name="hall", *flags, **options):
        self.node = self.start_node(name, *flags, **options)
        self.node.wait_online(self.watcher)
        return self.node

    def publish(self, path, payload, retain=False):
        self.watcher.publish(f"{self.node.topic}/{path}", payload, retain)

    def send(self, path, payload, retain=False):
        """Publishes below the latest node, and waits until that has taken effect."""
        self.publish(path, payload, retain)
        self.node.sync(self.watcher)

    def wait_for_state(self, display, condition):
        topic = f"{self.node.topic}/{display}/state"

        def matching():
            state = self.watcher.current(topic).get(topic)
            return state and condition(state) and state
        return self.watcher.wait(matching, f"a state on {topic}")

    def errors(self):
        return [json.loads(text) for text in self.watcher.all(f"{self.node.topic}/error")]
