"""The report of `prove`, as text for people."""

from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from typing import get_args

from dynnikov.cli.reports.ci import text_table
from dynnikov.cli.reports.failures import listing, paragraphs, some
from dynnikov.proofs.checking.checks import Kind
from dynnikov.proofs.checking.coverage import Covered, Standing
from dynnikov.proofs.checking.results import Report, Result
from dynnikov.proofs.checking.sources.moves_file import SHIPPED
from dynnikov.proofs.theorems import OPERATIONS
from dynnikov.verify.verdicts import Status, overall

LEMMA_COLUMNS = ("lemma", "proved", "scope", "engine", "time", "")


def report_text(report: Report, verbose: bool, covered: list[Covered] | None = None) -> str:
    """Return the report: a summary if all is well, and otherwise only what failed."""
    is_clean = all(result.status == Status.PROVED for result in report.results)
    is_whole = report.conclusions[-1].status != "not checked"
    sections = [_preamble(report)]
    if verbose or (is_clean and not is_whole):
        sections += [text_table(LEMMA_COLUMNS, lemma_rows(report)), _tests(report)]
    sections += _details(report) if verbose else ()
    sections += [*_coverage(covered or []), _theorems(report, is_clean and not is_whole)]
    if is_clean and is_whole:
        sections += [_moves(report), _operations(report), _trusted(report)]
    sections += [
        "\n".join([tally(report), *caveats(report, verbose)]),
        *paragraphs(report, verbose),
    ]
    return "\n\n".join(filter(None, sections))


def lemma_rows(report: Report) -> Iterator[list[str]]:
    groups: dict[tuple[str, str, str], list[Result]] = {}
    for x in report.results:
        groups.setdefault((x.check.cites, x.check.scope, x.verdict.engine), []).append(x)
    for (cites, scope, engine), results in groups.items():
        proved = sum(result.status == Status.PROVED for result in results)
        status = overall(result.status for result in results)
        seconds = f"{sum(result.verdict.seconds for result in results):.2f} s"
        flag = "" if status == Status.PROVED else status.upper()
        yield [cites, f"{proved}/{len(results)}", scope, engine, seconds, flag]


def tally(report: Report) -> str:
    counts = Counter(result.status for result in report.results)
    line = f"{', '.join(f'{counts[x]} {x}' for x in Status)} in {report.seconds:.1f} s"
    if passed := sum(bool(outcome.held) for _, outcome in report.tests):
        line += f"; {passed} more passed testing, which is no proof"
    stopped = f"\nStopped at the first refutation, with {report.skipped} left unchecked."
    return line + stopped * bool(report.skipped)


def caveats(report: Report, verbose: bool = False) -> Iterator[str]:
    """Yield what the verdict does not speak of."""
    source = report.source
    if any(x.verdict.same_length for x in report.results) and report.status == Status.PROVED:
        yield "Where an obligation takes several tuples, such as a and b, their lengths are equal."
    if missing := sorted({x.missing for _, x in report.tests if x.missing}):
        yield f"Not tested: the code that needs {' or '.join(missing)}, which is not installed."
    if source.unchecked:
        names = source.unchecked if verbose else some(source.unchecked)
        yield listing("Changed, but not checked by this run:", names)
    if source.other_checkout:
        heading = f"This is NOT the checkout in {source.other_checkout}. They differ in:"
        yield listing(heading, some(source.differing))


def _preamble(report: Report) -> str:
    candidates = report.candidates
    lines = list(candidates.notes)
    if candidates.functions != SHIPPED and (files := set(candidates.files.values())):
        lines.insert(0, f"Checking {', '.join(candidates.functions)} from {', '.join(files)}")
    same = [x for x in report.results if x.check.kind == Kind.COMPARISON]
    if same and report.status == Status.PROVED and report.conclusions[-1].status == "proved":
        lines.append(f"{same[0].check.cites}, proved: {', '.join(candidates.functions)}")
    return "\n".join(lines)


def _theorems(report: Report, with_proved: bool) -> str:
    *others, main = report.conclusions
    status = "proved" if with_proved else "not proved"
    names = ", ".join(each.theorem.name for each in others if each.status == status)
    lines = [f"Theorems {status}: {names}."] * bool(names)
    if main.status == "not checked":
        return "\n".join([*lines, "The main theorem was not checked: only some obligations ran."])
    return "\n".join([f"Main theorem, {main.status}:", f"  {main.theorem.statement}.", *lines])


def _moves(report: Report) -> str:
    table = {move: {x.theorem.name: x.status for x in row} for move, row in report.moves.items()}
    claims = list({claim: None for row in table.values() for claim in row})
    rows = ([move, *(row.get(claim, "") for claim in claims)] for move, row in table.items())
    return text_table(["move", *claims], rows)


def _operations(report: Report) -> str:
    *_, main = report.conclusions
    proved = {each.theorem: each for each in report.conclusions if each.status == "proved"}
    rows = []
    for operation, theorems in OPERATIONS.items():
        standing = [proved[theorem] for theorem in theorems if theorem in proved]
        trusted = {
            step.name: None for x in standing for step in x.trusted if step not in main.trusted
        }
        held = sum(x.held for check, x in report.tests if check.operation == operation)
        names = ", ".join(x.theorem.name for x in standing)
        cells = held and f"{held:,} inputs", names, ", ".join(trusted)
        if standing or held:
            rows.append([operation, *(cell or "-" for cell in cells)])
    return text_table(("operation", "tested on", "theorems proved", "some also trust"), rows)


def _trusted(report: Report) -> str:
    main = report.conclusions[-1]
    base, laws = (", ".join(x.name for x in y) for y in (main.theorem.trusted_base(), main.laws))
    return (
        f"Trusted base: {base}, and the code that runs the proofs. See docs/proofs.md.\n"
        f"Laws: {laws}. Trusted here; `make prove-laws` proves them in Coq."
    )


def _tests(report: Report) -> str:
    names = [f"{check.name} ({x.held} inputs)" for check, x in report.tests if x.held]
    return listing("Tested, not proved:", names) if names else ""


def _details(report: Report) -> Iterator[str]:
    rows = (
        (x.check.cites, x.name, x.status, x.verdict.engine, f"{x.verdict.seconds:.2f} s")
        for x in report.results
    )
    yield text_table(("lemma", "obligation", "status", "engine", "time"), rows)
    for result in (x for x in report.results if x.verdict.argument):
        yield "\n  ".join([f"{result.name}, by SymPy:", *result.verdict.argument])
    checked = [each for each in report.conclusions if each.status != "not checked"]
    lines = [f"Theorem ({x.theorem.name}), {x.status}: {x.theorem.statement}." for x in checked]
    trusted = dict.fromkeys(step for each in checked for step in each.trusted)
    yield "\n".join([*lines, *(f"Trusted ({step.name}): {step.statement}" for step in trusted)])


def _coverage(covered: list[Covered]) -> Iterator[str]:
    for status in get_args(Standing):
        if chosen := [each for each in covered if each.status == status]:
            files = groupby(chosen, key=lambda each: each.file)
            lines = (f"  {file}: {', '.join(x.function for x in group)}" for file, group in files)
            yield "\n".join([f"Functions {status} ({len(chosen)}):", *lines])
