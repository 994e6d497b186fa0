"""Elementary number theory: primes, factoring, square roots modulo n."""
