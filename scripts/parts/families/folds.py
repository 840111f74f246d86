"""Sheet metal as customers draw it: curved freely, drilled through a bend, or with no gaps."""

import math

from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakeWire
from OCP.GeomAPI import GeomAPI_PointsToBSpline
from OCP.gp import gp_Pnt
from OCP.TColgp import TColgp_Array1OfPnt

from ..modelling import Shape, box, cut, cylinder, extruded, fuse, prism, rotated, rounded, strip, unified
from ..recipes import part
from .flats import Z, flange
from .stock import T


@part("tests/parts/wave.step.gz", also=["spline"])
def wave() -> Shape:
    """The middle of its thickness is one period of 10 sin(x / 20). It is 50 wide, with a hole in its crest."""

    def beside(x: float, offset: float) -> gp_Pnt:
        slope = math.atan(math.cos(x / 20) / 2)
        return gp_Pnt(x - offset * math.sin(slope), 0, 10 * math.sin(x / 20) + offset * math.cos(slope))

    top, bottom = ([beside(i * math.pi, offset) for i in range(41)] for offset in (T / 2, -T / 2))
    wire = BRepBuilderAPI_MakeWire()
    for side, corner in ((top, bottom[-1]), (bottom[::-1], top[0])):
        points = TColgp_Array1OfPnt(1, len(side))
        for at, point in enumerate(side, 1):
            points.SetValue(at, point)
        wire.Add(BRepBuilderAPI_MakeEdge(GeomAPI_PointsToBSpline(points, 3, 8, Tol3D=1e-4).Curve()).Edge())
        wire.Add(BRepBuilderAPI_MakeEdge(side[-1], corner).Edge())
    sheet = extruded(BRepBuilderAPI_MakeFace(wire.Wire()).Face(), 0, 50)
    return cut(sheet, cylinder((10 * math.pi, 25, 0), Z, 4, 20))


@part("tests/parts/drilled-bend.step.gz", also=["turned"])
def drilled_bend() -> Shape:
    """A bend of R8 with two holes of 6: one points at its axis, and the other passes 3 from it."""
    aside = 3 / math.sqrt(2)
    holes = (cylinder((40 + s, y, 8 + s), (1, 0, -1), 6, 20) for y, s in ((15, 0), (45, aside)))
    return cut(flange(0, 0, 60, 40, (90, 8), 30), *holes)


def corner_tab(inset: float, z0: float, z1: float) -> Shape:
    """It leaves the wall at y = 42, and turns to run for 15 with its outside at x = 62 - `inset`."""
    return rotated(extruded(strip((54, 42 + T / 2), [4 - inset, (-90, 2), 15], T), -z1, -z0), (1, 0, 0), -90)


def two_walls() -> list[Shape]:
    """A base of 120 x 80 with bends of R2, a wall at x = 62, and a shorter one at y = 42."""
    return [
        box(-60, -40, -T, 60, 40, 0),
        flange(60, -40, 40, (90, 2), 30),
        rotated(flange(40, -54, 54, (90, 2), 30), Z, 90),
    ]


@part("tests/parts/lapped.step.gz")
def lapped() -> Shape:
    """A tab lies against the inside of the next wall, and a rivet hole of 4 goes through both."""
    return cut(unified(fuse(*two_walls(), corner_tab(0, 10, 25))), cylinder((50, 32, 17), (1, 0, 0), 4, 20))


@part("tests/parts/lapped-outside.step.gz")
def lapped_outside() -> Shape:
    return unified(fuse(*two_walls(), corner_tab(-2 * T, 10, 25)))


@part("tests/parts/hemmed-both-ways.step.gz")
def hemmed_both_ways() -> Shape:
    """A strip of 120 x 50, with a closed hem of 10 on top at one end and underneath at the other."""
    end = cut(cylinder((60, -25, 0), (0, 1, 0), 2 * T, 50), box(0, -25, -T, 60, 25, T))
    hem = fuse(end, box(50, -25, 0, 60, 25, T))
    return unified(fuse(box(-60, -25, -T, 60, 25, 0), hem, rotated(hem, (0, 1, 0), 180, (0, 0, -T / 2))))


@part("tests/parts/shelled-pan.step.gz")
def shelled_pan() -> Shape:
    """100 x 70 x 25 inside, with every corner sharp and closed, and a hole of 6 in the floor."""
    return cut(box(-T, -T, -T, 100 + T, 70 + T, 25), box(0, 0, 0, 100, 70, 25), cylinder((15, 15, -T), Z, 6, T))


@part("tests/parts/rounded-pan.step.gz")
def rounded_pan() -> Shape:
    """The same size, with every corner rounded to R2 inside."""
    outside, inside = (rounded(box(-t, -t, -t, 100 + t, 70 + t, 25), 2 + t, lambda edge: edge[2] < 20) for t in (T, 0))
    return cut(outside, inside)


@part("tests/parts/mitred-lips.step.gz")
def mitred_lips() -> Shape:
    """A base of 80 x 80 with four walls of 20, whose lips of 10 meet in mitres. One lip has a hole of 4."""
    mitres = (prism([(40, s * 40), (30, s * 40), (30, s * 30)], 22, 30) for s in (1, -1))
    wall = cut(flange(40, -40, 40, (90, 2), 20, (90, 2), 10), *mitres)
    tray = fuse(box(-40, -40, -T, 40, 40, 0), *(rotated(wall, Z, 90 * turn) for turn in range(4)))
    return cut(unified(tray), cylinder((0, 35, 20), Z, 4, 10))


@part("tests/parts/rimmed-box.step.gz")
def rimmed_box() -> Shape:
    """100 x 70 x 30 inside, shelled under a rim of 10, with a hole of 6 near a corner of one wall."""
    hollow = box(0, 0, 0, 100, 70, 30), box(10, 10, 0, 90, 60, 40), cylinder((8, 0, 8), (0, -1, 0), 6, T)
    return cut(box(-T, -T, -T, 100 + T, 70 + T, 30 + T), *hollow)


@part("tests/parts/lapped-midway.step.gz")
def lapped_midway() -> Shape:
    """The wall runs on for 10 beyond the tab, whose bend curls away from the middle of it."""
    return unified(fuse(*two_walls(), box(62, 40, 8, 64, 50, 32), corner_tab(0, 12, 27)))
