"""The Python that the kernel compiles. The proofs of overflow trust this as the compiler does."""
