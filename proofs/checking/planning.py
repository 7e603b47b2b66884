"""Which obligations a run checks, and with whose moves."""

import difflib
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from dynnikov.errors import InputError
from dynnikov.proofs import theorems
from dynnikov.proofs.checking.candidates import SHIPPED, Candidates, from_file, from_mapping
from dynnikov.proofs.checking.catalogue import PACKAGE, obligations
from dynnikov.proofs.checking.comparisons import comparison
from dynnikov.proofs.checking.revisions import Checkout
from dynnikov.proofs.paper import bounded
from dynnikov.verify import Obligation
from dynnikov.verify.obligations import Function
from dynnikov.verify.running.substitution import Substitution, functions_in

Moves = str | os.PathLike[str] | Mapping[str, Function] | None
MAX_BOUNDED_PUNCTURES = 64


@dataclass
class Plan:
    catalogue: list[str]
    """The names of all the obligations, whether they are checked or not."""
    candidates: Candidates
    references: dict[Function, Function]
    """What to compare each candidate with, where that is not the shipped function."""
    obligations: list[Obligation] = field(default_factory=list)
    refusals: dict[str, str] = field(default_factory=dict)
    """Obligations that are undecided from the start, with the reason."""


def plan(
    moves: Moves = None,
    only: str | Sequence[str] = (),
    against: str | None = None,
    bound: int | None = None,
    punctures: int | None = None,
) -> Plan:
    is_bounded = bound is not None or punctures is not None
    everything = obligations(*_bounds(bound, punctures))
    candidates, references = _versions(moves, against)
    chosen = Plan([each.name for each in everything], candidates, references)
    prefixes = (only,) if isinstance(only, str) else tuple(only)
    needed = set(theorems.MAIN.obligations(chosen.catalogue))
    substitution = Substitution(candidates.replacements, PACKAGE)

    involving: dict[str, list[str]] = {}

    def add(obligation: Obligation, involved: list[str]) -> None:
        involving[obligation.name] = involved
        chosen.obligations.append(obligation)
        for name in candidates.refusals.keys() & involved:
            chosen.refusals[obligation.name] = candidates.refusals[name]

    for name, function in candidates.functions.items():
        shipped = SHIPPED[name]
        cites = f"Same as at {against}" if shipped in references else "Same as shipped"
        add(
            comparison(f"same.{name}", shipped, function, references.get(shipped, shipped), cites),
            [name],
        )
    for obligation in everything:
        reached = functions_in(obligation, PACKAGE) if candidates.functions else {}
        involved = [name for name in candidates.functions if SHIPPED[name] in reached]
        # With other moves, leave out what neither involves them nor bears on the main theorem.
        matters = not candidates.functions or involved or obligation.name in needed
        if prefixes or (obligation.length is not None if is_bounded else matters):
            add(substitution.obligation(obligation), involved)
    if prefixes:
        _check_prefixes(prefixes, [each.name for each in chosen.obligations])
        chosen.obligations = [x for x in chosen.obligations if x.name.startswith(prefixes)]
    # A "proved" that never touched a function must not pass for a proof of it.
    used = {name for each in chosen.obligations for name in involving[each.name]}
    unused = [name for name in candidates.functions if name not in used]
    if unused and not used:
        raise InputError(f"none of the chosen obligations involves {', '.join(unused)}")
    candidates.notes += [f"None of the chosen obligations involves {name}." for name in unused]
    return chosen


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


def _versions(moves: Moves, against: str | None) -> tuple[Candidates, dict[Function, Function]]:
    file = None if moves is None or isinstance(moves, Mapping) else os.fspath(moves)
    if isinstance(moves, Mapping):
        candidates = from_mapping(moves)
    else:
        candidates = Candidates() if file is None else from_file(file)
    if against is None:
        return candidates, {}
    checkout = Checkout(os.path.dirname(file or "") or os.curdir, against)
    if moves is None:
        candidates = checkout.moves_now()
    return candidates, checkout.moves_then(file).replacements


def _check_prefixes(prefixes: Sequence[str], names: list[str]) -> None:
    for prefix in prefixes:
        if not any(name.startswith(prefix) for name in names):
            stems = sorted({name.split(".")[0] for name in names})
            near = difflib.get_close_matches(prefix, [*stems, *names], n=1)
            hint = f"Did you mean {near[0]}?" if near else f"They begin with {', '.join(stems)}."
            raise InputError(f"no obligation's name begins with {prefix!r}. {hint}")
