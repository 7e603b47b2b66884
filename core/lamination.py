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
    """A multicurve on a disk with n punctures, given by its Dynnikov coordinates (a; b).

    `a` and `b` each hold n - 2 integers of any size. Floats, unequal lengths, all zeros and sizes
    past the limits raise `InputError`. A lamination is immutable and hashable.

    >>> Lamination([-1, -2, -2, 1], [-1, 2, -2, 2]).count()
    3
    """

    __slots__ = ("a", "b")
    a: Vector
    b: Vector

    def __init__(self, a: Iterable[SupportsIndex], b: Iterable[SupportsIndex]) -> None:
        a, b = checked(a, b)
        object.__setattr__(self, "a", a)
        object.__setattr__(self, "b", b)

    @classmethod
    def parse(cls, text: str, order: str = "halves") -> "Lamination":
        """Read one lamination from `text`, in any notation that the commands read.

        `order` is as in `flat`. Raises `InputError`, with the place, unless the text is one
        lamination. Text with two ordinary readings gives an `InputWarning`.

        >>> Lamination.parse("1,-2; -1,0")
        Lamination([1, -2], [-1, 0])
        """
        from dynnikov.reading.text.reader import parse_coordinates

        return cls(*parse_coordinates(text, order))

    @classmethod
    def from_curver(cls, lamination: Any) -> "Lamination":
        """Convert a curver multicurve on `curver.load(0, n + 1)`. This undoes `to_curver`.

        Raises `InputError` if `lamination` is on another surface, is empty, or has an arc or a
        peripheral curve, and `ModuleNotFoundError` without curver.

        >>> Lamination.from_curver(Lamination([1], [-2]).to_curver())
        Lamination([1], [-2])
        """
        from dynnikov.curver_bridge import from_curver

        return cls(*from_curver(lamination))

    @classmethod
    def from_intersection_numbers(
        cls, alpha: Iterable[SupportsIndex], beta: Iterable[SupportsIndex]
    ) -> "Lamination":
        """Return the lamination that crosses the arcs α and β exactly this often.

        `alpha` has 2n - 4 numbers and `beta` has n - 1. Raises `InputError` unless they are the
        minimal intersection numbers of a lamination.

        >>> Lamination.from_intersection_numbers([1, 1, 1, 1], [0, 2, 0])
        Lamination([0, 0], [-1, 1])
        """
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
        """Return the round curve about punctures `i` to `j`, counted from 1.

        Raises `InputError` unless 1 ≤ i < j ≤ `punctures` and some puncture is left outside.

        >>> Lamination.round_curve(2, 3, punctures=4)
        Lamination([0, 0], [-1, 1])
        """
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
        """The number n of punctures.

        >>> Lamination([0, 0], [-1, 1]).punctures
        4
        """
        return len(self.a) + 2

    def flat(self, order: str = "halves") -> Vector:
        """Return the coordinates in one tuple.

        `order` is "halves", for the a's and then the b's, or "interleaved", for a1, b1, a2, ...
        Any other raises `InputError`.

        >>> Lamination([1, -2], [-1, 0]).flat("interleaved")
        (1, -1, -2, 0)
        """
        return flatten(self.a, self.b, order)

    def count(self, method: str = "auto") -> int:
        """Return the number of components.

        `method` is "auto", which takes polynomial time, or "paper" for Algorithm 9, which is slow
        on large coordinates. Any other raises `InputError`.

        >>> Lamination([4 * 10**30], [6]).count()
        2
        """
        counter = METHODS[method] if method in METHODS else _refuse_method(method)
        return counter(self.a, self.b)

    def components(self) -> dict["Lamination", int]:
        """Return each distinct curve, with the number of its parallel copies.

        Raises `InputError` if together they would fill more than 20,000,000 coordinates.

        >>> Lamination([4], [6]).components()
        {Lamination([2], [3]): 2}
        """
        curves = components(self.a, self.b)
        return {Lamination(*curve): curves[curve] for curve in sorted(curves)}

    def enclosed_punctures(self) -> Vector:
        """Return the punctures inside a single curve. Several curves raise `InputError`.

        >>> Lamination([1, -2], [-1, 0]).enclosed_punctures()
        (1, 2)
        """
        if self.count() != 1:
            raise InputError("not a single curve: ask each of its components() instead")
        return arcs.enclosed_punctures(self.a, self.b)

    def act(
        self, word: str | Iterable[SupportsIndex], convention: str | None = None
    ) -> "Lamination":
        """Return the image under a braid word, which acts from left to right.

        `word` is text, such as "(1 -2)^50", or signed generators, such as [1, -2]. The default
        `convention` is "paper". In "braidlab" each generator turns the other way, "sage" names
        the generators from s0, and "curver" acts from the right.

        Raises `InputError` if the word cannot be read, needs more punctures or is too long, or
        if a coordinate grows too long. Text with two ordinary readings gives an `InputWarning`.

        >>> Lamination([0, 0], [-1, 1]).act("(1 -2)^5")
        Lamination([-55, 0], [-34, 89])
        """
        # This form of import is the quickest, which a short word feels.
        import dynnikov.action.apply as action
        import dynnikov.reading.words.read as reader

        # A braid takes a lamination to a lamination. To check that again would slow short words.
        image = object.__new__(Lamination)
        a, b = action.act(self.a, self.b, reader.read_word(word, convention))
        object.__setattr__(image, "a", a)
        object.__setattr__(image, "b", b)
        return image

    def relax(self) -> tuple[str, "Lamination"]:
        """Return a braid word that makes every curve round, and the image under it.

        Raises `InputError` if the word would be too long.

        >>> Lamination([1, -2], [-1, 0]).relax()
        ('3 2^-2', Lamination([0, 0], [1, 0]))
        """
        from dynnikov.action.braid_steps import format_braid
        from dynnikov.geometry.relaxation import relax

        braid, image = relax(self.a, self.b)
        return format_braid(braid), Lamination(*image)

    def intersection(self, other: "Lamination") -> int:
        """Return the geometric intersection number: the least number of crossings with `other`.

        Raises `InputError` if `other` is no lamination on the same disk, or if the word that
        relaxes one of the two would be too long.

        >>> Lamination([1, -2], [-1, 0]).intersection(Lamination([0, 0], [-1, 1]))
        6
        """
        from dynnikov.geometry.intersection import intersection_matrix

        return intersection_matrix([(self.a, self.b), _coordinates(other, "other")])[0][1]

    def twist(self, curve: "Lamination", power: SupportsIndex = 1) -> "Lamination":
        """Return the image under a `power`, of any size or sign, of the Dehn twist about `curve`.

        About the round curve from i to j, the twist is (σ_i ... σ_{j-1})^(j-i+1). Raises
        `InputError` unless `curve` is a single curve on the same disk and `power` an integer, or
        if the twist's word would be too long.

        >>> Lamination([0, 0], [-1, 1]).twist(Lamination.round_curve(1, 2, punctures=4))
        Lamination([-1, 0], [1, 1])
        """
        from dynnikov.geometry.dehn_twist import DehnTwist

        twist = DehnTwist(_coordinates(curve, "curve"), integer(power, "power"))
        return Lamination(*twist((self.a, self.b)))

    def trace(self) -> Iterator[algorithm.Move]:
        """Yield each `Move` of Algorithm 9, from the extension down to three punctures.

        >>> [move.kind for move in Lamination([1, -2], [-1, 0]).trace()]
        ['extend', 'fill']
        """
        return algorithm.run(self.a, self.b)

    def intersection_numbers(self) -> tuple[Vector, Vector]:
        """Return how often the curves cross the arcs α_1, ..., α_{2n-4} and β_1, ..., β_{n-1}.

        >>> Lamination([0, 0], [-1, 1]).intersection_numbers()
        ((1, 1, 1, 1), (0, 2, 0))
        """
        return arcs.intersection_numbers(self.a, self.b)

    def extended(self) -> Coordinates:
        """Return (a, b) with a dummy puncture added at each end.

        >>> Lamination([1, -2], [-1, 0]).extended()
        ((0, 1, -2, 0), (-1, -1, 0, 2))
        """
        return extend(self.a, self.b)

    def complexity(self) -> tuple[int, int, int]:
        """Return the paper's (n, Σ|b|, i(a;b)) of the extended coordinates. Each move lowers it.

        >>> Lamination([1, -2], [-1, 0]).complexity()
        (4, 4, 0)
        """
        return complexity(self.extended()[1])

    def minimal_length(self) -> int:
        """Return the length when pulled tight around punctures one unit apart: the sum of the β's.

        >>> Lamination([0, 0], [-1, 1]).minimal_length()
        2
        """
        return sum(arcs.beta_numbers(self.a, self.b))

    def axis_crossings(self) -> int:
        """Return the least number of crossings with the horizontal line through the punctures.

        >>> Lamination([1, -2], [-1, 0]).axis_crossings()
        10
        """
        return arcs.axis_crossings(self.a, self.b)

    def to_curver(self) -> Any:
        """Return the same multicurve on `curver.load(0, n + 1)`, where s_i is σ_i.

        Raises `ModuleNotFoundError` without curver.

        >>> Lamination([4], [6]).to_curver().num_components()
        2
        """
        from dynnikov.curver_bridge import to_curver

        return to_curver(self.a, self.b)

    def to_svg(self) -> str:
        """Return a picture in SVG, one colour a component, or a summary if it is too large to draw.

        >>> Lamination([4], [6]).to_svg()[:4]
        '<svg'
        """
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
