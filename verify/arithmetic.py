"""Python's `*`, `//` and `%` on terms, kept linear wherever they can be.

The nodes "div" and "mod" matter only where their divisor is positive. There Python, SMT-LIB and
SymPy agree, so Python's rounding with negative divisors is spelt out here and nowhere else.
"""

from collections.abc import Callable
from functools import reduce

from dynnikov.verify import terms
from dynnikov.verify.terms import Int, Term, if_int, less, neg

FEW = 9


def multiply(x: Int, y: Int) -> Int:
    for factor, other in ((x, y), (y, x)):
        if not isinstance(factor, Term):
            return terms.linear(((factor, other),))
    for factor, other in ((x, y), (y, x)):
        if values := _few_values(factor, {}):
            return _by_cases(factor, values, multiply, other)
    return terms.node("mul", x, y)


def floor_divide(x: Int, y: Int) -> Int:
    """x // y, wherever y ≠ 0."""
    if not isinstance(y, Term):
        if y < 0:
            return floor_divide(neg(x), -y)
        if y <= 1:
            return x
        return terms.node("div", x, y) if isinstance(x, Term) else x // y
    if values := _few_values(y, {}):
        return _by_cases(y, values, floor_divide, x)
    return if_int(less(0, y), _divide(x, y)[0], _divide(neg(x), neg(y))[0])


def remainder(x: Int, y: Int) -> Int:
    """x % y, wherever y ≠ 0."""
    if not isinstance(y, Term):
        return terms.sub(x, multiply(floor_divide(x, y), y))
    if values := _few_values(y, {}):
        return _by_cases(y, values, remainder, x)
    return if_int(less(0, y), _divide(x, y)[1], neg(_divide(neg(x), neg(y))[1]))


def _divide(x: Int, y: Int) -> tuple[Int, Int]:
    """divmod for y > 0. Small quotients are spelt out, which makes `d // abs(d)` linear."""
    large = terms.node("div", x, y)
    quotient = if_int(less(x, 0), terms.minimum(large, -2), terms.maximum(large, 2))
    rest: Int = terms.node("mod", x, y)
    for small in (-1, 0, 1):
        left_over = terms.sub(x, multiply(small, y))
        fits = terms.in_range(left_over, 0, y)
        quotient, rest = if_int(fits, small, quotient), if_int(fits, left_over, rest)
    return quotient, rest


def _by_cases(term: Int, values: set[int], operation: Callable[[Int, Int], Int], x: Int) -> Int:
    first, *others = sorted(values)
    return reduce(
        lambda rest, value: if_int(terms.equal(term, value), operation(x, value), rest),
        others,
        operation(x, first),
    )


def _few_values(term: Int, known: dict[Term, set[int]]) -> set[int]:
    """All the values of a term such as a sign, or nothing if they may be many."""
    if not isinstance(term, Term):
        return {term}
    if term not in known:
        values = _possible_values(term, known)
        known[term] = values if len(values) <= FEW else set()
    return known[term]


def _possible_values(term: Term, known: dict[Term, set[int]]) -> set[int]:
    if term.op == "sum":
        totals = {term.label[0]}
        for weight, atom in zip(term.label[1:], term.args, strict=True):
            totals = {x + weight * y for x in totals for y in _few_values(atom, known)}
            if not 0 < len(totals) <= FEW:
                return set()
        return totals
    if term.op in ("ite", "max", "min"):
        first, second = (_few_values(arg, known) for arg in term.args[-2:])
        if first and second:
            return first | second
    low, high = _clamp(term, "max", "min"), _clamp(term, "min", "max")
    if low is not None and high is not None and abs(high - low) < FEW:
        return set(range(min(low, high), max(low, high) + 1))
    return set()


def _clamp(term: Term, op: str, dual: str) -> int | None:
    """The constant that `op` compares with, in max(c, min(d, x)) or min(c, max(d, x))."""
    inner = [arg for arg in term.args if isinstance(arg, Term)]
    if len(inner) != 1 or {term.op, inner[0].op} != {op, dual}:
        return None
    chosen = term if term.op == op else inner[0]
    return next((arg for arg in chosen.args if not isinstance(arg, Term)), None)
