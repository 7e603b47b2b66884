"""Pictures of laminations, in as much detail as their size allows."""

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from dynnikov.axis import Crossings, bands, crossings
from dynnikov.counting.components import components
from dynnikov.display.abbreviation import brief_coordinates, brief_integer, brief_list, counted
from dynnikov.display.colouring import Colouring
from dynnikov.display.layout import Layout, band_layout, strand_layout
from dynnikov.display.svg import LETTER_WIDTH, Sheet
from dynnikov.display.tracing import Punctures, trace_curves
from dynnikov.extended import Vector, extend

MAX_CROSSINGS = 1000
MAX_DRAWN_PUNCTURES = 200
MAX_BANDED_PUNCTURES = 50
MAX_SPLITTING_WORK = 100_000
"""Finding the components takes up to about n² × bits steps, and a picture must come at once."""

COPIES_NOTE = "Too many strands to draw: parallel copies are drawn once."
BANDS_NOTE = "Too many strands to draw: each band shows how many it holds."


class Picture(NamedTuple):
    """An SVG document, and how much it shows."""

    svg: str
    width: float
    style: str
    """From the most detail to the least: "curves", "distinct", "bands" or "message"."""
    note: str = ""
    """Why it does not show every curve."""


class Scene(NamedTuple):
    """What a picture shows apart from the curves."""

    title: str
    dummies: bool = False
    marked: Vector = ()


def lamination_svg(a: Vector, b: Vector) -> str:
    """A picture of the lamination (a; b), as SVG."""
    return lamination_picture(a, b).svg


def lamination_picture(a: Vector, b: Vector, order: str = "halves") -> Picture:
    """A picture of the lamination (a; b), and its style."""
    scene = Scene(f"The lamination {brief_coordinates(a, b, order)}")
    if len(a) + 2 > MAX_DRAWN_PUNCTURES:  # even extending it might take long
        return _message(len(a) + 2, scene)
    return state_picture(*extend(a, b), scene, Colouring())


def state_picture(
    a: Vector, b: Vector, scene: Scene, colouring: Colouring, work: int = MAX_SPLITTING_WORK
) -> Picture:
    """A picture of a central state, in extended coordinates."""
    if len(b) > MAX_DRAWN_PUNCTURES:
        return _message(len(b), scene)
    whole = crossings(a, b)
    if sum(whole.segments) <= MAX_CROSSINGS:
        return _curves(whole, {}, scene, colouring)
    if len(b) ** 2 * max(whole.segments).bit_length() <= work:
        distinct, copies = _without_copies(a, b)
        if sum(distinct.segments) <= MAX_CROSSINGS:
            return _curves(distinct, copies, scene, colouring)
    if len(b) <= MAX_BANDED_PUNCTURES:
        return _bands(whole, scene)
    return _message(len(b), scene)


def _without_copies(a: Vector, b: Vector) -> tuple[Crossings, dict[Punctures, int]]:
    """One of each distinct curve, and the number of curves about each set of punctures."""
    # A central state is a lamination on the disk with the dummies, so it splits like any other.
    curves = components(a, b)
    copies = {}
    for curve, number in curves.items():
        rays = enumerate(crossings(*curve).above, start=1)
        copies[frozenset(k for k, crossed in rays if crossed % 2)] = number
    a, b = (tuple(map(sum, zip(*halves, strict=True))) for halves in zip(*curves, strict=True))
    return crossings(a, b), copies


def _curves(
    drawn: Crossings, copies: dict[Punctures, int], scene: Scene, colouring: Colouring
) -> Picture:
    """Each curve as one closed path. `copies` is empty unless parallel copies were left out."""
    curves = list(trace_curves(drawn))
    parallel = dict(Counter(inside for _, inside in curves)) | copies
    colouring.deal(parallel)
    layout = strand_layout(drawn.segments, scene.dummies)
    paths = [[layout.stops[visit] for visit in visits] for visits, _ in curves]
    spans = (abs(x1 - x0) for path in paths for x0, x1 in pairwise([*path, path[0]]))
    contents = counted(sum(parallel.values()), "component")
    sheet = _disk(layout, max(spans, default=0), scene, contents)
    depths: Counter[Punctures] = Counter()
    legend = []
    for path, (_, inside) in zip(paths, curves, strict=True):
        pen = colouring.pen(inside, depths[inside])
        depths[inside] += 1
        about = brief_list(sorted(inside), ", ")
        name = f"About punctures {about}: {counted(parallel[inside], 'curve')}"
        sheet.curve(path, pen, min(layout.gap / 2, 3), name)
        legend.append((pen, f"× {brief_integer(parallel[inside], digits=12)}"))
    if not copies:
        return Picture(sheet.to_text(), sheet.width, "curves")
    sheet.note(COPIES_NOTE)
    sheet.legend(legend)
    return Picture(sheet.to_text(), sheet.width, "distinct", COPIES_NOTE)


def _bands(whole: Crossings, scene: Scene) -> Picture:
    """A train track, with one switch on each segment and one branch for each band."""
    sides = ((True, whole.above), (False, whole.below))
    branches = [(band, above) for above, rays in sides for band in bands(whole.segments, rays)]
    labels = [brief_integer(band.weight) for band, _ in branches]
    layout = band_layout(len(whole.above), LETTER_WIDTH * max(map(len, labels)), scene.dummies)
    span = layout.gap * max(band.stop - band.start for band, _ in branches)
    sheet = _disk(layout, span, scene, "Weighted bands of parallel strands")
    heaviest = max(band.weight for band, _ in branches)
    for (start, stop, weight), above in branches:
        width = 1.5 + 20 * weight // heaviest / 2
        sheet.band(layout.stops[start], layout.stops[stop], above, width, counted(weight, "strand"))
    for ((start, stop, _), above), label in zip(branches, labels, strict=True):
        sheet.weight(layout.stops[start], layout.stops[stop], above, label)
    sheet.note(BANDS_NOTE)
    return Picture(sheet.to_text(), sheet.width, "bands", BANDS_NOTE)


def _message(punctures: int, scene: Scene) -> Picture:
    lines = ["Too large to draw.", f"This lamination has {punctures:,} punctures."]
    if punctures > MAX_DRAWN_PUNCTURES:
        lines += [f"A picture holds up to {MAX_DRAWN_PUNCTURES}."]
    else:
        lines += [f"With so many strands, a picture holds up to {MAX_BANDED_PUNCTURES}."]
    sheet = Sheet(360, 0, scene.title, " ".join(lines))
    sheet.message(lines)
    return Picture(sheet.to_text(), sheet.width, "message", " ".join(lines))


def _disk(layout: Layout, span: float, scene: Scene, contents: str) -> Sheet:
    """The disk and its punctures."""
    punctures = len(layout.punctures) - 2 * scene.dummies
    description = f"{contents} on a disk with {punctures} punctures."
    sheet = Sheet(layout.length, span, scene.title, description)
    for k, x in layout.punctures.items():
        sheet.puncture(x, k, dummy=not 1 <= k <= punctures, marked=k in scene.marked)
    return sheet
