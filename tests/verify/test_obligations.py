import typing

import pytest

from dynnikov.verify import Obligation, Settings, check


@pytest.mark.parametrize("kind", [typing.Tuple, typing.Tuple[int, ...], tuple])  # noqa: UP006
def test_a_tuple_has_any_length_however_its_type_is_spelt(kind):
    def claim(a: kind) -> bool:
        return sum(a) == 0

    verdict = check(Obligation("x", claim), Settings())
    assert (verdict.status, len(verdict.inputs["a"])) == ("refuted", 1)


def test_a_keyword_only_parameter_is_quantified_despite_its_default():
    def false(x: int, *, k: int = 0) -> bool:
        return x + k == x

    def true(x: int, fixed: int, y: int = 0, *, k: int = 0) -> bool:
        return x + y + k + fixed > x + y + k

    verdict = check(Obligation("x", false), Settings())
    assert (verdict.status, abs(verdict.inputs["k"])) == ("refuted", 1)
    assert check(Obligation("x", true, fixed={"fixed": 1}), Settings()).status == "proved"


@pytest.mark.parametrize("claim", [lambda *a: sum(a) == 0, lambda **a: not a])
def test_parameters_that_have_no_names_are_refused(claim):
    with pytest.raises(TypeError, match="cannot quantify over"):
        check(Obligation("x", claim), Settings())
