"""Python's own tables and rows: DataFrames, record arrays, dicts and named tuples."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

from dynnikov.errors import InputError
from dynnikov.extended import Coordinates
from dynnikov.reading.common.columns import Selection, check_label, is_transposed, select
from dynnikov.reading.common.options import Options
from dynnikov.reading.notation.nested_values import coordinates_in
from dynnikov.support.limits import MAX_PUNCTURES
from dynnikov.support.validation import checked, halves


class NamedRow(NamedTuple):
    """The cells of one row, and which of them hold its coordinates."""

    cells: Sequence[Any]
    selection: Selection


def refuse_sparse(value: Any) -> None:
    """Refuse SciPy's sparse matrices, which look like arrays but do not iterate as they do."""
    if hasattr(type(value), "toarray"):
        raise InputError("a sparse matrix cannot be read: pass its toarray()")


def as_array(rows: Any) -> Any:
    """Return a plain array, since subclasses iterate oddly. A mask stays, to be refused later."""
    import numpy as np

    try:
        return np.ma.asarray(rows) if np.ma.is_masked(rows) else np.asarray(rows)
    except (TypeError, ValueError, RuntimeError) as error:
        raise InputError(
            f"this {type(rows).__name__} cannot be read as an array: {error}"
        ) from None


def coordinates_of_row(row: Any, options: Options) -> Coordinates:
    """The lamination of any one row."""
    refuse_sparse(row)
    if named := row if isinstance(row, NamedRow) else _named_row(row, options):
        return coordinates_in(*named, options)
    if options.columns:
        raise InputError("columns= needs rows with names: slice the others yourself")
    if hasattr(row, "a") and hasattr(row, "b"):
        return checked(row.a, row.b)
    if hasattr(row, "__index__") and not getattr(row, "ndim", 0):
        raise InputError("this is one number, not a row: pass a list of rows, or a 2-D array")
    return halves(row, options.order)


def column_names(table: Any) -> list[Any] | None:
    """Return the names of a record array or a pandas, Polars or Arrow table, and else None."""
    for names in (
        _fields(table),
        *(getattr(table, key, None) for key in ("column_names", "columns")),
    ):
        if isinstance(names, Iterable):
            return list(names)
    return None


def table_rows(table: Any, names: list[Any], options: Options) -> Any:
    """Return a table as an array with a1, a2, ..., b1, b2, ... in each row, or as NamedRows."""
    import numpy as np

    labels = []
    if hasattr(table, "iloc") and names and len(table) <= 2 * MAX_PUNCTURES:
        # read_csv leaves the labels of the rows in the first column.
        labelled = table.set_index(names[0]) if names[0] == "Unnamed: 0" else table
        labels = list(labelled.index) if labelled.index.dtype.kind == "O" else []
        if is_transposed(labels, names, list(table.iloc[: len(labels), -1]), options):
            table, names, labels = labelled.T, labels, []
    selection = select(tuple(map(str, names)), options).accepted(options)
    for label in labels:
        check_label(label, selection.evidence, options)
    columns = [
        table.iloc[:, column] if hasattr(table, "iloc") else table[names[column]]
        for column in selection.columns
    ]
    arrays = [np.asarray(column) for column in columns]
    if any(array.ndim == 0 for array in arrays):
        raise InputError("this is one record, not a table: pass a list of rows")
    is_whole = all(array.ndim == 1 and array.dtype.kind in "iu" for array in arrays)
    if is_whole and not any(map(np.ma.is_masked, columns)):
        array = np.column_stack(arrays)
        if array.dtype.kind in "iu":  # int64 and uint64 together become floats
            return array
    # The table's own lists keep integers whole beside a missing value, where NumPy's do not.
    lists = [_as_list(column) for column in columns]
    selection = selection._replace(columns=range(len(lists)))
    return (NamedRow(cells, selection) for cells in zip(*lists, strict=True))


def _named_row(row: Any, options: Options) -> NamedRow | None:
    """Return the cells of a dict, a Series, a record or a named tuple, and else None."""
    if callable(getattr(row, "items", None)):
        pairs = list(row.items())
    elif names := _fields(row) or getattr(row, "_fields", None):
        pairs = list(zip(names, row.tolist() if _fields(row) else row, strict=False))
    else:
        return None
    ordered = not isinstance(row, dict)
    selection = select(tuple(str(name) for name, _ in pairs), options, ordered).accepted(options)
    return NamedRow([cell for _, cell in pairs], selection)


def _fields(value: Any) -> Sequence[str] | None:
    return getattr(getattr(value, "dtype", None), "names", None)


def _as_list(column: Any) -> Any:
    for method in ("to_pylist", "to_list", "tolist"):
        if hasattr(column, method):
            return getattr(column, method)()
    return column
