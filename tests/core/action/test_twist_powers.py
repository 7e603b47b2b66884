import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from dynnikov.action import twist_powers
from dynnikov.action.braid_steps import TURNS, Twist, apply

from strategies import HUGE, multicurves, on_one_disk, spans


def written_out(i, j, power):
    cycle = range(i, j) if power > 0 else range(1 - j, 1 - i)
    return list(cycle) * (j - i + 1) * abs(power)


@settings(max_examples=200)
@given(on_one_disk(multicurves, spans), st.integers(-25, 25), st.integers(-40, 40))
def test_a_power_unwinds_a_spiral_as_its_letters_do(drawn, wound, power):
    lamination, span = drawn
    start = apply(lamination.a, lamination.b, written_out(*span, wound))
    assert apply(*start, [Twist(*span, power)]) == apply(*start, written_out(*span, power))


@settings(max_examples=200)
@given(on_one_disk(multicurves, spans), HUGE, HUGE)
def test_huge_powers_add_up_in_few_turns(drawn, first, second):
    lamination, span = drawn
    turn = twist_powers._turn

    def twisted(state, power):
        turns = []

        def counted(*arguments):
            turns.append(arguments)
            assert len(turns) <= TURNS
            return turn(*arguments)

        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(twist_powers, "_turn", counted)
            return apply(*state, [Twist(*span, power)])

    start = lamination.a, lamination.b
    assert twisted(twisted(start, first), second) == twisted(start, first + second)
