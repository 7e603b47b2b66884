"""The record of one symbolic run: what it assumed, where it can fail, which branches it has."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from itertools import count, product
from math import prod
from typing import NoReturn

from dynnikov.verify.python.values import Choice, Unsupported, Value, options_of, select
from dynnikov.verify.solving import terms
from dynnikov.verify.solving.terms import Bool, Int, Term, and_, not_

MAX_STEPS = 500_000
MAX_COMBINATIONS = 256

Call = Callable[[Value, tuple[Value, ...], dict[str, Value]], Value]


class Raised(Exception):
    """Python certainly raises an exception on the current path, so the path ends."""


class Execution:
    """All paths run at once. `guard` is the condition for reaching the code now running."""

    def __init__(self, call: Call, seems_impossible: Callable[[Bool], bool]) -> None:
        self.call = call
        self._seems_impossible = seems_impossible
        self.guard: Bool = True
        self.assumed: Bool = True
        self.failures: list[Bool] = []
        self.branches: dict[tuple[object, str], Bool] = {}
        self.facts: list[Bool] = []
        """What defines the fresh variables. Some values of theirs always satisfy it."""
        self.universals: list[Callable[[Int], Bool]] = []
        """Likewise, but true of every index."""
        self.indices: list[Int] = []
        """Indices at which the universals matter, besides those that the code reads."""
        self.running_totals: dict[Int, str] = {}
        self.bits: int | None = None
        self.any_length = False
        self.unbounded_loop: int | None = None
        """When the body of a loop over a sequence of any length began, while one is running."""
        self.in_generator = False
        self._names = count()
        self._steps = count()

    def fresh_name(self, stem: str) -> str:
        return f"{stem}!{next(self._names)}"

    def fresh(self, stem: str) -> Term:
        return terms.variable(self.fresh_name(stem))

    def tick(self) -> None:
        if next(self._steps) > MAX_STEPS:
            raise Unsupported(f"code that takes more than {MAX_STEPS:,} steps to unroll")

    def refuse_nesting(self) -> None:
        if self.unbounded_loop is not None:
            raise Unsupported("one loop over a sequence of any length inside another")

    def assume(self, condition: Bool) -> None:
        if self.in_generator:
            raise Unsupported("assume() inside a generator or a comprehension")
        self.assumed = and_(self.assumed, terms.implies(self.guard, condition))
        if condition is False:
            raise Raised

    def fail_if(self, condition: Bool) -> None:
        """Python raises an exception here if the condition holds."""
        if condition is True:
            self.fail()
        self.exclude(condition)

    def exclude(self, condition: Bool) -> None:
        """A proof must show that this cannot happen here. What follows need not model it."""
        # Only the assumptions made so far count: a later one cannot undo an exception.
        self.failures.append(and_(self.assumed, self.guard, condition))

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
        """The result of an arithmetic operation, which must fit if a word size is set."""
        if self.bits is not None:
            limit = 1 << (self.bits - 1)
            self.fail_if(not_(terms.in_range(number, -limit, limit)))
        return number

    def note_branch(self, owner: object, place: str, condition: Bool) -> None:
        reached = and_(self.guard, condition)
        self.branches[owner, place] = terms.or_(self.branches.get((owner, place), False), reached)

    @contextmanager
    def under(self, condition: Bool) -> Iterator[None]:
        outer, self.guard = self.guard, and_(self.guard, condition)
        try:
            yield
        finally:
            self.guard = outer

    def outcomes(
        self, arms: Iterable[tuple[Bool, Callable[[], Value]]]
    ) -> list[tuple[Bool, Value]]:
        """Run each arm under its condition, and keep those that do not certainly raise."""
        survivors: list[tuple[Bool, Value]] = []
        for condition, run in arms:
            if condition is not False:
                try:
                    with self.under(condition):
                        survivors.append((condition, run()))
                except Raised:
                    if condition is True:
                        raise
        return survivors

    def branch(self, arms: Iterable[tuple[Bool, Callable[[], Value]]]) -> Value:
        """The value of whichever arm applies. Exactly one must."""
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
            raise Unsupported("so many values whose type or length depends on the input")

        def arm(options: tuple[tuple[Bool, Value], ...]) -> tuple[Bool, Callable[[], Value]]:
            conditions, values = zip(*options, strict=True)
            return and_(*conditions), lambda: operation(*values)

        return self.branch(map(arm, product(*choices)))
