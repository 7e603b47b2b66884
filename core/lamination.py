"""The public face of the package: an integral lamination on the n-punctured disk."""

from collections.abc import Iterable, Iterator
from typing import Any, NoReturn, SupportsIndex

from dynnikov import algorithm, arcs
from dynnikov.counting import default
from dynnikov.counting.components import components
from dynnikov.errors import InputError
from dynnikov.extended import Coordinates, Vector, complexity, extend
from dynnikov.support.formatting import flatten, format_coordinates, format_json
from dynnikov.support.validation import check_punctures, checked, integer, integers

METHODS = {"auto": default.count, "paper": algorithm.count_as_printed}


def _refuse_method(method: str) -> NoReturn:
    raise InputError(f"unknown method {method!r}: choose from {', '.join(METHODS)}")


class Lamination:
    """A multicurve, given by its Dynnikov coordinates (a; b). Immutable and hashable."""

    __slots__ = ("a", "b")
    a: Vector
    b: Vector

    def __init__(self, a: Iterable[SupportsIndex], b: Iterable[SupportsIndex]) -> None:
        a, b = checked(a, b)
        object.__setattr__(self, "a", a)
        object.__setattr__(self, "b", b)

    @classmethod
    def parse(cls, text: str, order: str = "halves") -> "Lamination":
        """Read one lamination in any notation of the commands. `order` is as in `flat`."""
        from dynnikov.reading.text.reader import parse_coordinates

        return cls(*parse_coordinates(text, order))

    @classmethod
    def from_curver(cls, lamination: Any) -> "Lamination":
        """The inverse of `to_curver`."""
        from dynnikov.curver_bridge import from_curver

        return cls(*from_curver(lamination))

    @classmethod
    def from_intersection_numbers(
        cls, alpha: Iterable[SupportsIndex], beta: Iterable[SupportsIndex]
    ) -> "Lamination":
        """The lamination that crosses the arcs α and β exactly this often."""
        alpha, beta = integers(alpha, "alpha"), integers(beta, "beta")
        check_punctures(len(beta) + 1)
        if len(alpha) != 2 * len(beta) - 2:
            raise InputError(
                f"{len(beta)} betas need {2 * len(beta) - 2} alphas, but there are {len(alpha)}"
            )
        a, b = arcs.coordinates_from(alpha, beta)
        if arcs.intersection_numbers(a, b) != (alpha, beta):
            raise InputError("these are not the minimal intersection numbers of any lamination")
        return cls(a, b)

    @classmethod
    def round_curve(cls, i: int, j: int, *, punctures: int) -> "Lamination":
        """The round curve about punctures i to j, counted from 1."""
        i, j, punctures = integer(i, "i"), integer(j, "j"), integer(punctures, "punctures")
        check_punctures(punctures)
        if not 1 <= i < j <= punctures:
            raise InputError(f"a round curve needs 1 ≤ i < j ≤ {punctures}")
        if (i, j) == (1, punctures):
            raise InputError("a curve about all the punctures is parallel to the boundary")
        b = [(puncture == j) - (puncture == i) for puncture in range(2, punctures)]
        return cls([0] * len(b), b)

    @property
    def punctures(self) -> int:
        """The number n of punctures."""
        return len(self.a) + 2

    def flat(self, order: str = "halves") -> Vector:
        """The coordinates in one row: the a's then the b's, or "interleaved" as a1, b1, a2, ..."""
        return flatten(self.a, self.b, order)

    def count(self, method: str = "auto") -> int:
        """The number of components. Method "paper" is Algorithm 9, slow on large coordinates."""
        counter = METHODS[method] if method in METHODS else _refuse_method(method)
        return counter(self.a, self.b)

    def components(self) -> dict["Lamination", int]:
        """Each distinct curve, with the number of its parallel copies."""
        curves = components(self.a, self.b)
        return {Lamination(*curve): curves[curve] for curve in sorted(curves)}

    def enclosed_punctures(self) -> Vector:
        """The punctures inside this lamination, which must be a single curve."""
        if self.count() != 1:
            raise InputError("not a single curve: ask each of its components() instead")
        return arcs.enclosed_punctures(self.a, self.b)

    def act(
        self, word: str | Iterable[SupportsIndex], convention: str | None = None
    ) -> "Lamination":
        """Apply a braid word, such as "(1 -2)^50" or [1, -2], from left to right.

        The default convention is "paper". In "braidlab" each generator turns the other way,
        "sage" names the generators from s0, and "curver" acts from the right.
        """
        from dynnikov.action.apply import act
        from dynnikov.reading.words.read import read_word

        # A braid takes a lamination to a lamination. To check that again would slow short words.
        image = object.__new__(Lamination)
        a, b = act(self.a, self.b, read_word(word, convention))
        object.__setattr__(image, "a", a)
        object.__setattr__(image, "b", b)
        return image

    def relax(self) -> tuple[str, "Lamination"]:
        """A braid word, and this lamination's image under it, which consists of round curves."""
        from dynnikov.action.braid_steps import format_braid
        from dynnikov.geometry.relaxation import relax

        braid, image = relax(self.a, self.b)
        return format_braid(braid), Lamination(*image)

    def intersection(self, other: "Lamination") -> int:
        """The geometric intersection number: the least number of crossings with the other."""
        from dynnikov.geometry.intersection import intersection

        return intersection((self.a, self.b), _coordinates(other, "other"))

    def twist(self, curve: "Lamination", power: SupportsIndex = 1) -> "Lamination":
        """Apply a power of the Dehn twist about a single curve.

        About the round curve from i to j, the twist is (σ_i ... σ_{j-1})^(j-i+1).
        """
        from dynnikov.geometry.dehn_twist import DehnTwist

        twist = DehnTwist(_coordinates(curve, "curve"), integer(power, "power"))
        return Lamination(*twist((self.a, self.b)))

    def trace(self) -> Iterator[algorithm.Move]:
        """The run of Algorithm 9, lazily, from the extension down to three punctures."""
        return algorithm.run(self.a, self.b)

    def intersection_numbers(self) -> tuple[Vector, Vector]:
        """(α_1, ..., α_{2n-4}) and (β_1, ..., β_{n-1})."""
        return arcs.intersection_numbers(self.a, self.b)

    def extended(self) -> Coordinates:
        """The coordinates with a dummy puncture added at each end."""
        return extend(self.a, self.b)

    def complexity(self) -> tuple[int, int, int]:
        """The paper's complexity of the extended coordinates."""
        return complexity(self.extended()[1])

    def minimal_length(self) -> int:
        """The length when pulled tight around punctures one unit apart: the sum of the β's."""
        return sum(arcs.beta_numbers(self.a, self.b))

    def axis_crossings(self) -> int:
        """The least number of crossings with the horizontal line through the punctures."""
        return arcs.axis_crossings(self.a, self.b)

    def to_curver(self) -> Any:
        """The same multicurve on `curver.load(0, n + 1)`, where s_i is σ_i."""
        from dynnikov.curver_bridge import to_curver

        return to_curver(self.a, self.b)

    def to_svg(self) -> str:
        """A picture of the curves, one colour a component."""
        from dynnikov.display.drawing import lamination_svg

        return lamination_svg(self.a, self.b)

    def _repr_svg_(self) -> str:
        return self.to_svg()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, Lamination):
            return NotImplemented
        return (self.a, self.b) == (other.a, other.b)

    def __hash__(self) -> int:
        return hash((self.a, self.b))

    def __setattr__(self, name: str, value: object = None) -> NoReturn:
        raise AttributeError("a Lamination is immutable")

    __delattr__ = __setattr__

    def __reduce__(self) -> tuple[type["Lamination"], Coordinates]:
        return type(self), (self.a, self.b)

    def __str__(self) -> str:
        return format_coordinates(self.a, self.b)

    def __repr__(self) -> str:
        return f"Lamination({format_json(self.a)}, {format_json(self.b)})"


def _coordinates(value: object, name: str) -> Coordinates:
    if not isinstance(value, Lamination):
        raise InputError(f"{name} is not a Lamination, but a value of type {type(value).__name__}")
    return value.a, value.b
