import json

from hypothesis import given

from dynnikov.display.excerpt import Excerpt
from dynnikov.display.narration import run_json, run_text

import oracle
from strategies import PAPER_EXAMPLE, laminations


def report(lamination, max_moves=10**6):
    return json.loads("".join(run_json(Excerpt(lamination.a, lamination.b, max_moves, None))))


@given(laminations())
def test_the_terms_of_step_5_add_up_to_the_count(lamination):
    run = report(lamination)
    step = run["step5"]
    count = oracle.count(lamination.a, lamination.b)
    assert step["gcd"] + step["erased"] + min(step["bounds"]) == run["count"] == count
    states = [(tuple(move["a"]), tuple(move["b"])) for move in run["moves"]]
    assert states == [(move.a, move.b) for move in lamination.trace()]


def test_a_run_is_cut_only_if_moves_remain():
    for limit in range(9):
        run = report(PAPER_EXAMPLE, limit)
        assert len(run["moves"]) == min(limit, 7) + 1
        assert run["cut_short"] == (run["step5"] is None) == (limit < 7)
        assert run["count"] == 3


def test_long_numbers_are_written_in_full():
    text = "".join(run_text(Excerpt((0, 0), (-(10**5000), 10**5000), 10, None)))
    assert text.endswith(f"\n1{'0' * 5000} components\n")
