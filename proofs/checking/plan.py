"""Which obligations and tests a run checks, and with whose code."""

import difflib
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from dynnikov import Lamination
from dynnikov.errors import InputError
from dynnikov.proofs import theorems
from dynnikov.proofs.catalogue import obligations
from dynnikov.proofs.checking.results import Source
from dynnikov.proofs.checking.sources.baseline import Past, changes_read, place_of
from dynnikov.proofs.checking.sources.checkout import PACKAGE, Tree
from dynnikov.proofs.checking.sources.diff import NOT_COMPUTING, TOP_LEVEL
from dynnikov.proofs.checking.sources.moves_file import (
    SHIPPED,
    Candidates,
    from_file,
    from_mapping,
    from_package,
)
from dynnikov.proofs.checking.spot_checks import against_revision
from dynnikov.proofs.checking.spot_checks.counts import SPOT_CHECKS
from dynnikov.proofs.checking.spot_checks.harness import Trial
from dynnikov.proofs.paper import bounded
from dynnikov.proofs.preconditions import CONTRACTS, comparison, within
from dynnikov.verify import Obligation
from dynnikov.verify.obligations import Function
from dynnikov.verify.patching.call_graph import functions_in, functions_under
from dynnikov.verify.patching.substitution import Substitution
from dynnikov.verify.python.admission.source import has_loop
from dynnikov.verify.python.model.values import Unsupported

Moves = str | os.PathLike[str] | Mapping[str, Function] | None
MAX_BOUNDED_PUNCTURES = 64


@dataclass
class Plan:
    catalogue: list[str]
    """The names of all the obligations, whether they are checked or not."""
    candidates: Candidates
    references: dict[Function, Function]
    """What to compare each function with, where that is not the shipped function."""
    source: Source
    obligations: list[Obligation] = field(default_factory=list)
    trials: list[Trial] = field(default_factory=list)
    refusals: dict[str, str] = field(default_factory=dict)
    """Obligations that cannot be translated, with the reason."""
    obstacles: dict[str, str] = field(default_factory=dict)
    """Obligations that cannot even be run with the candidates, with the reason."""
    suspects: dict[Function, Function] = field(default_factory=dict)
    """Other functions of the working tree that have changed, with their old selves."""
    urgent: set[str] = field(default_factory=set)
    """The obligations that read something new."""
    under_the_count: set[str] = field(default_factory=set)
    """The trials of changed code that a count runs. While one is open, no theorem stands."""


def home(moves: Moves, against: str | None) -> Tree | None:
    """The checkout whose code a run is about, if it is not about the installed code."""
    if against is None or isinstance(moves, Mapping):
        return None
    tree = Tree.around(_folder_of(moves))
    # Beside a file of moves, a lone core/ is only something to compare with.
    return tree if tree and (moves is None or tree.folder("proofs").is_dir()) else None


def plan(
    moves: Moves = None,
    only: str | Sequence[str] = (),
    against: str | None = None,
    bound: int | None = None,
    punctures: int | None = None,
) -> Plan:
    """With `against`, this must run in the code of `home`."""
    is_bounded = bound is not None or punctures is not None
    everything = obligations(*_bounds(bound, punctures))
    file = None if moves is None or isinstance(moves, Mapping) else os.fspath(moves)
    candidates = _candidates(moves, against)
    past = None if against is None else Past(_folder_of(moves), against)
    source = _source(past, home(moves, against))
    references = past.moves(file, source.is_checkout) if past else {}
    if past and moves is None and not source.is_checkout:
        raise InputError("this checkout has no core/moves.py and core/lamination.py to prove")
    chosen = Plan([each.name for each in everything], candidates, references, source)
    prefixes = (only,) if isinstance(only, str) else tuple(only)
    try:
        stating = {each: each.obligations(chosen.catalogue) for each in theorems.THEOREMS}
    except LookupError as missing:
        raise InputError(str(missing)) from None
    needed = {name for each in theorems.COUNTING for name in stating[each]}
    substitution = Substitution({} if moves is None else candidates.replacements, PACKAGE)
    is_whole = moves is None or bool(past and source.is_checkout and past.changes)

    involving: dict[str, list[str]] = {}

    def add(obligation: Obligation, involved: list[str]) -> None:
        involving[obligation.name] = involved
        chosen.obligations.append(obligation)
        for name in candidates.refusals.keys() & involved:
            chosen.refusals[obligation.name] = candidates.refusals[name]

    for name, function in candidates.functions.items():
        shipped = SHIPPED[name]
        cites = f"Same as at {against}" if shipped in references else "Same as shipped"
        reference = references.get(shipped, shipped)
        same = comparison(f"same.{name}", shipped, function, reference, cites)
        if bound is not None and any(
            map(has_loop, functions_under((function, reference), PACKAGE))
        ):
            same = within(same, *_bounds(bound, punctures))
        add(same, [name])
    for obligation in everything:
        reached = functions_in(obligation, PACKAGE) if candidates.functions else {}
        involved = [name for name in candidates.functions if SHIPPED[name] in reached]
        # With other moves, leave out what neither involves them nor bears on the main theorem.
        matters = is_whole or involved or obligation.name in needed
        if prefixes or (obligation.length is not None if is_bounded else matters):
            try:
                add(substitution.obligation(obligation), involved)
            except Unsupported as obstacle:
                add(obligation, involved)
                chosen.obstacles[obligation.name] = str(obstacle)
    if is_whole and (prefixes or past or not is_bounded):
        chosen.trials += SPOT_CHECKS
    if past and source.is_checkout:
        _add_changes(chosen, past, prefixes)
    if prefixes:
        checks: list[Obligation | Trial] = [*chosen.obligations, *chosen.trials]
        # "changed" is a fair request even when nothing has.
        _check_prefixes(prefixes, [*(x.name for x in checks), *["changed."] * source.is_checkout])
        chosen.obligations = [x for x in chosen.obligations if x.name.startswith(prefixes)]
        chosen.trials = [x for x in chosen.trials if x.name.startswith(prefixes)]
    if moves is not None:
        chosen.urgent |= {name for name, involved in involving.items() if involved}
        # A "proved" that never touched a function must not pass for a proof of it.
        used = {name for each in chosen.obligations for name in involving[each.name]}
        unused = [name for name in candidates.functions if name not in used]
        if unused and not used and not chosen.trials:
            raise InputError(f"none of the chosen obligations involves {', '.join(unused)}")
        candidates.notes += [f"None of the chosen obligations involves {name}." for name in unused]
    return chosen


