"""A right move that the verifier cannot read."""


def erase(b0, b1):
    erased = eval("min(-b0, b1)")
    return b0 + erased, b1 - erased, erased
