"""Draw the manual's figures from real coordinates. `python docs/figures.py` writes them."""

from collections.abc import Iterator
from itertools import pairwise
from math import sqrt
from pathlib import Path
from xml.etree.ElementTree import Element, SubElement, fromstring, indent, tostring

from dynnikov import Lamination
from dynnikov.axis import crossings
from dynnikov.counting.band_layout import LEFT_SIDE, RIGHT_SIDE, highest, lay_out
from dynnikov.counting.sweep import lower_cut
from dynnikov.display.colouring import COLOURS, Colouring
from dynnikov.display.drawing import Scene, state_picture
from dynnikov.display.excerpt import punctures_of
from dynnikov.display.layout import strand_layout
from dynnikov.display.svg import GREY, INK, PAPER
from dynnikov.display.tracing import trace_curves
from dynnikov.extended import window_at

EXAMPLE = Lamination([-1, -2, -2, 1], [-1, 2, -2, 2])
SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")


def add(parent: Element, tag: str, **values: object) -> Element:
    return SubElement(parent, tag, {k.replace("_", "-"): str(x) for k, x in values.items()})


def page(width: float, height: float, title: str) -> Element:
    """Return a white page, so that the figure reads on any background."""
    svg = Element("svg", xmlns="http://www.w3.org/2000/svg", viewBox=f"0 0 {width} {height}")
    svg.attrib |= {"width": str(width), "font-family": "sans-serif", "text-anchor": "middle"}
    svg.set("font-size", "14")
    add(svg, "title").text = title
    add(svg, "rect", width=width, height=height, fill=PAPER)
    return svg


def label(parent: Element, x: float, y: float, text: str, colour: str = INK) -> None:
    add(parent, "text", x=x, y=y, fill=colour).text = text


def line(parent: Element, path: str, colour: str, width: float = 1.5, dashes: str = "none") -> None:
    pen = {"stroke": colour, "stroke_width": width, "stroke_dasharray": dashes}
    add(parent, "path", d=path, fill="none", **pen)


def placed(parent: Element, x: float, y: float, picture: str = "<g/>", scale: float = 1) -> Element:
    """Return a group at (x, y), which holds the contents of one of the package's pictures."""
    group = add(parent, "g", transform=f"translate({x} {y}) scale({scale})")
    group.extend(fromstring(picture.replace(" xmlns=", " class=")))
    return group


def named(letter: str, index: int, value: int) -> str:
    return f"{letter}{str(index).translate(SUBSCRIPTS)} = {value}".replace("-", "−")


