"""The default count, which takes polynomial time, and the components themselves.

Start with `default`. It makes the paper's moves on two `stacks`, and hands what is left to the
`sweep` over bands. docs/counting.md explains both with a figure. The main theorem is about this
code, apart from `components`, which is only tested.
"""
