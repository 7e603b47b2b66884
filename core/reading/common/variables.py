"""Choose among the variables, arrays or sheets of one file."""

from collections.abc import Sequence

from dynnikov.errors import InputError
from dynnikov.reading.common.columns import Evidence, Selection, select
from dynnikov.reading.common.options import Options
from dynnikov.support.messages import listed, quoted


def select_variables(
    names: Sequence[str], shapes: Sequence[tuple[int, int]], options: Options
) -> Selection | None:
    """Return the variables that are columns of one table, such as a and b, or None if none are.

    A variable that is no matrix of numbers has the shape (1, 1).
    """
    if options.table:
        return None
    selection = select(tuple(names), options, ordered=False)
    chosen = [names[column] for column in selection.columns]
    sizes = {shapes[column] for column in selection.columns}
    widths = {min(size) if selection.evidence == Evidence.EACH else size[1] for size in sizes}
    if not chosen or not (selection.holds_lists or widths == {1}):
        return None
    if len(sizes) > 1:
        raise InputError(f"the variables {listed(chosen)} differ in size")
    if selection.holds_lists and any(size[0] > size[1] == 1 for size in sizes):
        advice = "for one in all, transpose"
        options.warn(f"read one lamination from each row of {listed(chosen)}; {advice}")
    return selection.accepted(options)


def choose_table(names: Sequence[str], likely: Sequence[str], options: Options) -> str:
    """Return the name that the user has asked for, or else the only `likely` one."""
    if not names:
        raise InputError("this file holds no table")
    if options.table and options.table not in names:
        raise InputError(f"--table finds no {quoted(options.table)} among {listed(names)}")
    if asked := options.table:
        options.table = ""
        return asked
    if len(likely) > 1:
        raise InputError(f"{listed(likely)} could each hold the data: choose one with --table")
    chosen = (likely or names)[0]
    if others := [name for name in names if name != chosen]:
        options.warn(f"read {quoted(chosen)} and ignored {listed(others)}; to choose, use --table")
    return chosen
