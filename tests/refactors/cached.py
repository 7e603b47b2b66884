"""Moves and helpers behind functools.cache."""

from functools import cache, lru_cache


@lru_cache(maxsize=2)
def sign_of(is_above: bool):
    return 1 if is_above else -1


@cache
def fill(a, b, i):
    return a[:i] + a[i + 1 :], b[:i] + b[i + 1 :]


@cache
def erase(b0, b1):
    erased = min(-b0, b1)
    return b0 + erased, b1 - erased, erased


@lru_cache(maxsize=1024)
def untwist(a0, a1, b0, b1):
    sign = sign_of(a0 > a1)
    twist = min(sign * (a0 - a1), b1 - b0)
    first, second = min(sign * a1 - b0, sign * a0), max(sign * a0 - b1, sign * a1)
    return sign * first, sign * second, b0 + twist, b1 - twist
