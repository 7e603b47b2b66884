"""Every move and update rule, each with a bug."""


def fill(a, b, i):
    return a[1:], b[1:]


def erase(b0, b1):
    erased = max(-b0, b1)
    return b0 + erased, b1 - erased, erased


def untwist(a0, a1, b0, b1):
    return a1 + 1, a0, b0 - 1, b1 + 2


def sigma(a0, a1, b0, b1):
    return a0 + 1, a1, b1, b0 + 1


def sigma_inverse(a0, a1, b0, b1):
    return a0, a1 + 1, b1 + 1, b0


def sigma_first(a, b):
    return a + 1, 2 * b


def sigma_first_inverse(a, b):
    return a + 2, 2 * b


def sigma_last(a, b):
    return a + 3, 2 * b


def sigma_last_inverse(a, b):
    return a + 4, 2 * b
