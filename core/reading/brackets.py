"""The syntax of written coordinates: brackets, separators, labels and braidlab's star."""

import re

from dynnikov.errors import InputError
from dynnikov.limits import MAX_PUNCTURES
from dynnikov.reading.messages import quoted
from dynnikov.reading.numerals import NUMERAL
from dynnikov.reading.typography import plain_text
from dynnikov.validation import check_punctures

Nested = list[str] | list["Nested"] | dict[str, "Nested"]
"""Numerals in the shapes that JSON has. `1;2` becomes {"a": ["1"], "b": ["2"]}."""

CLOSERS = {"(": ")", "[": "]", "{": "}"}
MAX_DEPTH = 8

_NAME = r"\\?[^\W\d][\w.]{0,40}+"
# `ans =`, `\rho(\cL) =` or `(a; b) =`, but not the `a =` that names only a half.
LABEL = re.compile(
    rf"(?: ?(?:(?![ab] ?=){_NAME}(?:\([^()]{{0,20}}\))?|\( ?a ?[;,] ?b ?\)) ?=){{1,3}}\s*"
)
_CONSTRUCTOR = re.compile(r"^(?:\w+\.)?(?:Lamination|array|loop)(?=\()")
_NAMED_HALVES = re.compile(r"\(?([ab]) ?[=:]([^=:]*?)[,;]?\s?([ab]) ?[=:]([^=:]*)")
_BASEPOINT = re.compile(r"(\(\([^()]*+\)\)) ?\*([0-9]{0,9})")
_THOUSANDS = re.compile(r"[-+]?[0-9]{1,3}(?:[, ][0-9]{3})+")
_DECIMAL_COMMA = re.compile(r"[-+]?[0-9]++,[0-9]++")
_EMPTY_TAB_CELL = re.compile(r"\t *+\t|^\t.*\t$")
_QUOTED = re.compile(r"""(["'])([^"']*+)\1""")


def parse_brackets(text: str) -> Nested:
    """The numerals of a text, nested as its brackets and its semicolon nest them."""
    text = plain_text(text)
    if "\n" not in text and re.search(r"[0-9]\t", text) and _EMPTY_TAB_CELL.search(text):
        raise InputError("a tab marks an empty cell where a coordinate should be")
    text = re.sub(r"\s{2,}|[^\S \n]", lambda gap: "\n" if "\n" in gap[0] else gap[0][-1], text)
    text = text.strip()
    if label := LABEL.match(text):
        text = text[label.end() :]
    # The punctuation of the sentence or statement that held the coordinates.
    text = re.sub(r"(?<=[)\]}]) ?[.,;]$", "", _CONSTRUCTOR.sub("", text))
    if (named := _NAMED_HALVES.fullmatch(text)) and named[1] != named[3]:
        second = named[4].removesuffix(")") if text[0] == "(" else named[4]
        return {named[1]: _nest(named[2]), named[3]: _nest(second)}
    if re.match(r"[ab]\s?[=:]", text):
        raise InputError(f"{text[0]} alone is half of a lamination: put a and b on one line")
    if starred := _BASEPOINT.fullmatch(text):
        return _without_basepoint(starred[1], starred[2])
    return _nest(_unquote(text))


def _without_basepoint(loop: str, basepoint: str) -> Nested:
    """braidlab's basepoint is one of the punctures, so the star changes no coordinate."""
    punctures = len(loop[2:-2].replace(",", " ").replace(";", " ").split()) // 2 + 2
    if basepoint and not 1 <= int(basepoint) <= punctures:
        raise InputError(f"the basepoint *{basepoint} is not one of the {punctures} punctures")
    return _nest(loop)


def _unquote(text: str) -> str:
    """Quotes around one number mean nothing, and around several they act as brackets."""

    def replace(cell: re.Match[str]) -> str:
        inside = cell[2].strip()
        if cell[0] == text:
            return inside
        if _THOUSANDS.fullmatch(inside) or _DECIMAL_COMMA.fullmatch(inside):
            raise _one_number_or_two(inside)
        return f"[{inside}]" if re.search(r"[\s,;]", inside) else f" {inside} "

    return _QUOTED.sub(replace, text)


