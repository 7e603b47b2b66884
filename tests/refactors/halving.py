def larger(x, y):
    return (x + y + abs(x - y)) // 2


def smaller(x, y):
    half, _ = divmod(x + y - abs(y - x), 2)
    return half


def positive(x):
    return (x + abs(x)) >> 1


def erase(b0, b1):
    erased = smaller(-b0, b1)
    return b0 + erased, b1 - erased, erased


def untwist(a0, a1, b0, b1):
    shift = smaller(abs(a0 - a1), b1 - b0)
    if a0 > a1:
        return smaller(a1 - b0, a0), larger(a0 - b1, a1), b0 + shift, b1 - shift
    return larger(a1 + b0, a0), smaller(a0 + b1, a1), b0 + shift, b1 - shift


def sigma(a0, a1, b0, b1):
    peak = larger(a0 + positive(b0) + positive(b1), a1 + b0)
    first, second = larger(a0 + positive(b0), a1 + b0), b1 - larger(-a0, positive(b1) - a1)
    return first, second, a1 + b0 + b1 - peak, peak - a1
