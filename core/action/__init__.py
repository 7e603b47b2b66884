"""How a braid word changes coordinates.

Start with `word`, which says what a word is, and then `apply`. The loop in `word_loop`, and all
that it calls, is proved. The rest is tested. No verdict of "proved" depends on this package.
"""
