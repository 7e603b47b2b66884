"""Read two words to compare. No disk bounds their generators, so each must look like a braid."""

from dynnikov.action.word import Word, abridged
from dynnikov.errors import InputError, warn
from dynnikov.reading.words.ambiguity import NUMBERS
from dynnikov.reading.words.parser import ONE_AS_IDENTITY, ParsedWord
from dynnikov.reading.words.plausibility import is_prose, other_readings
from dynnikov.reading.words.read import WordLike, read_word
from dynnikov.support.limits import MAX_PUNCTURES
from dynnikov.support.messages import error_at, located, quoted
from dynnikov.support.validation import integer

WORD_NAMES = "first word", "second word"
IF_MEANT = "give --strands N (in Python, strands=N)"


def read_pair(
    u: WordLike,
    v: WordLike,
    convention: str | None = None,
    strands: int | None = None,
    names: tuple[str, ...] = WORD_NAMES,
) -> tuple[Word, Word, int]:
    """Return the two words and their number of strands, which is the least unless it is given."""
    if strands is not None and not 2 <= (strands := integer(strands, "strands")) <= MAX_PUNCTURES:
        raise InputError(f"the number of strands must be from 2 to {MAX_PUNCTURES:,}")
    words: list[Word] = []
    texts: dict[int, ParsedWord] = {}
    for side, given in enumerate((u, v)):
        with located(names[side]):
            if isinstance(given, str):
                texts[side] = ParsedWord(given, convention)
            words.append(texts[side].word if side in texts else read_word(given, convention))
            _check_range(words[side], strands)
    for side, parsed in texts.items():
        text, other = parsed.source.text.strip(), texts.get(1 - side)
        if text == "1" and other and other.spellings.keys() - NUMBERS - {"braidlab"}:
            warn(ONE_AS_IDENTITY)
        if strands or parsed.strands:
            continue
        if "letter" in parsed.spellings and is_prose(text, parsed.places):
            raise InputError(
                f"{names[side]}: {quoted(text)} is no braid: its letters are scattered over the "
                f"alphabet. To read a file, use --word-file. If these are generators, {IF_MEANT}"
            )
        for reading in other_readings(parsed, max(words[1 - side].places, default=None)):
            warn(f"{reading}: if that is meant, {IF_MEANT}")
    needed = [word.strands or max(word.places, default=1) + 1 for word in words]
    if not strands and any(word.strands and word.strands < max(needed) for word in words):
        warn(f"a word states fewer strands, but both were compared on {abridged(max(needed))}")
    return words[0], words[1], strands or max(needed)


def _check_range(word: Word, strands: int | None) -> None:
    if strands and word.strands and word.strands > strands:
        raise InputError(f"the braid has {abridged(word.strands)} strands, and not {strands}")
    for i, place in word.places.items():
        if not 1 <= i < (strands or MAX_PUNCTURES):
            cause = f"generators run from 1 to {(strands or MAX_PUNCTURES) - 1:,}"
            raise error_at(place, f"generator {abridged(i)} is out of range: {cause}")
