"""The released address of these names. They are defined in `interpreter.frames`."""

from dynnikov.verify.python.interpreter.frames import Closure, Frame, Origin, Variables, constant

__all__ = ["Closure", "Frame", "Origin", "Variables", "constant"]
