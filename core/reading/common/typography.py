"""Undo what PDF viewers, word processors and LaTeX do to plain text."""

import re

from dynnikov.errors import InputError
from dynnikov.support.messages import quoted

_DASHES = "\u2010\u2011\u2012\u2013\u2014\u2212\ufe63"
_SPACES = "\u00a0\u202f\u205f\u3000" + "".join(map(chr, range(0x2000, 0x200B)))
_INVISIBLE = "\u200b\u200c\u200d\u200e\u200f\u202a\u202c\u2060\ufeff"
# Not NFKC, which would turn 2² into 22.
_PLAIN = str.maketrans(
    {chr(code): chr(code - 0xFEE0) for code in range(0xFF01, 0xFF5F)}  # full-width ASCII
    | dict.fromkeys(_DASHES, "-")
    | dict.fromkeys(_SPACES, " ")
    | dict.fromkeys(_INVISIBLE, "")
    | dict.fromkeys("“”„", '"')
    | dict.fromkeys("‘’", "'")
    | {"\N{GREEK QUESTION MARK}": ";", "⟨": "(", "⟩": ")", "∗": "*"}
)
_THOUSANDS = re.compile(rf"(?<![0-9.])[0-9]{{1,3}}(?:\\,|~|\{{,\}}|[{_SPACES}])[0-9]{{3}}(?![0-9])")
_LATEX_SPACE = re.compile(r"\\\\|\\[,;:! ()\[\]]|\\q?quad\b|\\(?:left|right|[bB]igg?[lr]?)\b|[$~]")


def plain_characters(text: str) -> str:
    """The text with ASCII in place of the Unicode minus, fancy spaces and the like."""
    return text if text.isascii() else text.translate(_PLAIN)


def plain_text(text: str) -> str:
    """The text in plain characters, without LaTeX's spacing and delimiters."""
    if text.isascii() and not any(mark in text for mark in "\\$~{"):
        return text
    if match := _THOUSANDS.search(text):
        raise InputError(
            f"{quoted(match[0])} is ambiguous, one number or two: "
            "leave out thousands separators, and put commas between coordinates"
        )
    text = _LATEX_SPACE.sub(" ", plain_characters(text))
    return text.replace("\\{", "{").replace("\\}", "}").replace("{-}", "-")
