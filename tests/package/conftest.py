import os

import pytest

pytest.register_assert_rewrite("rig")

from rig.guest import Unavailable, prepare  # noqa: E402


@pytest.fixture(scope="session")
def kernel():
    try:
        return prepare()
    except Unavailable as reason:
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up(f"no real-kernel tests: {reason}")
