"""Whether two words are the same braid."""

from typing import TYPE_CHECKING

from dynnikov.support.limits import MAX_PUNCTURES

if TYPE_CHECKING:
    from dynnikov.reading.words.read import WordLike


def braids_equal(u: "WordLike", v: "WordLike", convention: str | None = None) -> bool:
    """Whether two words are the same braid, on as many strands as they need.

    Each is text or a sequence of signed generators, as for `Lamination.act`.
    """
    # Imported here, so that counting loads none of this.
    from dynnikov.action.comparison import same_braid
    from dynnikov.action.word import abridged
    from dynnikov.reading.words.read import read_word
    from dynnikov.support.messages import error_at, located

    words = {}
    for name, given in ("first word", u), ("second word", v):
        with located(name):
            words[name] = word = read_word(given, convention)
            for i, place in word.places.items():
                if not 1 <= i < MAX_PUNCTURES:
                    cause = f"generators run from 1 to {MAX_PUNCTURES - 1:,}"
                    raise error_at(place, f"generator {abridged(i)} is out of range: {cause}")
    return same_braid(*words.values())
