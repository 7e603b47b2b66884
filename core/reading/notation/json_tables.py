"""Values that hold several laminations: lists, matrices, and tables in JSON's many layouts."""

from collections.abc import Callable, Collection, Iterable, Sequence
from functools import partial
from itertools import zip_longest
from typing import Any, NamedTuple

from dynnikov.errors import InputError
from dynnikov.extended import Coordinates
from dynnikov.reading.common.columns import Evidence, evidence_of, is_transposed, select
from dynnikov.reading.common.options import Options
from dynnikov.reading.notation.brackets import Rows
from dynnikov.reading.notation.nested_values import coordinates_in, coordinates_of, is_pair, is_row
from dynnikov.support.messages import listed

LIST_NAMES = ("laminations", "loops", "data", "rows", "items", "records")
HEADER_NAMES = ("columns", "header", "headers", "fields")


class Frame(NamedTuple):
    """Some items, and the way to read each as a lamination."""

    items: list[Any]
    read: Callable[[Any], Coordinates]
    unit: str = "item"


def frame_of(value: Any, options: Options) -> Frame | None:
    """Return the laminations of a value, or None if it is meant as a single one."""
    if isinstance(value, dict):
        return _under_a_key(value, options) or _by_columns(value, options)
    if options.rows and is_pair(value):
        value = Rows(value)
    if isinstance(value, list) and len(value) > 1 and not is_row(value) and not is_pair(value):
        return Frame(value, partial(coordinates_of, options=options))
    return None


def _under_a_key(value: dict[str, Any], options: Options) -> Frame | None:
    """Read a list beside other keys, as in pandas' orientations "table" and "split"."""
    lists = {key: item for key, item in value.items() if isinstance(item, list)}
    keys = [key for key in LIST_NAMES if key in lists]
    if len(keys) != 1 or "a" in value or is_row(rows := lists[keys[0]]):
        return None
    keys += [key for key in HEADER_NAMES if key in lists and isinstance(rows[0], list)][:1]
    if others := [key for key in value if key not in (*keys, "index", "schema")]:
        options.warn(f"read {listed(keys)} and ignored {listed(others)}")
    if len(keys) == 1:
        return Frame(rows, partial(coordinates_of, options=options))
    transposed = by_row_labels(lists.get("index", []), lists[keys[1]], rows, options)
    return transposed or _table(lists[keys[1]], rows, options, ordered=True)


def _by_columns(value: dict[str, Any], options: Options) -> Frame | None:
    """Read an object of lists or objects, as in pandas' orientations "columns" and "index"."""
    if not options.columns and is_row(value.get("a")) and is_row(value.get("b")):
        return None
    parts = list(value.values())
    if parts and all(isinstance(part, dict) for part in parts):
        if _holds_rows(value, options):
            _check_labels(value, options)
            return Frame(parts, partial(coordinates_of, options=options))
        labels = dict.fromkeys(label for part in parts for label in part)
        _check_labels(labels, options)
        return _table(value, [[part.get(label) for part in parts] for label in labels], options)
    selection = select(tuple(value), options, ordered=False)
    if options.rows and selection.evidence <= Evidence.SERIES and all(map(is_row, parts)):
        return Frame(parts, partial(coordinates_of, options=options)) if parts else None
    columns = [parts[column] for column in selection.columns]
    if not columns or not all(isinstance(column, list) for column in columns):
        return None
    if selection.holds_lists and (is_row(columns[0]) or (is_pair(columns[0]) and not columns[1:])):
        return None
    if len(set(map(len, columns))) > 1:
        raise InputError("the columns of the coordinates differ in length")
    if selection.evidence <= Evidence.SERIES and len(columns[0]) % 2 == 0:
        options.warn("read each list as a column; for one lamination each, use --rows")
    chosen = selection.accepted(options)._replace(columns=range(len(columns)))
    rows = list(zip(*columns, strict=True))
    return Frame(rows, partial(coordinates_in, selection=chosen, options=options))


def _holds_rows(value: dict[str, dict[str, Any]], options: Options) -> bool:
    """Whether the inner keys name the columns. pandas' default is that the outer ones do."""
    first = next(iter(value.values()))
    outer, inner = (evidence_of(names, options, ordered=False) for names in (value, first))
    if options.rows:
        return True
    is_flat = is_row(list(first.values()))
    if inner == outer != Evidence.NONE:
        options.warn("read each inner object as a column; for one lamination each, use --rows")
    elif inner < outer == Evidence.WHOLE and not all(map(str.isdigit, first)):
        options.warn(f"read each of {listed(list(first))} as a whole lamination")
    elif outer < inner < Evidence.EACH and (outer or inner == Evidence.NUMBERS) and is_flat:
        options.warn("read each inner object as a lamination; for a column each, use --columns")
    return inner > outer


def _check_labels(labels: Collection[str], options: Options) -> None:
    """Warn if numbered rows are out of order, as when a tool has sorted 10 before 2."""
    numbers = [int(label) for label in labels if label.isdecimal() and len(label) < 20]
    if len(numbers) == len(labels) and numbers != sorted(numbers):
        options.warn("the results follow the order of the file, not the numbers of its rows")


def by_row_labels(
    labels: list[Any], header: Iterable[Any], rows: Sequence[Any], options: Options
) -> Frame | None:
    """Return the columns of a table whose rows are labelled as coordinates, and otherwise None."""
    if len(labels) != len(rows) or not all(isinstance(row, list) for row in rows):
        return None
    if not is_transposed(labels, header, [(row or [""])[0] for row in rows], options):
        return None
    columns = list(map(list, zip_longest(*rows, fillvalue="")))
    return _table(labels, columns, options, ordered=True)._replace(unit="lamination")


def _table(names: Iterable[Any], rows: list[Any], options: Options, ordered: bool = False) -> Frame:
    header = tuple(map(str, names))
    selection = select(header, options, ordered).accepted(options)

    def read(row: Any) -> Coordinates:
        if not isinstance(row, list) or len(row) != len(header):
            raise InputError(f"the header has {len(header)} columns, but this row has not")
        return coordinates_in(row, selection, options)

    return Frame(rows, read)
