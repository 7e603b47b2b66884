"""Readable ASCII for an output that cannot show σ_1⁻¹."""

import re
import unicodedata

SYMBOLS = {
    "≤": "<=",
    "≥": ">=",
    "≠": "!=",
    "≈": "~",
    "±": "+/-",
    "∓": "-/+",
    "×": "x",
    "→": "->",
    "⟨": "<",
    "⟩": ">",
    "Σ": "sum",
    **dict.fromkeys("·∗●", "*"),
    **dict.fromkeys("−–—─", "-"),
    **dict.fromkeys("│", "|"),
    **dict.fromkeys("├┤╭╮╯╰", "+"),
    **dict.fromkeys("‘’", "'"),
    **dict.fromkeys("“”„", '"'),
}
_SCRIPT = re.compile("(?P<raised>[⁺⁻⁰¹²³⁴-⁹]+)|[₊₋₀-₉]+")


def transliterate(error: UnicodeError) -> tuple[str, int]:
    """Return ASCII for what a codec failed to encode, and the position at which to go on."""
    if not isinstance(error, UnicodeEncodeError):
        raise error
    if script := _SCRIPT.match(error.object, error.start):
        return "_^"[bool(script["raised"])] + "".join(map(_ascii, script[0])), script.end()
    return _ascii(error.object[error.start]), error.start + 1


def _ascii(character: str) -> str:
    if greek := re.fullmatch(r"GREEK SMALL LETTER (\w+)", unicodedata.name(character, "")):
        return greek[1].lower()
    parts = character if character in SYMBOLS else unicodedata.normalize("NFKD", character)
    plain = "".join(SYMBOLS.get(part, part) for part in parts if not unicodedata.combining(part))
    return plain if plain.isascii() else character.encode("ascii", "backslashreplace").decode()
