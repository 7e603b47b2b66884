"""The syntax of written coordinates: brackets, separators, labels and braidlab's star."""

import re

from dynnikov.errors import InputError
from dynnikov.reading.common.columns import Evidence, check_label
from dynnikov.reading.common.numerals import NUMERAL
from dynnikov.reading.common.options import Options
from dynnikov.reading.common.typography import plain_text
from dynnikov.support.limits import MAX_PUNCTURES
from dynnikov.support.messages import quoted
from dynnikov.support.validation import check_punctures

Nested = list[str] | list["Nested"] | dict[str, "Nested"]
"""Numerals in the shapes that JSON has. `1;2` becomes {"a": ["1"], "b": ["2"]}."""


class Rows(list[Nested]):
    """A list that is known to hold one lamination an item, even if it has just two."""


TWO_ROWS = "read the two rows as a and b; for one lamination a row, use --rows"
CLOSERS = {"(": ")", "[": "]", "{": "}"}
MAX_DEPTH = 8

# `ans`, `C'`, `curve 2`, `\gamma_{1}`, `\rho(\cL)` or `L[0]`.
_NAME = (
    r"""["\\]?[^\W\d](?:[\w.'′"\\^*-]|\{[\w\\']++\}){0,40}+(?: [^\W\d]++){0,3}+"""
    r"(?:(?<=[^\W\d]{3}) [0-9]++)?(?:\([^()]{0,20}\)|\[[0-9]++\])?"
)
# A name before `=`, `:` or a whole lamination `(...; ...)`. But `a =` alone names a half.
LABEL = re.compile(
    rf"(?: ?(?:(?!\"?[ab]\"? ?[=:](?! ?\([^()]*;)){_NAME}|\( ?a ?[;,] ?b ?\)|[0-9]++(?=:(?: |$)))"
    r' ?(?::?=|:|(?<! )[,\t ] ?(?="?\([^()]*;))){1,3}\s*'
)
_CALL = re.compile(
    r"(?:\w+\.)?(Lamination|loop|array|tensor|[Mm]atrix|vector|c|u?int[0-9]+|double|vpi)\((.*)\)",
    re.DOTALL,
)
# The arguments that name a type or a basepoint, and change no coordinate.
_SETTINGS = re.compile(
    r"""(?:,\s?(?:dtype=[\w.'"]++|['"@](?:u?int[0-9]++|double|single|vpi|nobase(?:point)?)['"]?"""
    r"""|['"](?:bp|base(?:point)?)['"](?:, ?[0-9]++)?)){1,3}$""",
    re.IGNORECASE,
)
_NAMED_HALVES = re.compile(r"\(?([ab]) ?[=:]([^=:]*?)[,;]?\s?([ab]) ?[=:]([^=:]*)")
_PRINTED_LOOP = re.compile(r"\(\(([^()]*+)\)\)(?: ?\*([0-9]{0,9}))?")
_THOUSANDS = re.compile(r"[-+]?[0-9]{1,3}(?:[, ][0-9]{3})+")
_DECIMAL_COMMA = re.compile(r"[-+]?[0-9]++,[0-9]++")
_EMPTY_TAB_CELL = re.compile(r"\t *+\t|^\t.*\t$")
_QUOTED = re.compile(r"""(["'])([^"']*+)\1""")


def parse_brackets(text: str, options: Options) -> Nested:
    """The numerals of a text, nested as its brackets and its semicolon nest them."""
    text = plain_text(text)
    if "\n" not in text and re.search(r"[0-9]\t", text) and _EMPTY_TAB_CELL.search(text):
        raise InputError("a tab marks an empty cell where a coordinate should be")
    text = re.sub(r"\s{2,}|[^\S \n]", lambda gap: "\n" if "\n" in gap[0] else gap[0][-1], text)
    text = text.strip()
    if label := LABEL.match(text):
        text = text[label.end() :]
        if ";" not in text:
            check_label(label[0], Evidence.NONE, options)
    # The punctuation of the sentence or statement that held the coordinates.
    text = re.sub(r"(?<=[)\]}]) ?[.,;]$", "", text)
    text, callers = _without_calls(text)
    if (named := _NAMED_HALVES.fullmatch(text)) and named[1] != named[3]:
        second = named[4].removesuffix(")") if text[0] == "(" else named[4]
        return {named[1]: _nest(named[2], options), named[3]: _nest(second, options)}
    if re.match(r"[ab]\s?[=:]", text):
        raise InputError(f"{text[0]} alone is half of a lamination: put a and b on one line")
    if "loop" in callers:
        if re.match(r"\s?[0-9]++\s?(?:,\s?[0-9]++\s?)?$", text):
            raise InputError(
                f"in braidlab the numbers of loop({quoted(text)[1:-1]}) are sizes, not "
                "coordinates: put coordinates in [ ]"
            )
        return _as_braidlab(_nest(text, options.but(rows="[" in text)), options)
    if loop := _PRINTED_LOOP.fullmatch(text):
        # braidlab's basepoint is one of the punctures, so the star changes no coordinate.
        punctures = len(loop[1].replace(",", " ").replace(";", " ").split()) // 2 + 2
        if loop[2] and not 1 <= int(loop[2]) <= punctures:
            raise InputError(f"the basepoint *{loop[2]} is not one of the {punctures} punctures")
        return _as_braidlab(_nest(_unquote(loop[1]), options), options)
    return _nest(_unquote(text), options)


def _without_calls(text: str) -> tuple[str, list[str]]:
    """`[1 2]` for `loop(int64([1 2]), 'bp')`, and the names that were called."""
    callers: list[str] = []
    while len(callers) < MAX_DEPTH and (call := _CALL.fullmatch(text)):
        callers.append(call[1])
        text = _SETTINGS.sub("", call[2].strip())
    return text, callers


