"""Run the working tree and a revision side by side, for the changes that no obligation reads.

They are compared through the public interface, since only that has inputs that are known to be
valid, and since a helper may change its conventions along with its callers.
"""

import inspect
import random
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import partial
from types import CodeType, FrameType
from typing import Any

import dynnikov
from dynnikov.extended import Coordinates
from dynnikov.proofs.checking.diagnosis.counterexamples import Counterexample, plain
from dynnikov.proofs.checking.diagnosis.search import Lifted
from dynnikov.proofs.checking.sources.baseline import Past
from dynnikov.proofs.checking.sources.checkout import PACKAGE
from dynnikov.proofs.checking.sources.diff import Change
from dynnikov.proofs.checking.spot_checks.harness import (
    Finding,
    Observed,
    Samples,
    Trial,
    inputs_of,
    is_small,
    observe,
)
from dynnikov.verify.testing.replay import Line

Question = Callable[[Any], Any]
"""From one version of the package to its answer."""
NOT_ASKED = ("to_svg", "to_curver")
STEPS_FOR_A_QUESTION = 40_000
"""Over all the laminations, so that a costly question is asked of fewer."""


def comparisons(past: Past, unread: list[Change]) -> list[Trial]:
    """One trial for each change, and one for the whole. They share one run."""
    surveys: dict[tuple[Coordinates, ...], _Survey] = {}

    def finding(change: Change | None, samples: Samples) -> Finding:
        if (key := tuple(samples)) not in surveys:
            surveys[key] = _Survey(past, unread).of(samples)
        return surveys[key].finding(change)

    cites = f"Same as at {past.revision.name}"
    whole = "The public interface answers as it did."
    return [
        *(
            Trial(f"changed.{x.name}", f"{x.name} does what it did.", cites, partial(finding, x))
            for x in unread
        ),
        Trial("tested.as_before", whole, cites, partial(finding, None)),
    ]


def _questions(old: Any, coordinates: Coordinates) -> Iterator[tuple[str, str, Question]]:
    """Each has a topic, and a text to show. Methods that need no arguments are all asked."""
    a, b = coordinates
    n, generator = len(a) + 2, random.Random(sum(map(abs, a + b)) + len(a))

    def ask(name: str, *arguments: Any) -> tuple[str, str, Question]:
        def answer(package: Any) -> Any:
            given = (package.Lamination(*x) if type(x) is tuple else x for x in arguments)
            member = getattr(package.Lamination(a, b), name)
            return member(*given) if callable(member) else member

        return f"{name}/{len(arguments)}", f"{name}({', '.join(map(repr, arguments))})", answer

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
    if is_small(coordinates):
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
    yield from ((text.partition("(")[0], text, question) for text, question in texts.items())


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


@dataclass
class _Survey:
    past: Past
    unread: list[Change]
    held: Counter[tuple[str, str]] = field(default_factory=Counter)
    """For each function's module and name, how many laminations ran it and got the same."""
    faults: dict[Change | None, Counterexample] = field(default_factory=dict)
    doubt: str | None = None
    size: int = 0

    def of(self, samples: Samples) -> "_Survey":
        old = self.past.importer.import_module(PACKAGE)
        spent: Counter[str] = Counter()
        # In strides, so that a costly question still meets several sizes.
        for coordinates in (*samples[:8], *(x for k in range(8, 17) for x in samples[k::9])):
            ran: set[tuple[str, str]] = set()
            for topic, text, question in _questions(old, coordinates):
                if spent[topic] >= STEPS_FOR_A_QUESTION:
                    continue
                then = observe(partial(_answer, question, old), coordinates)
                spent[topic] += min(then.budget.spent, STEPS_FOR_A_QUESTION // 8)
                if then.record.error:  # so there is nothing to be the same as
                    continue
                now = observe(partial(_answer, question, dynnikov), coordinates)
                functions = now.budget.functions.values()
                used = {(names.get("__name__", ""), _name(code)) for code, names, _ in functions}
                if now.was_stopped:
                    self.doubt = f"{text} on {coordinates}: {now.record.error}"
                elif now.record.error or now.value != then.value:
                    found = _difference(coordinates, text, then, now)
                    self.faults.setdefault(None, found)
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

    def finding(self, change: Change | None) -> Finding:
        if change in self.faults:
            return Finding(0, self.faults[change])
        if change is None:
            return Finding(self.size, doubt=self.doubt)
        held = self.held[change.module, change.qualname]
        file = self.past.root / change.path
        place = f"{file}:{change.lines.start}" if change.lines else file
        evidence = f"{held:,} laminations that run it held" if held else "nothing compared runs it"
        reason = f"{place}: {change.name} was {change.how}, and no obligation reads it"
        return Finding(held, doubt=f"{reason}; in testing, {evidence}")


def _name(code: CodeType) -> str:
    return code.co_qualname.partition(".<locals>")[0]


def _difference(
    coordinates: Coordinates, text: str, then: Observed, now: Observed
) -> Counterexample:
    found = Counterexample(inputs_of(coordinates), question=text, lifted=Lifted(coordinates))
    found.expected, found.actual, found.error = then.value, now.value, now.record.error
    found.lines = [*filter(None, [now.record.error_line])]
    return found


def _results(call: Callable[[], Any], change: Change) -> dict[str, list[Any]]:
    """What a function returned or yielded during a call, by its arguments."""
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
