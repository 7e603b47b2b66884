"""Results in the forms that CI systems read. Whatever a message holds, it stays text."""

import os
import re
import xml.etree.ElementTree as ET
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path

from dynnikov.verify.verdicts import Status

_NOT_XML = re.compile("[^\t\n\r\x20-\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")


@dataclass(frozen=True)
class Case:
    group: str
    name: str
    status: Status
    seconds: float
    detail: str = ""


def junit_xml(suite: str, cases: Sequence[Case]) -> str:
    """Return JUnit XML. Undecided is an error and not a skip, so that CI never shows it green."""
    tags = {Status.REFUTED: "failure", Status.UNDECIDED: "error"}
    totals = {
        f"{tag}s": str(sum(c.status == status for c in cases)) for status, tag in tags.items()
    }
    totals |= {"tests": str(len(cases)), "time": f"{sum(c.seconds for c in cases):.3f}"}
    root = ET.Element("testsuites", totals)
    parent = ET.SubElement(root, "testsuite", totals, name=suite)
    for case in cases:
        names = {"classname": _xml_text(case.group), "name": _xml_text(case.name)}
        element = ET.SubElement(parent, "testcase", names, time=f"{case.seconds:.3f}")
        if case.status in tags:
            problem = ET.SubElement(element, tags[case.status], message=case.status.value)
            problem.text = _xml_text(case.detail)
    ET.indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{ET.tostring(root, encoding="unicode")}\n'


def _xml_text(text: str) -> str:
    return _NOT_XML.sub(lambda match: ascii(match[0])[1:-1], text)


def github_annotation(title: str, message: str, file: str | None, line: int | None) -> str:
    def escaped(text: object, special: str) -> str:
        return re.sub(f"[%\r\n{special}]", lambda match: f"%{ord(match[0]):02X}", str(text))

    properties = {"file": file and _from_the_root(file), "line": line, "title": title}
    listed = ",".join(f"{key}={escaped(x, ':,')}" for key, x in properties.items() if x is not None)
    return f"::error {listed}::{escaped(message, '')}"


def _from_the_root(file: str) -> str:
    """Return a file's path in its repository, by which GitHub finds it."""
    path = Path(os.path.abspath(file))
    roots = [folder for folder in path.parents if os.path.exists(folder / ".git")]
    roots += map(Path, filter(None, [os.environ.get("GITHUB_WORKSPACE")]))
    root = next(filter(path.is_relative_to, roots), None)
    return path.relative_to(root).as_posix() if root and os.path.exists(path) else file


def markdown_text(text: str) -> str:
    return re.sub(r"([!-/:-@\[-`{-~])", r"\\\1", " ".join(text.split()))


def markdown_block(text: str) -> str:
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    return f"{fence}text\n{text}\n{fence}"


def markdown_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, ["---"] * len(header), *(map(markdown_text, row) for row in rows)]
    return "\n".join(f"| {' | '.join(cells)} |" for cells in lines)


def text_table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    lines = [header, *rows]
    widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
    return "\n".join("  ".join(map(str.ljust, cells, widths)).rstrip() for cells in lines)
