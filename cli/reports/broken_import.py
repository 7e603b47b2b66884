"""The message for a package whose proofs cannot be imported. This imports none of them."""

import traceback

from dynnikov.cli.terminal import exit_codes


def broken_import(error: BaseException) -> tuple[int, str] | None:
    """Return an exit code and a message, if one of our modules raised this as it was imported."""
    places = [
        f"{frame.f_code.co_filename}:{line}"
        for frame, line in traceback.walk_tb(error.__traceback__)
        if frame.f_code.co_name == "<module>"
        and frame.f_globals["__name__"].startswith("dynnikov.")
    ]
    if not places:
        return None
    message = f"nothing was proved: {places[-1]}: {type(error).__name__}: {error}"
    if isinstance(error, ImportError | AttributeError | NameError):
        remedy = "If a function was renamed or removed, change this file to match."
        return exit_codes.UNDECIDED, f"{message}\n{remedy}"
    return exit_codes.BAD_INPUT, message
