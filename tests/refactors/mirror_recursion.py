def untwist(a0, a1, b0, b1):
    if not a0 > a1:
        x, y, *loops = untwist(-a0, -a1, b0, b1)
        return -x, -y, *loops
    if (twist := a0 - a1) >= b1 - b0:
        return a1 - b0, a0 - b1, b1, b0
    return min(a1 - b0, a0), max(a0 - b1, a1), b0 + twist, b1 - twist
