"""Tell a braid from other text that parses as one, as any English phrase does."""

import re
from collections.abc import Collection, Iterator
from itertools import pairwise

from dynnikov.reading.words.parser import ParsedWord
from dynnikov.support.messages import quoted

HALF_THE_ALPHABET = 13
WIDEST_USUAL_GAP = 4  # as in `ae`


def as_letters(text: str) -> str:
    """Say how a text of letters is read."""
    return f"{quoted(text.strip())} was read as letters, with a for σ1, A for σ1⁻¹ and z for σ26"


def is_prose(text: str, letters: Collection[int]) -> bool:
    """Return whether a text with these letters, from 1 for a, is plainly a phrase or a file's name.

    A braid keeps to one stretch of the alphabet, or steps through it evenly as `acegikmo` does.
    """
    gaps = [y - x for x, y in pairwise(sorted(letters))]
    is_scattered = sum(gaps) >= HALF_THE_ALPHABET and sum(x > 1 for x in gaps) > 1 < len(set(gaps))
    is_file = re.search(r"\.(?:txt|[ct]sv|dat|json)\Z", text)
    return bool(is_file or (is_scattered and not re.search(r"[a-z][A-Z]|\^", text)))


def other_readings(parsed: ParsedWord, largest_beside: int | None) -> Iterator[str]:
    """Yield a warning for each generator that is far from the rest, and so may be something else.

    `largest_beside` is the largest generator of the word that this one is compared with.
    """
    text, used = parsed.source.text, sorted(parsed.places)
    if "letter" in parsed.spellings:
        gaps = [y - x for x, y in pairwise([min(used[0], largest_beside or used[0]), *used])]
        if max(gaps) > WIDEST_USUAL_GAP or used[-1] - used[0] >= HALF_THE_ALPHABET:
            yield as_letters(text)
    elif "," not in text:  # a list keeps its numbers apart
        for token, (power, kind) in parsed.known.items():
            digits, i = re.search(r"(?<![0-9])([1-9])([1-9]++)\Z", token), power.base
            assert isinstance(i, int)
            if digits and kind not in ("s", "s_") and not parsed.places.keys() & {i - 1, i + 1}:
                other = f"σ{digits[1]}^{digits[2]}" if kind == "sigma" else " ".join(digits[0])
                yield f"{quoted(token)} was read as one generator, not as {quoted(other)}"
                return
