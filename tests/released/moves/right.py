"""A user's own version of every move and update rule."""

from dynnikov import braid


def fill(a, b, i):
    return (*a[:i], *a[i + 1 :]), (*b[:i], *b[i + 1 :])


def erase(b0, b1):
    erased = (b1 - b0 - abs(b0 + b1)) // 2
    return b0 + erased, b1 - erased, erased


def untwist(a0, a1, b0, b1):
    sign = 1 if a0 > a1 else -1
    a0, a1 = sign * a0, sign * a1
    shift = min(a0 - a1, b1 - b0)
    new_a0, new_a1 = min(a1 - b0, a0), max(a0 - b1, a1)
    return sign * new_a0, sign * new_a1, b0 + shift, b1 - shift


def mirrored(rule, a0, a1, b0, b1):
    a0, a1, b0, b1 = rule(-a0, -a1, b0, b1)
    return -a0, -a1, b0, b1


def mirrored_end(rule, a, b):
    a, b = rule(-a, b)
    return -a, b


def sigma(a0, a1, b0, b1):
    return mirrored(braid.sigma_inverse, a0, a1, b0, b1)


def sigma_inverse(a0, a1, b0, b1):
    return mirrored(braid.sigma, a0, a1, b0, b1)


def sigma_first(a, b):
    return mirrored_end(braid.sigma_first_inverse, a, b)


def sigma_first_inverse(a, b):
    return mirrored_end(braid.sigma_first, a, b)


def sigma_last(a, b):
    return mirrored_end(braid.sigma_last_inverse, a, b)


def sigma_last_inverse(a, b):
    return mirrored_end(braid.sigma_last, a, b)
