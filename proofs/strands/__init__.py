"""Prove that each move keeps the closed paths of the picture. The main theorem depends on it.

Start at `landmarks` for the method. `whole_states` applies it, and `algorithm` proves the loop.
"""
