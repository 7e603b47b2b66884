"""How other programs turn, number and order the generators of the braid group."""

from typing import NamedTuple

from dynnikov.errors import InputError


class Convention(NamedTuple):
    """How a convention differs from the paper's."""

    turn: int = 1
    """The power of the paper's σ_i that it calls σ_i."""
    first_name: int = 1
    """The digit in its name for σ_1, as in `s1`. Plain numbers always start at 1."""
    composes: bool = False
    """Whether a word is a composition of maps, so that its last letter acts first."""


CONVENTIONS = {
    "paper": Convention(),
    "braidlab": Convention(turn=-1),
    "sage": Convention(first_name=0),
    "curver": Convention(composes=True),
}


def convention_named(name: str | None) -> Convention:
    """Return the convention of this name, or the paper's for None."""
    if name is None:
        return CONVENTIONS["paper"]
    if not isinstance(name, str) or name not in CONVENTIONS:
        raise InputError(f"unknown convention {name!r}: choose from {', '.join(CONVENTIONS)}")
    return CONVENTIONS[name]


def advice(name: str) -> str:
    """Say how to ask for a convention."""
    return f'for that, give --convention {name} (in Python, convention="{name}")'
