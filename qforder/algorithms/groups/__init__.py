"""Finite abelian groups, given only by their operations."""
