import os
from concurrent.futures import ThreadPoolExecutor

import pytest

pytest.register_assert_rewrite("rig")

from rig.bench import Bench  # noqa: E402
from rig.guest import Guest, Unavailable, prepare  # noqa: E402
from rig.service import Service  # noqa: E402

BOOTS = {
    "bench": lambda kernel: Bench(Guest(kernel)),
    "service": lambda kernel: Service(Guest(kernel, systemd=True)),
}


@pytest.fixture(scope="session")
def boots(request):
    """Boots the guests that the tests need, side by side, or skips where the rig cannot run."""
    try:
        kernel = prepare()
    except Unavailable as reason:
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up(f"no real-kernel tests: {reason}")
    wanted = {name for item in request.session.items for name in item.fixturenames}
    with ThreadPoolExecutor() as pool:
        boots = {name: pool.submit(boot, kernel) for name, boot in BOOTS.items() if name in wanted}
        yield boots
        for boot in boots.values():
            if not boot.exception():
                boot.result().guest.close()


@pytest.fixture
def bench(boots):
    """Every test also checks that SIGTERM ends dark, and that no datasheet's rule was broken."""
    bench = boots["bench"].result()
    bench.reset()
    yield bench
    if bench.pid:
        status = bench.stop()
        print(bench.log())
        assert status == 0
        assert bench.lit() == {}
    assert bench.faults() == {}


@pytest.fixture
def service(boots, request):
    service = boots["service"].result()
    service.reset()
    failures = request.session.testsfailed
    yield service
    if request.session.testsfailed > failures:
        print(service.log())
    assert service.faults() == {}
