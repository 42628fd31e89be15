from contextlib import closing

import pytest
from rig.bench import Bench
from rig.guest import Guest
from rig.service import Service


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """With `--dist loadgroup`, the tests of each guest get a worker of their own."""
    for item in items:
        guest = "service" if "service" in item.fixturenames else "bench"
        item.add_marker(pytest.mark.xdist_group(guest))


@pytest.fixture(scope="session")
def booted_bench(kernel):
    with closing(Guest(kernel)) as guest:
        yield Bench(guest)


@pytest.fixture(scope="session")
def booted_service(kernel):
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
