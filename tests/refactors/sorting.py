def erase(b0, b1):
    erased = abs(min(b0, b1, key=abs))
    return *(b + k * erased for b, k in zip((b0, b1), (1, -1), strict=True)), erased


def untwist(a0, a1, b0, b1):
    low, high = sorted([a0, a1])
    shift = sorted((high - low, b1 - b0), reverse=True)[-1]
    if a0 in [high]:
        a = [min(low - b0, high), max(high - b1, low)]
    else:
        a = [max(high + b0, low), min(low + b1, high)]
    return tuple(a + list(map(sum, [(b0, shift), (b1, -shift)])))
