"""Octave's text format, which `save` writes by default. Each variable is a named column."""

import re
from collections.abc import Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from itertools import chain, islice
from tempfile import TemporaryFile
from typing import IO

from dynnikov.extended import Coordinates
from dynnikov.reading.common.columns import Selection
from dynnikov.reading.common.options import Options
from dynnikov.reading.common.variables import choose_table, select_variables
from dynnikov.reading.notation.nested_values import coordinates_in, coordinates_of
from dynnikov.reading.text.decoding import Lines
from dynnikov.reading.text.line_kinds import comment_in, is_filler
from dynnikov.support.messages import error_at, listed, located, quoted, within

_PROPERTY = re.compile(r"[#%] (name|type|rows|columns|ndims): (.*?)\s*+")
_NUMERIC = re.compile(r"(?:global )?(?:(?:float|u?int[0-9]+) )?(?:matrix|scalar)")


@dataclass
class _Variable:
    name: str
    place: str
    text: IO[str]
    """A file with the lines of every variable, each after its number."""
    start: int
    length: int = 0
    properties: dict[str, str] = field(default_factory=dict)

    def shape(self) -> tuple[int, int] | None:
        """Return the height and width, or None for anything but a full matrix of numbers."""
        kind = self.properties.get("type", "")
        sizes = [self.properties.get("rows", "1"), self.properties.get("columns", "1")]
        if "ndims" in self.properties and self.length:
            sizes = next(self._lines())[1]
        is_matrix = len(sizes) == 2 and all(re.fullmatch("[0-9]{1,15}", size) for size in sizes)
        return (int(sizes[0]), int(sizes[1])) if is_matrix and _NUMERIC.fullmatch(kind) else None

    def rows(self) -> Iterator[tuple[str, list[str]]]:
        """Each row after its place in the file."""
        if not (shape := self.shape()):
            kind = quoted(self.properties.get("type", ""))
            raise error_at(self.place, f"{quoted(self.name)} is no matrix of numbers, but {kind}")
        height, width = shape
        by_columns = "ndims" in self.properties  # so are integers saved, a number on each line
        if self.length != (1 + height * width if by_columns else height):
            raise error_at(self.place, f"the lines of {quoted(self.name)} do not fit its size")
        if by_columns:
            cells = [" ".join(words) for _, words in islice(self._lines(), 1, None)]
            for row in range(height):
                yield within(self.place, f"row {row + 1}"), cells[row::height]
            return
        for number, words in self._lines():
            place = re.sub("[0-9]+$", number, self.place)
            if len(words) != width:
                raise error_at(place, f"the matrix has {width} columns, but this row has not")
            yield place, words

    def _lines(self) -> Iterator[tuple[str, list[str]]]:
        position = self.start
        for _ in range(self.length):
            self.text.seek(position)  # other variables are being read at the same time
            number, *words = self.text.readline().split()
            position = self.text.tell()
            yield number, words


def read_octave(
    first: str, lines: Lines, name: str, options: Options
) -> Iterator[tuple[str, Coordinates]]:
    """Every lamination from this line on, after its place."""
    with ExitStack() as stack:
        # All names must be known before any row is read, so the numbers wait on disk.
        text = stack.enter_context(TemporaryFile("w+", encoding="utf-8", errors="replace"))
        variables: list[_Variable] = []
        for line in chain([first], lines):
            if (found := _PROPERTY.fullmatch(line)) and found[1] == "name":
                place = within(name, f"line {lines.number}")
                variables.append(_Variable(found[2], place, text, text.tell()))
            elif found:
                variables[-1].properties[found[1]] = found[2]
            elif comment_in(line) is None and not is_filler(line):
                text.write(f"{lines.number} {line}\n")
                variables[-1].length += 1
        options.place = name
        names = [each.name for each in variables]
        shapes = [each.shape() or (1, 1) for each in variables]
        matrices = [each for each, (_, width) in zip(variables, shapes, strict=True) if width > 1]
        with located(name):
            selection = select_variables(names, shapes, options)
            if not selection and (options.table or options.columns or len(matrices) < 2):
                chosen = choose_table(names, [each.name for each in matrices], options)
                matrices = [each for each in variables if each.name == chosen]
        if selection:
            yield from _side_by_side([variables[c] for c in selection.columns], selection, options)
            return
        if len(matrices) > 1:
            options.warn(
                f"read the rows of {listed([each.name for each in matrices])} from the variables "
                f"{listed(names)}; to choose, use --table"
            )
        for place, words in chain.from_iterable(each.rows() for each in matrices):
            with located(place):
                coordinates = coordinates_of(words, options)
            yield place, coordinates


def _side_by_side(
    variables: list[_Variable], selection: Selection, options: Options
) -> Iterator[tuple[str, Coordinates]]:
    def cells(variable: _Variable) -> Iterator[tuple[str, object]]:
        for place, words in variable.rows():
            yield from ((place, cell) for cell in ([words] if selection.holds_lists else words))

    chosen = selection._replace(columns=range(len(variables)))
    for row in zip(*map(cells, variables), strict=False):
        with located(row[0][0]):
            coordinates = coordinates_in([cell for _, cell in row], chosen, options)
        yield row[0][0], coordinates
