"""Turned parts, and holes with flats, keyways or threads. Each stands on the z axis."""

import math
from collections.abc import Sequence

from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeWire
from OCP.BRepLib import BRepLib
from OCP.BRepOffsetAPI import BRepOffsetAPI_MakePipeShell
from OCP.BRepPrimAPI import BRepPrimAPI_MakeTorus
from OCP.BRepTools import BRepTools
from OCP.GCE2d import GCE2d_MakeSegment
from OCP.Geom import Geom_CylindricalSurface
from OCP.gp import gp_Ax3, gp_Pnt2d

from ..modelling import (
    Point,
    Shape,
    box,
    chamfered,
    common,
    cut,
    cylinder,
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

UP, ACROSS = (0, 0, 1), (1, 0, 0)


def lathe(*outline: Point) -> Shape:
    """From the radius and the level of each corner."""
    return revolved(polygon(outline))


def band(inner: float, outer: float, z0: float, z1: float) -> Shape:
    """A ring between two radii."""
    return lathe((inner, z0), (outer, z0), (outer, z1), (inner, z1))


def spaced(tool: Shape, count: int) -> list[Shape]:
    return [rotated(tool, UP, 360 * index / count) for index in range(count)]


def threaded(shape: Shape, section: Sequence[Point], pitch: float, turns: int) -> Shape:
    """With the section, drawn in the XZ plane, cut along a helix that rises from it."""
    radius, z = section[0]
    line = GCE2d_MakeSegment(gp_Pnt2d(0, z), gp_Pnt2d(2 * math.pi, z + pitch)).Value()
    path = BRepBuilderAPI_MakeEdge(line, Geom_CylindricalSurface(gp_Ax3(), radius)).Edge()
    BRepLib.BuildCurves3d_s(path)
    sweep = BRepOffsetAPI_MakePipeShell(BRepBuilderAPI_MakeWire(path).Wire())
    sweep.SetMode(True)
    sweep.Add(BRepTools.OuterWire_s(polygon(section)))
    sweep.Build()
    sweep.MakeSolid()
    # One turn at a time, and off the seam of the body, or the cut fails.
    for turn in range(turns):
        shape = cut(shape, rotated(moved(sweep.Shape(), 0, 0, turn * pitch), UP, 37))
    return shape


@part("catalog/parts/shaft-stepped.step.gz")
def stepped_shaft() -> Shape:
    """From a bar of 30: lands of 16, 24 and 20, a taper of 20 degrees, and a Woodruff seat 4 wide and 4 deep."""
    tip = 10 - 15 * math.tan(math.radians(10))
    left = [(0.0, 0.0), (7, 0), (8, 1), (8, 20), (12, 20), (12, 40), (15, 40)]
    return cut(lathe(*left, (15, 50), (10, 50), (10, 80), (tip, 95), (0, 95)), cylinder((14, -2, 65), (0, 1, 0), 16, 4))


@part("catalog/parts/shaft-keyed.step.gz", also=["spline"])
def keyed_shaft() -> Shape:
    """A land of 20 by 60, with a keyway 26 x 6 x 3.5 through a groove of 18 x 2, and two flats 2 deep and 12 long."""
    shaft = lathe((0, 0), (9, 0), (10, 1), (10, 60), (15, 60), (15, 70), (0, 70))
    ends = (cylinder((6.5, 0, z), ACROSS, 6, 10) for z in (28, 48))
    keyway = unified(fuse(box(6.5, -3, 28, 16.5, 3, 48), *ends))
    return cut(shaft, keyway, band(9, 11, 36, 38), *spaced(box(-20, 8, -1, 20, 20, 12), 2))


@part("catalog/parts/hub.step.gz", also=["turned"])
def hub() -> Shape:
    """A chamfered bore of 20 with two keyways 6 x 2.8, a groove of 22 x 2, and a set screw that parts one keyway."""
    blank = lathe((11, 0), (30, 0), (30, 10), (20, 10), (20, 30), (11, 30), (10, 29), (10, 1))
    screw = cylinder((0, 0, 20), ACROSS, 6.8, 30)
    return cut(blank, *spaced(box(0, -3, 0, 12.8, 3, 30), 2), band(5, 11, 4, 6), screw)


@part("catalog/parts/wheel.step.gz")
def wheel() -> Shape:
    """A recess of 96, 5 deep, round a hub of 36; and a seal's groove in the rim."""
    blank = lathe((8, 0), (60, 0), (60, 16), (48, 16), (48, 11), (18, 11), (18, 30), (8, 30))
    return cut(blank, band(52, 55, 14, 16), *spaced(cylinder((32, 0, 0), UP, 10, 20), 4))


@part("catalog/parts/grooves-round.step.gz")
def round_grooves() -> Shape:
    """Each of radius 1.5: a U round a collar, an undercut at its shoulder, and one in the bore. The fillet is none."""

    def torus(radius: float, z: float) -> Shape:
        return moved(BRepPrimAPI_MakeTorus(radius, 1.5).Shape(), 0, 0, z)

    blank = lathe((5, 0), (10, 0), (10, 20), (16, 20), (16, 35), (10, 35), (10, 50), (5, 50))
    blank = rounded(blank, 1.5, lambda edge: abs(edge[2] - 35) < 0.01 and edge[5] < 36 and edge[3] < 11)
    return unified(cut(blank, torus(11, 18.5), torus(14, 28), band(14, 17, 26.5, 29.5), torus(5, 8)))


@part("catalog/parts/ball-stud.step.gz")
def ball_stud() -> Shape:
    return fuse(lathe((0, 0), (10, 0), (10, 5), (4, 5), (4, 25), (0, 25)), sphere((0, 0, 25), 8))


@part("catalog/parts/bayonet.step.gz")
def bayonet() -> Shape:
    """A slot 5 wide and 2 deep that follows a quarter of a bar of 40."""
    slot = revolved(polygon([(18, 10), (21, 10), (21, 15), (18, 15)]), 90)
    return cut(cylinder((0, 0, 0), UP, 40, 30), rotated(slot, UP, 30))


@part("catalog/parts/pulley.step.gz")
def pulley() -> Shape:
    """Twelve teeth, 10 long, between diameters of 30 and 26."""
    blank = lathe((3, 0), (15, 0), (15, 10), (8, 10), (8, 18), (3, 18))
    gap = common(prism([(12, -0.6), (16, -2.4), (16, 2.4), (12, 0.6)], -1, 11), band(13, 20, -1, 11))
    return cut(blank, *spaced(rotated(gap, UP, 15), 12))


@part("catalog/parts/bolt.step.gz")
def bolt() -> Shape:
    """A thread of 12 x 1.75 as eight rings, and a head of 18 across its flats whose corners are turned off."""
    depth = 0.75 / math.tan(math.radians(30))
    steps = ((6, 0), (6 - depth, 0.75), (6, 1.5))
    rings = [(radius, 1 + 1.75 * turn + rise) for turn in range(8) for radius, rise in steps]
    blank = lathe((0, 0), (6, 0), *rings, (6, 25), (11, 25), (11, 30.8), (8.5, 32), (0, 32))
    return cut(blank, *spaced(box(9, -20, 24, 20, 20, 33), 6))


@part("catalog/parts/stud.step.gz")
def stud() -> Shape:
    """A thread of 16 x 2, with a run-out under a collar."""
    blank = lathe((0, 0), (8, 0), (8, 6), (6.5, 6), (6.5, 11), (12, 11), (12, 16), (0, 16))
    return threaded(blank, [(6.8, -1.6), (8.05, -2.28), (8.05, -0.52), (6.8, -1.2)], 2, 5)


@part("catalog/parts/lead-screw.step.gz")
def lead_screw() -> Shape:
    """A thread of 16 with two starts, and so a pitch of 2 and a lead of 4."""
    shape = rotated(cylinder((0, 0, 0), UP, 16, 7), UP, 11)
    section = [(7, -1.6), (8.05, -2.1), (8.05, -0.7), (7, -1.2)]
    return threaded(rotated(threaded(shape, section, 4, 3), UP, 180), section, 4, 3)


@part("catalog/parts/holes-broken-point.step.gz")
def broken_points() -> Shape:
    """Two holes of 6 by 9, drilled from opposite sides of a plate of 10, so that only their points break out."""
    drill = lathe((0, 0), (3, 0), (3, 9), (0, 10.8))
    return cut(box(-20, -10, 0, 20, 10, 10), moved(drill, -10, 0), moved(rotated(drill, ACROSS, 180), 10, 0, 10))


@part("catalog/parts/holes-tapped.step.gz")
def tapped_hole() -> Shape:
    """Drilled 8.5 by 14, and tapped 10 x 1.5 for part of that."""
    block = cut(box(-15, -15, -25, 15, 15, 0), lathe((0, 0), (4.25, 0), (4.25, -14), (0, -16.5)))
    return threaded(block, [(4.15, -4.32), (5, -3.84), (5, -3.66), (4.15, -3.18)], 1.5, 4)


@part("catalog/parts/holes-flatted.step.gz")
def flatted_holes() -> Shape:
    """Bores of 16, 12 across their flats: a chamfered D and a double D that go through, and a D that is 10 deep."""

    def tool(x: float, y0: float, y1: float, depth: float) -> Shape:
        return moved(common(cylinder((0, 0, -depth), UP, 16, depth), box(-9, y0, -depth, 9, y1, 0)), x, 0)

    plate = cut(box(-45, -15, -20, 45, 15, 0), tool(-30, -9, 4, 20), tool(0, -6, 6, 20), tool(30, -9, 4, 10))
    return chamfered(plate, 0.5, lambda edge: edge[0] > -40 and edge[3] < -20 and edge[2] > -0.01)


@part("catalog/parts/holes-in-ring.step.gz")
def holes_in_ring() -> Shape:
    """A thin ring that is drilled from opposite sides: with its bore, that makes three holes."""
    return cut(band(30, 36, 0, 20), cylinder((0, -40, 10), (0, 1, 0), 4, 80))


@part("catalog/parts/sculpted.step.gz")
def sculpted() -> Shape:
    """A block with two hollows that don't touch: one of a ball, and one of two balls that run into each other."""
    return cut(box(0, 0, -20, 90, 30, 0), sphere((15, 15, 8), 13), sphere((55, 15, 8), 13), sphere((68, 15, 6), 11))
