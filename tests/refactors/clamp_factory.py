def scaled(sign):
    return lambda x: sign * x


def untwist(a0, a1, b0, b1):
    turn = scaled(1 if a0 > a1 else -1)
    x, y = map(turn, (a0, a1))
    shift = min(x - y, b1 - b0)
    return turn(min(y - b0, x)), turn(max(x - b1, y)), b0 + shift, b1 - shift
