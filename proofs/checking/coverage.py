"""Which functions of core/ a run has proved, by the translator's record of what it read."""

import inspect
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Literal, NamedTuple

from dynnikov.proofs.catalogue import obligations
from dynnikov.proofs.checking.results import Report
from dynnikov.proofs.checking.sources.baseline import Place, functions_called, place_of
from dynnikov.proofs.checking.sources.checkout import Tree
from dynnikov.proofs.checking.sources.moves_file import SHIPPED
from dynnikov.verify import Status
from dynnikov.verify.python.admission.source import nested_code, source_file

Standing = Literal["proved", "only tested", "not proved", "not checked"]


class Covered(NamedTuple):
    file: str
    function: str
    status: Standing
    """It is "not proved" if an obligation that can call it failed, and "not checked" if one was
    left out of the run."""
    obligations: list[str]
    """Those that read it, and were proved."""


def coverage(report: Report) -> list[Covered]:
    """Return the standing of each function. Comparisons and bounded proofs do not count."""
    verdicts = {result.name: result.verdict for result in report.results}
    readers: defaultdict[Place, list[str]] = defaultdict(list)
    replaced = (x for name, x in SHIPPED.items() if report.candidates.functions.get(name, x) != x)
    failed: set[Place] = set()
    unchecked = set(map(place_of, replaced))
    for obligation in (each for each in obligations() if each.length is None):
        verdict = verdicts.get(obligation.name)
        if verdict and verdict.status == Status.PROVED:
            for file, name in verdict.read:
                readers[Path(file).resolve(), name].append(obligation.name)
        else:
            (failed if verdict else unchecked).update(functions_called(obligation))

    def standing(place: Place) -> Standing:
        if place in failed or place in unchecked:
            return "not proved" if place in failed else "not checked"
        return "proved" if readers[place] else "only tested"

    return [Covered(path, x[1], standing(x), readers[x]) for path, x in core_functions()]


def core_functions() -> Iterator[tuple[str, Place]]:
    """Yield every function and method, with its file's path in a checkout."""
    for path, file in Tree.running().sources().items():
        if path.startswith("core/"):
            codes = nested_code(source_file(str(file)).code)
            names = (x.co_qualname for x in codes if x.co_flags & inspect.CO_NEWLOCALS)
            yield from ((path, (file.resolve(), x)) for x in dict.fromkeys(names) if "<" not in x)
