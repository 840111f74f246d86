"""Parts whose faces are modelled in the many ways that mean the same thing."""

import math
from collections.abc import Sequence
from typing import Any

from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_Copy,
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakeWire,
)
from OCP.BRepPrimAPI import BRepPrimAPI_MakePrism, BRepPrimAPI_MakeTorus
from OCP.Geom import Geom_BezierCurve, Geom_Circle, Geom_Ellipse
from OCP.GeomConvert import GeomConvert
from OCP.gp import gp_Ax2, gp_Pnt, gp_Vec
from OCP.ShapeUpgrade import ShapeUpgrade_ShapeDivideClosed
from OCP.TColgp import TColgp_Array1OfPnt
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
from OCP.TopoDS import TopoDS_Shell

from ..modelling import (
    Shape,
    bounds,
    box,
    chamfered,
    children,
    cut,
    cylinder,
    fuse,
    moved,
    revolved,
    rotated,
    rounded,
    sphere,
)
from ..recipes import OTHER_WAYS, part
from ..saving import halved
from .plates import hole

UP = (0, 0, 1)


def bezier(*points: Sequence[float]) -> Any:
    poles = TColgp_Array1OfPnt(1, len(points))
    for index, point in enumerate(points, 1):
        poles.SetValue(index, gp_Pnt(*point))
    return Geom_BezierCurve(poles)


def face_within(*curves: Any) -> Shape:
    wire = BRepBuilderAPI_MakeWire()
    for curve in curves:
        wire.Add(BRepBuilderAPI_MakeEdge(curve).Edge())
    return BRepBuilderAPI_MakeFace(wire.Wire(), True).Face()


def bored_with(*curves: Any) -> Shape:
    """A block of 20 x 20 x 10 around the Z axis, with the outline of `curves` cut through it."""
    tool = BRepPrimAPI_MakePrism(face_within(*curves), gp_Vec(0, 0, -12)).Shape()
    return cut(box(-10, -10, -10, 10, 10, 0), moved(tool, 0, 0, 1))


@part("tests/parts/bore.step.gz")
def bore() -> Shape:
    """12 across."""
    return cut(box(-10, -10, -10, 10, 10, 0), hole((12, 0), (12, 10)))


@part("tests/parts/bore-fifths.step.gz")
def bore_in_fifths() -> Shape:
    divide = ShapeUpgrade_ShapeDivideClosed(bore())
    divide.SetNbSplitPoints(4)
    divide.Perform()
    return divide.Result()


@part("tests/parts/bore-extruded.step.gz")
def bore_extruded_from_a_spline() -> Shape:
    return bored_with(GeomConvert.CurveToBSplineCurve_s(Geom_Circle(gp_Ax2(), 6)))


@part("tests/parts/bore-cubics.step.gz")
def bore_drawn_as_four_cubics() -> Shape:
    """As drawing programs draw a circle, which is only nearly one."""
    handle = 6 * 4 / 3 * math.tan(math.pi / 8)
    quarter = (6, 6 + handle * 1j, handle + 6j, 6j)
    turns = ([point * 1j**turn for point in quarter] for turn in range(4))
    return bored_with(*(bezier(*((point.real, point.imag, 0) for point in points)) for points in turns))


@part("tests/parts/bore-revolved.step.gz")
def bore_revolved_from_a_spline() -> Shape:
    corners = ((0, 0, 1), (6, 0, 1), (6, 0, -11), (0, 0, -11), (0, 0, 1))
    wall = bezier(corners[1], (6, 0, -3), corners[2])
    sides = [bezier(*corners[:2]), wall, bezier(*corners[2:4]), bezier(*corners[3:])]
    return cut(box(-10, -10, -10, 10, 10, 0), revolved(face_within(*sides)))


@part("tests/parts/bore-wavy.step.gz", also=("halved", "spline"))
def wavy_bore() -> Shape:
    """A surface of revolution that is no simpler one."""
    corners = ((0, 0, 1), (6, 0, 1), (5, 0, -11), (0, 0, -11), (0, 0, 1))
    wall = bezier(corners[1], (9, 0, -3), (2, 0, -7), corners[2])
    sides = [bezier(*corners[:2]), wall, bezier(*corners[2:4]), bezier(*corners[3:])]
    return cut(box(-10, -10, -10, 10, 10, 0), revolved(face_within(*sides)))


@part("tests/parts/bore-wavy-halved-spline.step.gz", way="spline")
def wavy_bore_in_two_splines() -> Shape:
    return halved(wavy_bore())


@part("tests/parts/bore-oval.step.gz")
def oval_bore() -> Shape:
    """12.2 by 12, so no cylinder."""
    return bored_with(Geom_Ellipse(gp_Ax2(), 6.1, 6))


def shell_of(faces: Sequence[Shape]) -> Shape:
    shell, builder = TopoDS_Shell(), BRep_Builder()
    builder.MakeShell(shell)
    for face in faces:
        builder.Add(shell, face)
    return shell


@part("tests/parts/bore-open.step.gz")
def bore_without_a_side() -> Shape:
    return shell_of([face for face in children(bore(), TopAbs_FACE) if bounds(face)[0] < 9])


@part("tests/parts/bore-unsewn.step.gz", valid=False)
def bore_whose_faces_share_no_edge() -> Shape:
    return shell_of([BRepBuilderAPI_Copy(face).Shape() for face in children(bore(), TopAbs_FACE)])


@part("tests/parts/curved.step.gz", also=OTHER_WAYS)
def curved() -> Shape:
    """A block of 100 x 40 x 20 with each kind of curved face, all of different sizes."""
    block = box(0, 0, -20, 100, 40, 0)
    dimple = sphere((12, 20, 2), 6)
    groove = moved(BRepPrimAPI_MakeTorus(8, 2).Shape(), 34, 20)
    drilled = moved(hole((6, 0), (6, 5), (0, 8)), 52, 20)
    crossed = [cylinder((66, 20, -20), UP, 10, 20), cylinder((66, 0, -10), (0, 1, 0), 3, 20)]
    keyed = [cylinder((86, 20, -20), UP, 14, 20), box(86, 18, -20, 95, 22, 0)]
    dome = rotated(sphere((0, 0, 0), 4.5), (1, 0, 0), 30)
    return fuse(cut(block, dimple, groove, drilled, *crossed, *keyed), moved(dome, 52, 8))


@part("tests/parts/blended.step.gz", also=("halved", "spline"))
def blended() -> Shape:
    """A block of 60 x 40 x 20 with a chamfer, a fillet, and a pocket that is rounded all over."""
    pocket = rounded(box(15, 10, -8, 45, 30, 5), 4, lambda edge: edge[5] - edge[2] > 1)
    block = cut(box(0, 0, -20, 60, 40, 0), rounded(pocket, 1, lambda edge: edge[5] < -7))
    block = rounded(block, 1.5, lambda edge: edge[2] > -1 and edge[0] > 1 and edge[3] < 59)
    block = chamfered(block, 2, lambda edge: edge[2] > -1 and edge[3] < 1)
    return rounded(block, 3, lambda edge: edge[2] > -1 and edge[0] > 59)


@part("tests/parts/void.step.gz")
def void() -> Shape:
    """A cube of 20 with a sealed cube of 6 inside."""
    return children(cut(box(0, 0, 0, 20, 20, 20), box(7, 7, 7, 13, 13, 13)), TopAbs_SOLID)[0]
