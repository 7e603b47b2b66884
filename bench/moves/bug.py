"""The same refactor, but wrong in cases Ia and IIa."""


def untwist(a0: int, a1: int, b0: int, b1: int) -> tuple[int, int, int, int]:
    sign = 1 if a0 > a1 else -1
    a0, a1 = sign * a0, sign * a1
    shift = a0 - a1
    return sign * min(a1 - b0, a0), sign * max(a0 - b1, a1), b0 + shift, b1 - shift
