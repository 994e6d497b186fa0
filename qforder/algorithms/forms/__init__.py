"""Binary quadratic forms as triples (a, b, c)."""
