"""Split a braid word's text into tokens: generators, powers, brackets and separators."""

import re
from bisect import bisect_right
from collections.abc import Iterator
from decimal import Decimal

from dynnikov.action.word import check_word_length
from dynnikov.errors import InputError
from dynnikov.reading.common.typography import plain_characters
from dynnikov.support.digits import parse_integer
from dynnikov.support.limits import MAX_DIGITS, MAX_WORD_LENGTH
from dynnikov.support.messages import error_at, quoted

_SMALL_DIGITS = str.maketrans("₀₁₂₃₄₅₆₇₈₉⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", "01234567890123456789+-", "^*_{}()")
_SIGNED = r"[-+]?[0-9]++"
_WHOLE = r"(?![-+.][0-9])"  # not the start of 1.5 or 1-2
# As savetxt and spreadsheets write whole numbers, but not 1.000, which may be a thousand.
_FRACTION = r"(?:\.[0-9]{1,30})?[eE]\+[0-9]{1,2}(?![0-9]) | \.(?!000(?!0))0{1,30}(?![0-9])"
# A comment or a Markdown fence, but not a spreadsheet's #N/A.
_REMARK = r"(?m:^[ \t]*+(?:[\#%]++(?![A-Z/0]{3,}[!?]?(?![a-zA-Z\ ]))|```).*+)"
_POWER = rf"""(?:\^|\*\*) \s*+ (?:{_SIGNED}{_WHOLE} | \{{\s*+{_SIGNED}\s*+\}}
    | \(\s*+{_SIGNED}\s*+\)) | [⁺⁻]?[⁰¹²³⁴-⁹]++"""
_TOKEN = re.compile(
    rf"""(?<![0-9]) (?P<number>{_SIGNED}(?P<fraction>{_FRACTION})?){_WHOLE}
    | (?P<newline>\n)
    | (?P<space>{_REMARK} | [^\S\n]++ | \$ | \\[,;!\ ] | \\(?:left|right)
        | (?:(?<=<)|(?<=<\ ))e(?=\ ?>) | ;(?=\s*+\Z))
    | (?P<comma>[,;])
    | (?P<power>{_POWER})
    | (?P<annular>(?<=>)\*(?!<) | (?<=\))\*\s*+\Z | (?:braidlab\.)?annbraid\()
    | (?P<mirror>M(?=[,\[][-0-9\[{{]))
    | (?P<times>\* | [·⋅](?!\ ?[·⋅]) | \\cdot(?!s))
    | (?P<dot>(?<!\.)\.(?=\s*+[A-Za-z(]))
    | (?P<over>/)
    | (?P<named>(?P<minus>-)? (?P<stem>\\?sigma|[sSσ𝜎]) (?P<early>(?:{_POWER})(?=[_₀-₉]))?
        (?P<index>_?[0-9]++ | _?\{{[0-9]++\}} | [₀-₉]++))
    | (?P<call>(?:braidlab\.)?braid | (?:Closed)?Braid | BR | \\text(?:rm)?\{{BR\}} | (?:np\.)?array
        | (?:BraidGroup\((?P<strands>[0-9]++)\) | B[0-9]*+ | c) (?=\([\s(\[]*+[-+0-9\]])
        | [A-Z](?=\(["'])) (?=[(\[])
    | (?P<letter>[A-Za-z](?![0-9_₀-₉]))
    | (?P<empty>(?<![^\s,(\[{{])(?:""|''))
    | (?P<open>\\?\{{ | [(\[<] | (?<![^\s,(\[{{=])["'](?=[^\s,)\]}}]|\s++[-\w<]))
    | (?P<close>\\?\}} | [)\]>"'])""",
    re.VERBOSE | re.MULTILINE,
)
_REFUSED = {
    "annular": "this is one of braidlab's annular braids, b: give the word of braid(b) instead",
    "mirror": "the knot tables' M marks a word for the mirror image: leave it out to use that word",
}
# A label, as in `b = < 1 -2 >` or `3_1: 1 1 1`, but not the left side of a relation.
_ASSIGNMENT = re.compile(
    rf"(?:{_REMARK}|\s)*+(?:(?:sage:|>>>?) )?(?!(?:[sSσ]|sigma)_?[0-9])"
    r"(?P<variable>\\?[^\W\d]\w*+(?:\{\w++\})?|[0-9]++[an]?_[0-9]++)'*+\s*+(?::?=|:|<-(?= ))"
)
# R prints each line of a vector after the index of its first entry.
_R_VECTOR = re.compile(r"\s*+\[1\] ++[-0-9]")
_R_INDEX = re.compile(r"^ *+\[[0-9]++\]", re.MULTILINE)
# Beside these, a semicolon ends a row of a matrix, or the first half of some coordinates.
_OTHER_SEPARATOR = re.compile(r",|[0-9][ \t]++[-+]?[0-9]")
# Each byte becomes 0 for a digit, a for a letter, or a space. Only ^ and the point stay.
_BYTE_KINDS = b"".join(
    b"0" if x.isdigit() else b"a" if x.isalpha() or not x.isascii() else x if x in b"^." else b" "
    for x in (bytes([code]) for code in range(256))
)


