"""A scan stays even although the daemon's sleeps end late."""
import pytest

from wire.displays import chain

from . import steadiness
from .session import PI_3

LEVELS = 100, 30, 10


@pytest.fixture(scope="module")
def runs(booted):
    # One block takes few edges. The stalls end early enough for their light to be evened out.
    def rows(level):
        return chain(blocks=1, select=(5, 6, 12, 13, 19, 20, 21), refresh=125, brightness=level)
    return booted(PI_3, {"scrolling": steadiness.scrolling(1.2),
                         **{level: steadiness.standing(rows(level), 2.2, 12)
                            for level in LEVELS}})


def test_each_step_of_a_scroll_has_its_five_scans(runs):
    steps = steadiness.scans_a_step(runs["scrolling"])
    assert runs["scrolling"].status()["sign"]["late"] >= 5
    assert steps.keys() == {5} and steps[5] >= 25


@pytest.mark.parametrize("level", LEVELS)
def test_rows_get_the_same_light(runs, level):
    assert runs[level].status()["board"]["late"] >= 5
    assert steadiness.spread(runs[level]) <= 1.01
    assert runs[level].faults() == {}
