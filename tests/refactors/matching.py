def untwist(a0, a1, b0, b1):
    twist = abs(a0 - a1)
    match a0 > a1, b1 - b0 <= twist:
        case True, True:
            return a1 - b0, a0 - b1, b1, b0
        case False, True:
            return a1 + b0, a0 + b1, b1, b0
        case [descending, _] if descending:
            a = min(a1 - b0, a0), max(a0 - b1, a1)
        case (False, False):
            a = max(a1 + b0, a0), min(a0 + b1, a1)
        case _:
            raise AssertionError("unreachable")
    loops = b0 + twist, b1 - twist
    return a + loops


def erase(b0, b1):
    if not b0 < 0 < b1:
        raise ValueError(f"no facing loops in {b0}, {b1}")
    match b0 + b1:
        case 0:
            return 0, 0, b1
        case rest if rest > 0:
            return 0, rest, -b0
        case rest:
            return rest, 0, b1
