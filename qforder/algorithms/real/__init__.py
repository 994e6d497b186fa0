"""The infrastructure of real orders: distances, regulators and compact generators."""