def _as_braidlab(value: Nested, options: Options) -> Nested:
    """Split a flat row as braidlab does, the a's first, whatever order the user has named."""
    if isinstance(value, Rows):
        return Rows(_as_braidlab(row, options) for row in value)
    if options.order == "halves" or isinstance(value, dict) or list in map(type, value):
        return value
    return {"a": value[: len(value) // 2], "b": value[len(value) // 2 :]}


def _unquote(text: str) -> str:
    """Remove the quotes around one number, and make those around several into brackets."""

    def unquoted(cell: re.Match[str]) -> str:
        inside = cell[2].strip()
        if cell[0] == text:
            return inside
        if _THOUSANDS.fullmatch(inside) or _DECIMAL_COMMA.fullmatch(inside):
            raise _one_number_or_two(inside)
        return f"[{inside}]" if re.search(r"[\s,;]", inside) else f" {inside} "

    return _QUOTED.sub(unquoted, text)


def _nest(text: str, options: Options) -> Nested:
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
            closed = _group(*stack.pop(), options)
            stack[-1][1].append(closed)
            if len(stack[0][1]) > 2:
                raise InputError("more than two lists side by side: write one lamination a line")
        else:
            raise InputError(f"the bracket {bracket[0]!r} has no partner")
    opener, groups, gaps = stack[-1]
    if opener:
        raise InputError(f"the bracket {opener!r} is never closed")
    whole = _group("", groups, [*gaps, text[start:]], options)
    return groups[0] if len(groups) == 1 else whole


def _group(opener: str, groups: list[Nested], gaps: list[str], options: Options) -> Nested:
    if not groups:
        text = gaps[0].strip() if opener else gaps[0]
        if opener == "[" and re.search(r"[0-9]\n[-+0-9]", text):
            if not options.rows:
                raise InputError(
                    "a line break inside [ ] is ambiguous, a new row or the same one: "
                    "write one lamination a line, or use --rows"
                )
            text = re.sub(r";?\n", ";", text)
        return _list(opener, text, options)
    for gap in gaps:
        if gap.strip() not in ("", ",", ";"):
            raise InputError(f"{quoted(gap.strip())} stands outside the brackets of a list")
    if len(groups) != 2 or (opener and ";" not in gaps[1]):
        return groups
    if not all(type(group) is list and set(map(type, group)) <= {str} for group in groups):
        raise InputError("expected the lists a and b, but found further lists inside them")
    if ";" in gaps[1]:
        return _stacked(opener, groups, options)
    return {"a": groups[0], "b": groups[1]}


def _list(opener: str, text: str, options: Options) -> Nested:
    """A flat list, a row of semicolon-separated cells, `a;b`, or the rows of a matrix."""
    parts = _cells(text, ";")
    if ";" not in text:
        return _numerals(text)
    rows: list[Nested] = [_numerals(part) for part in parts]
    if len(rows) > 2 and all(len(row) <= 1 for row in rows):
        return parts
    if len(rows) == 1 and (opener == "(" or not options.rows):
        rows.append(list[str]())
    return _stacked(opener, rows, options)


def _stacked(opener: str, rows: list[Nested], options: Options) -> Nested:
    """Read what semicolons separate: a and b in the paper, but rows in MATLAB's [ ]."""
    lengths = set(map(len, rows))
    if (options.rows and opener != "(" and lengths != {1}) or (opener == "[" and len(rows) > 2):
        if len(lengths) > 1:
            raise InputError("the rows of this matrix differ in length")
        return Rows(rows)
    if len(rows) != 2:
        raise InputError(
            "too many semicolons: write a;b with one, or put one between all the coordinates "
            "and leave out decimal commas, or put the rows of a matrix in [ ]"
        )
    if opener == "[" and len(lengths) == 1 and len(rows[0]) % 2 == 0:
        options.warn(TWO_ROWS)
    return {"a": rows[0], "b": rows[1]}


def _numerals(text: str) -> list[str]:
    """Split at commas or spaces, and refuse a mixture that may hide a thousands separator."""
    cells = [re.sub(r"^([-+]) ", r"\1", cell) for cell in _cells(text, ",")]
    numerals = [word for cell in cells for word in _split(cell, None) or [""]]
    spaced = len(numerals) > len(cells)
    if spaced and (len(cells) > 1 or "\t" in text):
        for cell in re.split(r"[,\t]", text):
            if _THOUSANDS.fullmatch(cell.strip()):
                raise _one_number_or_two(cell.strip())
    if len(cells) > 1 and len(words := text.split()) > 1:
        words = [word.removesuffix(",") for word in words]
        ambiguous = [
            word
            for word in words
            if _THOUSANDS.fullmatch(word) or (spaced and _DECIMAL_COMMA.fullmatch(word))
        ]
        if ambiguous and all(NUMERAL.fullmatch(word) for word in set(words) - set(ambiguous)):
            raise _one_number_or_two(ambiguous[0])
    return numerals


def _cells(text: str, separator: str) -> list[str]:
    """Split at a separator. One may trail, since a coordinate lost there leaves an odd length."""
    cells = [cell.strip() for cell in _split(text, separator)]
    return cells if cells[-1] else cells[:-1]


def _split(text: str, separator: str | None) -> list[str]:
    parts = text.split(separator, 2 * MAX_PUNCTURES)
    if len(parts) > 2 * MAX_PUNCTURES:
        check_punctures(len(parts) // 2 + 2)
    return parts


def _one_number_or_two(text: str) -> InputError:
    return InputError(
        f"{quoted(text)} is ambiguous, one number or two: use one kind of separator, "
        "and leave out thousands separators and decimal commas"
    )
