"""Load the code that a run is about: a file of moves, a checkout, or a git revision.

Start with `moves_file` or `checkout`. "Proved" depends on these to load the right code.
"""
