"""The action of a braid word, in each convention, and the equality of braids."""

from collections.abc import Iterator
from itertools import cycle, permutations, product

from dynnikov import Lamination, braids_equal
from dynnikov.extended import Coordinates, Vector
from dynnikov.proofs.operations import samples
from dynnikov.proofs.operations.claims import matches, refuses, specification
from dynnikov.proofs.operations.references import artin, by_letters, twisted, written_out

ROOTS = {
    "1": 2,
    "-2": 2,
    "1 2": 3,
    "-2 -1": 3,
    "1 2 1": 2,
    "2 1 -2": 2,
    "1 2 1 -2 -1 -2": 1,
    "3": 2,
    "2 3": 3,
    "2 3 2": 2,
    "1 3 2": 4,
    "-1 2 3 1": 3,
    "(1 2)^3 (2 1)^3": 1,
    "4 3 2": 4,
    "2^2 3 4": 3,
    "1 -4 (2 3)^2 4 -1": 3,
    "-4 -5": 3,
    "1 2 3 4 5": 6,
}
"""Brackets, each with a power of it that is a power of a Dehn twist."""
NOT_ROOTS = ("1 -2", "1 3", "1 2^2 -1^2", "1^3 2^3", "1 2 -1 -2", "1 (1 2)^12", "1 2 4", "2 3 -1")
NEARLY_ROOTS = ("1^2 2^-2", "2^2 1^4", "2^-2 1^-4")
"""Brackets with the exponent sum and the permutation of a twist."""
HUGE = 3**80
PUBLISHED = (
    ("-1", "braidlab", ((-1, 1, -2), (0, -1, 0)), ((-1, 1, -2), (1, -1, 0))),
    ("1 -2", "braidlab", ((1, -2), (3, 4)), ((5, -2), (-3, 11))),
    ("1 2 3 -4", "braidlab", ((0, 0, 0, 0), (-1, -1, -1, -1)), ((0, 0, 3, -1), (-1, -1, -4, 3))),
)
"""From Thiffeault and Budišić's guide to braidlab, in its sections on loops."""


def _fitting(bracket: str) -> list[Coordinates]:
    """Return a few small laminations with enough punctures for a bracket."""
    largest = max(map(abs, written_out(bracket)))
    return [(a, b) for a, b in samples.small() if len(a) + 2 > largest][::-4][::-1]


def _words() -> Iterator[tuple[Vector, Vector, str]]:
    for word in ("1", "-2", "1^2", "1 -2", "(1 2)^-1"):
        yield from ((a, b, word) for a, b in samples.small()[:3])
    yield from samples.with_words([*samples.varied()[::3], *samples.large()[::3]])
    exponents = cycle((-1, 2, 9, -10, 14, -25, 31))
    for bracket in (*NEARLY_ROOTS, *ROOTS, *NOT_ROOTS):
        for (a, b), exponent in zip(_fitting(bracket), exponents, strict=False):
            yield a, b, f"({bracket})^{exponent}"
        # The second power has the first one's spiral to undo.
        yield a, b, f"(({bracket})^40 1)^-1 1 ({bracket})^{20 + next(exponents)}"
    yield (-2, 1), (1, -3), "(2 3)^-45 (1 2 3)^-30"  # two inverse twists in a row
    yield (1, -1, 1), (2, -1, -3), "(-4 -4 -1)^28"  # its generators leave a gap


@specification("tested.act", of="act", on=_words)
def a_word_acts_as_its_letters(a: Vector, b: Vector, word: str) -> bool:
    """A word, as text or a list, acts as its letters do one by one, and its inverse undoes it."""
    lamination, letters = Lamination(a, b), written_out(word)
    image = Lamination(*by_letters((a, b), letters))
    return (
        matches(lamination.act(word), image)
        and matches(lamination.act(letters), image)
        and matches(image.act(f"({word})^-1"), lamination)
    )


