"""What a test does on a machine that lacks something."""
import os
import subprocess

import pytest


def cannot_run(reason):
    """Skips the test, or with CI=true fails it."""
    give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
    give_up(reason)


def unshared(namespace):
    """The words that run a program as root of new namespaces, which a container may forbid."""
    words = ["unshare", "--map-root-user", namespace]
    trial = subprocess.run([*words, "true"], capture_output=True, text=True)
    if trial.returncode:
        cannot_run(trial.stderr.strip())
    return words
