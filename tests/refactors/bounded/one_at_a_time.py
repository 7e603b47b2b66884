"""Loops that turn up to B and 2B times, and so prove only within ±B."""


def erase(b0, b1):
    erased = 0
    while b0 < 0 < b1:
        b0, b1, erased = b0 + 1, b1 - 1, erased + 1
    return b0, b1, erased


def untwist(a0, a1, b0, b1):
    sign = 1 if a0 > a1 else -1
    first, second = min(sign * a1 - b0, sign * a0), max(sign * a0 - b1, sign * a1)
    for _ in range(min(abs(a0 - a1), b1 - b0)):
        b0, b1 = b0 + 1, b1 - 1
    return sign * first, sign * second, b0, b1


def fill(a, b, i):
    new_a, new_b = [], []
    for j in range(len(a)):
        if j != i:
            new_a.append(a[j])
            new_b.append(b[j])
    return tuple(new_a), tuple(new_b)
