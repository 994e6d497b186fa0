"""The equation ax² + bxy + cy² = m, and the automorphs that permute its solutions."""
