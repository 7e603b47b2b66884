"""A run of Algorithm 9 in words, and as JSON."""

from collections.abc import Iterator

from dynnikov.algorithm import Move
from dynnikov.display.abbreviation import brief_coordinates, counted
from dynnikov.display.excerpt import Excerpt, LastStep, punctures_of
from dynnikov.extended import complexity
from dynnikov.support.digits import format_integer
from dynnikov.support.formatting import format_coordinates, format_json

LAST_HEADING = "Step 5: three punctures are left, so count the curves"
MORE_MOVES = "Use --max-moves N to see more."


def run_text(run: Excerpt) -> Iterator[str]:
    """The run, a paragraph at a time."""
    yield f"{title(run)}\n\n"
    for heading, move in headed_moves(run):
        state = format_coordinates(move.a, move.b, run.order)
        yield f"{heading}\n    {state}\n    {measures(move)}\n"
    if step := run.last_step():
        yield "\n    ".join([LAST_HEADING, *last_step_lines(step)]) + "\n"
    else:
        yield f"\n{cut_short(run)}\n"
    yield f"\n{verdict(run)}\n"


def run_json(run: Excerpt) -> Iterator[str]:
    """The run as one line of JSON, a move at a time, so that a long one needs little memory."""
    yield f'{{"a": {format_json(run.a)}, "b": {format_json(run.b)}, "moves": ['
    for number, move in enumerate(run):
        extras = {"punctures": punctures_of(move), "complexity": complexity(move.b)}
        yield (", " if number else "") + format_json(move._asdict() | extras)
    step = run.last_step()
    ending = {"cut_short": not step, "step5": step and step._asdict(), "count": run.count()}
    yield f"], {format_json(ending).removeprefix('{')}\n"


def title(run: Excerpt) -> str:
    """What is being counted."""
    start = brief_coordinates(run.a, run.b, run.order)
    return f"Algorithm 9 on {start}, with {len(run.a) + 2} punctures"


def headed_moves(run: Excerpt) -> Iterator[tuple[str, Move]]:
    """Each move, with a line that says what it did."""
    erased = 0
    for number, move in enumerate(run):
        where = " and ".join(map(str, punctures_of(move)))
        if move.kind == "extend":
            heading = f"Step 1: extend, with dummy punctures 0 and {len(move.b) + 1}"
        elif move.kind == "fill":
            heading = f"Move {number}: fill in puncture {where}"
        elif move.kind == "erase":
            curves = counted(move.erased - erased, "elementary curve")
            heading = f"Move {number}: erase {curves} about punctures {where}"
        else:
            generator = f"σ_{move.i}{'⁻¹' if move.kind in ('Ia', 'Ib') else ''}"
            heading = f"Move {number}: untwist punctures {where} by {generator} (case {move.kind})"
        erased = move.erased
        yield heading, move


def measures(move: Move) -> str:
    """The curves erased so far, and the complexity."""
    triple = ", ".join(map(format_integer, complexity(move.b)))
    return f"Y = {format_integer(move.erased)}, complexity ({triple})"


def last_step_lines(step: LastStep) -> list[str]:
    """The three terms of Step 5, and their sum."""
    terms = step.gcd, step.erased, min(step.bounds)
    twos, erased, threes = map(format_integer, terms)
    pair, bounds = (", ".join(map(format_integer, values)) for values in (step.pair, step.bounds))
    return [
        f"about two punctures: gcd(a_1, b_1) = gcd({pair}) = {twos}",
        f"erased: Y = {erased}",
        f"about all three: min(-b_0, b_2, -|a_1| - b_0 - b_1⁺) = min({bounds}) = {threes}",
        f"in all: {twos} + {erased} + {threes} = {format_integer(sum(terms))}",
    ]


def cut_short(run: Excerpt, advice: str = MORE_MOVES) -> str:
    """Why the run stops before Step 5."""
    if run.last is None:
        return f"Cut short: the coordinates are too long to show. {advice}"
    reason = "" if run.moves == run.max_moves else ", for its length"
    return f"Cut short after {counted(run.moves, 'move')}{reason}. {advice}"


def verdict(run: Excerpt) -> str:
    """The count, in full."""
    count = run.count()
    method = "" if run.final_move else ", by the fast method"
    return f"{format_integer(count)} component{'' if count == 1 else 's'}{method}"
