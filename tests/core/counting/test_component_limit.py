import pytest

from dynnikov import InputError, Lamination
from dynnikov.counting import components

from support import dynnikov


def pairs(punctures):
    """A curve about each pair of neighbours."""
    return Lamination([0] * (punctures - 2), [1, -1] * (punctures // 2 - 1))


def test_too_many_components_are_refused_before_any_is_built(monkeypatch):
    monkeypatch.delattr(components, "_curve_in")
    with pytest.raises(InputError, match="more than 20,000,000 coordinates"):
        pairs(20_000).components()


def test_the_command_keeps_earlier_results_and_names_the_line():
    result = dynnikov("components", stdin=f"0;1\n{pairs(20_000)}\n")
    assert (result.returncode, result.stdout) == (2, "1 x (0; 1) around punctures 1, 2\n")
    assert "line 2: together the components" in result.stderr


def test_the_limit_counts_coordinates_and_their_length(monkeypatch):
    monkeypatch.setattr(components, "MAX_COMPONENT_COORDINATES", 5 * 16)
    assert len(pairs(10).components()) == 5
    for lamination in (pairs(12), Lamination([1], [2 ** (64 * 80)])):
        with pytest.raises(InputError, match="limit"):
            lamination.components()


def test_the_bottom_of_a_row_is_no_spiral():
    curve = Lamination((0, -1), (0, 0))
    assert curve.components() == {curve: 1}
