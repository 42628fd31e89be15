"""The fixture for tests that boot a guest."""
import os

import pytest

from .guest import Unavailable, prepare


@pytest.fixture(scope="session")
def kernel():
    """The guest's kernel. Skips the test where the rig cannot run."""
    try:
        return prepare()
    except Unavailable as reason:
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up(f"no real-kernel tests: {reason}")
