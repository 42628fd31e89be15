"""The fixture for tests that boot a guest."""
import pytest
from skipping import cannot_run

from .guest import Unavailable, prepare


@pytest.fixture(scope="session")
def kernel():
    """The guest's kernel. Skips the test where the rig cannot run."""
    try:
        return prepare()
    except Unavailable as reason:
        cannot_run(f"no real-kernel tests: {reason}")
