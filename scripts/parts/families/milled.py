"""Milled parts whose features need the direction of the tool, or share their walls. Each has its top at z = 0."""

import math

from ..modelling import (
    Box,
    Shape,
    box,
    chamfered,
    common,
    cut,
    cylinder,
    extruded,
    fuse,
    moved,
    polygon,
    prism,
    revolved,
    rotated,
    rounded,
    sphere,
    unified,
)
from ..recipes import part
from .machined import at_level, block, plate, upright

UP = (0, 0, 1)


def drill(x: float, y: float, diameter: float, depth: float) -> Shape:
    return cylinder((x, y, -depth), UP, diameter, depth)


def trough(half: float, depth: float, draft: float) -> Shape:
    lean = depth * math.tan(math.radians(draft))
    return extruded(polygon([(-half, -depth), (half, -depth), (half + lean, 0), (-half - lean, 0)]), -20, 20)


@part("catalog/parts/pockets-awkward.step.gz", also=("turned", "spline"))
def awkward_pockets() -> Shape:
    """All 8 deep: drilled corners, a gap in the rim, much draft, a sloping floor, and a ramp up to the top."""
    cavity = box(-12, -9, -8, 12, 9, 0)
    return plate(
        fuse(cavity, *(drill(x, y, 5, 10) for x in (-12, 12) for y in (-9, 9))),
        unified(fuse(cavity, box(-3, 0, -8, 3, 20, 0))),
        common(trough(10, 8, 20), rotated(trough(7, 8, 20), UP, 90)),
        extruded(polygon([(-12, 0), (-12, -3), (12, -8), (12, 0)]), -9, 9),
        extruded(polygon([(-16, 0), (0, -8), (16, -8), (16, 0)]), -9, 9),
    )


@part("catalog/parts/pocket-dished.step.gz")
def dished_pocket() -> Shape:
    """30 x 18, with a floor that sags to 10 deep."""
    return plate(common(box(-15, -9, -20, 15, 9, 0), cylinder((0, -20, 30), (0, 1, 0), 80, 40)))


@part("catalog/parts/pocket-merged.step.gz")
def merged_pocket() -> Shape:
    """Three walls round a floor 5 deep, whose open side lies in a bore."""
    return block(prism([(8, 17), (40, 10), (40, 30), (8, 23)], -5, 0), drill(40, 20, 26, 30))


@part("catalog/parts/pockets-terraced.step.gz")
def terraced_pockets() -> Shape:
    """A floor 4 deep between two that are 10 deep, with the long walls in common."""
    return unified(block(box(5, 5, -4, 55, 35, 0), box(5, 5, -10, 20, 35, 0), box(40, 5, -10, 55, 35, 0)))


@part("catalog/parts/pocket-under-wall.step.gz")
def pocket_under_wall() -> Shape:
    """A pocket 3 deep, one wall of which goes on up the side of a shoulder."""
    return unified(block(box(0, 0, -15, 40, 40, 0), box(15, 10, -18, 40, 30, 0)))


@part("catalog/parts/step-dressed.step.gz")
def dressed_step() -> Shape:
    """A step 12 wide and 5 deep, with a fillet in its corner and chamfers on both of its edges."""
    shape = block(box(0, 0, -5, 12, 40, 0))

    def along(x: float, z: float, edge: Box) -> bool:
        return at_level(z)(edge) and abs(edge[0] - x) < 1e-3 and abs(edge[3] - x) < 1e-3

    shape = chamfered(shape, 1, lambda edge: along(0, -5, edge) or along(12, 0, edge))
    return rounded(shape, 1.5, lambda edge: along(12, -5, edge))


@part("catalog/parts/pocket-bevelled.step.gz")
def bevelled_pocket() -> Shape:
    """30 x 18 x 8, with one of its inside corners chamfered."""
    tool = chamfered(box(-15, -9, -8, 15, 9, 0), 2, lambda edge: upright(edge) and edge[0] > 0 and edge[1] > 0)
    return plate(tool)


