from itertools import product

from hypothesis import given

from dynnikov.counting.stacks import simplify
from dynnikov.kernel.arithmetic import advance, dummy_loops, extend_over, within
from dynnikov.moves import untwist

from strategies import laminations


def test_advance_is_made_of_the_shipped_moves():
    for window in product(range(-4, 5), range(-4, 5), range(-19, 20), range(-19, 20)):
        a0, a1, b0, b1 = window
        *moved, total = advance(*window, 100)
        if b0 < 0 == b1:
            assert (moved[1:], total) == ([a0, 0, b0], 100)
            continue
        erased = 0
        if 0 < 8 * abs(a0 - a1) <= min(-b0, b1):
            for _ in range(8):
                assert window[2] < 0 < window[3]
                window = untwist(*window)
        elif b0 < 0 < b1:
            *window, erased = simplify(*window)
        assert (moved, total) == (list(window), 100 + erased)


@given(laminations())
def test_the_running_extension_is_the_shipped_one_and_stays_in_bounds(lamination):
    left = loops = 0
    for strip in zip(lamination.a, lamination.b, strict=True):
        left, loops = extend_over(left, loops, *strip)
    _, b = lamination.extended()
    assert dummy_loops(left, loops) == (b[0], b[-1])
    assert sum(map(abs, b)) <= 4 * len(b) * max(map(abs, lamination.a + lamination.b))


def test_the_guard_is_symmetric():
    assert [x for x in range(-9, 10) if within(x, 2)] == [-2, -1, 0, 1, 2]
