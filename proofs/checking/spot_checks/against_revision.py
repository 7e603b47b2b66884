"""Run the working tree and a revision side by side, for the changes that no obligation reads.

They are compared through the public interface, since only that has inputs that are known to be
valid, and since a helper may change its conventions along with its callers.
"""

import inspect
import random
import sys
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cache, partial
from itertools import chain
from types import CodeType, FrameType
from typing import Any, NamedTuple

import dynnikov
from dynnikov.extended import Coordinates, Vector
from dynnikov.proofs.checking.checks import Check, Cost, Inputs, Kind, Outcome
from dynnikov.proofs.checking.diagnosis.counterexamples import Counterexample
from dynnikov.proofs.checking.diagnosis.search import Evidence
from dynnikov.proofs.checking.sources.baseline import Past
from dynnikov.proofs.checking.sources.checkout import PACKAGE
from dynnikov.proofs.checking.sources.diff import Change
from dynnikov.proofs.operations import samples
from dynnikov.proofs.operations.claims import plain
from dynnikov.verify import Obligation, Status, Verdict
from dynnikov.verify.testing.budget import Budget
from dynnikov.verify.testing.replay import Line, Replay, run
from dynnikov.verify.verdicts import Place, Reason

Question = Callable[[Any], Any]
"""Takes one version of the package, and returns its answer."""
Topic = tuple[str, int]
"""A method, and the number of its arguments."""
NOT_ASKED = ("to_svg", "to_curver")
OPERATIONS = {
    **{name: name for name in ("count", "components", "act", "intersection", "twist", "relax")},
    "trace": "count",
    "enclosed_punctures": "components",
    **dict.fromkeys(("flat", "__str__", "__repr__"), "text"),
}
"""The operation that each method belongs to. The others belong to "coordinates"."""
STEPS_FOR_A_QUESTION = 40_000
"""Over all the laminations, so that a costly question is asked of fewer."""


def comparisons(past: Past, unread: list[Change]) -> list[Check]:
    """Return a test for each change, and then one for the whole. They share one run."""

    @cache
    def survey(laminations: tuple[Coordinates, ...]) -> _Survey:
        return _Survey(past, unread).of(laminations)

    def check(name: str, statement: str, change: Change | None) -> Check:
        def test(inputs: Iterable[Inputs]) -> Outcome:
            return survey(tuple((tuple(x["a"]), tuple(x["b"])) for x in inputs)).outcome(change)

        cites = f"Same as at {past.revision.name}"
        return Check(name, statement, cites, Kind.CHANGE, Cost.LONG, test, _inputs)

    return [
        *(check(f"changed.{x.name}", f"{x.name} does what it did.", x) for x in unread),
        check("tested.as_before", "The public interface answers as it did.", None),
    ]


def _inputs() -> Iterator[Inputs]:
    """Yield laminations in strides, so that a costly question still meets several sizes."""
    every = [*samples.varied(), *samples.large()[:6]]
    return ({"a": a, "b": b} for a, b in chain(every[:8], *(every[k::9] for k in range(8, 17))))


def _questions(old: Any, coordinates: Coordinates) -> Iterator[tuple[Topic, str, Question]]:
    """Yield the topic, the text and the function of each question about a lamination.

    Every method that needs no arguments is asked.
    """
    a, b = coordinates
    n, generator = len(a) + 2, random.Random(sum(map(abs, a + b)) + len(a))

    def ask(name: str, *arguments: Any) -> tuple[Topic, str, Question]:
        def answer(package: Any) -> Any:
            given = (package.Lamination(*x) if type(x) is tuple else x for x in arguments)
            member = getattr(package.Lamination(a, b), name)
            return member(*given) if callable(member) else member

        return (name, len(arguments)), f"{name}({', '.join(map(repr, arguments))})", answer

    for name, member in vars(old.Lamination).items():
        if not name.startswith("_") and name not in NOT_ASKED and not _needs_arguments(member):
            yield ask(name)
    i, j = sorted(generator.sample(range(1, n + 1), 2))
    curve = (0,) * len(a), tuple((k == j) - (k == i) for k in range(2, n))
    other = tuple(generator.randint(-3, 3) for _ in a), tuple(generator.randint(1, 3) for _ in a)
    word = [generator.choice((1, -1)) * generator.randrange(1, n) for _ in range(6)]
    asked = [("act", word), ("act", f"({word[0]} {word[1]})^-3 {word[2]}^1000", "braidlab")]
    more = [("intersection", other), ("twist", curve, word[0]), ("__eq__", (a, other[1]))]
    for name, *arguments in (*asked, *more, ("__str__",), ("__repr__",)):
        if hasattr(old.Lamination, str(name)):
            yield ask(str(name), *arguments)
    if max(map(abs, a + b)) <= 20:  # so Algorithm 9 is quick
        yield ask("count", "paper")
    alpha, beta = old.Lamination(a, b).intersection_numbers()
    texts: dict[str, Question] = {
        f"round_curve({i}, {j}, punctures={n})": lambda x: x.Lamination.round_curve(
            i, j, punctures=n
        ),
        f"from_intersection_numbers({alpha}, {beta})": lambda x: (
            x.Lamination.from_intersection_numbers(alpha, beta)
        ),
        f"Lamination({a}, {b[1:]})": lambda x: x.Lamination(a, b[1:]),
    }
    yield from (((text.partition("(")[0], 0), text, question) for text, question in texts.items())


def _needs_arguments(member: object) -> bool:
    if not inspect.isfunction(member):
        return isinstance(member, classmethod | staticmethod)
    _, *parameters = inspect.signature(member).parameters.values()
    return any(each.default is each.empty for each in parameters)


