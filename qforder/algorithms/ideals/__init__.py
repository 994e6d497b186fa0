"""Fractional ideals of any quadratic order, as lattices in canonical form."""
