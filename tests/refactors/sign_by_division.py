def untwist(a0, a1, b0, b1):
    d = a0 - a1
    s = d // abs(d)
    shift = min(s * d, b1 - b0)
    return a0 - s * max(d * s + b0, 0), a1 + s * max(abs(d) - b1, 0), b0 + shift, b1 - shift
