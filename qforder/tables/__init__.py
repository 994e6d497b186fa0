"""Class numbers and class groups over ranges of discriminants."""

from qforder.tables.arrays import class_numbers
from qforder.tables.tabulation import tabulate

__all__ = ["class_numbers", "tabulate"]
