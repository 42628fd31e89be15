import pytest

pytest.register_assert_rewrite("rig")

from rig.kernel import kernel  # noqa: E402, F401
