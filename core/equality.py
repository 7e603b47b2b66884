"""Whether two words are the same braid."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from dynnikov.reading.words.read import WordLike


def braids_equal(
    u: "WordLike", v: "WordLike", convention: str | None = None, strands: int | None = None
) -> bool:
    """Return whether the words `u` and `v` are the same braid, on as many strands as they need.

    Each word and the `convention` are as for `Lamination.act`. Raises `InputError` for a word that
    cannot be read, is plainly no braid, or is too long to apply when the exponent sums and
    permutations agree. Text with a second reading, such as "121", gives an `InputWarning`. Giving
    `strands` settles such cases, and refuses a word that needs more.

    >>> braids_equal("1 2 1", [2, 1, 2]), braids_equal("(1 2)^3", "")
    (True, False)
    """
    # Imported here, so that counting loads none of this.
    from dynnikov.action.comparison import same_braid
    from dynnikov.reading.words.pairs import read_pair

    first, second, _ = read_pair(u, v, convention, strands)
    return same_braid(first, second)
