def pick(test, yes, no):
    return test * yes + (1 - test) * no


def erase(b0, b1):
    erased = pick(-b0 < b1, -b0, b1)
    return b0 + erased, b1 - erased, erased


def sigma(a0, a1, b0, b1):
    p0, p1 = b0 * (b0 > 0), (b1 > 0) * b1
    gap = a0 + p0 + p1 - a1 - b0
    lift = pick(gap > 0, gap, 0)
    first = (a1 + b0, a0 + p0)[a0 + p0 > a1 + b0]
    return first, b1 + pick(a0 < a1 - p1, a0, a1 - p1), b1 - lift, b0 + lift
