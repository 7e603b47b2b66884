from dynnikov import InputError, Lamination, braid, count_many, moves, proofs, verify
example = Lamination.parse('-1,-2,-2,1;-1,2,-2,2')
