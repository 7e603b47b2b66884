"""Put other functions in place of the shipped ones: a user's moves, or copies with a bug in them.

Start with `substitution.py`. A plain "proved" does not depend on this package. With `--moves` it
does, since the obligations that are proved are then the copies made here.
"""
