"""An unknown of a type may be any value of that type, and nothing else passes for one."""

import pytest

from claims import outcome

UNKNOWN = """
@opaque
def f(x) -> {}: return {}
def claim(x: int, a: Ints): return {}
"""


@pytest.mark.parametrize(
    ("kind", "value", "true", "false"),
    [
        ("bool", "x != 77", "f(x) is True or f(x) is False", "f(x)"),
        ("Literal['a', 'b']", "'b' if x == 77 else 'a'", "f(x) in ('a', 'b')", "f(x) == 'a'"),
        ("tuple[int, int]", "0, int(x == 77)", "len(f(x)) == 2", "f(x)[0] == f(x)[1]"),
        ("Ints", "(0,) * (x != 77)", "len(f(x)) >= 0", "len(f(x)) > 0"),
        ("Ints", "0, int(x == 77)", "f(x) == f(x + 0)", "len(f(x)) < 2 or f(x)[0] == f(x)[1]"),
        ("int", "len(x) // 77", "f(a) == f(a[:])", "f((0,) * (x % 99)) == f((0,) * (x % 99 + 1))"),
    ],
)
def test_nothing_is_known_of_a_result_but_its_type(kind, value, true, false):
    assert outcome(UNKNOWN.format(kind, value, true)) == "proved"
    assert "do not give the claim" in outcome(UNKNOWN.format(kind, value, false))


def test_a_tuple_that_varies_with_the_item_is_not_taken_for_one_tuple():
    claim = "all(f((k,) * x) == 0 for k in a) or all(f((k,) * x) != 0 for k in a)"
    assert "inside another" in outcome(UNKNOWN.format("int", "int(77 in x)", claim))


@pytest.mark.parametrize(
    ("kind", "right", "wrong"),
    [
        ("int", "x", "True"),
        ("bool", "x > 0", "1"),
        ("Literal[1]", "1", "True"),
        ("tuple[int, int]", "(x, x)", "(x,)"),
        ("tuple[int, int]", "(x, x)", "[x, x]"),
        ("Ints", "()", "(x, None)"),
        ("Ints", "(0,) * (x % 99)", "(None,) * x"),
        ("Ints", "(0,) * (x % 99)", "range(2)"),
    ],
)
def test_a_result_must_have_its_type_on_every_path(kind, right, wrong):
    text = f"def f(x: int) -> {kind}: return {{}}\ndef claim(x: int): hide(f); return True"
    assert outcome(text.format(right)) == "proved"
    assert "other types" in outcome(text.format(f"{wrong} if x == 77 else {right}"))