def _answer(question: Question, package: Any) -> Any:
    try:
        return plain(question(package), lazily=200)
    except package.InputError:
        return "<InputError>"


class _Observed(NamedTuple):
    value: Any
    record: Replay
    budget: Budget


def _observe(question: Question, package: Any, coordinates: Coordinates) -> _Observed:
    """Ask one version a question about a lamination, and stop it if it does not end."""
    answers, budget = [None], Budget()

    def claim(a: Vector, b: Vector) -> bool:
        answers.append(_answer(question, package))
        return True

    record = run(Obligation("", claim), dict(zip("ab", coordinates, strict=True)), budget)
    return _Observed(answers[-1], record, budget)


@dataclass
class _Survey:
    """Both versions' answers on some laminations, compared."""

    past: Past
    unread: list[Change]
    held: Counter[tuple[str, str]] = field(default_factory=Counter)
    """For each function's module and name, how many laminations ran it and got the same."""
    faults: dict[Change | None, Counterexample] = field(default_factory=dict)
    operations: dict[str | None, str] = field(default_factory=dict)
    """The operation of each question that got a different answer."""
    stopped: str | None = None
    size: int = 0

    def of(self, laminations: Iterable[Coordinates]) -> "_Survey":
        old = self.past.importer.import_module(PACKAGE)
        spent: Counter[Topic] = Counter()
        for coordinates in laminations:
            ran: set[tuple[str, str]] = set()
            for topic, text, question in _questions(old, coordinates):
                if spent[topic] >= STEPS_FOR_A_QUESTION:
                    continue
                then = _observe(question, old, coordinates)
                spent[topic] += min(then.budget.spent, STEPS_FOR_A_QUESTION // 8)
                if then.record.error:  # so there is nothing to be the same as
                    continue
                now = _observe(question, dynnikov, coordinates)
                functions = now.budget.functions.values()
                used = {(names.get("__name__", ""), _name(code)) for code, names, _ in functions}
                if now.record.holds is None:
                    self.stopped = f"{text} on {coordinates}: {now.record.error}"
                elif now.record.error or now.value != then.value:
                    found = _difference(coordinates, text, then, now)
                    self.faults.setdefault(None, found)
                    self.operations[text] = OPERATIONS.get(topic[0], "coordinates")
                    self._blame(found, question, old, used)
                else:
                    ran |= used
                    continue
                spent[topic] = STEPS_FOR_A_QUESTION
            self.held.update(ran)
            self.size += bool(ran)
        return self

    def _blame(self, found: Counterexample, question: Question, old: Any, used: set[Any]) -> None:
        """Find the changed functions that failed, or gave another result for the same arguments."""
        suspects = [x for x in self.unread if (x.module, x.qualname) in used]
        for change in (x for x in suspects if x not in self.faults):
            line = Line.at(str(self.past.root / change.path), change.lines.start)
            if found.error:  # it may not end, so it is not run again
                blamed = any(x.file == line.file and x.number in change.lines for x in found.lines)
            else:
                then, now = (
                    _results(partial(_answer, question, x), change) for x in (old, dynnikov)
                )
                blamed = any(
                    x != y for key in now for x, y in zip(then.get(key, ()), now[key], strict=False)
                )
            if blamed:
                self.faults[change] = fault = replace(found, function=change.name)
                fault.lines = found.lines or [line]
                if self.faults[None] is found:
                    self.faults[None] = fault

    def outcome(self, change: Change | None) -> Outcome:
        if found := self.faults.get(change):
            # The test of the whole speaks for every difference, which may be in several operations.
            asked = [found.question] if change else self.operations
            operation, *others = {self.operations[text] for text in asked}
            return replace(Outcome.refuted(found), operation=None if others else operation)
        if change is None:
            return Outcome.undecided(self.stopped) if self.stopped else Outcome(held=self.size)
        held = self.held[change.module, change.qualname]
        why = Reason(
            f"{change.name} was {change.how}, and no obligation reads it",
            Place(str(self.past.root / change.path), change.lines.start or 1),
            tested=f"{held:,} laminations that run it held" if held else "nothing compared runs it",
        )
        return Outcome(Verdict(Status.UNDECIDED, why=why))


def _name(code: CodeType) -> str:
    return code.co_qualname.partition(".<locals>")[0]


def _difference(
    coordinates: Coordinates, text: str, then: _Observed, now: _Observed
) -> Counterexample:
    inputs = dict(zip("ab", coordinates, strict=True))
    found = Counterexample(inputs, question=text, evidence=Evidence(coordinates))
    found.expected, found.actual, found.error = then.value, now.value, now.record.error
    found.lines = [*filter(None, [now.record.error_line])]
    return found


def _results(call: Callable[[], Any], change: Change) -> dict[str, list[Any]]:
    """Return what a function returned or yielded during a call, by its arguments."""
    results: dict[str, list[Any]] = {}
    keys: dict[FrameType, str] = {}

    def watch(frame: FrameType, event: str, result: object) -> None:
        code = frame.f_code
        if code.co_qualname == change.qualname and frame.f_globals["__name__"] == change.module:
            if event == "call" and frame not in keys:
                names = code.co_varnames[: code.co_argcount]
                keys[frame] = repr([plain(frame.f_locals.get(name)) for name in names])
            elif event == "return":
                results.setdefault(keys[frame], []).append(plain(result))

    previous = sys.getprofile()
    sys.setprofile(watch)
    try:
        call()
    finally:
        sys.setprofile(previous)
    return results
