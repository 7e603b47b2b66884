"""The one rule that picks the coordinates from a table, given the names of its columns."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from enum import IntEnum
from functools import lru_cache
from typing import Any, NamedTuple

from dynnikov.errors import InputError
from dynnikov.reading.common.column_names import (
    BOOKKEEPING,
    INDEX,
    RESULTS,
    WHOLE_NAMES,
    coordinate_order,
    name_range,
    plain_name,
    series_in,
)
from dynnikov.reading.common.numerals import NUMERAL
from dynnikov.reading.common.options import Options
from dynnikov.reading.common.typography import plain_characters
from dynnikov.support.messages import listed, quoted

_NUMBERS = re.compile(r"[\s,;]*+-?[0-9]++[\s,;][-0-9\s,;]*[0-9][\s,;]*+")
_LIST = re.compile(r"(?<!\w)[0-9]++[\s,;)\]']")
_B_LABEL = re.compile(r"\W*+[bB][\W_]*+[0-9₀-₉]*+\W*+")


class Evidence(IntEnum):
    """How strongly the names point to the coordinates, from least to most."""

    NONE = 0
    NUMBERS = 1  # 0, 1, 2, 3
    SERIES = 2  # V1, V2, V3, V4
    WHOLE = 3  # coords
    HALVES = 4  # a, b
    EACH = 5  # a1, b1, a2, b2, or whatever the user has asked for


_LABELS_THAT_OUTWEIGH = {
    Evidence.NONE: _B_LABEL,
    Evidence.NUMBERS: re.compile(rf"{_B_LABEL.pattern}|[a-zA-Z][._]?[0-9]++"),
    Evidence.SERIES: _B_LABEL,
}


class Selection(NamedTuple):
    """The columns that hold the coordinates."""

    columns: Sequence[int]
    """In the order a1, a2, ..., b1, b2, ... Empty if the names settle nothing."""
    evidence: Evidence
    warning: str = ""
    """A warning for the user, or the reason why there are no columns."""
    holds_lists: bool = False
    """Whether the cells may hold a and b, or the whole lamination, and not one number each."""

    def with_warning(self, warning: str) -> "Selection":
        """Return this selection with one more warning."""
        return self._replace(warning=f"{self.warning}; {warning}" if self.warning else warning)

    def accepted(self, options: Options) -> "Selection":
        """Give the warning and return this selection, or refuse it if it has no columns."""
        if not self.columns:
            raise InputError(self.warning)
        if self.warning:
            options.warn(self.warning)
        return self


@lru_cache(maxsize=8)  # JSON Lines ask again for every row
def select(
    names: tuple[str, ...], options: Options, ordered: bool = True, has_halves: bool = False
) -> Selection:
    """Return the columns that hold the coordinates, judged by their names.

    The keys of a JSON object are not `ordered`: their places mean nothing. If it `has_halves`,
    its a and b are known to be lists, so no other key can outweigh them.
    """
    if options.columns:
        return _as_asked(names, options, ordered)
    plain = [plain_name(name) for name in names]
    kept = [column for column, name in enumerate(plain) if not INDEX.fullmatch(name)]
    # Only on the left is a column with no name an index.
    unnamed = [column for column in range(kept[0], len(plain)) if not plain[column]] if kept else []
    advice = f"name them a1, a2, ..., b1, b2, ..., or choose with {options.flag('columns')}"

    def all_but(chosen: Sequence[int]) -> str:
        left = sorted(set(kept + unnamed).difference(chosen))
        others = [names[c].strip() or f"column {c + 1}" for c in left if plain[c] not in RESULTS]
        if not others:
            return ""
        return (
            f"ignored {listed(others)} as no coordinate; "
            f"to choose the columns, use {options.flag('columns')}"
        )

    if not has_halves and (order := coordinate_order(names)):
        return Selection(order, Evidence.EACH, all_but(order))
    is_alphabet = len(kept) > 2 and all(plain[c] == chr(ord("a") + k) for k, c in enumerate(kept))
    if "a" in plain and "b" in plain and not (is_alphabet and ordered and len(kept) % 2 == 0):
        if plain.count("a") + plain.count("b") > 2:
            raise InputError("a or b is named twice: number the columns a1, a2, ..., b1, b2, ...")
        halves = [plain.index("a"), plain.index("b")]
        return Selection(halves, Evidence.HALVES, all_but(halves), True)
    if whole := [column for name in WHOLE_NAMES for column in kept if plain[column] == name]:
        return Selection(whole[:1], Evidence.WHOLE, all_but(whole[:1]), True)

    series = series_in(plain, kept)
    if len(series) != 1:
        if not ordered or not kept:
            return _refusal('expected the keys "a" and "b", or a1, a2, ..., b1, b2, ...')
        return _all_of(names, sorted(kept + unnamed), list(series.values()), options, advice)
    ((stem, numbers),) = series.items()
    evidence = Evidence.SERIES if stem else Evidence.NUMBERS
    columns = list(numbers) if ordered else sorted(numbers, key=numbers.__getitem__)
    shown = listed([names[column] for column in columns])
    if len(columns) % 2:
        return Selection([], evidence, _odd(shown, len(columns), advice))
    selection = Selection(_a_then_b(columns, options), evidence, all_but(columns))
    first = numbers[columns[0]]
    if [numbers[c] - first for c in columns] != list(range(len(columns))) or stem in ("a", "b"):
        return selection.with_warning(f"read {shown} as a and b, in that order; if not, {advice}")
    return selection


def evidence_of(names: Iterable[Any], options: Options, ordered: bool = True) -> Evidence:
    """Return how much these names say about the coordinates, with no error and no warning."""
    with suppress(InputError):
        if (selection := select(tuple(map(str, names)), options, ordered)).columns:
            return selection.evidence
    return Evidence.NONE


def is_transposed(
    labels: Sequence[Any], header: Iterable[Any], cells: Sequence[Any], options: Options
) -> bool:
    """Whether the labels of a table's rows name the coordinates, and its header does less.

    `cells` is a column of the table. Labels such as a1 need numbers in it, and a and b need lists.
    """
    if options.rows or (inner := evidence_of(labels, options)) < Evidence.WHOLE:
        return False
    selection, outer = select(tuple(map(str, labels)), options), evidence_of(header, options)
    chosen = [plain_characters(str(cells[row])).strip() for row in selection.columns]
    fits = _LIST.search if selection.holds_lists else NUMERAL.fullmatch
    if inner <= outer or 2 * sum(map(bool, map(fits, chosen))) <= len(chosen):
        return False
    if outer > Evidence.NUMBERS and not options.in_python:
        options.warn("read a lamination from each column; for one from each row, use --rows")
    return True


def check_label(label: Any, evidence: Evidence, options: Options) -> None:
    """Warn if the label of a row may hold coordinates, or name one, and so is no mere label."""
    if _NUMBERS.fullmatch(str(label)) and not options.columns:
        options.warn("ignored the first cell as a label, though it holds several numbers")
    pattern = _LABELS_THAT_OUTWEIGH.get(evidence)
    if pattern and pattern.fullmatch(str(label)) and not options.rows:
        options.warn(
            "read each row as a lamination, though it is labelled like a coordinate; for one in "
            "each column, label the rows of a table a1, a2, ..., b1, b2, ..."
        )


def select_unnamed(width: int, options: Options) -> Sequence[int]:
    """The columns of rows that have no header, in the order a1, a2, ..., b1, b2, ..."""
    if not options.columns:
        return _a_then_b(range(width), options)
    return select(("",) * width, options).accepted(options).columns


def _all_of(
    names: Sequence[str],
    columns: list[int],
    series: list[dict[int, int]],
    options: Options,
    advice: str,
) -> Selection:
    """Take every column as a coordinate, unless a name or the order suggests otherwise."""
    shown = listed([names[column] for column in columns])
    for column in columns:
        if plain_name(names[column]) in BOOKKEEPING:
            return _refusal(
                f"the column {quoted(names[column])} would pass for a coordinate: to say which "
                f"are coordinates, {advice}"
            )
    if len(columns) % 2:
        return _refusal(_odd(shown, len(columns), advice))
    columns = _a_then_b(columns, options)
    halves = [columns[: len(columns) // 2], columns[len(columns) // 2 :]]
    found = [re.search(r"([ab])([0-9]{1,9})", plain_name(names[column])) for column in columns]
    hints = [(hint[1], int(hint[2])) for hint in found if hint]
    if hints != sorted(hints) or (series and list(map(list, series)) != halves):
        return _refusal(
            f"the order of these columns is ambiguous, {shown}: if a and b alternate, say "
            f"{options.flag('order', 'interleaved')}; if not, {advice}"
        )
    return Selection(
        columns, Evidence.NONE, f"read all of {shown} as coordinates; if not, {advice}"
    )


def _as_asked(names: Sequence[str], options: Options, ordered: bool) -> Selection:
    """Find the user's columns by name, or by place from 1 if no name is a number."""
    places: dict[str, list[int]] = defaultdict(list)
    for column, name in enumerate(names):
        places[plain_name(name)].append(column)
    if ordered and not options.in_python and not any(name.isdigit() for name in places):
        places |= {str(column + 1): [column] for column in range(len(names))}
    exact = {name.strip(): [column] for column, name in enumerate(names)}
    exact = exact if len(exact) == len(names) else {}
    columns: list[int] = []
    for item in options.columns:
        for name in [item] if item in exact else name_range(item) or [item]:
            found = exact.get(name) or places.get(plain_name(name), [])
            if len(found) != 1:
                known = listed(names) if any(names) else f"the {len(names)}, which have no names"
                amount = "several columns" if found else "no column"
                return _refusal(
                    f"{options.flag('columns')} finds {amount} {quoted(name)} among {known}"
                )
            columns += found
    if len(set(columns)) < len(columns):
        return _refusal(f"{options.flag('columns')} takes a column twice")
    if len(columns) % 2 and len(columns) > 1:
        shown = listed([names[column] or str(column + 1) for column in columns])
        return _refusal(_odd(shown, len(columns), f"change {options.flag('columns')}"))
    chosen = [names[column] for column in columns]
    with suppress(InputError):
        if len(order := coordinate_order(chosen)) == len(columns):
            return Selection([columns[place] for place in order], Evidence.EACH)
    plain = [plain_name(name) for name in chosen]
    if plain == ["b", "a"]:
        columns.reverse()
    holds_lists = len(columns) <= 2 and not series_in(plain, range(len(plain)))
    return Selection(_a_then_b(columns, options), Evidence.EACH, holds_lists=holds_lists)


def _a_then_b(columns: Sequence[int], options: Options) -> list[int]:
    return list(columns) if options.order == "halves" else [*columns[::2], *columns[1::2]]


def _odd(shown: str, amount: int, advice: str) -> str:
    return f"odd length: {amount} columns, {shown}, but n punctures need 2n-4 coordinates: {advice}"


def _refusal(reason: str) -> Selection:
    return Selection([], Evidence.NONE, reason)
