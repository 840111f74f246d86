"""The parts that the machining catalogs test themselves on. Each has its top at z = 0."""

import math
from collections.abc import Callable, Sequence

from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeWire
from OCP.BRepLib import BRepLib
from OCP.BRepOffsetAPI import BRepOffsetAPI_MakePipeShell
from OCP.BRepPrimAPI import BRepPrimAPI_MakeTorus
from OCP.BRepTools import BRepTools
from OCP.Geom import Geom_CylindricalSurface
from OCP.Geom2d import Geom2d_Line
from OCP.gp import gp_Ax3, gp_Dir, gp_Dir2d, gp_Pnt, gp_Pnt2d

from ..modelling import (
    Box,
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
    sphere,
    unified,
)
from ..recipes import part
from .plates import hole

PITCH = 40
DOWN = (0, 0, -1)


def row(tools: Sequence[Shape]) -> list[Shape]:
    return [moved(tool, (index + 0.5) * PITCH, PITCH / 2) for index, tool in enumerate(tools)]


def plate(*tools: Shape, thickness: float = 20) -> Shape:
    """A bar with each tool cut into a square of its own."""
    return cut(box(0, 0, -thickness, len(tools) * PITCH, PITCH, 0), *row(tools))


def block(*tools: Shape) -> Shape:
    """60 x 40 x 30."""
    return cut(box(0, 0, -30, 60, 40, 0), *tools)


def upright(edge: Box) -> bool:
    return edge[5] - edge[2] > 0.5


def at_level(*levels: float) -> Callable[[Box], bool]:
    """Whether an edge lies flat at one of these heights."""
    return lambda edge: any(abs(edge[2] - z) < 1e-3 and abs(edge[5] - z) < 1e-3 for z in levels)


def regular(sides: int, radius: float) -> list[Point]:
    turns = (2 * math.pi * index / sides for index in range(sides))
    return [(radius * math.cos(turn), radius * math.sin(turn)) for turn in turns]


def obround(run: float, width: float, depth: float) -> Shape:
    ends = (cylinder((x, 0, 0), DOWN, width, depth) for x in (-run / 2, run / 2))
    return unified(fuse(box(-run / 2, -width / 2, -depth, run / 2, width / 2, 0), *ends))


def ring(inner: float, outer: float, z0: float, z1: float) -> Shape:
    return revolved(polygon([(inner / 2, z0), (outer / 2, z0), (outer / 2, z1), (inner / 2, z1)]))


# --- Holes

ENTRIES: list[list[Point]] = [
    [(6, 0)],
    [(12, 0), (6, 3)],
    [(11, 0), (11, 5), (6, 5)],
    [(10, 0), (10, 4), (6, 6)],
    [(14, 0), (14, 3), (10, 3), (10, 7), (6, 7)],
]


@part("catalog/parts/holes-through.step.gz")
def through_holes() -> Shape:
    return plate(*(hole(*entry, (6, 20)) for entry in ENTRIES), hole((8, 0), (6, 20)))


@part("catalog/parts/holes-flat.step.gz")
def flat_bottomed_holes() -> Shape:
    return plate(*(hole(*entry, (6, 14)) for entry in ENTRIES), hole((8, 0), (6, 14)))


@part("catalog/parts/holes-drilled.step.gz")
def drill_tipped_holes() -> Shape:
    tip = (0.0, 14 + 3 / math.tan(math.radians(59)))
    return plate(*(hole(*entry, (6, 14), tip) for entry in ENTRIES), hole((6, 0), (0, 3)))


@part("catalog/parts/holes-dressed.step.gz", also=("halved",))
def dressed_holes() -> Shape:
    """Every shaft is 8 across: four plain through, two plain blind, three counterbored through."""
    chamfers = hole((9, 0), (8, 0.5), (8, 19.5), (9, 20))
    mouth = cut(
        cylinder((0, 0, 0), DOWN, 12, 20), rounded(ring(8, 30, -20, 0), 1, lambda e: e[3] < 5 and not upright(e))
    )
    grooved = hole((8, 0), (8, 8), (11, 8), (11, 10), (8, 10), (8, 20))
    slanted = cylinder((-6, 0, 6), (0.4, 0, -1), 8, 40)
    ball_end = fuse(cylinder((0, 0, 0), DOWN, 8, 10), sphere((0, 0, -10), 4))
    round_bottom = rounded(cylinder((0, 0, 0), DOWN, 8, 10), 1.5, at_level(-10))
    both_sides = hole((14, 0), (14, 5), (8, 5), (8, 16), (12, 16), (12, 20))
    broken_edges = hole((15, 0), (14, 0.5), (14, 5), (9, 5), (8, 5.5), (8, 20))
    spot_faced = hole((18, 0), (18, 0.8), (8, 0.8), (8, 20))
    return plate(chamfers, mouth, grooved, slanted, ball_end, round_bottom, both_sides, broken_edges, spot_faced)


