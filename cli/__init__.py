"""The `dynnikov` command. Start at dispatch.py, which finds a command and turns errors into codes.

A verdict is reached in proofs/ and verify/. This package only prints it and gives its exit code.
"""

from dynnikov.cli.dispatch import main

__all__ = ["main"]
