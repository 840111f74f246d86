"""Sheet metal as designers draw it, for the flat pattern and for what is cut in sheet."""

import math

from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakeWire
from OCP.gp import gp_Ax2, gp_Dir, gp_Elips, gp_Pnt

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
    polygon,
    prism,
    revolved,
    rotated,
    rounded,
    strip,
    unified,
)
from ..recipes import part
from .plates import hole
from .stock import T, folded

Z = (0, 0, 1)


def flange(at: float, y0: float, y1: float, *steps: float | Point) -> Shape:
    """It leaves, at x = `at`, a base that lies between z = -T and 0."""
    return extruded(strip((at, -T / 2), steps, T), y0, y1)


def oval(x0: float, x1: float, y: float, width: float) -> Shape:
    ends = (cylinder((x, y, -T), Z, width, T) for x in (x0, x1))
    return unified(fuse(box(x0, y - width / 2, -T, x1, y + width / 2, 0), *ends))


@part("catalog/parts/tabbed.step.gz")
def tabbed() -> Shape:
    """A flange between two reliefs, a square notch, a round-ended one, an L-shaped opening, and rounded corners."""
    base = rounded(box(-60, -40, -T, 60, 40, 0), 5, lambda b: b[3] < -59 and b[5] - b[2] > 1)
    ell = prism([(0, 0), (20, 0), (20, 6), (6, 6), (6, 15), (0, 15)], -T, 0)
    notches = box(-30, 32, -T, -18, 40, 0), oval(-70, -48, 0, 6)
    return unified(fuse(cut(base, box(55, -22, -T, 60, 22, 0), ell, *notches), flange(55, -20, 20, (90, 2), 20)))


@part("catalog/parts/vented-channel.step.gz")
def vented_channel() -> Shape:
    """The same slot and window in both sides, in line, and an oval that was cut across one bend before bending."""
    side = flange(30, -40, 40, (90, 2), 40)
    ends = (cylinder((-50, y, 25), (1, 0, 0), 4, 100) for y in (-30, -22))
    slot = unified(fuse(box(-50, -30, 23, 50, -22, 27), *ends))
    across = fuse(box(24, -3, -T, 40, 3, 8), cylinder((24, 0, -T), Z, 6, T), cylinder((30, 0, 8), (1, 0, 0), 6, 10))
    channel = fuse(box(-30, -40, -T, 30, 40, 0), side, rotated(side, Z, 180))
    return unified(cut(channel, slot, box(-50, 10, 20, 50, 30, 30), across))


@part("catalog/parts/low-flange.step.gz")
def low_flange() -> Shape:
    """It fills its window as a lance does, but is far too wide for a punch."""
    return unified(fuse(cut(box(-40, -70, -T, 60, 70, 0), box(0, -52, -T, 20, 52, 0)), flange(0, -50, 50, (90, 2), 12)))


@part("catalog/parts/hinge.step.gz")
def hinge() -> Shape:
    """Three knuckles, curled in one stroke."""
    return unified(fuse(box(0, 0, -T, 40, 70, 0), *(flange(40, y, y + 10, (270, 2)) for y in (0, 30, 60))))


@part("catalog/parts/sharp-zed.step.gz")
def sharp_zed() -> Shape:
    """Drawn with no radii, and with flanges that are narrower than the web."""
    up, down = box(60 - T, 10, 0, 60, 70, 30), box(0, 20, -25, T, 60, -T)
    return unified(fuse(box(0, 0, -T, 60, 80, 0), up, down))


@part("tests/parts/clashing.step.gz")
def clashing() -> Shape:
    """Two flanges in an inside corner, which would have to be cut from the same metal."""
    base = cut(box(-40, -40, -T, 60, 60, 0), box(0, 0, -T, 60, 60, 0))
    return unified(fuse(base, flange(0, 10, 50, (90, 2), 30), rotated(flange(0, -50, -10, (-90, 2), 30), Z, 90)))


@part("tests/parts/rolled-shell.step.gz", way="halved")
def rolled_shell() -> Shape:
    """With a round hole that is drilled after rolling."""
    return cut(folded((350, 30)), cylinder((0, 25, 50), Z, 10, 20))


@part("tests/parts/funnel.step.gz")
def funnel() -> Shape:
    """Three quarters of a cone that leans by 30 degrees, 50 along its slope."""
    inner = [(20.0, 0.0), (45.0, 25 * math.sqrt(3))]
    return revolved(polygon(inner + [(x + T * math.sqrt(3) / 2, z - T / 2) for x, z in reversed(inner)]), 270)


@part("tests/parts/studded.step.gz")
def studded() -> Shape:
    """A small plate with two tall studs, a standoff with a hole right through, and a half-shear."""
    studs = [cylinder((x, 10, 0), Z, 5, 25) for x in (10, 50)]
    raised = fuse(box(0, 0, -T, 60, 40, 0), *studs, cylinder((10, 30, 0), Z, 8, 15), cylinder((50, 30, 0), Z, 4, 1))
    return cut(raised, cylinder((10, 30, -T), Z, 3, 20), cylinder((50, 30, -T), Z, 4, 1))


@part("tests/parts/bevelled-blank.step.gz")
def bevelled_blank() -> Shape:
    """One edge is chamfered from above and one from below, and a hole is countersunk from both sides."""
    plate = chamfered(
        box(0, 0, -T, 60, 40, 0), 1, lambda b: (b[3] < 0.1 and b[2] > -0.1) or (b[0] > 59 and b[5] < -1.9)
    )
    return cut(plate, moved(hole((7, 0), (6, 0.5), (6, 1.5), (7, T)), 30, 20))


