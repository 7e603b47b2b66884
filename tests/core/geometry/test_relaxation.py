import pytest

from dynnikov import InputError, Lamination
from dynnikov.geometry import punctures, relaxation

from strategies import PAPER_EXAMPLE, twist_word


def test_nested_twists_cost_the_same_whatever_their_powers():
    def length(power):
        word = " ".join(f"{twist_word(i, 13 - i, (-1) ** i * power)} {i - 1}" for i in range(2, 7))
        lamination = Lamination(range(10), range(-5, 5)).act(word)
        return len(lamination.relax()[0].split())

    assert length(10**400) == length(10**40) < 3000


def test_a_wrong_braid_is_never_returned(monkeypatch):
    monkeypatch.setattr(relaxation._Sweep, "run", lambda self: [1])
    with pytest.raises(AssertionError, match="not round"):
        PAPER_EXAMPLE.relax()


def test_a_word_that_act_would_refuse_is_refused(monkeypatch):
    monkeypatch.setattr(punctures, "MAX_WORD_LENGTH", 10)
    with pytest.raises(InputError, match="relaxing takes more than 10 letters"):
        PAPER_EXAMPLE.relax()
