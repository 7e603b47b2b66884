"""Find the command, run it, and turn its errors into messages.

A command is a module of this package with `EXAMPLES`, `add_arguments(parser)` and
`run(arguments) -> exit code`. Only the one that is asked for is imported.
"""

import argparse
import io
import re
import sys
from collections.abc import Sequence
from importlib import import_module

from dynnikov.cli import exit_codes
from dynnikov.cli.commands import COMMANDS
from dynnikov.cli.output import note, silence
from dynnikov.errors import InputError

EXIT_CODES = "exit codes: 0 fine, 1 refuted, 2 bad input or usage, 3 undecided"


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command line and return its exit code."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        code = _run(sys.argv[1:] if argv is None else argv)
        sys.stdout.flush()
    except InputError as error:
        return _fail(str(error))
    except KeyboardInterrupt:
        return _fail("interrupted", exit_codes.INTERRUPTED)
    except BrokenPipeError:
        silence(sys.stdout)
        return exit_codes.FINE
    except OSError as error:
        place = f"{error.filename}: " if error.filename else ""
        return _fail(f"{place}{error.strerror or error}")
    return code


def _fail(message: str, code: int = exit_codes.BAD_INPUT) -> int:
    note(f"dynnikov: {message}")
    return code


def _run(argv: Sequence[str]) -> int:
    if not argv or argv[0] not in COMMANDS:
        overview = _overview()
        overview.parse_args(argv)
        overview.error("the command must come first")
    name, command = argv[0], import_module(f"dynnikov.cli.{argv[0]}")
    summary = COMMANDS[name][0]
    parser = argparse.ArgumentParser(
        prog=f"dynnikov {name}",
        description=f"{summary[0].upper()}{summary[1:]}.",
        epilog=f"examples:\n{command.EXAMPLES.rstrip()}\n\n{EXIT_CODES}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    command.add_arguments(parser)
    # argparse takes "-1,2;3,4" for an option, but not " -1,2;3,4".
    words = [f" {word}" if re.match(r"-[\d.(]", word) else word for word in argv[1:]]
    code: int = command.run(parser.parse_intermixed_args(words))
    return code


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from importlib.metadata import version  # slow, so not on every start

        print(f"dynnikov {version('dynnikov')}")
        parser.exit()


def _overview() -> argparse.ArgumentParser:
    examples = "\n".join(f"  dynnikov {name} {words}" for name, (_, words) in COMMANDS.items())
    parser = argparse.ArgumentParser(
        prog="dynnikov",
        description="Multicurves on a punctured disk, from their Dynnikov coordinates.",
        epilog=f"examples:\n{examples}\n\n{EXIT_CODES}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action=_Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for name, (summary, _) in COMMANDS.items():
        commands.add_parser(name, help=summary)
    return parser
