"""`dynnikov count`: the number of components, one line for each lamination."""

import argparse
import sys
from collections.abc import Iterable

from dynnikov import algorithm
from dynnikov.batch import BatchCounter, has_kernel
from dynnikov.cli.inputs import add_input_arguments, input_path, read_in_blocks, read_records
from dynnikov.cli.terminal import exit_codes
from dynnikov.cli.terminal.progress import Progress
from dynnikov.errors import InputError
from dynnikov.extended import Coordinates, Vector, complexity, extend
from dynnikov.lamination import METHODS
from dynnikov.support.digits import format_integers
from dynnikov.support.formatting import format_json
from dynnikov.support.messages import located
from dynnikov.support.validation import split

EXAMPLES = """\
  dynnikov count "-1,-2,-2,1;-1,2,-2,2"
  dynnikov count --file laminations.csv
  dynnikov act "(1 -2)^50" "0;1" | dynnikov count --json
"""
MAX_MOVES = 2_000_000


def add_arguments(parser: argparse.ArgumentParser) -> None:
    add_input_arguments(parser)
    parser.add_argument(
        "--method",
        choices=tuple(METHODS),
        default="auto",
        help="auto (the default) is fast at any size; paper is Algorithm 9 as printed",
    )
    parser.add_argument(
        "--max-moves",
        type=int,
        default=MAX_MOVES,
        metavar="N",
        help=f"stop --method paper after N moves on one lamination (default {MAX_MOVES:,})",
    )
    parser.add_argument("--json", action="store_true", help="print a, b and count as JSON Lines")


def run(arguments: argparse.Namespace) -> int:
    if arguments.max_moves < 1:
        raise InputError("--max-moves must be at least 1")
    output = _Output(Progress(input_path(arguments)), arguments.json)
    (_count_as_printed if arguments.method == "paper" else _count_in_batches)(arguments, output)
    return exit_codes.FINE


class _Output:
    """Writes the results, and tells the progress line how far they have come."""

    def __init__(self, progress: Progress, as_json: bool) -> None:
        self.position = 0
        self._progress, self._as_json, self._counted = progress, as_json, 0

    def write(self, rows: Iterable[Coordinates], runs: Iterable[list[int]]) -> None:
        """Write each run of counts as soon as it is ready."""
        rows = iter(rows)
        for counts in runs:
            if self._as_json:
                results = zip(counts, rows, strict=False)
                lines = [format_json({"a": a, "b": b, "count": n}) for n, (a, b) in results]
            else:
                lines = format_integers(counts)
            sys.stdout.write("\n".join([*lines, ""]))
            sys.stdout.flush()
            self._counted += len(counts)
            self._progress.show(self.position, self._counted)

    def reach(self, position: int) -> None:
        self.position = position


def _count_in_batches(arguments: argparse.Namespace, output: _Output) -> None:
    """Count whatever each read brings in, so that a slow pipe is answered line by line."""
    counter = BatchCounter()
    batch: list[Coordinates] = []

    def answer(position: int) -> None:
        output.reach(position)
        rows = batch.copy()
        batch.clear()
        output.write(rows, counter.count_rows(rows))

    try:
        for item in read_in_blocks(arguments, answer, takes_blocks=has_kernel):
            if isinstance(item, tuple):
                batch.append(item[1])
            else:
                answer(output.position)
                rows = (split(row.tolist(), "halves") for row in item)
                output.write(rows, counter.count_array(item))
    except InputError:
        answer(output.position)  # the lines before a bad one keep their results
        raise
    answer(output.position)


def _count_as_printed(arguments: argparse.Namespace, output: _Output) -> None:
    for place, coordinates in read_records(arguments, output.reach):
        with located(place):
            _check_moves(*coordinates, arguments.max_moves)
            output.write([coordinates], [[algorithm.count_as_printed(*coordinates)]])


def _check_moves(a: Vector, b: Vector, max_moves: int) -> None:
    """Refuse a run of too many moves. The proved loop cannot stop early, so this rehearses it."""
    strips, loops, _ = complexity(extend(a, b)[1])
    if strips * (loops + 2) <= max_moves:  # Lemma 10
        return
    if any(moves > max_moves for moves, _ in enumerate(algorithm.run(a, b))):
        raise InputError(
            f"Algorithm 9 was cut short after {max_moves:,} moves: its time grows with the "
            "size of the coordinates. Leave out --method paper, or raise --max-moves"
        )
