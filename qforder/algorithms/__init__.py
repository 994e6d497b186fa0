"""The mathematics, on plain integers and tuples: no object classes, no input or output."""
