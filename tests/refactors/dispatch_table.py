import operator

SIGNS = (-1, 1)


def untwist(a0, a1, b0, b1):
    inner, outer, step = {True: (min, max, operator.sub), False: (max, min, operator.add)}[a0 > a1]
    twist = SIGNS[a0 > a1] * (a0 - a1)

    def swap() -> tuple[int, ...]:
        return step(a1, b0), step(a0, b1), *reversed((b0, b1))

    def spiral(by: int = twist) -> tuple[int, ...]:
        return inner([step(a1, b0), a0]), outer(step(a0, b1), a1), b0 + by, b1 - by

    return (spiral if twist < b1 - b0 else swap)()
