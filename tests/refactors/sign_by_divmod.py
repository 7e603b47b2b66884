def untwist(a0, a1, b0, b1):
    twist = max(a0, a1) - min(a0, a1)
    sign, rest = divmod(twist, a0 - a1)
    assert rest == 0, f"{twist} is not ±{a0 - a1}"
    b = min(b0 + twist, b1)
    return (
        sign * min(sign * a1 - b0, sign * a0),
        sign * max(sign * a0 - b1, sign * a1),
        b,
        b0 + b1 - b,
    )
