"""The specifications and proof obligations for the code that counts."""

from dynnikov.proofs.proving import holds, prove
from dynnikov.proofs.results import Report

__all__ = ["Report", "holds", "prove"]