def arcs() -> Element:
    """Draw the paper's example, with each arc, its crossings, and the coordinates."""
    alpha, beta = EXAMPLE.intersection_numbers()
    crossed = crossings(*EXAMPLE.extended())
    layout = strand_layout(crossed.segments, dummies=False)
    paths = [[layout.stops[k] for k in curve.visits] for curve in trace_curves(crossed)]
    arches = [sorted(ends) for path in paths for ends in pairwise([*path, path[0]])]
    radius = layout.length / 2 + 24
    edge = round(0.8 * radius)
    svg = page(3 * radius + 20, 3 * edge + 180, "The arcs and the coordinates")
    disk = placed(svg, 46, 1.5 * edge + 42, EXAMPLE.to_svg(), scale=1.5)
    disk.set("font-size", "10")

    def rim(x: float) -> int:
        return round(0.8 * sqrt(radius**2 - (x - layout.length / 2) ** 2))

    for i, number in enumerate(beta, start=1):
        # Each β is drawn where it meets the curves as few times as it can.
        between = range(int(layout.punctures[i]) + 14, int(layout.punctures[i + 1]) - 13, 18)
        fewest = [x for x in between if sum(p < x < q for p, q in arches) == number]
        x = fewest[len(fewest) // 2]
        line(disk, f"M{x} {-rim(x)}V{rim(x)}", GREY, dashes="6 4")
        line(disk, f"M{x} {-rim(x)}V{-edge - 22}", GREY, 0.25)
        label(disk, x, -edge - 26, named("β", i, number), GREY)
    for i, (a, b) in enumerate(zip(EXAMPLE.a, EXAMPLE.b, strict=True), start=1):
        middle = layout.punctures[i + 1]
        line(disk, f"M{middle} -9V{-rim(middle)}M{middle} 9V{rim(middle)}", INK, 1)
        label(disk, middle, -edge - 8, named("α", 2 * i - 1, alpha[2 * i - 2]))
        label(disk, middle, edge + 14, named("α", 2 * i, alpha[2 * i - 1]))
        label(disk, middle, edge + 42, named("a", i, a), COLOURS[0])
        label(disk, middle, edge + 57, named("b", i, b), COLOURS[0])
    return svg


def moves() -> Element:
    """Draw one move of each kind from the example's run, before and after."""
    run, colouring = list(EXAMPLE.trace()), Colouring()
    shown = {4: "untwist", 5: "erase", 6: "fill"}
    svg = page(760, 270 * len(shown) + 20, "A window before and after each move")
    for number, (before, move) in enumerate(pairwise(run), start=1):
        pictures = []
        for state in before, move:
            if state is move:
                colouring.follow(move)
            marked = () if state is move and move.kind == "fill" else punctures_of(move)
            scene = Scene(move.kind, marked=marked)
            pictures.append(state_picture(state.a, state.b, scene, colouring))
        if number not in shown:
            continue
        y = 270 * list(shown).index(number) + 130
        label(svg, 380, y - 12, shown[number])
        line(svg, f"M350 {y}h60l-8 -5m8 5l-8 5", INK)
        for x, state, picture in zip((175, 585), (before, move), pictures, strict=True):
            placed(svg, x - 0.33 * (picture.width - 52), y, picture.svg, scale=0.66)
            a0, a1, b0, b1 = window_at(state.a, state.b, move.i)
            text = f"window: a = ({a0}, {a1}), b = ({b0}, {b1})"
            if move.kind == "fill":
                text = f"b = {state.b}"
            label(svg, x, y + 136, text.replace("-", "−"))
    return svg


def bands() -> Element:
    """Draw the bands of (1; 3) at its first arc, before and after one step of the sweep."""
    _, top, width, _, _ = ends = lay_out(*Lamination([1], [3]).extended())
    wide, narrow = highest(ends, 1, LEFT_SIDE), highest(ends, 1, RIGHT_SIDE)
    size, passing, gap = top[wide], width[narrow], 24
    svg = page(800, 310, "Bands, and one step that lowers the cut")
    cut = size
    for panel, heading in enumerate(("before", "after")):
        group = placed(svg, 120 + 400 * panel, 250)
        label(group, 70, -228, heading)
        for path, colour in _strands(size, passing, cut, gap):
            line(group, path, colour, 4)
        for x, y in (-8, (size - 1) / 2), (8, (size - passing - 1) / 2):
            add(group, "circle", cx=x, cy=-gap * y, r=4, fill=INK)
        level = gap * (0.5 - cut)
        line(group, f"M0 16V{level}M-14 {level}h28", INK, 2)
        label(group, 0, 44, named("cut on β", 1, cut))
        label(group, -80, 20, f"width {width[wide]}", COLOURS[0])
        label(group, 130, gap * (1 - size) - 12, f"width {passing}", COLOURS[1])
        label(group, 110, -40, f"width {(size - passing) // 2}", COLOURS[2])
        cut, *_ = lower_cut(ends, cut, wide, narrow)
    return svg


def _strands(size: int, passing: int, cut: int, gap: int) -> Iterator[tuple[str, str]]:
    """Yield each strand beside the arc, with the colour of its band."""
    for k in range(size // 2):
        high = size - 1 - k
        radius = gap * (high - k) / 2
        yield f"M0 {-gap * k}h-8a{radius} {radius} 0 0 1 0 {-2 * radius}h8", COLOURS[high >= cut]
    for k in range(size - passing, size):
        yield f"M0 {-gap * k}h200", COLOURS[1]
    for k in range((size - passing) // 2):
        radius = gap * (size - passing - 1 - 2 * k) / 2
        yield f"M0 {-gap * k}h8a{radius} {radius} 0 0 0 0 {-2 * radius}h-8", COLOURS[2]


def figures() -> dict[str, str]:
    """Return the text of each figure, by its file's name."""
    texts = {"example.svg": EXAMPLE.to_svg()}
    for draw in arcs, moves, bands:
        indent(svg := draw(), space="")
        texts[f"{draw.__name__}.svg"] = tostring(svg).decode("ascii") + "\n"
    return texts


if __name__ == "__main__":
    for name, text in figures().items():
        Path(__file__).with_name(name).write_text(text, encoding="ascii")
