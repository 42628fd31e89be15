"""Records the system calls of a running process."""
import subprocess
from contextlib import contextmanager

from skipping import cannot_run


@contextmanager
def traced(process, log, *options):
    """Writes the calls of all its threads to the file `log` while the block runs."""
    with subprocess.Popen(["strace", "-f", "-o", log, *options, "-p", str(process.pid)],
                          stderr=subprocess.PIPE, text=True) as strace:
        try:
            if "attached" not in strace.stderr.readline():
                cannot_run("strace may not attach here")
            yield
        finally:
            strace.terminate()
            strace.communicate()
