"""The part in the README's picture."""

import math

from ..modelling import Box, Shape, box, chamfered, cut, cylinder, fuse, moved, prism, rounded, unified
from ..recipes import part
from .plates import hole

UP = (0, 0, 1)


def is_upright(edge: Box) -> bool:
    return edge[5] - edge[2] > 1


def obround(x: float, y: float, length: float, width: float, depth: float) -> Shape:
    """The tool for a slot along X, down from z = 0."""
    reach = (length - width) / 2
    ends = [cylinder((x + end, y, -depth), UP, width, depth) for end in (-reach, reach)]
    return unified(fuse(box(x - reach, y - width / 2, -depth, x + reach, y + width / 2, 0), *ends))


@part("examples/pump-base.step.gz")
def pump_base() -> Shape:
    """180 x 110 x 26, with its top at z = 0."""
    block = rounded(box(0, 0, -26, 180, 110, 0), 10, is_upright)
    boss = chamfered(cylinder((48, 55, 0), UP, 50, 18), 1.5, lambda edge: edge[2] > 17)
    seat = hole((13, 0), (13, 8), (8.5, 8), (8.5, 26))
    countersunk = hole((10.4, 0), (5.5, 2.45), (5.5, 26))
    hexagon = [(166 + 8 * math.cos(side * math.pi / 3), 55 + 8 * math.sin(side * math.pi / 3)) for side in range(6)]
    tools = [
        moved(hole((32, 0), (32, 9), (22, 9), (22, 44)), 48, 55, 18),
        rounded(box(102, 32, -12, 150, 78, 0), 7, is_upright),
        box(82, 0, -8, 94, 110, 0),
        prism(hexagon, -6, 0),
        *[obround(126, y, 44, 10, 26) for y in (15, 95)],
        *[moved(seat, x, y) for x in (14, 166) for y in (14, 96)],
        *[moved(countersunk, x, y) for x in (38, 58) for y in (14, 96)],
        *[moved(hole((6, 0), (6, 14)), x, 55, -12) for x in (116, 136)],
        *[cylinder((180, y, -15), (-1, 0, 0), 8, 18) for y in (36, 74)],
    ]
    return cut(unified(fuse(block, boss)), *tools)
