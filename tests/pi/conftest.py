import pytest
from skipping import cannot_run

from .session import Unavailable, boot, prepare


@pytest.fixture(scope="session")
def booted():
    """Runs a dict of scenarios on a board and returns it, or skips where that cannot be done."""
    def run(board, scenarios, **options):
        try:
            prepare(board, builds="root" not in options)
        except Unavailable as reason:
            cannot_run(f"no emulated Pi: {reason}")
        boot(board, scenarios.values(), **options)
        return scenarios
    return run
