"""Two multicurves at once: relaxing, intersecting and twisting. No count runs this."""
