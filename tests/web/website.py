"""Runs leddisp-web on a free port of loopback, and talks to it."""
import http.client
import json
import re
import subprocess
import time

from daemon import BUILD, PATIENCE, wait_for
from process import free_port

LEDDISP_WEB = BUILD / "src/clients/web/leddisp-web"
TOKEN = "correct-horse-battery"


def connect(port):
    return http.client.HTTPConnection("127.0.0.1", port, timeout=PATIENCE)


def shown(daemon):
    return sorted(texts(daemon).values())


def texts(daemon):
    return {name: row["text"] for name, row in daemon.client.records("messages", "message").items()}


def refusal(site, *request, **options):
    status, answer = site.call(*request, **options)
    return status, answer["error"]["code"]


def next_event(stream, kind, condition=lambda data: True):
    deadline = time.monotonic() + PATIENCE
    while time.monotonic() < deadline:
        name, data, end = (stream.readline().decode() for _ in range(3))
        assert end == "\n"
        if name == f"event: {kind}\n" and condition(found := json.loads(data[len("data: "):])):
            return found
    raise AssertionError(f"gave up waiting for a {kind} event")


class Site:
    def __init__(self, daemon, *flags, env=None, port=None):
        self.log = daemon.folder / f"web-{id(self)}.log"
        self.command = [LEDDISP_WEB, "-s", daemon.socket, *flags]
        self.env = env
        self.port = free_port() if port is None else port
        self.start()

    def start(self):
        with open(self.log, "w") as log:
            command = [*self.command, "--listen", f"127.0.0.1:{self.port}"]
            self.process = subprocess.Popen(command, stderr=log, env=self.env)
        self.port = int(wait_for(self.announced_port, "leddisp-web")[1])
        self.url = f"http://127.0.0.1:{self.port}/"

    def announced_port(self):
        assert self.process.poll() is None, self.log.read_text()
        return re.search(r"listening on http://127\.0\.0\.1:(\d+)/", self.log.read_text())

    def connect(self):
        return connect(self.port)

    def open(self, method, path, body=None, headers=None):
        connection = self.connect()
        connection.request(method, path, body, {"Connection": "close", **(headers or {})})
        return connection.getresponse()

    def call(self, method, action, body=None, headers=None):
        """Returns the status and the JSON of the answer."""
        body = json.dumps(body) if isinstance(body, dict) else body
        with self.open(method, f"/api/{action}", body, headers) as response:
            return response.status, json.load(response)

    def get(self, action):
        status, answer = self.call("GET", action)
        assert status == 200, answer
        return answer

    def post(self, action, **arguments):
        status, answer = self.call("POST", action, arguments)
        assert status == 200, answer
        return answer

    def stop(self):
        """A sanitizer's finding also shows here, as a status that is not 0."""
        self.process.terminate()
        assert self.process.wait(PATIENCE) == 0, self.log.read_text()