def _add_changes(chosen: Plan, past: Past, prefixes: tuple[str, ...]) -> None:
    """Each change is read by an obligation, or gets a trial, or is listed as unchecked."""
    places = {x: past.place_of(x) for x in past.changes if x.computes}
    reads = changes_read(chosen.obligations, places.values())
    read = set().union(*reads.values())
    unread = [change for change, place in places.items() if place not in read]
    if any(path.startswith("core/") for path in past.changed_files):
        chosen.trials[:0] = against_revision.comparisons(past, unread)
    chosen.urgent = {name for name, each in reads.items() if not each.isdisjoint(places.values())}
    counting = functions_under((Lamination.count, Lamination.__init__), PACKAGE)
    files, functions = {place_of(x)[0] for x in counting}, set(map(place_of, counting))
    chosen.under_the_count = {
        f"changed.{x.name}"
        for x in unread
        if places[x] in functions or (x.qualname == TOP_LEVEL and places[x][0] in files)
    }
    for function in CONTRACTS:
        if place_of(function) in places.values() and (old := past.twin(function)):
            chosen.suspects[function] = old
    wanted = prefixes or ("",)
    judged = set().union(*(each for name, each in reads.items() if name.startswith(wanted)))
    judged |= {places[x] for x in unread if f"changed.{x.name}".startswith(wanted)}
    chosen.source.unchecked = [
        *(
            x
            for x in past.changed_files
            if not x.startswith("core/") or x.startswith(NOT_COMPUTING)
        ),
        *(change.name for change, place in places.items() if place not in judged),
    ]


def _source(past: Past | None, tree: Tree | None) -> Source:
    running, here = Tree.running(), Tree.around(os.curdir)
    if tree and tree != running:
        raise InputError(f"the code in {tree.root} was asked for, but {running.root} is running")
    source = Source(str(running.root), past.revision.id if past else None, tree is not None)
    if here and here != running and (differing := here.differences(running)):
        source.other_checkout, source.differing = str(here.root), differing
    return source


def _candidates(moves: Moves, against: str | None) -> Candidates:
    if moves is None:
        return Candidates() if against is None else from_package()
    return from_mapping(moves) if isinstance(moves, Mapping) else from_file(moves)


def _folder_of(moves: Moves) -> str:
    file = "" if moves is None or isinstance(moves, Mapping) else os.fspath(moves)
    return os.path.dirname(file) or os.curdir


def _bounds(bound: int | None, punctures: int | None) -> tuple[int, int]:
    bound = bounded.DEFAULT_BOUND if bound is None else bound
    punctures = bounded.DEFAULT_PUNCTURES if punctures is None else punctures
    if bound < 1:
        raise InputError("the bound must be at least 1")
    if not 4 <= punctures <= MAX_BOUNDED_PUNCTURES:
        raise InputError(
            f"the bounded mode takes 4 to {MAX_BOUNDED_PUNCTURES} punctures; on 3 no move is made"
        )
    return bound, punctures


def _check_prefixes(prefixes: Sequence[str], names: list[str]) -> None:
    for prefix in prefixes:
        if not any(name.startswith(prefix) for name in names):
            stems = sorted({name.split(".")[0] for name in names})
            near = difflib.get_close_matches(prefix, [*stems, *names], n=1)
            hint = f"Did you mean {near[0]}?" if near else f"They begin with {', '.join(stems)}."
            raise InputError(f"no obligation's name begins with {prefix!r}. {hint}")
