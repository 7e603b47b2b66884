"""Printing results and reading them back, in each order, from Python and from the commands."""

import io
import json
import shlex
from collections.abc import Iterable
from contextlib import redirect_stderr, redirect_stdout
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory
from xml.etree import ElementTree

from dynnikov import Lamination, braids_equal
from dynnikov.extended import Coordinates, Vector
from dynnikov.proofs.operations import samples
from dynnikov.proofs.operations.claims import matches, refuses, specification
from dynnikov.proofs.operations.references import walked_count
from dynnikov.support.digits import unlimited_digits

ORDERS = ("halves", "interleaved")


class CommandFailed(Exception):
    """A command refused its input, or broke down."""


def printed(*words: str) -> str:
    """Run `dynnikov` in this process, and return what it prints."""
    # Found by name, as a shell would find it: the proofs know only its words and its output.
    main = import_module("dynnikov.cli").main
    with redirect_stdout(io.StringIO()) as output, redirect_stderr(io.StringIO()) as errors:
        code = main(words)
    if (message := errors.getvalue().strip()).endswith("out of memory"):
        raise MemoryError
    if code:
        raise CommandFailed(f"dynnikov {shlex.join(words):.200} exits {code}: {message}")
    return output.getvalue()


@unlimited_digits()
def joined(numbers: Iterable[int], comma: str = ",") -> str:
    """Return integers as text, without the package's own printing, which is under test."""
    return comma.join(map(str, numbers))


def flat(lamination: Coordinates, order: str) -> Vector:
    a, b = lamination
    return a + b if order == "halves" else sum(zip(a, b, strict=True), ())


def typed(lamination: Coordinates, order: str = "halves") -> str:
    parts = lamination if order == "halves" else [flat(lamination, order)]
    return f"({'; '.join(map(joined, parts))})"


@specification("tested.text", of="text", on=lambda: [*samples.small(), *samples.large()])
def it_is_printed_and_read_back(a: Vector, b: Vector) -> bool:
    """A lamination is printed as (a; b), and is read back from either order, at any size."""
    lamination, interleaved = Lamination(a, b), flat((a, b), "interleaved")
    return (
        matches(str(lamination), typed((a, b)))
        and matches(repr(lamination), f"Lamination([{joined(a, ', ')}], [{joined(b, ', ')}])")
        and matches((lamination.flat(), lamination.flat("interleaved")), (a + b, interleaved))
        and matches(Lamination.parse(typed((a, b))), lamination)
        and matches(Lamination.parse(joined(a + b)), lamination)
        and matches(Lamination.parse(joined(a + b, ", +").replace("+-", "-")), lamination)
        and matches(Lamination.parse(joined(interleaved), "interleaved"), lamination)
        and refuses(lamination.flat, "no such order")
    )


@specification("tested.to_svg", of="text", on=lambda: samples.small()[::4])
def the_picture_has_each_curve(a: Vector, b: Vector) -> bool:
    """The picture is XML, with one closed path for each component."""
    lamination = Lamination(a, b)
    paths = ElementTree.fromstring(picture := lamination.to_svg()).iterfind(".//{*}path")
    closed = sum(path.attrib["d"].endswith("Z") for path in paths)
    asked = "the number of closed paths in to_svg()"
    return matches(closed, walked_count(a, b), asked) and matches(lamination._repr_svg_(), picture)


