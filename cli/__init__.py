"""The `dynnikov` command."""

from dynnikov.cli.dispatch import main

__all__ = ["main"]
