def untwist(a0, a1, b0, b1):
    d = a0 - a1
    twist = d * ((d > 0) - (d < 0))
    shift = min(twist, b1 - b0)
    a0 += (-1) ** (d > 0) * max(d * (2 * int(d > 0) - 1) + b0, 0)
    a1 += max(-1, min(1, d)) * max((-(d < 0) | 1) * d - b1, 0)
    return a0, a1, b0 + shift, b1 - shift
