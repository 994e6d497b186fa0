"""Class numbers and class groups."""
