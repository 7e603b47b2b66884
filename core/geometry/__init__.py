"""Relaxing a multicurve to round curves, and with that, intersection numbers and Dehn twists.

Start with `relaxation`. Single steps are proved, and the loops around them are tested. No count
runs this code, and no verdict of "proved" depends on it.
"""