@part("catalog/parts/holes-crossed.step.gz")
def crossed_holes() -> Shape:
    """A bore of 16 that a hole of 5 crosses, and a hole of 5 that breaks into a pocket."""
    bore, across = cylinder((15, 20, 0), DOWN, 16, 25), cylinder((15, 0, -12), (0, 1, 0), 5, 40)
    return block(bore, across, box(32, 10, -20, 52, 30, 0), cylinder((42, 0, -10), (0, 1, 0), 5, 15))


@part("catalog/parts/holes-spot-faced.step.gz")
def spot_faced_holes() -> Shape:
    """Two holes of 8 across a shaft, with spot faces of 18 that run out at its sides."""
    tools = [hole((18, 0), (18, depth), (8, depth), (8, 40)) for depth in (1.5, 2.5)]
    return cut(cylinder((0, 20, -15), (1, 0, 0), 30, 80), *row(tools))


@part("catalog/parts/holes-threaded.step.gz")
def threaded_hole() -> Shape:
    """8 across and 6 deep, with a helical groove of pitch 2."""
    wall, slope = Geom_CylindricalSurface(gp_Ax3(gp_Pnt(0, 0, -8), gp_Dir(0, 0, 1)), 4), gp_Dir2d(math.pi, 1)
    helix, half_turn = BRepBuilderAPI_MakeWire(), math.hypot(math.pi, 1)
    for index in range(10):
        line = Geom2d_Line(gp_Pnt2d(0, 0), slope)
        helix.Add(BRepBuilderAPI_MakeEdge(line, wall, index * half_turn, (index + 1) * half_turn).Edge())
    BRepLib.BuildCurves3d_s(helix.Wire())
    sweep = BRepOffsetAPI_MakePipeShell(helix.Wire())
    sweep.SetMode(gp_Dir(0, 0, 1))
    sweep.Add(BRepTools.OuterWire_s(polygon([(3.7, -8.7), (4.8, -8), (3.7, -7.3)])))
    sweep.Build()
    sweep.MakeSolid()
    return cut(cut(box(-10, -10, -6, 10, 10, 0), moved(sweep.Shape(), 0, 0, 0.3)), cylinder((0, 0, 5), DOWN, 8, 20))


# --- Pockets, passages and closed slots


def outlines(depth: float) -> list[Shape]:
    """A rectangle of 30 x 18 with corners of 4, a triangle, a hexagon, a T and a slot of 26 x 8."""
    tee = [(-14.0, -12.0), (14, -12), (14, 0), (5, 0), (5, 12), (-5, 12), (-5, 0), (-14, 0)]
    prisms = [prism(points, -depth, 0) for points in (regular(3, 14), regular(6, 12), tee)]
    return [rounded(box(-15, -9, -depth, 15, 9, 0), 4, upright), *prisms, obround(18, 8, depth)]


@part("catalog/parts/pockets.step.gz", also=("turned",))
def pockets() -> Shape:
    return plate(*outlines(8))


@part("catalog/parts/passages.step.gz", also=("turned",))
def passages() -> Shape:
    return plate(*outlines(20))


@part("catalog/parts/pockets-dressed.step.gz", also=("spline",))
def dressed_pockets() -> Shape:
    """30 x 18 x 8 at the top: with floor fillets, with draft, with an island, and parted by a deeper slot."""
    plain = box(-15, -9, -8, 15, 9, 0)
    filleted = rounded(rounded(plain, 4, upright), 1.5, at_level(-8))
    lengthwise = extruded(polygon([(-15, 0), (15, 0), (14.5, -8), (-14.5, -8)]), -9, 9)
    crosswise = rotated(extruded(polygon([(-9, 0), (9, 0), (8.5, -8), (-8.5, -8)]), -15, 15), (0, 0, 1), 90)
    drafted = cut(lengthwise, cut(plain, crosswise))
    island = cut(plain, box(-5, -3, -8, 5, 3, -2))
    return plate(filleted, drafted, island, fuse(plain, box(-2, -20, -12, 2, 20, 0)))


@part("catalog/parts/pockets-nested.step.gz")
def nested_pockets() -> Shape:
    """20 x 15 x 6 in the floor of 50 x 30 x 8, along one of its walls."""
    return unified(block(box(5, 5, -8, 55, 35, 0), box(20, 5, -14, 40, 20, -8)))


# --- Open slots and steps


@part("catalog/parts/slots-through.step.gz")
def through_slots() -> Shape:
    """Each 40 long, 10 wide and 6 deep, but the circular one 5 deep."""
    vee = extruded(polygon([(-5, 0), (5, 0), (0, -6)]), -20, 20)
    trough = cylinder((0, -20, 0), (0, 1, 0), 10, 40)
    u = unified(fuse(moved(trough, 0, 0, -1), box(-5, -20, -1, 5, 20, 0)))
    return plate(box(-5, -20, -6, 5, 20, 0), vee, trough, u)


