"""The parts that groups and rules are tested on."""

import math
from collections.abc import Iterable

from ..modelling import (
    Point,
    Shape,
    box,
    chamfered,
    cut,
    cylinder,
    extruded,
    fuse,
    moved,
    prism,
    rounded,
    strip,
    unified,
)
from ..recipes import part
from .plates import hole


def ring(x: float, y: float, diameter: float, count: int, first: float = 0) -> list[Point]:
    angles = (math.radians(first + 360 * i / count) for i in range(count))
    return [(x + diameter / 2 * math.cos(angle), y + diameter / 2 * math.sin(angle)) for angle in angles]


def drilled(diameter: float, centres: Iterable[Point], depth: float) -> list[Shape]:
    return [cylinder((x, y, -depth), (0, 0, 1), diameter, depth) for x, y in centres]


@part("catalog/parts/hole-patterns.step.gz")
def hole_patterns() -> Shape:
    """Two circles of one hole size, four holes round a bore, a row with a stray beside it, and a grid."""
    circles = drilled(5.5, ring(40, 55, 30, 3, 10) + ring(40, 55, 56, 8, 25), 10)
    hub = drilled(6.6, ring(105, 70, 36, 4, 45), 10) + drilled(16, [(105, 70)], 10)
    row = drilled(4.2, [(12 + 9 * i, 10) for i in range(5)] + [(66, 14)], 10)
    grid = drilled(3.3, [(90 + 8 * i, 12 + 11 * j) for i in range(4) for j in range(3)], 10)
    return cut(box(0, 0, -10, 135, 95, 0), *circles, *hub, *row, *grid)


@part("tests/parts/hole-frame.step.gz", also=("turned",))
def hole_frame() -> Shape:
    """Holes round the edge of a rectangle, two long rows far apart, and four on a square with nothing in it."""
    frame = {(10 + 10 * i, y) for i in range(7) for y in (10, 50)} | {
        (x, 10 + 10 * j) for x in (10, 70) for j in range(5)
    }
    rails = [(6 + 4 * i, y) for i in range(20) for y in (62, 150)]
    square = [(x, y) for x in (30, 55) for y in (90, 115)]
    holes = drilled(4, sorted(frame), 5) + drilled(2, rails, 5) + drilled(6, square, 5)
    return cut(box(0, 0, -5, 90, 160, 0), *holes)


@part("tests/parts/radial-holes.step.gz")
def radial_holes() -> Shape:
    """A sleeve, 40 outside and 30 inside, with five holes round it."""
    drills = [cylinder((0, 0, 10), (x, y, 0), 4, 30) for x, y in ring(0, 0, 2, 5, 20)]
    return cut(cylinder((0, 0, 0), (0, 0, 1), 40, 20), cylinder((0, 0, 0), (0, 0, 1), 30, 20), *drills)


@part("examples/shop/parts/back-panel.step.gz", product="Back panel")
def back_panel() -> Shape:
    """Two motor mounts, one that is too wide, two connectors, and a cut-out that lacks a screw hole."""

    def mount(x: float, y: float, side: float, first: float) -> list[Shape]:
        return drilled(22, [(x, y)], 3) + drilled(3.4, ring(x, y, side * math.sqrt(2), 4, first), 3)

    def connector(x: float, y: float, screws: list[float]) -> list[Shape]:
        cutout = rounded(prism([(-8, -5), (8, -5), (9.5, 5), (-9.5, 5)], -3, 0), 2, lambda edge: edge[5] - edge[2] > 2)
        return [moved(cutout, x, y), *drilled(3.1, [(x + along, y) for along in screws], 3)]

    mounts = mount(30, 75, 31, 45) + mount(88, 72, 31, 20) + mount(150, 75, 38, 45)
    connectors = connector(28, 20, [-12.5, 12.5]) + connector(85, 17, [-12.5, 12.5]) + connector(150, 22, [12.5])
    return cut(box(0, 0, -3, 185, 105, 0), *mounts, *connectors)


@part("examples/shop/parts/foot.step.gz", product="Foot")
def foot() -> Shape:
    """An angle in 2 mm sheet, whose bend starts at x = 40: one hole is 2.5 short of it, and another 17."""
    angle = extruded(strip((0, 0), [40, (90, 2), 25], 2), 0, 30)
    return cut(angle, cylinder((35, 9, -5), (0, 0, 1), 5, 10), cylinder((20, 20, -5), (0, 0, 1), 6, 10))


