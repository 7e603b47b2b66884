"""Coordinates and braid words, as people write them."""
