"""Seeded laminations of a given size, with their counts where the construction gives them."""

from collections.abc import Callable
from functools import partial
from random import Random

from dynnikov import Lamination

Example = tuple[Lamination, int | None]

WIDEST_TWIST = 20
CONJUGATING_LETTERS_PER_PUNCTURE = 5


def uniform(generator: Random, punctures: int, digits: int) -> Example:
    """Every coordinate has about this many digits."""
    return _with_bounds(generator, [10**digits - 1] * (2 * punctures - 4)), None


def mixed(generator: Random, punctures: int, digits: int) -> Example:
    """Each coordinate has its own number of digits, up to this many."""
    lengths = [digits, *(generator.randint(1, digits) for _ in range(2 * punctures - 5))]
    generator.shuffle(lengths)
    return _with_bounds(generator, [10**length - 1 for length in lengths]), None


def twisted(generator: Random, punctures: int, digits: int, about: int) -> Example:
    """A small lamination under a high power of a twist about some punctures, then a random word."""
    about = min(about, punctures - 1)
    first = generator.randint(1, punctures - about + 1)
    twist = list(range(first, first + about - 1)) * about
    step = [0]
    while not any(step):  # until the twist moves it
        small = _with_bounds(generator, [9] * (2 * punctures - 4))
        # After enough turns, each further one adds the same vector.
        wound = small.act(twist * 100)
        step = [new - old for old, new in zip(_row(wound), _row(wound.act(twist)), strict=True)]
    letters = [sign * i for i in range(1, punctures) for sign in (1, -1)]
    word = generator.choices(letters, k=CONJUGATING_LETTERS_PER_PUNCTURE * punctures)

    def image(power: int) -> Lamination:
        return halved([x + power * dx for x, dx in zip(_row(wound), step, strict=True)]).act(word)

    # The coordinates grow in proportion to the power, so one trial finds the power that fits.
    trial = 10**digits
    power = trial * (trial // 2) // max(map(abs, _row(image(trial))))
    return image(power), small.count("paper")


def nested(generator: Random, punctures: int, digits: int) -> Example:
    """A small lamination under twists about half the punctures or more, with random letters
    between them, until it has at least this many digits. Each power has a tenth of them."""
    lamination = _with_bounds(generator, [3] * (2 * punctures - 4))
    count = lamination.count("paper")
    letters = [sign * i for i in range(1, punctures) for sign in (1, -1)]
    while max(map(abs, _row(lamination))) < 10 ** (digits - 1):
        about = generator.randint(punctures // 2, punctures - 1)
        first = generator.randint(1, punctures - about + 1)
        power = generator.choice((1, -1)) * 10 ** (digits // 10)
        twist = f"{list(range(first, first + about - 1))}^{about * power}"
        lamination = lamination.act(f"{twist} {generator.choices(letters, k=punctures)}", "paper")
    return lamination, count


KINDS: dict[str, Callable[[Random, int, int], Example]] = {
    "random": uniform,
    "mixed sizes": mixed,
    "twisted about two": partial(twisted, about=2),
    "twisted about many": partial(twisted, about=WIDEST_TWIST),
}


def _with_bounds(generator: Random, bounds: list[int]) -> Lamination:
    return halved([generator.randint(-bound, bound) for bound in bounds])


def _row(lamination: Lamination) -> tuple[int, ...]:
    return lamination.a + lamination.b


def halved(row: list[int]) -> Lamination:
    return Lamination(row[: len(row) // 2], row[len(row) // 2 :])
