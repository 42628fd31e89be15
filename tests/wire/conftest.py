from contextlib import closing

import pytest

pytest.register_assert_rewrite("rig")

from rig.bench import Bench  # noqa: E402
from rig.guest import Guest  # noqa: E402
from rig.kernel import kernel  # noqa: E402, F401
from rig.service import Service  # noqa: E402


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """With `--dist loadgroup`, the tests of each guest get a worker of their own."""
    for item in items:
        guest = "service" if "service" in item.fixturenames else "bench"
        item.add_marker(pytest.mark.xdist_group(guest))


@pytest.fixture(scope="session")
def booted_bench(kernel):  # noqa: F811
    with closing(Guest(kernel)) as guest:
        yield Bench(guest)


@pytest.fixture(scope="session")
def booted_service(kernel):  # noqa: F811
    with closing(Guest(kernel, systemd=True)) as guest:
        yield Service(guest)


@pytest.fixture
def bench(booted_bench):
    """Every test also checks that SIGTERM ends dark, and that no datasheet's rule was broken."""
    bench = booted_bench
    bench.reset()
    yield bench
    if bench.pid:
        status = bench.stop()
        print(bench.log())
        assert status == 0
        assert bench.lit() == {}
    assert bench.faults() == {}


@pytest.fixture
def service(booted_service, request):
    service = booted_service
    service.reset()
    failures = request.session.testsfailed
    yield service
    if request.session.testsfailed > failures:
        print(service.log())
    assert service.faults() == {}
