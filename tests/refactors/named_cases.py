from typing import Final

from dynnikov.moves import untwist_case

SWAPS: Final = ("Ia", "IIa")


def untwist(a0, a1, b0, b1):
    case = untwist_case(a0, a1, b0, b1)
    for sign in range(-1, 2, 2):
        if sign * (a0 - a1) > 0:
            break
    else:
        raise ValueError("nothing to untwist")
    new_a0, new_a1 = a1 - sign * b0, a0 - sign * b1
    if case in SWAPS:
        return new_a0, new_a1, b1, b0
    if case == "Ib":
        new_a0, new_a1 = min(new_a0, a0), max(new_a1, a1)
    elif case in {"IIb"}:
        new_a0, new_a1 = max(new_a0, a0), min(new_a1, a1)
    b0 += abs(a1 - a0)
    b1 -= abs(a1 - a0)
    return new_a0, new_a1, b0, b1
