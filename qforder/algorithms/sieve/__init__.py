"""Class groups of maximal orders by Jacobson's self-initialising quadratic sieve. `field` leads the way."""
