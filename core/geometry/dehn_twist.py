"""The Dehn twist about any curve: make the curve round, twist about that, and go back."""

from dynnikov.action.braid_steps import Twist, apply, inverse
from dynnikov.action.word import abridged
from dynnikov.arcs import enclosed_punctures
from dynnikov.counting import default
from dynnikov.errors import InputError
from dynnikov.extended import Coordinates, extend
from dynnikov.geometry.intersection import check_same_disk
from dynnikov.geometry.region import round_curves
from dynnikov.geometry.relaxation import relax
from dynnikov.support.limits import MAX_WORD_LENGTH


class DehnTwist:
    """A power of the twist about one curve, which turns the way that the generators do."""

    def __init__(self, curve: Coordinates, power: int) -> None:
        if (components := default.count(*curve)) != 1:
            raise InputError(
                f"a twist is about a single curve, but this has {abridged(components)} "
                "components: twist about each in turn"
            )
        size = len(enclosed_punctures(*curve))
        if Twist(1, size, power).letters > MAX_WORD_LENGTH:
            raise InputError(
                f"this twist about {size:,} punctures takes more than "
                f"{MAX_WORD_LENGTH:,} letters, which is the limit"
            )
        braid, image = relax(*curve)
        ((start, stop, _),) = round_curves(*extend(*image))
        twist = Twist(start + 1, stop, power)
        self.curve = curve
        self.braid = [*braid, twist, *inverse(braid)]

    def __call__(self, lamination: Coordinates) -> Coordinates:
        check_same_disk(lamination, self.curve)
        return apply(*lamination, self.braid)