@specification(
    "tested.act.powers",
    of="act",
    on=lambda: (
        (*x, bracket, period, (-1) ** k * (HUGE + k))
        for bracket, period in ROOTS.items()
        for k, x in enumerate(_fitting(bracket)[:4])
    ),
)
def high_powers_add_one_vector(a: Vector, b: Vector, bracket: str, period: int, power: int) -> bool:
    """Any power of a root of a Dehn twist acts as the twist's spiral predicts, and at once."""
    letters, (twists, rest) = written_out(bracket), divmod(power, period)
    image = by_letters(twisted((a, b), letters * period, twists), letters * rest)
    return matches(Lamination(a, b).act(f"({bracket})^{power}"), image)


@specification(
    "tested.act.conventions", of="act", on=lambda: samples.with_words(samples.small()[::2])
)
def each_convention_renames_the_letters(a: Vector, b: Vector, word: str) -> bool:
    """braidlab turns the other way, Sage's names start at s0, and curver acts from the right."""
    lamination, letters = Lamination(a, b), written_out(word)
    mirrored, image = [-x for x in letters], by_letters((a, b), letters)
    names = ".".join(f"{'s' if x > 0 else 'S'}_{abs(x)}" for x in reversed(letters))
    spelt = {
        "paper": (word, letters, f"BR[{len(a) + 2}, {{{str(letters)[1:-1]}}}]"),
        "braidlab": (f"< {' '.join(map(str, mirrored))} >", mirrored),
        "sage": (_from_zero(letters), letters),
        "curver": (names, letters[::-1]),
    }
    n = len(a) + 2
    bad_words = [0], [n], f"-{n}", f"BR[{n + 1}, {{1}}]", f"(1 -2)^{HUGE}"
    return (
        refuses(lamination.act, word, "no such convention")
        and all(refuses(lamination.act, bad) for bad in bad_words)
        and all(
            matches(lamination.act(given, convention), image, f"act({given!r}, {convention!r})")
            for convention, spellings in spelt.items()
            for given in spellings
        )
    )


def _from_zero(letters: list[int]) -> str:
    return "*".join(f"s{abs(x) - 1}^{x // abs(x)}" for x in letters)


@specification("tested.act.published", of="act", on=lambda: PUBLISHED)
def published_examples(word: str, convention: str, start: Coordinates, image: Coordinates) -> bool:
    """A word acts as it does in the examples that its convention's authors published."""
    return matches(Lamination(*start).act(word, convention), image)


def _pairs_of_words() -> Iterator[tuple[str, str]]:
    words = "", "1 -1", "1^2", "2^2", "(1 2)^3", "1^6", "2^6", "1 2 1", "2 1 2"
    yield from product(words, repeat=2)
    # Products in either order have one exponent sum, and if pure one permutation too.
    factors = ("1", "-2", "3", "1^2", "2^2", "3^-2", "(1 2)^3", "(2 3)^-3", "(1 2 3)^4")
    yield from ((f"{u} {v}", f"{v} {u}") for u, v in product(factors, repeat=2) if u < v)
    yield from ((f"(1 2 3)^{k}", f"(3 2 1)^{k}") for k in range(-4, 5))
    yield from permutations(("2^2", "1 7 2^2 -7 -1", "7 2^2 1 -7 -1"), 2)


@specification("tested.braids_equal", of="braids_equal", on=_pairs_of_words)
def equal_braids_act_alike_on_a_free_group(u: str, v: str) -> bool:
    """Two words are equal exactly when Artin's action says so, also inside a longer word."""
    one, other = written_out(u), written_out(v)
    equal, around = artin(one) == artin(other), written_out(samples.braid_word(5, len(u + v)))
    long = f"(1 -2)^{3 * HUGE} {u}"
    return (
        matches(braids_equal(u, v), equal)
        and matches(braids_equal(f"({u} 1)^2 2", [*other, 1, *one, 1, 2]), equal)
        and matches(braids_equal(around + one + around, iter(around + other + around)), equal)
        and matches(braids_equal(f"(1 2)^{3 * HUGE} {u}", f"(2 1 2)^{2 * HUGE} {v}"), equal)
        and matches(braids_equal(_from_zero(one), other, "sage", strands=8), equal)
        # These differ in just their permutations or their exponent sums, which is seen at once.
        and all(matches(braids_equal(f"{long} {x}", one), False) for x in ("1 -2", "1^2", "1^-2"))
        and refuses(braids_equal, u, [0])
        and refuses(braids_equal, u, [8], strands=8)
    )
