"""The faster paths: two stacks, bands, powers of a generator, and the compiled kernel."""
