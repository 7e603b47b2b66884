"""Python's `*`, `//`, `%`, powers and shifts on terms, kept linear wherever they can be.

The nodes "div" and "mod" matter only where their divisor is positive. There Python, SMT-LIB and
SymPy agree, so Python's rounding with negative divisors is spelt out here and nowhere else.
"""

import ast
from collections.abc import Callable
from functools import partial, reduce

from dynnikov.verify.python.model.execution import Execution
from dynnikov.verify.python.model.values import Unsupported, select
from dynnikov.verify.solving import terms
from dynnikov.verify.solving.terms import Int, Term, if_int, less, neg

FEW = 9
MAX_EXPONENT = 4096
MAX_BITS = 100_000

_BITWISE: dict[type, Callable[[int, int], int]] = {
    ast.BitAnd: int.__and__,
    ast.BitOr: int.__or__,
    ast.BitXor: int.__xor__,
}


def multiply(x: Int, y: Int) -> Int:
    for factor, other in ((x, y), (y, x)):
        if not isinstance(factor, Term):
            return terms.linear(((factor, other),))
    for factor, other in ((x, y), (y, x)):
        if values := few_values(factor):
            return _by_cases(factor, values, multiply, other)
    return terms.node("mul", x, y)


def floor_divide(x: Int, y: Int) -> Int:
    """x // y, wherever y ≠ 0."""
    if not isinstance(y, Term):
        if y < 0:
            return floor_divide(neg(x), -y)
        if y <= 1:
            return x
        return _by_constant(x, y)
    if values := few_values(y):
        return _by_cases(y, values, floor_divide, x)
    return if_int(less(0, y), _divide(x, y)[0], _divide(neg(x), neg(y))[0])


def remainder(x: Int, y: Int) -> Int:
    """x % y, wherever y ≠ 0."""
    if not isinstance(y, Term):
        return terms.sub(x, multiply(floor_divide(x, y), y))
    if values := few_values(y):
        return _by_cases(y, values, remainder, x)
    return if_int(less(0, y), _divide(x, y)[1], neg(_divide(neg(x), neg(y))[1]))


def divide(execution: Execution, x: Int, y: Int) -> tuple[Int, Int]:
    """Python's divmod(x, y). A sign written as `d // abs(d)` stays a choice between constants."""
    execution.fail_if(terms.equal(y, 0))
    if not few_values(y):
        signs = [(terms.equal(x, multiply(sign, y)), sign) for sign in (1, -1, 0)]
        if execution.rules_out(terms.not_(terms.or_(*(holds for holds, _ in signs)))):
            likely = signs[:2] if execution.rules_out(terms.equal(x, 0)) else signs
            return select([*likely]), 0
    return floor_divide(x, y), remainder(x, y)


def bitwise_or_power(op: type, x: Int, y: Int) -> Int:
    """Return a power, shift or mask as arithmetic. One operand must have few possible values."""
    if op in _BITWISE and isinstance(y, Term) and not isinstance(x, Term):
        x, y = y, x
    if not isinstance(y, Term):
        if op in _BITWISE and not isinstance(x, Term):
            return _BITWISE[op](x, y)
        if op is ast.BitAnd and y >= 0 and y & (y + 1) == 0:
            return remainder(x, y + 1)
        if 0 <= y <= MAX_EXPONENT:
            if op is ast.Pow and (isinstance(x, Term) or x.bit_length() * y <= MAX_BITS):
                return reduce(multiply, [x] * y) if y else 1
            if op in (ast.LShift, ast.RShift):
                return (multiply if op is ast.LShift else floor_divide)(x, 1 << y)
    elif values := few_values(y):
        return _by_cases(y, values, partial(bitwise_or_power, op), x)
    if op in _BITWISE and isinstance(x, Term) and (values := few_values(x)):
        return _by_cases(x, values, partial(bitwise_or_power, op), y)
    raise Unsupported(
        "a power, shift or bitwise operator with these operands; "
        "use a constant exponent, shift or mask, or a branch"
    )


def _by_constant(x: Int, y: int) -> Int:
    """x // y for y > 1. The exact division in (p + q + abs(p - q)) // 2 leaves no trace."""
    if (quotient := terms.termwise(x, y)) is not None:
        return quotient
    weights = terms.weights(x)
    for atom, weight in weights.items():
        if weight % y and atom.op in ("max", "min", "ite"):
            arms = (
                terms.linear([(1, x), (-weight, atom), (weight, arm)]) for arm in atom.args[-2:]
            )
            first, second = (terms.termwise(arm, y) for arm in arms)
            if first is None or second is None:
                continue
            if atom.op == "ite":
                return if_int(atom.args[0], first, second)
            larger = (atom.op == "max") == (weight > 0)
            return (terms.maximum if larger else terms.minimum)(first, second)
    return terms.node("div", x, y)


def _divide(x: Int, y: Int) -> tuple[Int, Int]:
    """divmod for y > 0. Small quotients are spelt out, which helps the solver."""
    large = terms.node("div", x, y)
    quotient = if_int(less(x, 0), terms.minimum(large, -2), terms.maximum(large, 2))
    rest: Int = terms.node("mod", x, y)
    for small in (-1, 0, 1):
        left_over = terms.sub(x, multiply(small, y))
        fits = terms.in_range(left_over, 0, y)
        quotient, rest = if_int(fits, small, quotient), if_int(fits, left_over, rest)
    return quotient, rest


def few_values(term: Int) -> list[int]:
    """Return all the values of a term such as a sign, or an empty list if they may be many."""
    return sorted(_few_values(term, {}))


def _by_cases(term: Int, values: list[int], operation: Callable[[Int, Int], Int], x: Int) -> Int:
    first, *others = values
    return reduce(
        lambda rest, value: if_int(terms.equal(term, value), operation(x, value), rest),
        others,
        operation(x, first),
    )


def _few_values(term: Int, known: dict[Term, set[int]]) -> set[int]:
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
    """Return the constant that `op` compares with, in max(c, min(d, x)) or min(c, max(d, x))."""
    inner = [arg for arg in term.args if isinstance(arg, Term)]
    if len(inner) != 1 or {term.op, inner[0].op} != {op, dual}:
        return None
    chosen = term if term.op == op else inner[0]
    return next((arg for arg in chosen.args if not isinstance(arg, Term)), None)
