"""``python -m qforder``."""

from qforder.cli import main

if __name__ == "__main__":
    raise SystemExit(main())