def _count_generators(text: str) -> int:
    """Count the generators that a text spells out, far more quickly than parsing would."""
    if "#" in text or "%" in text or "`" in text:
        text = re.sub("[#%`].*+", "", text)
    data = text.encode(errors="replace").replace(b"**", b"^").replace(b"e+", b".")
    kinds = data.translate(_BYTE_KINDS, delete=b"-+_({")
    numbered = kinds.count(b" 0") + kinds.count(b"a0") + kinds.startswith(b"0")
    return max(numbered, text.count("σ")) or kinds.count(b"a") * text.isascii()


class WordText:
    """The text of a word, which can say where each of its tokens stands."""

    def __init__(self, text: str) -> None:
        if len(text) > MAX_WORD_LENGTH:
            check_word_length(_count_generators(text))
        text = plain_characters(text)
        if _R_VECTOR.match(text):
            text = _R_INDEX.sub(lambda index: " " * len(index[0]), text)
        self.text = text
        assignment = _ASSIGNMENT.match(text)
        self.variable = assignment["variable"] if assignment else ""
        self.start = assignment.end() if assignment else 0
        self._line_starts = [0, *(end.end() for end in re.finditer("\n", text.rstrip()))]

    def tokens(self) -> Iterator[re.Match[str]]:
        """Yield each token. Its kind is its `lastgroup`."""
        position, has_rows = self.start, ";" in self.text and _OTHER_SEPARATOR.search(self.text)
        while position < len(self.text):
            token = _TOKEN.match(self.text, position)
            if not token or (has_rows and token["comma"] == ";"):
                raise self.unreadable(position)
            if token.lastgroup in _REFUSED:
                raise self.error(position, _REFUSED[token.lastgroup])
            yield token
            position = token.end()

    def integer(self, token: re.Match[str], part: str) -> int:
        """Return the number in a part of a token, be it plain, a subscript or an exponent."""
        digits = "".join(token[part].translate(_SMALL_DIGITS).split())
        if len(digits.lstrip("+-")) > MAX_DIGITS:
            cause = f"a number has more than {MAX_DIGITS:,} digits, which is the limit"
            raise self.error(token.start(), cause)
        if not token["fraction"]:
            return parse_integer(digits)
        if (number := Decimal(digits)) != int(number):
            raise self.error(token.start(), f"{quoted(digits)} is not a whole number")
        return int(number)

    def place(self, position: int) -> str:
        """Name a position, as in "character 3 of the word", with its line if there are several."""
        line = bisect_right(self._line_starts, position)
        character = f"character {position - self._line_starts[line - 1] + 1} of the word"
        return f"line {line}, {character}" if len(self._line_starts) > 1 else character

    def error(self, position: int, cause: str) -> InputError:
        """Return an error that names its place."""
        return error_at(self.place(position), cause)

    def unreadable(self, position: int, advice: str = "") -> InputError:
        """Return an error that quotes the line from here on."""
        rest = quoted(self.text[position:].partition("\n")[0])
        advice = advice or "write a word like '1 -2 (1 2)^3'"
        return self.error(position, f"cannot read {rest}: {advice}")
