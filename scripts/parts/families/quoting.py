"""Parts for the tests of setups."""

from ..modelling import Shape, box, cut, cylinder
from ..recipes import part

UP, DOWN = (0, 0, 1), (0, 0, -1)


@part("tests/parts/sided-block.step.gz", also=("turned", "spline"))
def sided_block() -> Shape:
    """100 x 60 x 40, which takes two setups: one for its blind hole from above, and one for that from the side.

    Its through hole and its step could each be cut from a third. The hole of 5 across, in the floor of its window,
    can't be got to at all.
    """
    return cut(
        box(0, 0, 0, 100, 60, 40),
        cylinder((15, 15, 40), DOWN, 8, 10),
        cylinder((15, 45, 0), UP, 6, 40),
        cylinder((30, 0, 20), (0, 1, 0), 10, 12),
        box(90, 0, 30, 100, 60, 40),
        box(45, 0, 12, 75, 60, 28),
        cylinder((60, 30, 12), DOWN, 5, 6),
    )
