"""Get rid of "for all", so that the solver is asked only what it can decide.

A "for all" that is to be shown is replaced by its `sample`, its body at an index of which nothing
is known. One that is given is replaced by its body at the indices that the query reads. That
loses knowledge and adds nothing false, so the choice of indices needs no trust.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from functools import cache

from dynnikov.verify.solving.solvers import Undecided
from dynnikov.verify.solving.terms import (
    Bool,
    Int,
    Term,
    and_,
    apply,
    linear,
    sub,
    substitute,
    subterms,
    termwise,
    weights,
)

ROUNDS = 4
"""How many ever stronger queries are tried for one goal."""
MAX_INSTANCES = 3000
Reads = Mapping[tuple[str, int], Mapping[Int, None]]
"""For each function and each of its arguments, the terms that a query puts there."""


class Instantiator:
    def __init__(self, definitions: Mapping[str, Bool]) -> None:
        self.definitions = definitions
        self._instance = cache(_instance)
        self._patterns = cache(lambda fact: list(_patterns(fact)))

    def rounds(self, formula: Bool) -> Iterator[Bool]:
        """Yield ever stronger formulas with no "for all". Each has a model if this one has.

        Each is instantiated at what the one before reads. Only the last has real products: often it
        is enough that equal factors have equal products, and that is much the quicker.
        """
        formula, reads, last = self._with_definitions(formula), _reads(True), None
        for _ in range(ROUNDS):
            if (ground := self._ground(formula, reads)) is last:
                break
            yield (weaker := _linearised(ground))
            reads, last = _reads(ground), ground
        if weaker is not ground:
            yield ground

    def _with_definitions(self, formula: Bool) -> Bool:
        needed: dict[Bool, None] = {}
        pending = [formula]
        for each in pending:
            for term in subterms(each):
                if (fact := self.definitions.get(term.label, True)) not in needed:
                    needed[fact] = None
                    pending.append(fact)
        return and_(formula, *needed)

    def _ground(self, formula: Bool, reads: Reads) -> Bool:
        made = 0
        while outermost := _polarities(formula):
            replacements: dict[Term, Int] = {}
            for fact, polarities in outermost.items():
                indices = self._indices(fact, reads) if True in polarities else ()
                if (made := made + len(indices)) > MAX_INSTANCES:
                    raise Undecided(f"a query with more than {MAX_INSTANCES:,} instances")
                sample = fact.args[2] if False in polarities else True
                replacements[fact] = and_(sample, *(self._instance(fact, j) for j in indices))
            formula = substitute(formula, replacements)  # type: ignore[assignment]
        return formula

    def _indices(self, fact: Term, reads: Reads) -> dict[Int, None]:
        """Return the indices at which the body reads what the query reads."""
        indices: dict[Int, None] = {}
        for place, weight, offset in self._patterns(fact):
            for read in reads.get(place, ()):
                index = termwise(multiple := sub(read, offset), weight)
                if index is not None and linear([(weight, index)]) == multiple:
                    indices[index] = None
        return indices


def _instance(fact: Term, index: Int) -> Bool:
    bound, body, _ = fact.args
    # A copy of the fact inside itself has an index of its own.
    copies = {
        x: x
        for x in subterms(body, only_quantified=True)
        if x.op == "forall" and x.args[0] is bound
    }
    return substitute(body, {bound: index, **copies})  # type: ignore[return-value]


def _polarities(formula: Bool) -> dict[Term, set[bool]]:
    """Map each outermost "for all" to its signs: True if it may help the formula by being true,
    and False if it may help by being false."""
    seen: defaultdict[Term, set[bool]] = defaultdict(set)
    pending: list[tuple[Int, bool]] = [(formula, True)]
    for term, sign in pending:
        if isinstance(term, Term) and term.is_quantified and sign not in seen[term]:
            seen[term].add(sign)
            signs = {"and": [sign], "or": [sign], "not": [not sign], "forall": []}
            pending += [(arg, s) for s in signs.get(term.op, [True, False]) for arg in term.args]
    return {term: signs for term, signs in seen.items() if term.op == "forall"}


def _patterns(fact: Term) -> Iterator[tuple[tuple[str, int], int, Int]]:
    """Yield the places where the body reads a function at weight · index + offset."""
    index, body, _ = fact.args
    for place, arguments in _reads(body).items():
        for argument in arguments:
            weight = weights(argument).get(index, 0)
            offset = linear([(1, argument), (-weight, index)])
            if weight and all(term.op != "bound" for term in subterms(offset)):
                yield place, weight, offset


def _reads(formula: Bool) -> Reads:
    reads: defaultdict[tuple[str, int], dict[Int, None]] = defaultdict(dict)
    for term in subterms(formula):
        if term.op == "apply":
            for position, argument in enumerate(term.args):
                reads[term.label, position][argument] = None
    return reads


def _linearised(formula: Bool) -> Bool:
    """Return the formula with products and remainders of unknowns taken as arbitrary functions."""
    new: dict[Term, Int] = {}
    for term in subterms(formula):
        if term.op in ("mul", "div", "mod") and isinstance(term.args[1], Term):
            new[term] = apply(f"{term.op}!", *(substitute(x, new) for x in term.args))
    return substitute(formula, new) if new else formula  # type: ignore[return-value]
