"""Say where a proof was lost, and what to do about it. No verdict depends on this."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from itertools import dropwhile, takewhile

from dynnikov.verify.obligations import Function
from dynnikov.verify.python.interpreter.calls import package_of
from dynnikov.verify.python.interpreter.translation import Goal, Translation
from dynnikov.verify.python.model.execution import Trail, Visit
from dynnikov.verify.python.model.sequences import Sequence
from dynnikov.verify.python.model.values import ListValue, Value, is_int
from dynnikov.verify.solving.search import Search
from dynnikov.verify.solving.solvers import Undecided
from dynnikov.verify.solving.terms import Bool, Int, and_, equal, subterms, variable
from dynnikov.verify.verdicts import Place, Reason

REMEDIES = {
    "establish": "change the fact, or the code before the loop, so that it holds at the start",
    "keep": "if the code is right, change the fact, or add the fact or hint that it needs",
    "admit": "put a fact before it that keeps it from raising",
    "fit": "change the hint, so that it describes what an iteration does",
    "lower": "choose a measure that each iteration lowers, and add a fact that keeps it natural",
    "guess": "give invariant() a measure=, a natural number that each iteration lowers",
    "raise": "if it cannot, add a fact or a lemma that says why; a negative index counts too",
    "run": "correct that step, or cite the lemma that it needs with use()",
    "claim": "add a fact to an invariant, or cite a lemma with use(), for the case that is left",
    "solver": "allow more time with --timeout, try the other --solver, or split it with show()",
}


class Lost(Undecided):
    """A goal that the solver did not prove. It may have found a model, or else have given up."""

    def __init__(self, translation: Translation, goal: Goal, gave_up: Undecided | None = None):
        aim = "give the claim" if goal.is_stated else "rule out an exception"
        cause = goal.meaning or f"the invariants and lemmas do not {aim}"
        if gave_up:
            cause = (
                f"{cause}, or else the solver failed: {gave_up}" if goal.meaning else f"{gave_up}"
            )
        super().__init__(cause)
        self.translation, self.goal, self.gave_up = translation, goal, gave_up

    def explained(self, claim: Function, search: Search) -> Reason:
        """Find the places, the solver's values and the remedy. This takes a few more queries."""
        goal, (trail, query) = self.goal, self._failing_part(search)
        at, step = _split(trail, claim, is_step=goal.meaning is not None)
        why = Reason(str(self), at.place, step, _values(at.variables, query, search))
        if goal.meaning:
            kind = next((visit.stage for visit in reversed(trail) if visit.stage), "run")
        elif goal.is_stated:
            # The claim has no line in the code, so name the last loop or contract that it uses.
            used = (_split(x.trail, claim, True)[0] for x in self.translation.goals if x.meaning)
            places = [x.place for x in used if x.stage or _is_code(x, claim)]
            kind, why = "claim", replace(why, place=places[-1] if places else None)
        else:
            inside = "the loop in " * any(x.stage and x.function is at.function for x in trail)
            cause = f"{inside}{at.function.__name__} may raise an exception here"
            kind, why = "raise", why if self.gave_up else replace(why, cause=cause)
        return replace(why, remedy=REMEDIES["solver" if self.gave_up else kind])

    def _failing_part(self, search: Search) -> tuple[Trail, Bool | None]:
        """Return the trail and the query of a part of the goal that has a model, if any."""
        translation, parts = self.translation, self.goal.parts
        with suppress(Undecided):
            for part in () if self.gave_up else parts:
                if len(parts) == 1 or None not in map(search.solve, translation.queries(part)):
                    return translation.trails[part], translation.ground(part)
        return self.goal.trail, None


def _is_code(visit: Visit, claim: Function) -> bool:
    return package_of(visit.function) != package_of(claim)


def _split(trail: Trail, claim: Function, is_step: bool) -> tuple[Visit, Place | None]:
    """Return the line of the code under proof at which a trail leaves it, and the proof's line."""
    inside = list(dropwhile(lambda x: not _is_code(x, claim), trail))
    if inside:
        depth = len(trail) - len(inside) + len([*takewhile(lambda x: _is_code(x, claim), inside)])
    else:  # the code and its proof share a package
        loops = [j + 1 for j, visit in enumerate(trail) if visit.stage not in ("", "run")]
        depth = loops[-1] if loops else max(len(trail) - is_step, 1)
    beyond = trail[depth:]
    steps = [x.place for x in beyond if x.function is beyond[0].function]
    return trail[depth - 1], steps[-1] if steps else None


def _values(variables: Mapping[str, Value], query: Bool | None, search: Search) -> dict[str, int]:
    """Return the integers and lengths that one model of the query gives to the variables."""
    if query is None:
        return {}
    numbers: dict[str, Int] = {}
    for name, value in variables.items():
        if isinstance(value, ListValue) and len(value.history) == 1:  # a copy, or never changed
            value = value.items(True)
        if is_int(value) or isinstance(value, Sequence):
            numbers |= {name: value} if is_int(value) else {f"len({name})": value.length}
    known = set(subterms(query))
    probes = {
        name: variable(f"shown!{index}")
        for index, (name, number) in enumerate(numbers.items())
        if known.issuperset(x for x in subterms(number) if x.op in ("var", "apply", "forall"))
    }
    query = and_(query, *(equal(probe, numbers[name]) for name, probe in probes.items()))
    with suppress(Undecided):
        if model := search.solve(query, [*probes.values()]):
            model = search.shrink(query, [*probes.values()], model, seconds=0.4)
            return {name: model[probe] for name, probe in probes.items()}
    return {}
