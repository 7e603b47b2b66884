"""Keep every strip but one."""


def fill(a, b, i):
    kept = [b[j] for j in range(len(b)) if i != j]
    return tuple(x for j, x in enumerate(a) if j != i), tuple(kept)
