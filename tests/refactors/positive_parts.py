def plus(x):
    return x // abs(x) * x * (x > 0) if x else 0


def minus(x):
    return x - plus(x)


def sigma(a0, a1, b0, b1):
    c = a0 - a1 - minus(b0) + plus(b1)
    return (
        a0 + plus(b0) + plus(plus(b1) - c),
        a1 + minus(b1) + minus(minus(b0) + c),
        b1 - plus(c),
        b0 + plus(c),
    )