def _nest(text: str) -> Nested:
    # For each open bracket: itself, the groups closed inside it, and the text around them.
    stack: list[tuple[str, list[Nested], list[str]]] = [("", [], [])]
    start = 0
    for bracket in re.finditer(r"[()\[\]{}]", text):
        stack[-1][2].append(text[start : bracket.start()])
        start = bracket.end()
        if bracket[0] in CLOSERS:
            stack.append((bracket[0], [], []))
            if len(stack) > MAX_DEPTH:
                raise InputError("the brackets are nested too deeply")
        elif CLOSERS.get(stack[-1][0]) == bracket[0]:
            closed = _group(*stack.pop())
            stack[-1][1].append(closed)
            if len(stack[0][1]) > 2:
                raise InputError("more than two lists side by side: write one lamination a line")
        else:
            raise InputError(f"the bracket {bracket[0]!r} has no partner")
    opener, groups, gaps = stack[-1]
    if opener:
        raise InputError(f"the bracket {opener!r} is never closed")
    whole = _group("", groups, [*gaps, text[start:]])
    return groups[0] if len(groups) == 1 else whole


def _group(opener: str, groups: list[Nested], gaps: list[str]) -> Nested:
    if not groups:
        if opener == "[" and re.search(r"[0-9]\n[-+0-9]", gaps[0].strip()):
            raise InputError(
                "a line break inside [ ] is ambiguous, a new row or the same one: "
                "write one lamination a line"
            )
        return _list(gaps[0])
    for gap in gaps:
        if gap.strip() not in ("", ",", ";"):
            raise InputError(f"{quoted(gap.strip())} stands outside the brackets of a list")
    if len(groups) == 2 and (";" in gaps[1] or not opener):
        return {"a": groups[0], "b": groups[1]}
    return groups


def _list(text: str) -> Nested:
    """A flat list, `a;b`, or a row of semicolon-separated cells, which has no room for commas."""
    parts = _cells(text, ";")
    if len(parts) == 2 or (len(parts) == 1 and ";" in text):
        return {"a": _numerals(parts[0]), "b": _numerals("".join(parts[1:]))}
    if len(parts) <= 1:
        return _numerals(text)
    if any(len(_numerals(part)) > 1 for part in parts):
        raise InputError(
            "too many semicolons: write a;b with one, or put one between all the coordinates "
            "and leave out decimal commas"
        )
    return parts


def _numerals(text: str) -> list[str]:
    """Split at commas or at spaces. A mixture must leave no doubt about which is which."""
    cells = [re.sub(r"^([-+]) ", r"\1", cell) for cell in _cells(text, ",")]
    numerals = [word for cell in cells for word in _split(cell, None) or [""]]
    spaced = len(numerals) > len(cells)
    if spaced and (len(cells) > 1 or "\t" in text):
        for cell in re.split(r"[,\t]", text):
            if _THOUSANDS.fullmatch(cell.strip()):
                raise _one_number_or_two(cell.strip())
    if len(cells) > 1 and len(words := text.split()) > 1:
        words = [word.removesuffix(",") for word in words]
        doubtful = [
            word
            for word in words
            if _THOUSANDS.fullmatch(word) or (spaced and _DECIMAL_COMMA.fullmatch(word))
        ]
        if doubtful and all(NUMERAL.fullmatch(word) for word in set(words) - set(doubtful)):
            raise _one_number_or_two(doubtful[0])
    return numerals


def _cells(text: str, separator: str) -> list[str]:
    """One separator at the end is harmless: a coordinate lost there leaves an odd length."""
    cells = [cell.strip() for cell in _split(text, separator)]
    return cells if cells[-1] else cells[:-1]


def _split(text: str, separator: str | None) -> list[str]:
    pieces = text.split(separator, 2 * MAX_PUNCTURES)
    if len(pieces) > 2 * MAX_PUNCTURES:
        check_punctures(len(pieces) // 2 + 2)
    return pieces


def _one_number_or_two(text: str) -> InputError:
    return InputError(
        f"{quoted(text)} is ambiguous, one number or two: use one kind of separator, "
        "and leave out thousands separators and decimal commas"
    )
