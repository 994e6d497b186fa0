"""Genus characters, ambiguous forms and idoneal numbers."""
