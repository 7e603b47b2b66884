"""The compiled kernel for batches. Only `arithmetic` can be imported without numba."""
