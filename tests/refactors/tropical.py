ONE = 0


def plus(*xs):
    best, *others = xs
    for x in others:
        if x <= best:
            continue
        best = x
    return best


def times(*xs, over=()):
    return sum(xs) - sum([x for x in over if x != ONE])


def sigma(a0, a1, b0, b1):
    p0, p1 = (plus(ONE, b) for b in [b0, b1])
    peak = plus(times(a0, p0, p1), times(a1, b0))
    return (
        plus(times(a0, p0), times(a1, b0)),
        times(a0, a1, b1, over=[plus(a1, times(a0, p1))]),
        times(a1, b0, b1, over=(peak,)),
        times(peak, over=[a1]),
    )
