"""The conditions and helper functions in which the lemmas are stated.

A move changes one window and keeps b0 + b1, so the rest of a lamination enters only through
`left`, the sum of the b's before the window. A claim about these five integers therefore holds
for every number of punctures.
"""

from dynnikov.algorithm import Kind
from dynnikov.braid import sigma, sigma_inverse
from dynnikov.extended import Coordinates, Vector, Window, is_central, reach, window_at, with_window
from dynnikov.moves import erase, untwist
from dynnikov.verify.steps import identify

Triple = tuple[int, int, int]

CASES = ("Ia", "Ib", "IIa", "IIb")
EACH_CASE = {case: {"case": case} for case in CASES}
EACH_RULE = {"sigma": {"rule": sigma}, "sigma_inverse": {"rule": sigma_inverse}}


def implies(premise: bool, conclusion: bool) -> bool:
    return conclusion or not premise


def fits(left: int, a: int, b: int) -> bool:
    """The strip has room for its strands, as each one has in a central lamination."""
    return reach(left, a, b) <= 0


def central(left: int, a0: int, a1: int, b0: int, b1: int) -> bool:
    """Both strips of the window fit."""
    return fits(left, a0, b0) and fits(left + b0, a1, b1)


def can_erase(a0: int, a1: int, b0: int, b1: int) -> bool:
    return b0 < 0 < b1 and a0 == a1


def can_untwist(a0: int, a1: int, b0: int, b1: int) -> bool:
    return b0 < 0 < b1 and a0 != a1


def in_case(case: str, a0: int, a1: int, b0: int, b1: int) -> bool:
    """Return whether the window meets the condition of this case of Lemma 8, as printed."""
    if not b0 < 0 < b1:
        return False
    match case:
        case "Ia":
            return a0 - a1 > 0 and b1 - b0 <= a0 - a1
        case "Ib":
            return 0 < a0 - a1 < b1 - b0
        case "IIa":
            return a1 - a0 > 0 and b1 - b0 <= a1 - a0
        case "IIb":
            return 0 < a1 - a0 < b1 - b0
    return False


def can_step(previous: Kind, a: Vector, b: Vector) -> bool:
    """Return whether a run takes a step here. After cases Ia and IIa, no b may be zero."""
    return len(b) > 3 and is_central(a, b) and implies(previous in ("Ia", "IIa"), 0 not in b)


def move(a0: int, a1: int, b0: int, b1: int) -> tuple[Window, int]:
    """Erase or untwist, if either applies. Return the new window, and the curves erased."""
    if can_erase(a0, a1, b0, b1):
        b0, b1, erased = erase(b0, b1)
        return (a0, a1, b0, b1), erased
    if can_untwist(a0, a1, b0, b1):
        a0, a1, b0, b1 = untwist(a0, a1, b0, b1)
    return (a0, a1, b0, b1), 0


def can_move(a: Vector, b: Vector, i: int) -> bool:
    return 0 < i < len(b) and is_central(a, b) and b[i - 1] < 0 < b[i]


def after_move(a: Vector, b: Vector, i: int) -> tuple[Vector, Vector, int]:
    """Return the whole state after a move on strips i-1 and i, and the curves erased."""
    window, erased = move(*window_at(a, b, i))
    return *with_window(a, b, i, window), erased


def can_drop(a: Vector, b: Vector, i: int) -> bool:
    return 0 <= i < len(b) and is_central(a, b) and b[i] == 0


def without_strip(a: Vector, b: Vector, i: int) -> Coordinates:
    """Return the state without strip i, which is what filling its puncture means."""
    return (*a[:i], *a[i + 1 :]), (*b[:i], *b[i + 1 :])


def identify_each(ones: tuple[Vector, ...], others: tuple[Vector, ...]) -> None:
    """Show that two states are equal, as a step of a proof."""
    for one, other in zip(ones, others, strict=True):
        identify(one, other)


def size(numbers: Vector) -> int:
    return sum(abs(number) for number in numbers)