def arc(depth: float) -> Shape:
    """6 wide, through 60 degrees on a radius of 15."""
    ends = (rotated(drill(15, 0, 6, depth), UP, turn) for turn in (0, 60))
    track = revolved(polygon([(12, 0), (18, 0), (18, -depth), (12, -depth)]), 60)
    return moved(unified(fuse(track, *ends)), -10, -5)


@part("catalog/parts/slots-curved.step.gz", also=("spline",))
def curved_slots() -> Shape:
    """Two arcs, a slot with sloping sides, and a channel that turns a corner."""
    bend = prism([(-3, -20), (3, -20), (3, -3), (20, -3), (20, 3), (-3, 3)], -5, 0)
    return plate(arc(20), arc(5), trough(4, 5, 20), bend)


@part("catalog/parts/clamp.step.gz")
def clamp() -> Shape:
    return block(drill(20, 20, 20, 30), box(20, 19, -30, 60, 21, 0), cylinder((45, 0, -15), (0, 1, 0), 5, 40))


@part("catalog/parts/window-notched.step.gz")
def notched_window() -> Shape:
    """A notch 6 wide and 4 deep inside a frame that is sawn through at one corner."""
    return plate(unified(fuse(box(-12, -10, -20, 12, 10, 0), box(-3, 10, -20, 3, 14, 0), box(9, -20, -20, 12, 0, 0))))


@part("catalog/parts/scallop.step.gz")
def scallop() -> Shape:
    """What a ball nose leaves when it plunges 15 deep at the edge of a block."""
    return block(drill(30, -2, 16, 15), sphere((30, -2, -15), 8))


@part("catalog/parts/ring-notched.step.gz")
def notched_ring() -> Shape:
    """Two notches in a thin ring, opposite each other."""
    return cut(drill(0, 0, 100, 20), drill(0, 0, 90, 20), box(-50, -3, -4, 50, 3, 0))


@part("catalog/parts/pads.step.gz")
def pads() -> Shape:
    """All 5 high: a pad at an edge, one in a corner, and a round one that a bore cuts into."""
    raised = [box(0, 14, 0, 12, 26, 5), box(50, 30, 0, 60, 40, 5), cylinder((32, 15, 0), UP, 16, 5)]
    return cut(unified(fuse(box(0, 0, -8, 60, 40, 0), *raised)), cylinder((40, 15, -8), UP, 7, 13))


@part("catalog/parts/ribbed.step.gz")
def ribbed_angle() -> Shape:
    rib = extruded(polygon([(8, 8), (28, 8), (8, 28)]), 13, 17)
    return unified(fuse(box(0, 0, 0, 60, 30, 8), box(0, 0, 0, 8, 30, 40), rib))


@part("catalog/parts/crank.step.gz", also=("turned", "spline"))
def crank() -> Shape:
    """Two eyes and a neck, 10 thick, with a chamfer round the top."""
    shape = unified(fuse(drill(0, 0, 40, 10), drill(60, 0, 24, 10), box(0, -6, -10, 60, 6, 0)))
    shape = rounded(shape, 8, lambda edge: upright(edge) and abs(abs(edge[1]) - 6) < 0.01)
    return cut(chamfered(shape, 1, at_level(0)), drill(0, 0, 16, 10), drill(60, 0, 10, 10))


@part("catalog/parts/corner-plate.step.gz")
def corner_plate() -> Shape:
    return prism([(0, 0), (80, 0), (80, 25), (30, 25), (30, 70), (0, 70)], -12, 0)


@part("catalog/parts/saddle.step.gz")
def saddle() -> Shape:
    """A section with two sloping sides, drawn 40 long."""
    return extruded(polygon([(0, 0), (20, 0), (45, -8), (60, -22), (60, -30), (0, -30)]), 0, 40)


@part("catalog/parts/wedge.step.gz")
def wedge() -> Shape:
    return extruded(polygon([(0, 0), (10, 0), (50, -12), (50, -20), (0, -20)]), 0, 120)
