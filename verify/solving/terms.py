"""Terms over the integers: the one language that every back end reads.

Constants are plain `int` and `bool`, and fold as terms are built. Equal terms are one object,
so a term is a graph of shared nodes and `is` compares them.
"""

import math
from collections.abc import Callable, Iterable, Mapping
from itertools import count
from operator import attrgetter
from typing import Any, NoReturn
from weakref import WeakValueDictionary


class Term:
    """A node. `label` is a variable's or function's name, or a sum's (constant, *coefficients)."""

    __slots__ = ("__weakref__", "args", "is_bool", "is_quantified", "label", "op", "serial")

    def __init__(self, op: str, args: tuple[Any, ...], label: Any, is_bool: bool) -> None:
        self.op, self.args, self.label, self.is_bool = op, args, label, is_bool
        self.serial = next(_serials)
        self.is_quantified: bool = op == "forall" or any(map(is_quantified, args))

    def __bool__(self) -> NoReturn:
        raise TypeError("a term has no truth value until it is solved")


Int = Term | int
Bool = Term | bool

GCD = "gcd!"
OPAQUE: dict[str, Callable[..., int]] = {GCD: math.gcd}
"""Functions that the solver cannot see into. An obligation states the laws that it needs."""

_serials, _serial = count(), attrgetter("serial")
_nodes: WeakValueDictionary[tuple[Any, ...], Term] = WeakValueDictionary()


def is_quantified(x: Int) -> bool:
    return type(x) is Term and x.is_quantified


def node(op: str, *args: Int, label: Any = None, is_bool: bool = False) -> Term:
    key = op, args, label, is_bool
    term = _nodes.get(key)
    if term is None:
        term = _nodes[key] = Term(*key)
    return term


def variable(name: str, is_bool: bool = False) -> Term:
    return node("var", label=name, is_bool=is_bool)


def apply(name: str, *args: Int) -> Term:
    """Apply a function of which the solver knows nothing, except that it is a function."""
    return node("apply", *args, label=name) if args else variable(name)


def for_all(index: Term, body: Bool, sample: Bool = False) -> Bool:
    """Say that the body holds at every index. `sample` is false if there is an exception."""
    bound = node("bound", label=index.label)
    return node("forall", bound, substitute(body, {index: bound}), sample, is_bool=True)


def linear(parts: Iterable[tuple[int, Int]], constant: int = 0) -> Int:
    """constant + Σ coefficient · term."""
    weights: dict[Term, int] = {}
    for coefficient, term in parts:
        if not isinstance(term, Term):
            constant += coefficient * term
        elif term.op == "sum":
            constant += coefficient * term.label[0]
            for inner, atom in zip(term.label[1:], term.args, strict=True):
                weights[atom] = weights.get(atom, 0) + coefficient * inner
        else:
            weights[term] = weights.get(term, 0) + coefficient
    atoms = sorted(filter(weights.get, weights), key=_serial)
    if not atoms:
        return constant
    label = (constant, *map(weights.__getitem__, atoms))
    return atoms[0] if label == (0, 1) else node("sum", *atoms, label=label)


def weights(x: Int) -> dict[Term, int]:
    """Return the coefficients of a sum."""
    if not isinstance(x, Term):
        return {}
    return dict(zip(x.args, x.label[1:], strict=True)) if x.op == "sum" else {x: 1}


