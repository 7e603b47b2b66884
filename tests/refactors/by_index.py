"""Rebuild each tuple by index."""


def fill(a, b, i):
    return (
        tuple(a[j] if j < i else a[j + 1] for j in range(len(a) - 1)),
        tuple([b[j + (j >= i)] for j in range(len(b) - 1)]),
    )
