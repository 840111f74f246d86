"""The parts that the README and most tests use, and the benchmark's plates."""

import math

from ..modelling import Point, Shape, box, cut, cylinder, fuse, moved, polygon, revolved
from ..recipes import OTHER_WAYS, part


def hole(*profile: Point) -> Shape:
    """The tool for a hole down from z = 0, given as (diameter, depth) from its entry to its end."""
    wall = [(diameter / 2, -depth) for diameter, depth in profile]
    floor = [(0.0, wall[-1][1])] if wall[-1][0] else []
    return revolved(polygon([(0, 0), *wall, *floor]))


@part("tests/parts/hole-plate.step", product="Motor plate", also=OTHER_WAYS)
def hole_plate() -> Shape:
    """120 x 80 x 20, with its top at z = 0."""
    clearance = hole((6.6, 0), (6.6, 20))
    seat = hole((11, 0), (11, 6.5), (6.6, 6.5), (6.6, 16))
    countersunk = hole((10.4, 0), (5.5, 2.45), (5.5, 20))
    drilled = hole((5, 0), (5, 12), (0, 12 + 2.5 / math.tan(math.radians(59))))
    tools = [moved(clearance, x, y) for x in (12, 108) for y in (12, 68)]
    tools += [moved(seat, x, 40) for x in (35, 85)]
    return cut(box(0, 0, -20, 120, 80, 0), *tools, moved(countersunk, 60, 60), moved(drilled, 60, 20))


@part("tests/parts/box.step")
def plain_box() -> Shape:
    return box(0, 0, 0, 40, 30, 20)


@part("tests/parts/boss.step")
def boss() -> Shape:
    """16 across and 12 high, on a block of 60 x 40 x 10."""
    return fuse(box(0, 0, -10, 60, 40, 0), cylinder((30, 20, 0), (0, 0, 1), 16, 12))


def counterbored_plate(side: int) -> Shape:
    """The benchmark of Slyadnev et al.: `side` x `side` blind counterbored holes."""
    pitch = 40
    tool = hole((10, 0), (10, 3), (6, 3), (6, 10))
    tools = [moved(tool, (x + 0.5) * pitch, (y + 0.5) * pitch) for y in range(side) for x in range(side)]
    return cut(box(0, 0, -15, side * pitch, side * pitch, 0), *tools)
