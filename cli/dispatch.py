"""Find the command, run it, and turn its errors into messages.

A command is a module of commands/ with `EXAMPLES`, `add_arguments(parser)` and
`run(arguments) -> exit code`. Only the one that is asked for is imported.
"""

import argparse
import errno
import re
import sys
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import partial
from importlib import import_module
from typing import Any

from dynnikov.cli.summaries import COMMANDS, GROUPS
from dynnikov.cli.terminal import exit_codes
from dynnikov.cli.terminal.memory import spare_memory
from dynnikov.cli.terminal.output import note
from dynnikov.cli.terminal.progress import ticking
from dynnikov.cli.terminal.streams import OutputLost, guarded_streams
from dynnikov.errors import InputError, InputWarning

EXIT_CODES = """\
exit codes: 0 fine, 1 refuted, 2 bad input, usage or output, 3 undecided,
            4 out of memory or an internal error"""
# Their exit code is their result, so they go on when nobody reads what they print.
VERDICTS = ("prove", "mutate")


def main(argv: Sequence[str] | None = None) -> int:
    """Run a command line and return its exit code."""
    try:
        return _main(sys.argv[1:] if argv is None else argv)
    except MemoryError:  # too little is left even for a message
        return exit_codes.UNFINISHED


def _main(argv: Sequence[str]) -> int:
    with guarded_streams() as outlet:
        if outlet:
            outlet.stops_the_work = not (argv and argv[0] in VERDICTS)
        usage = None
        try:
            code, message = _outcome(argv)
        except SystemExit as stop:  # argparse has printed help, or a mistake
            code, message, usage = exit_codes.BAD_INPUT if stop.code else exit_codes.FINE, "", stop
        with suppress(OutputLost, KeyboardInterrupt):
            sys.stdout.flush()
        if message:
            note(f"dynnikov: {message}")
        if outlet and outlet.failure and not isinstance(outlet.failure, BrokenPipeError):
            is_closed = outlet.failure.errno == errno.EBADF
            cause = "it is closed" if is_closed else outlet.failure.strerror
            note(f"dynnikov: cannot write standard output: {cause}")
            return code or exit_codes.BAD_INPUT
    if usage:
        raise usage
    return code


def _outcome(argv: Sequence[str]) -> tuple[int, str]:
    """Return the exit code and the last message. An exception must not exit 1, as refuted does."""
    try:
        code = _run(argv)
        with suppress(OutputLost):
            sys.stdout.flush()
        return code, ""
    except OutputLost:
        return exit_codes.FINE, ""
    except InputError as error:
        return exit_codes.BAD_INPUT, str(error)
    except KeyboardInterrupt:
        return exit_codes.INTERRUPTED, "interrupted"
    except MemoryError:
        return exit_codes.UNFINISHED, "out of memory"
    except OSError as error:
        if error.errno == errno.ENOMEM:
            return exit_codes.UNFINISHED, "out of memory"
        place = f"{error.filename}: " if error.filename else ""
        return exit_codes.BAD_INPUT, f"{place}{error.strerror or error}"
    except BaseException as error:
        import traceback

        from dynnikov.cli.reports.broken_import import broken_import

        if argv and argv[0] in VERDICTS and (failure := broken_import(error)):
            return failure
        if isinstance(error, SystemExit):
            raise
        if sys.flags.dev_mode:
            traceback.print_exc()
        cause = "".join(traceback.format_exception_only(error)).strip()
        return exit_codes.UNFINISHED, f"internal error: {cause} (PYTHONDEVMODE=1 shows where)"


@contextmanager
def _warnings_as_notes() -> Iterator[None]:
    """Print each InputWarning once, after the results that came before it."""
    spoken: set[str] = set()
    show_other = warnings.showwarning

    def show(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
        if not issubclass(category, InputWarning):
            show_other(message, category, *place, **more)
        elif str(message) not in spoken:
            spoken.add(str(message))
            sys.stdout.flush()
            note(f"dynnikov: note: {message}")

    with warnings.catch_warnings(action="always", category=InputWarning):
        warnings.showwarning = show
        yield


def _run(argv: Sequence[str]) -> int:
    if not argv or argv[0] not in COMMANDS:
        overview = _overview()
        overview.parse_args(argv)
        overview.error("the command must come first")
    name, command = argv[0], import_module(f"dynnikov.cli.commands.{argv[0]}")
    summary = COMMANDS[name][0]
    # Only help is worth the imports with which argparse measures the terminal.
    width = None if {"-h", "--help"} & set(argv) else 78
    parser = argparse.ArgumentParser(
        prog=f"dynnikov {name}",
        description=f"{summary[0].upper()}{summary[1:]}.",
        epilog=f"examples:\n{command.EXAMPLES.rstrip()}\n\n{EXIT_CODES}",
        formatter_class=partial(argparse.RawDescriptionHelpFormatter, width=width),
        allow_abbrev=False,
    )
    command.add_arguments(parser)
    # argparse takes "-1,2;3,4" for an option, but not " -1,2;3,4".
    words = [f" {word}" if re.match(r"-[\d.(]", word) else word for word in argv[1:]]
    arguments = parser.parse_intermixed_args(words)
    spare_memory(needs_numpy=name in VERDICTS)
    try:
        with ticking(parser.prog), _warnings_as_notes():
            code: int = command.run(arguments)
    except SystemExit as stop:  # a user's code must not choose the verdict
        raise RuntimeError(f"the command was stopped by sys.exit({stop.code!r})") from stop
    return code


def _overview() -> argparse.ArgumentParser:
    from importlib.metadata import version  # slow, so not on every start

    examples = "\n".join(f"  dynnikov {name} {words}" for name, (_, words) in COMMANDS.items())
    lines = ["Multicurves on a punctured disk, from their Dynnikov coordinates."]
    for heading, group in GROUPS.items():
        lines += [f"\n{heading}:", *(f"  {name:12}{text}" for name, (text, _) in group.items())]
    parser = argparse.ArgumentParser(
        prog="dynnikov",
        usage="dynnikov [-h] [--version] COMMAND ...",
        description="\n".join(lines),
        epilog=f"examples:\n{examples}\n\n{EXIT_CODES}",
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action="version", version=f"dynnikov {version('dynnikov')}")
    parser.add_argument("command", metavar="COMMAND", choices=COMMANDS, help=argparse.SUPPRESS)
    return parser
