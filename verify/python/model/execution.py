"""The record of one symbolic run: what it knows, where it can fail, which branches it has."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from itertools import count, product
from math import prod
from typing import Any, NamedTuple, NoReturn

from dynnikov.verify.obligations import Function
from dynnikov.verify.python.model.values import (
    Choice,
    ListValue,
    Unsupported,
    Value,
    clock,
    options_of,
    select,
)
from dynnikov.verify.solving import terms
from dynnikov.verify.solving.terms import Bool, Int, Term, and_, not_
from dynnikov.verify.verdicts import Place

MAX_STEPS = 500_000
MAX_COMBINATIONS = 256

Call = Callable[[Value, tuple[Value, ...], dict[str, Value]], Value]


class Raised(Exception):
    """Python certainly raises an exception on the current path, so the path ends."""


class Visit(NamedTuple):
    """A line that is running. Visits only explain a lost proof, and decide nothing."""

    function: Function
    place: Place
    variables: Mapping[str, Value]
    stage: str = ""
    """At a loop, which part of its induction is being shown."""


Trail = tuple[Visit, ...]


class Execution:
    """All paths run at once. `guard` is the condition for reaching the code now running."""

    def __init__(self, call: Call, seems_impossible: Callable[[Bool], bool]) -> None:
        self.call = call
        self._seems_impossible = seems_impossible
        self.guard: Bool = True
        self.known: tuple[Bool, ...] = ()
        """The assumptions so far, and what has been shown from them."""
        self.goal: str | None = None
        """What a failure here would mean, if this is a step of a proof and not the claim itself."""
        self.failures: defaultdict[tuple[str | None, object], list[Bool]] = defaultdict(list)
        """By goal, in groups that each make one query."""
        self.group: Place | None = None
        """The loop that is running. The exceptions in one loop make one query."""
        self.trail: Trail = ()
        self.trails: dict[Bool, Trail] = {}
        """The lines that were running at each failure, outermost first."""
        self.branches: dict[tuple[object, str], Bool] = {}
        self.definitions: dict[str, Bool] = {}
        """What defines each fresh name. Some meaning of the name always satisfies it."""
        self.facts: dict[Int, Bool] = {}
        """One "for all" for each body, so that equal ones plainly agree."""
        self.invariants: list[Any] = []
        self.planner: Callable[..., Any] = lambda *_: None
        """Gives a plan for the proof of a loop, or None to unroll it."""
        self.is_exact = True
        """A model of a failure is a counterexample."""
        self.is_abstract = False
        """Not even tuples of a fixed length would make it exact."""
        self.bits: int | None = None
        self.bound = 0
        """The claim is only about inputs within ±this, so loops are worth unrolling further."""
        self.in_generator = False
        self.in_search = False
        self.varying: tuple[Term, ...] = ()
        """The items of the generators of any length that are running."""
        self.repeated_since = 0
        """When code began that runs once here, but many times in Python."""
        self.frozen_since = 0
        self.writable: Collection[ListValue] = ()
        self._names: dict[object, str] = {}
        self._groups: dict[Term, object] = {}
        self._steps = count()

    @property
    def assumed(self) -> Bool:
        return and_(*self.known)

    def named(self, key: object, stem: str) -> str:
        """Return a new name, or the same one as before if the key is the same."""
        self.is_exact = False
        return self._names.setdefault(key, f"{stem}!{len(self._names)}")

    def fresh_name(self, stem: str) -> str:
        return self.named(object(), stem)

    def fresh(self, stem: str) -> Term:
        """Return an unknown, which may differ from one item of a running generator to the next."""
        return terms.apply(self.fresh_name(stem), *self.varying)

    def define(self, name: str, fact: Bool, of_every: Callable[[Int], Bool]) -> None:
        if name not in self.definitions:
            index = terms.variable(self.fresh_name("index"))
            self.definitions[name] = and_(fact, terms.for_all(index, of_every(index)))
        self.refuse_varying(self.definitions[name])

    def refuse_varying(self, *parts: Int) -> None:
        if self.varying and not set(self.varying).isdisjoint(terms.subterms(*parts)):
            raise Unsupported("this loop over a sequence of any length inside another; take it out")

    def tick(self) -> None:
        if next(self._steps) > MAX_STEPS:
            raise Unsupported(f"code that takes more than {MAX_STEPS:,} steps to unroll; do less")

    def assume(self, condition: Bool) -> None:
        if self.goal is not None:
            return self.require(condition)
        if self.in_generator or self.repeated_since:
            raise Unsupported("assume() inside a generator, a comprehension or a loop; use all()")
        self.know(condition)
        if condition is False:
            raise Raised
        return None

    def know(self, fact: Bool) -> None:
        self.known += (terms.implies(self.guard, fact),)

    def require(self, condition: Bool) -> None:
        """Make a condition a goal of its own. Each "for all" in it gets a further query."""
        parts = terms.conjuncts(condition)
        alone = [part for part in parts if isinstance(part, Term) and part.op == "forall"]
        for part in (*alone, and_(*(part for part in parts if part not in alone))):
            self.exclude(not_(part), group=object())

    def fail_if(self, condition: Bool) -> None:
        """Record that Python raises an exception here if the condition holds."""
        if condition is True:
            self.fail()
        self.exclude(condition)

    def exclude(self, condition: Bool, group: object = None) -> None:
        """Make it a goal that this cannot happen here. What follows need not model it."""
        if (reached := and_(self.guard, condition)) is not False:
            if self.varying:
                outermost = self.varying[0]
                group = self._groups.setdefault(outermost, object()) if self.goal else outermost
            # Only the assumptions made so far count: a later one cannot undo an exception.
            failure = and_(self.assumed, reached)
            self.failures[self.goal, self.group if group is None else group].append(failure)
            self.trails.setdefault(failure, self.trail)

    def write(self, target: ListValue, items: Value) -> None:
        if target.created < self.frozen_since and target not in self.writable:
            raise Unsupported(
                "changing a list inside a generator, or in a loop whose invariant does not name "
                "it; use a for statement, or name it"
            )
        target.history.append((self.guard, items))

    def proving(self, goal: str) -> AbstractContextManager[None]:
        if self.goal:  # the steps under one "for all" share their indices, and so one query
            goal = self.goal if self.varying else f"{self.goal}: {goal}"
        return self.setting(goal=goal)

    def visiting(self, *visits: Visit) -> AbstractContextManager[None]:
        return self.setting(trail=self.trail + visits)

    def scope(self) -> AbstractContextManager[None]:
        """Forget afterwards what is learned inside."""
        return self.setting(known=self.known)

    def frozen(self) -> AbstractContextManager[None]:
        """Let no list that exists now be changed."""
        return self.setting(frozen_since=clock(), writable=())

    def repeating(self, writable: Collection[ListValue] = ()) -> AbstractContextManager[None]:
        return self.setting(repeated_since=(now := clock()), frozen_since=now, writable=writable)

    @contextmanager
    def setting(self, **values: object) -> Iterator[None]:
        outer = {name: getattr(self, name) for name in values}
        vars(self).update(values)
        try:
            yield
        finally:
            vars(self).update(outer)

    def rules_out(self, condition: Bool) -> bool:
        """Exclude a condition if it seems impossible here. The guess itself is never trusted."""
        hopeless = self._seems_impossible(and_(self.assumed, self.guard, condition))
        if hopeless:
            self.exclude(condition)
        return hopeless

    def fail(self) -> NoReturn:
        self.exclude(True)
        raise Raised

    def computed(self, number: Int) -> Int:
        """Return an arithmetic result, which must fit in a word if a word size is set."""
        if self.bits is not None:
            limit = 1 << (self.bits - 1)
            self.fail_if(not_(terms.in_range(number, -limit, limit)))
        return number

    def note_branch(self, owner: object, place: str, condition: Bool) -> None:
        reached = and_(self.guard, condition)
        self.branches[owner, place] = terms.or_(self.branches.get((owner, place), False), reached)

    def outcomes(
        self, arms: Iterable[tuple[Bool, Callable[[], Value]]]
    ) -> list[tuple[Bool, Value]]:
        """Run each arm under its condition, and keep those that do not certainly raise."""
        survivors: list[tuple[Bool, Value]] = []
        for condition, run in arms:
            if condition is not False:
                try:
                    with self.setting(guard=and_(self.guard, condition)):
                        survivors.append((condition, run()))
                except Raised:
                    if condition is True:
                        raise
        return survivors

    def branch(self, arms: Iterable[tuple[Bool, Callable[[], Value]]]) -> Value:
        """Return the value of whichever arm applies. Exactly one must."""
        survivors = self.outcomes(arms)
        if not survivors:
            raise Raised
        return select(survivors)

    def distribute(self, operation: Callable[..., Value], *operands: Value) -> Value:
        """Apply an operation to every combination of the operands' options."""
        if not any(isinstance(operand, Choice) for operand in operands):
            return operation(*operands)
        choices = [options_of(operand) for operand in operands]
        if prod(map(len, choices)) > MAX_COMBINATIONS:
            raise Unsupported("so many values of types or lengths that vary; give each one shape")

        def arm(options: tuple[tuple[Bool, Value], ...]) -> tuple[Bool, Callable[[], Value]]:
            conditions, values = zip(*options, strict=True)
            return and_(*conditions), lambda: operation(*values)

        return self.branch(map(arm, product(*choices)))
