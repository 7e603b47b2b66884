from hypothesis import given
from hypothesis import strategies as st

from dynnikov.action import apply, word_loop
from dynnikov.braid import apply_generator
from dynnikov.proofs.action.words import one_by_one

from strategies import PAPER_EXAMPLE, laminations


@given(laminations(), st.data())
def test_the_specification_is_the_letters_one_by_one(lamination, data):
    generators = st.integers(1, lamination.punctures - 1)
    powers = data.draw(st.lists(st.tuples(generators, st.integers(-3, 3)), max_size=6))
    state = start = lamination.a, lamination.b
    for i, exponent in powers:
        for _ in range(abs(exponent)):
            state = apply_generator(*state, i, exponent < 0)
    assert one_by_one(start, tuple(powers), len(powers)) == state


def test_a_word_with_no_brackets_is_one_call_of_the_proved_loop(monkeypatch):
    calls = []

    def recorded(a, b, powers, limit):
        calls.append(list(powers))
        return word_loop.apply_powers(a, b, calls[-1], limit)

    monkeypatch.setattr(apply, "apply_powers", recorded)
    PAPER_EXAMPLE.act("1 -5 3^7")
    PAPER_EXAMPLE.act([2, -4])
    assert calls == [[(1, 1), (5, -1), (3, 7)], [(2, 1), (4, -1)]]