@specification(
    "tested.commands",
    of="text",
    on=lambda: [
        *(((1, -2), (-1, 0), "1 -3^2", order) for order in ORDERS),
        (*samples.large()[7], "()", "halves"),
        (*samples.large()[-2], "2", "interleaved"),
    ],
)
def each_command_prints_its_answer(a: Vector, b: Vector, word: str, order: str) -> bool:
    """Each command reads and prints in the order asked for, and gives Python's answer."""

    def shown(x: Lamination) -> str:
        return typed((x.a, x.b), order)

    lamination = Lamination(a, b)
    curve = Lamination.round_curve(1, 2, punctures=len(a) + 2).act("2 2 -1")
    image, twisted = lamination.act(word, "braidlab"), lamination.twist(curve, -3)
    (relaxing, relaxed), number = lamination.relax(), lamination.intersection(curve)
    parts = [(x, copies, x.enclosed_punctures()) for x, copies in lamination.components().items()]
    lines = (f"{joined([k])} x {shown(x)} around punctures {joined(y, ', ')}" for x, k, y in parts)
    listed = [{"a": x.a, "b": x.b, "multiplicity": k, "punctures": y} for x, k, y in parts]
    whole: dict[str, object] = {"a": a, "b": b, "count": lamination.count()}
    answers: dict[tuple[str, ...], tuple[str, dict[str, object]]] = {
        ("count",): (joined([lamination.count()]), whole),
        ("components",): ("\n".join(lines), whole | {"components": listed}),
        ("act", word, "--convention=braidlab"): (shown(image), {"a": image.a, "b": image.b}),
        ("twist", shown(curve), "--power=-3"): (shown(twisted), {"a": twisted.a, "b": twisted.b}),
        ("intersect", shown(curve)): (joined([number]), {"intersection": number}),
        ("intersect", shown(curve), shown(curve)): (
            "0 0 {0}\n0 0 {0}\n{0} {0} 0".format(joined([number])),
            {"matrix": [[0, 0, number], [0, 0, number], [number, number, 0]]},
        ),
        ("relax",): (
            f"word: {relaxing or '()'}\nrelaxed: {shown(relaxed)}",
            {"word": relaxing, "a": relaxed.a, "b": relaxed.b},
        ),
    }
    equal, rest = braids_equal(word, "1 -1"), (shown(lamination), f"--order={order}")
    return _prints(
        ("equal", word, "1 -1"), "equal" if equal else "different", {"equal": equal}
    ) and all(_prints((*command, *rest), *answer) for command, answer in answers.items())


@specification("tested.commands.files", of="text", on=lambda: [((1, -2), (3, 4), "1 -2")])
def each_row_and_each_option_counts(a: Vector, b: Vector, word: str) -> bool:
    """A command answers for each row of a file, and heeds its options and their defaults."""
    rows = [(a, b), *(x for x in samples.small() if len(x[0]) == len(a))]
    every = [Lamination(*row) for row in rows]
    curve = Lamination.round_curve(1, 2, punctures=len(a) + 2)
    with TemporaryDirectory() as folder:
        (table := Path(folder, "rows.txt")).write_text("\n".join(map(typed, rows)))
        (letters := Path(folder, "word.txt")).write_text(word)
        answers: dict[tuple[str, ...], Iterable[object]] = {
            ("act", word): (x.act(word) for x in every),
            ("act", f"--word-file={letters}", "--convention=braidlab"): (
                x.act(word, "braidlab") for x in every
            ),
            ("twist", str(curve)): (x.twist(curve) for x in every),
            ("intersect",): (joined(map(x.intersection, every), " ") for x in every),
        }
        return matches(printed("equal", "--convention=sage", "s1", "2"), "equal\n") and all(
            matches(printed(*words, f"--file={table}").splitlines(), [*map(str, lines)], words[0])
            for words, lines in answers.items()
        )


def _prints(words: tuple[str, ...], text: str, fields: dict[str, object]) -> bool:
    """Check what a command prints, and these fields of what it prints with --json."""
    asked, line = f"dynnikov {shlex.join(words)}", printed(*words, "--json")
    with unlimited_digits():
        found = json.loads(line)
        actual, expected = (
            json.dumps({name: found.get(name) for name in fields}),
            json.dumps(fields),
        )
    return matches(printed(*words), f"{text}\n", asked) and matches(
        actual, expected, f"{asked} --json"
    )