def termwise(x: Int, y: int) -> Int | None:
    """x // y, if y divides every coefficient."""
    if any(weight % y for weight in weights(x).values()):
        return None
    constant = x if not isinstance(x, Term) else x.label[0] if x.op == "sum" else 0
    return linear(((weight // y, atom) for atom, weight in weights(x).items()), constant // y)


def add(*terms: Int) -> Int:
    return linear((1, term) for term in terms)


def sub(x: Int, y: Int) -> Int:
    return linear(((1, x), (-1, y)))


def neg(x: Int) -> Int:
    return linear(((-1, x),))


def maximum(x: Int, y: Int) -> Int:
    gap = sub(x, y)
    return node("max", x, y) if isinstance(gap, Term) else x if gap >= 0 else y


def minimum(x: Int, y: Int) -> Int:
    gap = sub(x, y)
    return node("min", x, y) if isinstance(gap, Term) else x if gap <= 0 else y


def absolute(x: Int) -> Int:
    return maximum(x, neg(x))


def at_most(x: Int, y: Int) -> Bool:
    gap = sub(x, y)
    return node("nonpositive", gap, is_bool=True) if isinstance(gap, Term) else gap <= 0


def less(x: Int, y: Int) -> Bool:
    return not_(at_most(y, x))


def equal(x: Int, y: Int) -> Bool:
    gap = sub(x, y)
    return node("zero", gap, is_bool=True) if isinstance(gap, Term) else gap == 0


def in_range(x: Int, start: Int, stop: Int) -> Bool:
    return and_(at_most(start, x), less(x, stop))


def not_(p: Bool) -> Bool:
    if not isinstance(p, Term):
        return not p
    return p.args[0] if p.op == "not" else node("not", p, is_bool=True)


def _connective(op: str, decisive: bool, operands: Iterable[Bool]) -> Bool:
    kept: dict[Term, None] = {}
    for p in operands:
        if p is decisive:
            return decisive
        if isinstance(p, Term):
            kept[p] = None
    for p in kept:
        if p.op == "not" and p.args[0] in kept:
            return decisive
    return node(op, *kept, is_bool=True) if len(kept) > 1 else next(iter(kept), not decisive)


def and_(*operands: Bool) -> Bool:
    return _connective("and", False, operands)


def or_(*operands: Bool) -> Bool:
    return _connective("or", True, operands)


def given(premise: Bool, p: Bool) -> Bool:
    """Return p without the parts that the premise plainly settles."""
    if _entails_one(premise, set(map(not_, _implied(p))), {}):
        return False
    return and_(*(part for part in conjuncts(p) if not _entails_one(premise, {part}, {})))


def conjuncts(p: Bool) -> list[Bool]:
    return [part for part in _implied(p) if not _is(part, "and")]


def _implied(p: Any) -> dict[Bool, None]:
    parts: dict[Bool, None] = {}
    pending = [p]
    while pending:
        if (part := pending.pop()) not in parts:
            parts[part] = None
            pending += reversed(part.args) if _is(part, "and") else ()
    return parts


def _is(p: Bool, op: str) -> bool:
    return isinstance(p, Term) and p.op == op


def _entails_one(premise: Any, goals: set[Bool], answers: dict[Bool, bool]) -> bool:
    if premise not in answers:
        quantifier = any if _is(premise, "and") else all if _is(premise, "or") else None
        answers[premise] = premise in goals or bool(
            quantifier and quantifier(_entails_one(x, goals, answers) for x in premise.args)
        )
    return answers[premise]


def implies(p: Bool, q: Bool) -> Bool:
    return or_(not_(p), q)


def if_int(condition: Bool, x: Int, y: Int) -> Int:
    if not isinstance(condition, Term):
        return x if condition else y
    return x if x == y else node("ite", condition, x, y)


def if_bool(condition: Bool, p: Bool, q: Bool) -> Bool:
    if p is q:
        return p
    if p is True or q is True:
        return or_(condition, q) if p is True else implies(condition, p)
    return or_(and_(condition, p), and_(not_(condition), q))


def subterms(*roots: Int, but: Iterable[Term] = (), only_quantified: bool = False) -> list[Term]:
    """Return every node under the roots, once, each after its arguments."""
    seen = set(but)
    found: list[Term] = []
    pending = list(roots)
    for term in pending:
        if type(term) is Term and term not in seen and (term.is_quantified or not only_quantified):
            seen.add(term)
            found.append(term)
            pending += term.args
    return sorted(found, key=_serial)  # a node is made after its arguments


_BUILDERS: dict[str, Callable[..., Int]] = {
    "max": maximum,
    "min": minimum,
    "ite": if_int,
    "not": not_,
    "and": and_,
    "or": or_,
    "nonpositive": lambda x: at_most(x, 0),
    "zero": lambda x: equal(x, 0),
}
_NONLINEAR: dict[str, Callable[[int, int], int]] = {
    "mul": lambda x, y: x * y,
    # Division by zero is recorded as a failure elsewhere, so any value will do for it.
    "div": lambda x, y: x // y if y else 0,
    "mod": lambda x, y: x % y if y else 0,
}


def _plain_quotient(op: str, *args: Int) -> Int | None:
    is_by_constant = op == "div" and isinstance(args[1], int) and args[1] > 0
    return termwise(args[0], args[1]) if is_by_constant else None  # type: ignore[arg-type]


def substitute(root: Int, values: Mapping[Term, Int]) -> Int:
    """Replace variables in a term. With constants for all of them, this evaluates it."""
    new: dict[Any, Any] = dict(values)
    for term in subterms(root, but=values, only_quantified=all(map(is_quantified, values))):
        if new.keys().isdisjoint(term.args):
            continue
        args = [new.get(arg, arg) for arg in term.args]
        if term.op == "sum":
            new[term] = linear(zip(term.label[1:], args, strict=True), term.label[0])
        elif term.op in _BUILDERS:
            new[term] = _BUILDERS[term.op](*args)
        elif term.op in _NONLINEAR and not any(isinstance(arg, Term) for arg in args):
            new[term] = _NONLINEAR[term.op](*args)
        elif (quotient := _plain_quotient(term.op, *args)) is not None:
            new[term] = quotient
        else:
            new[term] = node(term.op, *args, label=term.label, is_bool=term.is_bool)
    return new.get(root, root)  # type: ignore[no-any-return]
