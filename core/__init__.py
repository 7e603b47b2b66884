"""Count the components of a multicurve on a punctured disk, from its Dynnikov coordinates.

After S. Ö. Yurttaş and T. Hall, *Counting components of an integral lamination*
(arXiv:1512.08341). Lemma numbers throughout are that paper's.

The files at this level are the public API (`lamination`, `batch`, `equality`) and the paper's
mathematics. To read that, start with `extended`, then `moves`, `algorithm` and `braid`. This code
is what the proofs are about: the verifier reads it, and does not trust it.
"""

from dynnikov.algorithm import Move
from dynnikov.batch import count_many
from dynnikov.equality import braids_equal
from dynnikov.errors import InputError, InputWarning
from dynnikov.lamination import Lamination

__all__ = ["InputError", "InputWarning", "Lamination", "Move", "braids_equal", "count_many"]
