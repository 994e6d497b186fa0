"""Quadratic numbers as triples (x, y, z) for (x + y√D)/z."""
