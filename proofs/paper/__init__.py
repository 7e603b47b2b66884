"""Prove the lemmas of Yurttaş and Hall's paper, one file each. Start at `untwist`.

The main theorem cites many of them. They speak of coordinates, and not of the strand picture.
"""
