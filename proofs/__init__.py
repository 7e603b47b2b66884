"""The specifications and proof obligations for the code that counts."""

from dynnikov.proofs.checking.proving import holds, prove
from dynnikov.proofs.checking.results import Report

__all__ = ["Report", "holds", "prove"]
