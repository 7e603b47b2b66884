"""The page that pictures are drawn on: a disk about the axis y = 0, with notes below it.

The disk is opaque and the notes are mid-grey, so a picture reads on any background. There are
no style sheets and no ids, which would leak between the pictures of one notebook.
"""

from collections.abc import Sequence
from itertools import pairwise
from xml.etree import ElementTree

from dynnikov.display.colouring import Pen

FLATTENING = 0.8
"""Arches are half circles, all flattened alike. Nested ones therefore never meet."""
MARGIN = 24
ROUND_UP_TO = 320
"""A disk with a longer radius than this is only as tall as its curves need."""
LETTER_WIDTH = 7
LINE_HEIGHT = 20
INK, PAPER, GREY, HIGHLIGHT = "#24292F", "#FFFFFF", "#767D86", "#F0E442"
BAND_PEN = Pen("#7F93A8", "")


class Sheet:
    """A disk for an axis from 0 to `length`, and arches no wider than `span`."""

    def __init__(self, length: float, span: float, title: str, description: str) -> None:
        self._middle, self.width = length / 2, length + 2 * MARGIN
        radius = max(span, min(length, 2 * ROUND_UP_TO)) / 2 + MARGIN
        self._top, self._bottom = -radius * FLATTENING, radius * FLATTENING
        self._root = ElementTree.Element("svg", xmlns="http://www.w3.org/2000/svg", role="img")
        ElementTree.SubElement(self._root, "title").text = title
        ElementTree.SubElement(self._root, "desc").text = description
        box = {"x": -MARGIN, "y": self._top, "width": self.width, "height": 2 * self._bottom}
        self._add("rect", **box, rx=radius, ry=self._bottom, fill=PAPER, stroke=GREY)

    def curve(self, stops: Sequence[float], pen: Pen, width: float, name: str) -> None:
        """A closed curve through these points of the axis, alternately above and below it."""
        legs = enumerate(pairwise([*stops, stops[0]]))
        arches = (_arch(start, stop, above=k % 2 == 0) for k, (start, stop) in legs)
        self._stroke(f"M{_number(stops[0])} 0{''.join(arches)}Z", pen, width, name)

    def band(self, start: float, stop: float, above: bool, width: float, name: str) -> None:
        """One arch that stands for many."""
        path = f"M{_number(start)} 0{_arch(start, stop, above)}"
        self._stroke(path, BAND_PEN, width, name).set("stroke-linecap", "round")

    def weight(self, start: float, stop: float, above: bool, text: str) -> None:
        """A label on the crown of a band."""
        x, y = (start + stop) / 2, (stop - start) / 2 * FLATTENING * (-1 if above else 1)
        width = LETTER_WIDTH * len(text) + 8
        box = {"x": x - width / 2, "y": y - 8, "width": width, "height": 16}
        self._add("rect", **box, rx=8, fill=PAPER, stroke=GREY, stroke_width=0.5)
        self._text(x, y, text, INK, size=11)

    def puncture(self, x: float, number: int, *, dummy: bool = False, marked: bool = False) -> None:
        """A numbered puncture: dark, or hollow if a dummy, or yellow if marked."""
        fill, rim, ink = INK, INK, PAPER
        if dummy:
            fill, rim, ink = PAPER, GREY, GREY
        elif marked:
            fill, ink = HIGHLIGHT, INK
        self._add("circle", cx=x, cy=0, r=8.5, fill=fill, stroke=rim)
        self._text(x, 0, str(number), ink, size=11 if number < 100 else 8)

    def message(self, lines: Sequence[str]) -> None:
        """Text in the middle of the disk."""
        for k, line in enumerate(lines):
            self._text(self._middle, (k - (len(lines) - 1) / 2) * LINE_HEIGHT, line, INK, size=14)

    def note(self, text: str) -> None:
        """A line of text below the disk."""
        self._text(self._middle, self._new_line(LETTER_WIDTH * len(text)), text, GREY, size=13)

    def legend(self, entries: Sequence[tuple[Pen, str]]) -> None:
        """Samples of pens, each with its text, in rows below the disk."""
        cell = 52 + LETTER_WIDTH * max(len(text) for _, text in entries)
        columns = max(int(self.width // cell), 1)
        for first in range(0, len(entries), columns):
            row = entries[first : first + columns]
            y = self._new_line(cell * len(row))
            for k, (pen, text) in enumerate(row):
                x = self._middle + cell * (k - len(row) / 2)
                self._add("rect", x=x, y=y - 9, width=cell - 4, height=18, rx=9, fill=PAPER)
                ends = {"x1": x + 8, "y1": y, "x2": x + 32, "y2": y}
                self._add("line", **ends, **_ink(pen, 3))
                self._text(x + 16 + cell / 2, y, text, INK, size=12)

    def to_text(self) -> str:
        """The SVG document. It is pure ASCII, so no terminal's encoding can spoil it."""
        width, height = self.width + 4, self._bottom - self._top + 4
        box = (self._middle - width / 2, self._top - 2, width, height)
        self._root.attrib |= {
            "viewBox": " ".join(map(_number, box)),
            "width": _number(width),
            "height": _number(height),
            "font-family": "Helvetica, Arial, sans-serif",
            "text-anchor": "middle",
        }
        ElementTree.indent(self._root, space="")
        return ElementTree.tostring(self._root).decode("ascii") + "\n"

    def _new_line(self, width: float) -> float:
        """Make room for a line below the disk, and return the height of its middle."""
        self.width = max(self.width, width)
        self._bottom += LINE_HEIGHT
        return self._bottom - 7

    def _stroke(self, path: str, pen: Pen, width: float, name: str) -> ElementTree.Element:
        element = self._add("path", d=path, fill="none", **_ink(pen, width))
        ElementTree.SubElement(element, "title").text = name
        return element

    def _text(self, x: float, middle: float, text: str, colour: str, size: int) -> None:
        self._add("text", x=x, y=middle + 0.35 * size, fill=colour, font_size=size).text = text

    def _add(self, tag: str, **values: str | float) -> ElementTree.Element:
        attributes = {
            name.replace("_", "-"): value if isinstance(value, str) else _number(value)
            for name, value in values.items()
        }
        return ElementTree.SubElement(self._root, tag, attributes)


def _ink(pen: Pen, width: float) -> dict[str, str | float]:
    dashes = {"stroke_dasharray": pen.dashes} if pen.dashes else {}
    return {"stroke": pen.colour, "stroke_width": width, **dashes}


def _arch(start: float, stop: float, above: bool) -> str:
    radius = abs(stop - start) / 2
    clockwise = (start < stop) == above
    return f"A{_number(radius)} {_number(radius * FLATTENING)} 0 0 {clockwise:d} {_number(stop)} 0"


def _number(value: float) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".")