@part("catalog/parts/screw-holes.step.gz")
def screw_holes() -> Shape:
    """A tap drill of each series (M6, M8 x 1, 1/4-20, 10-32), an M6 clearance hole, an M8 seat, and an odd size."""
    taps = [hole((size, 0), (size, 12), (0, 12 + 0.3 * size)) for size in (5, 7, 0.201 * 25.4, 0.159 * 25.4)]
    others = [hole((6.6, 0), (6.6, 20)), hole((15, 0), (15, 8.6), (9, 8.6), (9, 20)), hole((7.7, 0), (7.7, 20))]
    tools = [moved(tool, 12 + 21 * i, 14 + i * i % 5) for i, tool in enumerate(taps + others)]
    return cut(box(0, 0, -20, 155, 32, 0), *tools)


@part("catalog/parts/awkward-block.step.gz")
def awkward_block() -> Shape:
    """One of each thing that machining-rules.feat warns of, beside a pocket that is easy to make."""

    def pocket(x: float, y: float, depth: float, radius: float) -> Shape:
        return rounded(box(x, y, -depth, x + 24, y + 20, 0), radius, lambda edge: edge[5] - edge[2] > depth / 2)

    deep = moved(hole((3, 0), (3, 40)), 12, 12)
    flat = moved(hole((6, 0), (6, 15)), 12, 34)
    at_edge = moved(hole((8, 0), (8, 6), (0, 8.4)), 4.5, 58)
    sharp = box(25, 8, -6, 45, 24, 0)
    tee = fuse(box(128, 0, -6, 136, 70, 0), box(123, 0, -12, 141, 70, -6))
    pockets = [pocket(55, 8, 30, 1.5), pocket(25, 40, 10, 5), pocket(49.5, 40, 8, 4), pocket(88, 25, 6, 4)]
    return cut(box(0, 0, -40, 152, 70, 0), deep, flat, at_edge, sharp, tee, *pockets)


@part("catalog/parts/easy-holes.step.gz")
def easy_holes() -> Shape:
    """An M4 hole at its minor diameter under a deep counterbore, and a chamfered one 1.4 from a chamfered edge."""
    block = chamfered(box(0, 0, -30, 50, 30, 0), 0.5, lambda edge: edge[3] < 0.1 and edge[2] > -0.1)
    seated = hole((8, 0), (8, 22), (3.242, 22), (3.242, 30))
    at_edge = hole((8.7, 0), (7.7, 0.5), (7.7, 6), (0, 8.3))
    return cut(block, moved(seated, 30, 15), moved(at_edge, 5.25, 15))


def wedge(x: float) -> Shape:
    return prism([(x, 8), (x + 26, 8), (x + 8, 30)], -6, 0)


@part("tests/parts/lettered-pockets.step.gz")
def lettered_pockets() -> Shape:
    """A T and a U, each with eight square corners in a square of 30."""
    tee = fuse(box(5, 25, -6, 35, 35, 0), box(15, 5, -6, 25, 25, 0))
    you = cut(box(45, 5, -6, 75, 35, 0), box(55, 15, -6, 65, 35, 0))
    return cut(box(0, 0, -12, 80, 40, 0), unified(tee), you)


@part("tests/parts/wedge-pocket.step.gz")
def wedge_pocket() -> Shape:
    return cut(box(0, 0, -12, 42, 38, 0), wedge(8))


@part("tests/parts/wedge-pocket-dressed.step.gz")
def wedge_pocket_dressed() -> Shape:
    """The same pocket with rounded corners, with a fillet at its floor, and with a chamfer at its rim."""
    corners = rounded(wedge(8), 2, lambda edge: edge[5] - edge[2] > 3)
    floor = rounded(wedge(44), 1, lambda edge: edge[5] < -5)
    block = cut(box(0, 0, -12, 114, 38, 0), corners, floor, wedge(80))
    return chamfered(block, 0.8, lambda edge: edge[2] > -1 and edge[0] > 79 and edge[3] < 107 and edge[1] > 1)
