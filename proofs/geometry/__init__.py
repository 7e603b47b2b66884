"""Obligations for the arithmetic of relaxing, intersecting and twisting."""
