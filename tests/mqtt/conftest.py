import contextlib
import tempfile
from pathlib import Path

import pytest
from parties import Site


@contextlib.contextmanager
def make_site():
    """Unlike tmp_path, its folder is short enough for a socket."""
    with tempfile.TemporaryDirectory(prefix="leddisp-") as name, contextlib.ExitStack() as stack:
        yield Site(Path(name), stack)


@pytest.fixture
def empty_site():
    with make_site() as site:
        yield site


@pytest.fixture
def site(empty_site):
    """A broker, a watcher, and the node `hall` with the five stock displays."""
    empty_site.start_broker()
    empty_site.join()
    return empty_site


@pytest.fixture(scope="module")
def shared_site():
    """The same, for tests that change nothing."""
    with make_site() as site:
        site.start_broker()
        site.join()
        yield site
