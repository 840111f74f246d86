"""Stock of each class, and what real sheets have that a textbook's don't."""

import math

from ..modelling import (
    Point,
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
    strip,
    unified,
)
from ..recipes import OTHER_WAYS, part
from .plates import hole

T = 2.0


def folded(*steps: float | Point, width: float = 50) -> Shape:
    """A strip whose first flange runs along x with its top at z = 0. A bend is (degrees up, inner radius)."""
    return extruded(strip((0, -T / 2), steps, T), 0, width)


def is_upright(bounds: tuple[float, ...]) -> bool:
    return bounds[5] - bounds[2] > 10


@part("catalog/parts/bracket.step.gz")
@part("tests/parts/bracket.step.gz", also=OTHER_WAYS)
def bracket() -> Shape:
    """Up by 90 at R3 and back by 60 at R1, with a countersunk hole, a window and a chamfered edge."""
    shape = chamfered(folded(60, (90, 3), 25, (-60, 1), 15), 0.5, lambda b: b[3] < 0.1 and b[2] > -0.1)
    return cut(shape, moved(hole((9, 0), (6, 1.5), (6, T)), 15, 25), box(30, 15, -T, 45, 35, 0))


@part("tests/parts/stepped-block.step.gz")
def stepped_block() -> Shape:
    """An L of one section, but short and with uneven legs: nobody would buy it so."""
    return cut(box(0, 0, 0, 90, 60, 40), box(0, 14, 5, 90, 60, 40))


@part("catalog/parts/split-bend.step.gz")
def split_bend() -> Shape:
    """A window 20 wide parts a bend of 50 in two."""
    return cut(folded(40, (90, 2), 30), box(30, 15, -5, 60, 35, 15))


@part("catalog/parts/hem.step.gz")
def hem() -> Shape:
    return folded(60, (180, 0.5), 10)


@part("catalog/parts/teardrop-hem.step.gz")
def teardrop_hem() -> Shape:
    return folded(60, (200, 2), 8)


@part("catalog/parts/closed-hem.step.gz")
def closed_hem() -> Shape:
    """Pressed flat, so that the flange is one with the sheet."""
    fold = cut(cylinder((60, 0, 0), (0, 1, 0), 2 * T, 50), box(0, 0, -T, 60, 50, T))
    return unified(fuse(box(0, 0, -T, 60, 50, 0), box(50, 0, 0, 60, 50, T), fold))


@part("catalog/parts/sharp-bend.step.gz")
def sharp_bend() -> Shape:
    """No radius at all on the inside."""
    section = polygon([(0, 0), (40, 0), (40, 20), (40 + T, 20), (40 + T, -T), (0, -T)])
    return rounded(extruded(section, 0, 50), T, lambda b: b[0] > 41 and b[5] < -1)


@part("catalog/parts/conical-bend.step.gz")
def conical_bend() -> Shape:
    """Two flanges joined by a quarter of a cone, whose inner radius grows from 4 to 10."""
    slope = math.atan2(6, 40)
    dx, dz = T * math.cos(slope), -T * math.sin(slope)
    section = polygon([(4, 0), (10, 40), (10 + dx, 40 + dz), (4 + dx, dz)])
    return fuse(revolved(section, 90), extruded(section, -30, 0), rotated(extruded(section, 0, 30), (0, 0, 1), 90))


@part("tests/parts/tray.step.gz")
def tray() -> Shape:
    """Four flanges between reliefs: one is shorter than the sheet is thick, and two touch at a corner."""

    def flange(height: float, turn: float) -> list[Shape]:
        wall = extruded(strip((30, -T / 2), [(90, 2), height], T), -25, 25)
        reliefs = [box(27, y, -T, 30, y + 5, 0) for y in (-30, 25)]
        return [rotated(shape, (0, 0, 1), turn) for shape in (wall, *reliefs)]

    flanges = [flange(height, 90 * quarter) for quarter, height in enumerate((20, 20, 1, 10))]
    base = cut(box(-30, -30, -T, 30, 30, 0), *(relief for _, *reliefs in flanges for relief in reliefs))
    wings = [box(32, 25, 10, 34, 34, 22), box(25, 32, 10, 32, 34, 22)]
    return unified(fuse(base, *(wall for wall, *_ in flanges), *wings))


@part("tests/parts/box-tube.step.gz")
def box_tube() -> Shape:
    outer = rounded(box(0, 0, 0, 40, 30, 120), 2 + T, is_upright)
    inner = rounded(box(T, T, 0, 40 - T, 30 - T, 120), 2, is_upright)
    return cut(outer, inner, cylinder((20, -1, 60), (0, 1, 0), 8, T + 2))


@part("tests/parts/tube-slice.step.gz")
def tube_slice() -> Shape:
    """So short that its ends span more than its walls do."""
    return cut(rounded(box(0, 0, 0, 80, 60, 15), 2 + T, is_upright), rounded(box(T, T, 0, 78, 58, 15), 2, is_upright))


@part("tests/parts/pipe.step.gz", way="halved")
def pipe() -> Shape:
    return cut(*(cylinder((0, 0, 0), (0, 0, 1), diameter, 150) for diameter in (30, 30 - 2 * T)))


@part("tests/parts/angle.step.gz")
def angle() -> Shape:
    section = [(0, 0), (40, 0), (40, 4), (4, 4), (4, 40), (0, 40)]
    return cut(prism(section, 0, 200), cylinder((20, 0, 30), (0, 1, 0), 8, 4))


@part("tests/parts/tee.step.gz")
def tee() -> Shape:
    return prism([(-20, 0), (20, 0), (20, 4), (2, 4), (2, 40), (-2, 40), (-2, 4), (-20, 4)], 0, 80)


@part("tests/parts/cup.step.gz")
def cup() -> Shape:
    """Drawn from sheet, and so of one thickness, but curved both ways."""
    return revolved(strip((0, 0), [20, (90, 5), 30], T))


@part("catalog/parts/squared-hem.step.gz")
def squared_hem() -> Shape:
    """Two right angles with a sliver of flat between them."""
    return folded(60, (90, 0.2), 0.5, (90, 0.2), 10)


@part("tests/parts/gusset.step.gz")
def gusset() -> Shape:
    """A ridge pressed across the inside of a bend."""

    def ridge(radius: float) -> Shape:
        return cylinder((44 - 20, 25, -2 - 20), (1, 0, 1), 2 * radius, 60)

    inside = box(0, 0, -T / 2, 42 + T / 2, 50, 40)
    bent = folded(40, (90, 2), 30)
    wall = cut(common(ridge(5 + T), rounded(inside, 2 + T / 2, lambda b: b[0] > 42 and b[5] < 0)), ridge(5))
    return unified(fuse(cut(bent, ridge(5)), wall))


@part("tests/parts/flanged-bush.step.gz")
def flanged_bush() -> Shape:
    """Turned: its barrel has the wall of a tube, but its flange is too much to overlook."""
    return revolved(polygon([(20, 0), (50, 0), (50, 6), (30, 6), (30, 40), (20, 40)]))


@part("tests/parts/milled-tray.step.gz")
def milled_tray() -> Shape:
    """Walls and floor of one thickness, but no bends."""
    return cut(box(0, 0, 0, 80, 60, 20), box(3, 3, 3, 77, 57, 20))