@part("tests/parts/eyeballed.step.gz")
def eyeballed() -> Shape:
    """Both faces of its bend have one radius, so that they aren't concentric."""
    section = polygon([(0, 0), (60, 0), (60, 40), (60 + T, 40), (60 + T, -T), (0, -T)])
    return rounded(extruded(section, 0, 50), 1.5, lambda b: b[0] > 59 and b[5] < 0.1 and b[4] - b[1] > 1)


@part("tests/parts/sliver.step.gz")
def sliver() -> Shape:
    """Beside its flange stands the stump of a bend, a tenth of a thickness long."""
    return unified(fuse(box(0, 0, -T, 60, 50, 0), flange(60, 0, 40, (90, 2), 20), flange(60, 49.8, 50, (45, 2))))


@part("tests/parts/kinked.step.gz")
def kinked() -> Shape:
    """Its bend stops two degrees short of the flange that it leads to."""
    short = math.radians(88)
    ends = [(60 + r * math.sin(short), 2 - r * math.cos(short)) for r in (2, 2 + T)]
    upright = polygon([*ends, *((x, 30) for x, _ in reversed(ends))])
    return unified(fuse(folded(60, (88, 2)), extruded(upright, 0, 50)))


@part("tests/parts/twin-tabs.step.gz")
def twin_tabs() -> Shape:
    """Two flanges that are bent on one line."""
    return unified(fuse(box(0, 0, -T, 60, 50, 0), *(flange(60, y, y + 10, (90, 2), 20) for y in (0, 40))))


@part("catalog/parts/ill-designed.step.gz")
def ill_designed() -> Shape:
    """It breaks each of the sheet-metal rules once, but that on missing reliefs."""
    base = cut(box(0, 0, -T, 60, 80, 0), box(0, 0, -T, 5, 30.5, 0))
    short, cramped = flange(60, 0, 60, (90, 0.5), 3), rotated(flange(-5, -30, 0, (90, 2), 20), Z, 180)
    places = [(30, 15, 1.5), (3.5, 60, 4), (55, 40, 4), (20, 40, 4), (26, 40, 4), (30, 62, 5)]
    holes = (cylinder((x, y, -T), Z, diameter, T) for x, y, diameter in places)
    return unified(cut(fuse(base, short, cramped), *holes))


@part("catalog/parts/elliptic-opening.step.gz")
def elliptic_opening() -> Shape:
    rim = BRepBuilderAPI_MakeEdge(gp_Elips(gp_Ax2(gp_Pnt(30, 0, 20), gp_Dir(0, 1, 0)), 15, 8)).Edge()
    ellipse = BRepBuilderAPI_MakeFace(BRepBuilderAPI_MakeWire(rim).Wire()).Face()
    return cut(box(0, 0, 0, 60, T, 40), extruded(ellipse, -1, T + 1))


@part("catalog/parts/unrelieved.step.gz")
def unrelieved() -> Shape:
    """Its flange is bent out of the edge with no gap on either side."""
    base = cut(box(0, 0, -T, 60, 60, 0), box(50, 15, -T, 60, 45, 0))
    return unified(fuse(base, flange(50, 15, 45, (90, 2), 20)))


@part("tests/parts/sharp-tray.step.gz")
def sharp_tray() -> Shape:
    """Drawn with no radii; its four sides stand flush with the edges, and leave the corners open."""
    sides = (rotated(box(38, -37, 0, 40, 37, 25), Z, 90 * quarter) for quarter in range(4))
    return unified(fuse(box(-40, -40, -T, 40, 40, 0), *sides))


def shell(outer: float, inner: float) -> Shape:
    """An open box of 0.8 sheet, 60 by 50 by 40, with a window in one side. The radii are those of its edges."""

    def block(inset: float, top: float, radius: float) -> Shape:
        sharp = box(inset, inset, inset, 60 - inset, 50 - inset, top)
        return rounded(sharp, radius, lambda b: b[2] < top - 1) if radius else sharp

    return cut(block(0, 40, outer), block(0.8, 50, inner), box(20, -1, 15, 40, 2, 25))


@part("tests/parts/closed-box.step.gz")
def closed_box() -> Shape:
    return shell(0.5, 0.5)


@part("tests/parts/closed-box-sharp.step.gz")
def closed_box_sharp() -> Shape:
    return shell(0, 0)


@part("tests/parts/drawn-box.step.gz")
def drawn_box() -> Shape:
    return shell(6, 5.2)


@part("catalog/parts/half-shears.step.gz")
def half_shears() -> Shape:
    """A round pip, a raised letter O with square corners, and a short stud that has no dent behind it."""

    def marks(z: float) -> list[Shape]:
        letter = cut(box(25, 10, z, 37, 26, z + 0.8), box(28, 13, z, 34, 23, z + 0.8))
        return [cylinder((10, 20, z), Z, 4, 0.8), letter]

    return cut(fuse(box(0, 0, -T, 60, 40, 0), *marks(0), cylinder((50, 20, 0), Z, 4, 0.8)), *marks(-T))


@part("tests/parts/vent-ring.step.gz")
def vent_ring() -> Shape:
    """Five slots that follow a circle of radius 20, each for 40 degrees."""
    slot = revolved(polygon([(18, -T), (22, -T), (22, 0), (18, 0)]), 40)
    return cut(box(-40, -40, -T, 40, 40, 0), *(rotated(slot, Z, 72 * fifth) for fifth in range(5)))


@part("tests/parts/rivet.step.gz")
def rivet() -> Shape:
    """Its head is thin and flat, but is no sheet with a stud on it."""
    return unified(fuse(cylinder((0, 0, 0), Z, 8, 0.4), cylinder((0, 0, 0), Z, 4, 8)))
