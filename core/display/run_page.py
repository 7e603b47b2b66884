"""A run of Algorithm 9 as one self-contained HTML page, with a picture of each state."""

import re
from html import escape

from dynnikov.algorithm import Move, is_finished, step
from dynnikov.display import narration
from dynnikov.display.colouring import Colouring
from dynnikov.display.drawing import Scene, state_picture
from dynnikov.display.excerpt import DEFAULT_CHARACTERS, Excerpt, punctures_of
from dynnikov.extended import Vector
from dynnikov.support.formatting import format_coordinates

DEFAULT_PAGE_MOVES = 200
MAX_PAGE_LENGTH = 4_000_000
SPLITTING_WORK = 5000
"""Far less than a single picture may spend on finding components, since a page has many."""
WIDE_PICTURE = 900
"""A picture wider than this, in pixels, gets a row to itself."""
PAGE_IS_FULL = "To see more, as text, use --max-moves N without -o."

STYLE = """
:root { color-scheme: light dark; font: 16px/1.45 system-ui, sans-serif; }
body { margin: 2rem auto; padding: 0 1rem; max-width: 80rem; overflow-wrap: anywhere; }
h1 { font-size: 1.4rem; }
h2 { font-size: 1rem; margin: 0 0 0.75rem; }
main { display: grid; gap: 1rem;
  grid-template-columns: repeat(auto-fill, minmax(min(30rem, 100%), 1fr)); }
section { display: flex; flex-direction: column; padding: 1rem;
  border: 1px solid #8886; border-radius: 0.5rem; break-inside: avoid; }
section.wide { grid-column: 1 / -1; }
p { max-height: 12rem; overflow-y: auto; }
sub { line-height: 0; }
section p { margin: 0.25rem 0 0; }
section.state p { text-align: center; }
svg { display: block; max-width: 100%; height: auto; margin: auto; padding-bottom: 0.5rem; }
"""
PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title}</title>
<style>{style}</style>
</head>
<body>
<h1>{title}</h1>
<p><strong>{verdict}</strong></p>
<p>Each picture shows the state after its move. Yellow punctures are those of the next move, and
hollow ones are the dummies. A curve keeps its colour from move to move.</p>
<main>
{sections}</main>
</body>
</html>
"""


def run_page(
    a: Vector, b: Vector, max_moves: int = DEFAULT_PAGE_MOVES, order: str = "halves"
) -> str:
    """The page for the lamination (a; b). Its length is bounded, whatever `max_moves` is."""
    run = Excerpt(a, b, max_moves, DEFAULT_CHARACTERS, order)
    colouring = Colouring()
    sections = []
    length = 0
    for heading, move in narration.headed_moves(run):
        colouring.follow(move)
        sections.append(_state(heading, move, colouring, order))
        length += len(sections[-1])
        if length > MAX_PAGE_LENGTH:
            break
    if last_step := run.last_step():
        ending = [narration.LAST_HEADING, *narration.last_step_lines(last_step)]
    else:
        advice = narration.MORE_MOVES if run.last and run.moves == max_moves else PAGE_IS_FULL
        ending = ["The rest of the run", narration.cut_short(run, advice)]
    return PAGE.format(
        title=escape(narration.title(run)),
        style=STYLE,
        verdict=escape(narration.verdict(run)),
        sections="".join([*sections, _section("wide", "", *ending)]),
    )


def _state(heading: str, move: Move, colouring: Colouring, order: str) -> str:
    scene = Scene(heading, dummies=True, marked=_next_punctures(move))
    picture = state_picture(move.a, move.b, scene, colouring, SPLITTING_WORK)
    classes = "state wide" if picture.width > WIDE_PICTURE else "state"
    state = format_coordinates(move.a, move.b, order)
    return _section(classes, picture.svg, heading, state, narration.measures(move))


def _next_punctures(move: Move) -> Vector:
    if is_finished(move.b):
        return ()
    return punctures_of(Move(*step(move.kind, move.a, move.b, move.erased)))


def _section(classes: str, svg: str, heading: str, *lines: str) -> str:
    text = "".join(f"<p>{_markup(line)}</p>\n" for line in lines)
    return f'<section class="{classes}">\n<h2>{_markup(heading)}</h2>\n{svg}{text}</section>\n'


def _markup(text: str) -> str:
    return re.sub(r"_(\d+)", r"<sub>\1</sub>", escape(text))
