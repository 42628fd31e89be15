"""What all tiers share."""
import os
import signal
import time

import pytest
from skipping import cannot_run

pytest.register_assert_rewrite("rig")

# No test depends on the signals, umask, locale, time zone or malloc that pytest started with.
# A background job ignores SIGINT and SIGQUIT, nohup SIGHUP, and every child would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)
for number in signal.SIGQUIT, signal.SIGHUP, signal.SIGTERM, signal.SIGTSTP:
    signal.signal(number, signal.SIG_DFL)
signal.pthread_sigmask(signal.SIG_SETMASK, [])

os.umask(0o022)
for name in [name for name in os.environ if name.startswith(("LC_", "LANG", "GLIBC_TUNABLES"))]:
    del os.environ[name]
os.environ.update(LANG="C.UTF-8", TZ="UTC")
time.tzset()


@pytest.fixture(scope="session")
def kernel():
    """The kernel of the rig's guests. Skips the test where the rig cannot run."""
    from rig.guest import Unavailable, prepare

    try:
        return prepare()
    except Unavailable as reason:
        cannot_run(f"no real-kernel tests: {reason}")