@part("catalog/parts/slots-undercut.step.gz")
def undercut_slots() -> Shape:
    """A T-slot, a dovetail and a Woodruff keyseat."""
    tee = fuse(box(-4, -20, -6, 4, 20, 0), box(-8, -20, -12, 8, 20, -6))
    dovetail = extruded(polygon([(-5, 0), (5, 0), (10, -5), (-10, -5)]), -20, 20)
    return plate(tee, dovetail, cylinder((0, -2.5, 4), (0, 1, 0), 20, 5))


@part("catalog/parts/slots-crossing.step.gz")
def crossing_slots() -> Shape:
    """8 wide and 6 deep: one along the block, one across it, and one that runs into the first."""
    return unified(block(box(0, 16, -6, 60, 24, 0), box(12, 0, -6, 20, 40, 0), box(40, 0, -6, 48, 20, 0)))


@part("catalog/parts/slots-blind.step.gz")
def blind_slots() -> Shape:
    """Each 25 long and 10 wide; 6 deep, but the round-bottomed one 3 deep and the notch right through."""

    def round_ended(depth: float) -> Shape:
        return unified(fuse(box(-5, -20, -depth, 5, 0, 0), cylinder((0, 0, 0), DOWN, 10, depth)))

    sides = (cylinder((x, -20, 0), (0, 1, 0), 6, 25) for x in (-2, 2))
    round_bottomed = unified(fuse(box(-2, -20, -3, 2, 5, 3), *sides))
    return plate(box(-5, -20, -6, 5, 5, 0), round_ended(6), round_bottomed, round_ended(20))


@part("catalog/parts/steps-through.step.gz")
def through_steps() -> Shape:
    """Each 5 deep."""
    pointed = prism([(0, 0), (10, 0), (16, 20), (10, 40), (0, 40)], -30, -25)
    return block(box(0, 0, -5, 12, 40, 0), prism([(60, 0), (60, 40), (50, 40), (44, 0)], -5, 0), pointed)


@part("catalog/parts/steps-blind.step.gz")
def blind_steps() -> Shape:
    """One at each corner, 5 deep."""
    stairs = prism([(60, 40), (40, 40), (40, 34), (50, 34), (50, 26), (60, 26)], -5, 0)
    corner = prism([(60, 0), (60, 12), (46, 0)], -5, 0)
    return block(box(0, 0, -5, 15, 10, 0), corner, cylinder((0, 40, 0), DOWN, 24, 5), stairs)


# --- Bosses, grooves and blends


@part("catalog/parts/bosses.step.gz")
def bosses() -> Shape:
    """Two studs of 16 x 12, one with a fillet and a chamfer, and a pad of 24 x 14 x 6."""
    stud = cylinder((0, 0, 0), (0, 0, 1), 16, 12)
    pad = rounded(box(-12, -7, 0, 12, 7, 6), 3, upright)
    whole = fuse(box(0, 0, -20, 120, 40, 0), *row([stud, chamfered(stud, 1, at_level(12)), pad]))
    return rounded(whole, 2, lambda edge: at_level(0)(edge) and edge[0] > 45 and edge[3] < 75)


@part("catalog/parts/grooves-turned.step.gz")
def turned_grooves() -> Shape:
    """A shaft of 30 with a groove of 26 x 3, a V of 90 degrees and a round groove of radius 2."""
    vee = revolved(polygon([(15, 27), (15, 33), (12, 30)]))
    round_groove = moved(BRepPrimAPI_MakeTorus(15, 2).Shape(), 0, 0, 45)
    return cut(cylinder((0, 0, 0), (0, 0, 1), 30, 60), ring(26, 40, 12, 15), vee, round_groove)


@part("catalog/parts/grooves-face.step.gz")
def face_grooves() -> Shape:
    """3 wide and 2 deep: a ring of 30, and a rounded square of 32."""

    def square(size: float, corner: float) -> Shape:
        return rounded(box(-size / 2, -size / 2, -2, size / 2, size / 2, 0), corner, upright)

    return plate(ring(24, 30, -2, 0), cut(square(32, 7), square(26, 4)))


@part("catalog/parts/fillets.step.gz", also=("spline",))
def fillets() -> Shape:
    """One chain of radius 3, over three edges and the corner where they meet."""
    return rounded(block(), 3, lambda edge: sum((edge[0] > 59, edge[1] > 39, edge[2] > -1)) == 2)


@part("catalog/parts/chamfers.step.gz")
def chamfers() -> Shape:
    """2 x 45 degrees: an edge of a block that a slot cuts in two, and the end of a stud."""
    bevelled = chamfered(block(), 2, lambda edge: edge[4] < 1 and edge[2] > -1)
    stud = chamfered(cylinder((45, 22, 0), (0, 0, 1), 16, 10), 2, at_level(10))
    return fuse(cut(bevelled, box(15, 0, -6, 25, 40, 0)), stud)


@part("catalog/parts/hexagon.step.gz")
def hexagon_bar() -> Shape:
    """Its sides look like chamfers of one another."""
    return prism(regular(6, 20), -30, 0)
