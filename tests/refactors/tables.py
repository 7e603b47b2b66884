"""Dicts, lists and sets at the top of the file, which nothing changes; and labels."""

LABELS = {(True, True): "Ia", (True, False): "Ib", (False, True): "IIa", (False, False): "IIb"}
SIGNS = [1, -1]
BOUNDS = {1: {"first": min, "second": max}, -1: {"first": max, "second": min}}
KNOWN = {"Ia", "Ib", "IIa", "IIb"}


def untwist(a0, a1, b0, b1):
    twist = abs(a0 - a1)
    label = LABELS[a0 > a1, b1 - b0 <= twist]
    assert label in KNOWN
    sign = SIGNS[label.startswith("II")]
    new = {"first": a1 - sign * b0, "second": a0 - sign * b1}
    if label.endswith("a"):
        return *new.values(), b1, b0
    first = BOUNDS[sign]["first"](new["first"], a0)
    return first, BOUNDS[sign]["second"](new.get("second"), a1), b0 + twist, b1 - twist
