"""The Python that the kernel compiles. Start at `survey`. The proofs of overflow trust it."""
