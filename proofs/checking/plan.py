"""Choose the obligations, comparisons and tests that a run checks."""

import difflib
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import chain

from dynnikov import Lamination
from dynnikov.errors import InputError
from dynnikov.proofs import theorems
from dynnikov.proofs.catalogue import obligations
from dynnikov.proofs.checking.checks import Check, Inputs, Kind, Outcome
from dynnikov.proofs.checking.conclusions import MOVE_THEOREMS
from dynnikov.proofs.checking.load import Code
from dynnikov.proofs.checking.sources.baseline import Past, changes_read, place_of
from dynnikov.proofs.checking.sources.checkout import PACKAGE
from dynnikov.proofs.checking.sources.diff import TOP_LEVEL, computes
from dynnikov.proofs.checking.sources.moves_file import SHIPPED
from dynnikov.proofs.checking.spot_checks import against_revision
from dynnikov.proofs.checking.spot_checks.specifications import specification_checks
from dynnikov.proofs.paper import bounded
from dynnikov.proofs.preconditions import CONTRACTS, comparison, within
from dynnikov.verify import Obligation
from dynnikov.verify.obligations import Function
from dynnikov.verify.patching.call_graph import functions_under
from dynnikov.verify.patching.substitution import Substitution
from dynnikov.verify.python.admission.source import has_loop
from dynnikov.verify.python.model.values import Unsupported

MAX_BOUNDED_PUNCTURES = 64
CHANGED = "changed."
"""Begins the name of each test of a changed function."""


class Plan:
    """The checks of one run. The arguments are those of `prove`."""

    def __init__(
        self,
        code: Code,
        only: Sequence[str] = (),
        bound: int | None = None,
        punctures: int | None = None,
    ) -> None:
        self.code, self.is_bounded = code, (bound, punctures) != (None, None)
        self.catalogue = _catalogue(bound, punctures)
        self.obligations = _substituted(self.catalogue, code)
        """The check of each obligation of the catalogue, whether it is chosen or not."""
        self.urgent: set[str] = set()
        """The checks that read new code."""
        self.suspects: dict[Function, Function] = {}
        """Functions of the working tree that have changed, with their old versions."""
        self.checks = list(_comparisons(code, bound, punctures))
        moves, past = code.candidates.functions, code.past
        self.moves_in = {x.name: [move] for x, move in zip(self.checks, moves, strict=True)}
        """The names of the user's moves that each obligation or comparison can call."""
        is_whole = not code.has_moves or bool(past and past.changes)
        counting = {name for x in theorems.COUNTING for name in x.obligations(self.catalogue)}
        for name, each in self.catalogue.items():
            reached = functions_under(each, PACKAGE) if code.has_moves else {}
            self.moves_in[name] = [move for move in moves if SHIPPED[move] in reached]
            # With other moves, leave out what neither calls them nor bears on the main theorem.
            matters = is_whole or self.moves_in[name] or name in counting
            if only or (each.length is not None if self.is_bounded else matters):
                self.checks.append(self.obligations[name])
        prefixes = tuple(only or [""])
        self.checks += self._changes(past, prefixes) if past else ()
        if is_whole and (only or past or not self.is_bounded):
            self.checks += specification_checks()
        # "changed" is a fair request even when nothing has.
        _check_prefixes(only, [*(x.name for x in self.checks), *[CHANGED] * bool(past)])
        self.checks = [x for x in self.checks if x.name.startswith(prefixes)]
        if code.has_moves:
            self.urgent |= {name for name, called in self.moves_in.items() if called}
            self._note_unused_moves()

    def is_lemma(self, lemma: Obligation) -> bool:
        """Return whether a proof cites the catalogue's own obligation, and not a namesake."""
        return lemma.name in self.obligations and lemma == self.obligations[lemma.name].claim

    def _note_unused_moves(self) -> None:
        """Name each move that no check can call, so that "proved" is not taken to be about it."""
        candidates = self.code.candidates
        used = {move for check in self.checks for move in self.moves_in.get(check.name, ())}
        unused = [name for name in candidates.functions if name not in used]
        if not used and not any(x.is_test for x in self.checks):
            raise InputError(f"none of the chosen obligations involves {', '.join(unused)}")
        candidates.notes += [f"None of the chosen obligations involves {name}." for name in unused]

    def _changes(self, past: Past, wanted: tuple[str, ...]) -> list[Check]:
        """Return a test for each change that no obligation reads, and list what goes unchecked."""
        places = {x: past.place_of(x) for x in past.changes if computes(x.path)}
        claims = [x.claim for x in self.checks if isinstance(x.claim, Obligation)]
        reads = changes_read(claims, places.values())
        read = set().union(*reads.values())
        unread = [change for change, place in places.items() if place not in read]
        has_changed = any(path.startswith("core/") for path in past.changed_files)
        tests = against_revision.comparisons(past, unread) if has_changed else []
        self.urgent = {name for name, each in reads.items() if each}
        for function in CONTRACTS:
            if place_of(function) in places.values() and (old := past.twin(function)):
                self.suspects[function] = old
        functions = functions_under((Lamination.count, Lamination.__init__), PACKAGE)
        counting = set(map(place_of, functions))
        counting |= {(file, TOP_LEVEL) for file, _ in counting}
        for index, change in enumerate(unread):
            if places[change] in counting:
                tests[index] = replace(tests[index], operation="count")
        reads |= {x.name: {places[change]} for x, change in zip(tests, unread, strict=False)}
        judged = set().union(*(each for name, each in reads.items() if name.startswith(wanted)))
        self.code.source.unchecked = [
            *(x for x in past.changed_files if not computes(x)),
            *(change.name for change, place in places.items() if place not in judged),
        ]
        return tests


