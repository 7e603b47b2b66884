"""Make verdicts final, and conclude the theorems from them. This module is trusted."""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass

from dynnikov.proofs import laws
from dynnikov.proofs.theorems import MOVE_CLAIMS, OPERATIONS
from dynnikov.verify.theorems import Theorem, Trusted
from dynnikov.verify.verdicts import Reason, Status, Verdict, settled

MOVE_THEOREMS = {
    move: [Theorem(claim, f"{move}: {claim}", steps) for claim, steps in claims.items()]
    for move, claims in MOVE_CLAIMS.items()
}


@dataclass(frozen=True)
class Conclusion:
    theorem: Theorem
    obligations: list[str]
    """Those that state it, and then the lemmas that their proofs used."""
    status: str
    """"proved", "not proved" if a check that bears on it failed, or else "not checked"."""
    laws: list[Trusted]
    """Those that its proof used."""

    @property
    def trusted(self) -> list[Trusted]:
        return [*self.laws, *self.theorem.trusted_base()]


def final(verdicts: Mapping[str, Verdict]) -> dict[str, Verdict]:
    """Withdraw each proof that rests on a failed lemma, or that trusts more than laws.py."""
    return settled({name: _on_known_laws(verdict) for name, verdict in verdicts.items()})


def _on_known_laws(verdict: Verdict) -> Verdict:
    for trust in verdict.trusts:
        if trust not in laws.TRUSTED:
            cause = f"the proof trusts {trust.name}, which is marked @{trust.kind} outside laws.py"
            remedy = "prove it as an obligation, or move it to proofs/laws.py"
            return verdict.because(Reason(cause, trust.place, remedy=remedy))
    return verdict


def conclude(
    theorem: Theorem,
    catalogue: Iterable[str],
    verdicts: Mapping[str, Verdict],
    failed_tests: Collection[str | None] = (),
) -> Conclusion:
    """Say whether a theorem stands, given the final verdicts.

    `failed_tests` holds the operation of each, or None where that is not known.
    """
    needed = theorem.obligations(catalogue)
    used: dict[str, str] = {}
    for name in needed:
        if verdict := verdicts.get(name):
            needed += (lemma for lemma in verdict.lemmas if lemma not in needed)
            used |= verdict.laws
    statuses = {verdicts[name].status if name in verdicts else None for name in needed}
    failed = statuses - {Status.PROVED, None}
    status = "not proved" if failed else "not checked" if None in statuses else "proved"
    if status == "proved" and any(x is None or theorem in OPERATIONS[x] for x in failed_tests):
        status = "not proved"
    return Conclusion(theorem, needed, status, [Trusted(*law) for law in sorted(used.items())])
