"""What is claimed of the library, and the runner that checks it.

Start with `picture`, `laws` and `main_theorem`. Every "proved" depends on those three, and on
`theorems`, `catalogue` and `registry`, which say what is to be checked. The folders of lemmas are
checked themselves, and so are not trusted. `operations` specifies the code that is only tested.
"""

from dynnikov.proofs.checking.proving import holds, prove
from dynnikov.proofs.checking.results import Report

__all__ = ["Report", "holds", "prove"]
