"""Conversions to and from PARI, Sage and SymPy, and the cross-check with PARI."""