def stored_check(code: Code, name: str, inputs: Inputs) -> Check:
    """Return the check that an emitted test names, fit to run on its inputs."""
    if name.startswith(CHANGED) or name == "tested.as_before":
        if code.past is None:
            raise InputError(f"{name} compares a checkout with a revision, so it needs both")
        # The function may have moved since, so compare all the answers on these inputs.
        return against_revision.comparisons(code.past, [])[-1]
    catalogue = _catalogue(None, None)
    with suppress(KeyError, TypeError, InputError):  # a bounded obligation must admit the inputs
        catalogue = _catalogue(max(map(abs, (1, *inputs["a"], *inputs["b"]))), len(inputs["a"]))
    if name in catalogue:
        return _substituted({name: catalogue[name]}, code)[name]
    for check in (*_comparisons(code, None, None), *specification_checks()):
        if check.name == name:
            if check.is_test and code.has_moves and code.past is None:
                raise InputError(f"{name} tests the package as it is, so it takes no moves")
            return check
    raise InputError(f"there is no obligation named {name!r}")


def _catalogue(bound: int | None, punctures: int | None) -> dict[str, Obligation]:
    everything = obligations(*_bounds(bound, punctures))
    ((name, uses),) = Counter(each.name for each in everything).most_common(1)
    if uses > 1:
        raise InputError(f"two obligations are named {name}")
    catalogue = {each.name: each for each in everything}
    try:
        for theorem in chain(theorems.THEOREMS, *MOVE_THEOREMS.values()):
            theorem.obligations(catalogue)
    except LookupError as missing:
        raise InputError(str(missing)) from None
    return catalogue


def _substituted(catalogue: dict[str, Obligation], code: Code) -> dict[str, Check]:
    """Return the checks of these obligations, with the user's moves in them."""
    # Not kept, since the translator refuses a table that any of our functions can reach.
    substitution = Substitution(code.candidates.replacements if code.has_moves else {}, PACKAGE)
    checks = {}
    for name, obligation in catalogue.items():
        try:
            checks[name] = Check.of(substitution.obligation(obligation))
        except Unsupported as obstacle:
            checks[name] = replace(Check.of(obligation), claim=partial(_undecided, str(obstacle)))
    return checks


def _undecided(reason: str, _: object) -> Outcome:
    return Outcome.undecided(reason)


def _comparisons(code: Code, bound: int | None, punctures: int | None) -> Iterator[Check]:
    for name, function in code.candidates.functions.items():
        shipped = SHIPPED[name]
        cites = f"Same as at {code.revision}" if shipped in code.references else "Same as shipped"
        reference = code.references.get(shipped, shipped)
        same = comparison(f"same.{name}", shipped, function, reference, cites)
        if bound and any(map(has_loop, functions_under((function, reference), PACKAGE))):
            same = within(same, *_bounds(bound, punctures))
        yield Check.of(same, Kind.COMPARISON)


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
