"""Windows and results as named tuples, with methods."""

from typing import NamedTuple


class Window(NamedTuple):
    a0: int
    a1: int
    b0: int
    b1: int

    @property
    def twist(self):
        return self.a0 - self.a1

    def mirrored(self):
        return self._replace(a0=-self.a0, a1=-self.a1)


class Erased(NamedTuple):
    b0: int
    b1: int
    curves: int = 0


class State(NamedTuple):
    a: tuple[int, ...]
    b: tuple[int, ...]


def fill(a, b, i):
    return State(a[:i] + a[i + 1 :], b[:i] + b[i + 1 :])


def erase(b0, b1):
    curves = min(-b0, b1)
    return Erased(b0 + curves, b1 - curves, curves=curves)


def case_one(w):
    if w.b1 - w.b0 <= w.twist:
        return Window(w.a1 - w.b0, w.a0 - w.b1, w.b1, w.b0)
    return Window(min(w.a1 - w.b0, w.a0), max(w.a0 - w.b1, w.a1), w.b0 + w.twist, w.b1 - w.twist)


def untwist(a0, a1, b0, b1):
    window = Window(a0, a1, b0, b1)
    return case_one(window) if window.twist > 0 else case_one(window.mirrored()).mirrored()
