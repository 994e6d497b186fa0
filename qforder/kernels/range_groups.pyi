BOUND: int

def class_groups(
    discriminants: list[int], counts: list[int]
) -> list[tuple[tuple[int, ...], tuple[int, ...], int | None, float]]: ...
