"""The SymPy back end: split on the linear pieces of each max and min, and settle each exactly.

On one piece every term is a SymPy polynomial, and an identity holds when the difference of its
sides expands to 0. A piece is dropped only if it has no integer point. No SMT solver is used.

Of a product of unknowns it knows only what follows from the signs of the factors.
"""

import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import sympy

from dynnikov.verify.solving.omega import Row, integer_point
from dynnikov.verify.solving.solvers import Model, Solver, Undecided
from dynnikov.verify.solving.terms import Bool, Int, Term, substitute, subterms

Expression = Any


@dataclass(frozen=True)
class Piece:
    """The integer points at which every expression in `nonnegative` is ≥ 0. Never empty."""

    nonnegative: tuple[Expression, ...] = ()
    values: dict[Term, Expression] = field(default_factory=dict)
    notes: tuple[str, ...] = ()

    def noting(self, note: str) -> "Piece":
        return replace(self, notes=(*self.notes, note))


Outcomes = Iterator[tuple[Piece, Any]]


class SymPy(Solver):
    name = "sympy"

    def __init__(self) -> None:
        self.argument: list[str] = []
        """How each max and min resolved, piece by piece, in the last query."""
        self._deadline = 0.0
        self._linear_forms: dict[Expression, dict[Expression, int]] = {}

    def solve(self, formula: Bool, wanted: Sequence[Term], seconds: float) -> Model | None:
        self.argument, self._deadline = [], time.monotonic() + seconds
        try:
            return self._first_model(formula, wanted)
        except RecursionError:
            raise Undecided("sympy: the formula is nested too deeply") from None

    def _first_model(self, formula: Bool, wanted: Sequence[Term]) -> Model | None:
        pieces, is_unsure = 0, False
        unknowns = [*wanted, *(term for term in subterms(formula) if term.op == "var")]
        for piece, holds in self._evaluate(formula, Piece()):
            if holds:
                point = self._point(piece.nonnegative) or {}
                values = {term: point.get(_symbol(term.label), 0) for term in unknowns}
                model = {term: x > 0 if term.is_bool else x for term, x in values.items()}
                if substitute(formula, model) is True:
                    return {term: model[term] for term in wanted}
                is_unsure = True  # the point gives a product a value that it does not have
            elif any(note.startswith("identity") for note in piece.notes):
                pieces += 1
                self.argument += [f"piece {pieces}:", *(f"  {note}" for note in piece.notes)]
        if is_unsure:
            raise Undecided("sympy: a product or quotient of unknowns needs more than their signs")
        return None

    def _tick(self) -> None:
        if time.monotonic() > self._deadline:
            raise Undecided("timed out")

    def _point(self, nonnegative: tuple[Expression, ...]) -> dict[Expression, int] | None:
        """Return an integer point of a piece. A product counts as a new unknown, adding points."""
        for expression in nonnegative:
            if expression not in self._linear_forms:
                form = sympy.expand(expression).as_coefficients_dict()
                self._linear_forms[expression] = {key: int(value) for key, value in form.items()}
        forms = [self._linear_forms[expression] for expression in nonnegative]
        basis = list(dict.fromkeys([sympy.S.One, *(key for form in forms for key in form)]))
        rows: list[Row] = [tuple(form.get(key, 0) for key in basis) for form in forms]
        point = integer_point(rows, len(basis) - 1, self._tick)
        return None if point is None else dict(zip(basis, point, strict=True))

    def _within(self, piece: Piece, *nonnegative: Expression) -> list[Piece]:
        """Return the part of a piece where some expressions are ≥ 0, unless it is empty."""
        narrowed = (*piece.nonnegative, *nonnegative)
        return [] if self._point(narrowed) is None else [replace(piece, nonnegative=narrowed)]

    def _evaluate(self, term: Int, piece: Piece) -> Outcomes:
        """Yield the term's value on each part of the piece. The parts cover it."""
        if not isinstance(term, Term):
            yield piece, term if isinstance(term, bool) else sympy.Integer(term)
        elif term in piece.values:
            yield piece, piece.values[term]
        else:
            for part, value in self._split(term, piece):
                yield replace(part, values=part.values | {term: value}), value

    def _evaluate_all(self, args: tuple[Int, ...], piece: Piece, until: object = None) -> Outcomes:
        """Yield the values of the arguments, in order, stopping early at the value `until`."""
        if not args:
            yield piece, ()
            return
        for part, first in self._evaluate(args[0], piece):
            for smaller, rest in self._evaluate_all(
                () if first is until else args[1:], part, until
            ):
                yield smaller, (first, *rest)

    def _split(self, term: Term, piece: Piece) -> Outcomes:
        if term.op == "ite":
            for part, condition in self._evaluate(term.args[0], piece):
                yield from self._evaluate(term.args[1 if condition else 2], part)
        elif term.op in ("and", "or"):
            for part, values in self._evaluate_all(term.args, piece, until=term.op == "or"):
                yield part, values[-1]
        else:
            for part, values in self._evaluate_all(term.args, piece):
                yield from self._combine(term, values, part)

    def _combine(self, term: Term, values: tuple[Expression, ...], piece: Piece) -> Outcomes:
        match term.op, values:
            case "var", () if term.is_bool:
                flag = _symbol(term.label)
                yield from self._sides(piece, (flag - 1, True), (-flag, False))
            case "var", ():
                yield piece, _symbol(term.label)
            case "sum", _:
                weighted = zip(term.label[1:], values, strict=True)
                yield piece, sympy.Add(term.label[0], *(w * value for w, value in weighted))
            case "mul", (x, y):
                yield from self._product(x, y, piece)
            case "not", (p,):
                yield piece, not p
            case "nonpositive", (x,):
                yield from self._sides(piece, (-x, True), (x - 1, False))
            case "zero", (x,):
                yield from self._zero(x, piece)
            case "max" | "min", (x, y):
                yield from self._extreme(term.op, x, y, piece)
            case "div" | "mod", (x, y):
                for part, (quotient, rest) in self._division(x, y, piece):
                    yield part, quotient if term.op == "div" else rest
            case _:
                raise Undecided(f"sympy: no rule for {term.label or term.op}")

    def _sides(self, piece: Piece, *sides: tuple[Expression, Any]) -> Outcomes:
        parts = [(part, value) for bound, value in sides for part in self._within(piece, bound)]
        yield from parts if len(parts) > 1 else [(piece, parts[0][1])]

    def _signs(self, x: Expression, piece: Piece) -> Outcomes:
        for sign, bounds in (1, [x - 1]), (-1, [-x - 1]), (0, [x, -x]):
            yield from ((part, sign) for part in self._within(piece, *bounds))

    def _product(self, x: Expression, y: Expression, piece: Piece) -> Outcomes:
        product = sympy.expand(x * y)
        if x.is_Integer or y.is_Integer:
            yield piece, product
            return
        for part, s in self._signs(x, piece):
            for smaller, t in self._signs(y, part):
                # (|x| - 1)(|y| - 1) ≥ 0, or else the product is 0.
                facts = [(s * x - 1) * (t * y - 1)] if s and t else [product, -product]
                yield from ((least, product) for least in self._within(smaller, *facts))

    def _division(self, x: Expression, y: Expression, piece: Piece) -> Outcomes:
        """(x // y, x % y). Division by zero is a failure elsewhere, and here gives zeros."""
        quotient = _symbol(f"floor(({x})/({y}))")
        for part, sign in self._signs(y, piece):
            if not sign:
                yield part, (sympy.S.Zero, sympy.S.Zero)
                continue
            for smaller, multiple in self._product(y, quotient, part):
                rest = x - multiple
                for least in self._within(smaller, sign * rest, sign * (y - rest) - 1):
                    yield least, (quotient, rest)

    def _zero(self, x: Expression, piece: Piece) -> Outcomes:
        apart = self._within(piece, x - 1) + self._within(piece, -x - 1)
        if not apart:
            rest = "expands to 0" if x == 0 else f"is {x}, which is 0 on this piece"
            yield piece.noting(f"identity: the difference of the two sides {rest}"), True
        else:
            yield from ((part, False) for part in apart)
            yield from ((part, True) for part in self._within(piece, x, -x))

    def _extreme(self, op: str, x: Expression, y: Expression, piece: Piece) -> Outcomes:
        lead = x - y if op == "max" else y - x
        for winner, upset in ((x, -lead - 1), (y, lead - 1)):
            if not self._within(piece, upset):
                yield piece.noting(f"{op}({x}, {y}) = {winner}, throughout"), winner
                return
        for winner, bound in ((x, lead), (y, -lead - 1)):
            for part in self._within(piece, bound):
                yield part.noting(f"{op}({x}, {y}) = {winner}, where {bound} ≥ 0"), winner


def _symbol(name: str) -> Expression:
    return sympy.Symbol(name, integer=True)
