"""Solids and the operations on them, in millimetres and degrees."""

import math
from collections.abc import Callable, Sequence
from typing import Any

from OCP.Bnd import Bnd_Box
from OCP.BRepAlgoAPI import BRepAlgoAPI_Common, BRepAlgoAPI_Cut, BRepAlgoAPI_Fuse
from OCP.BRepBndLib import BRepBndLib
from OCP.BRepBuilderAPI import (
    BRepBuilderAPI_MakeEdge,
    BRepBuilderAPI_MakeFace,
    BRepBuilderAPI_MakePolygon,
    BRepBuilderAPI_MakeWire,
    BRepBuilderAPI_Transform,
)
from OCP.BRepCheck import BRepCheck_Analyzer
from OCP.BRepFilletAPI import BRepFilletAPI_MakeChamfer, BRepFilletAPI_MakeFillet
from OCP.BRepPrimAPI import (
    BRepPrimAPI_MakeBox,
    BRepPrimAPI_MakeCylinder,
    BRepPrimAPI_MakePrism,
    BRepPrimAPI_MakeRevol,
    BRepPrimAPI_MakeSphere,
)
from OCP.GC import GC_MakeArcOfCircle
from OCP.gp import gp_Ax1, gp_Ax2, gp_Dir, gp_Pnt, gp_Trsf, gp_Vec
from OCP.ShapeUpgrade import ShapeUpgrade_UnifySameDomain
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopExp import TopExp
from OCP.TopoDS import TopoDS
from OCP.TopTools import TopTools_IndexedMapOfShape, TopTools_ListOfShape

Shape = Any
Point = tuple[float, float]
Box = tuple[float, float, float, float, float, float]  # the least x, y and z, then the greatest


def children(shape: Shape, kind: Any) -> list[Shape]:
    """Each sub-shape of a kind, once."""
    found = TopTools_IndexedMapOfShape()
    TopExp.MapShapes_s(shape, kind, found)
    return [found.FindKey(index + 1) for index in range(found.Extent())]


def is_valid(shape: Shape) -> bool:
    return bool(BRepCheck_Analyzer(shape).IsValid())


def boolean(kind: Any, shape: Shape, tools: Sequence[Shape]) -> Shape:
    if not tools:
        return shape
    operation, lists = kind(), (TopTools_ListOfShape(), TopTools_ListOfShape())
    lists[0].Append(shape)
    for tool in tools:
        lists[1].Append(tool)
    operation.SetArguments(lists[0])
    operation.SetTools(lists[1])
    operation.SetUseOBB(True)
    operation.Build()
    return operation.Shape()


def cut(shape: Shape, *tools: Shape) -> Shape:
    return boolean(BRepAlgoAPI_Cut, shape, tools)


def fuse(shape: Shape, *tools: Shape) -> Shape:
    return boolean(BRepAlgoAPI_Fuse, shape, tools)


def common(shape: Shape, tool: Shape) -> Shape:
    return boolean(BRepAlgoAPI_Common, shape, [tool])


def unified(shape: Shape) -> Shape:
    """With neighbouring faces of one surface joined."""
    unify = ShapeUpgrade_UnifySameDomain(shape)
    unify.Build()
    return unify.Shape()


def box(x0: float, y0: float, z0: float, x1: float, y1: float, z1: float) -> Shape:
    return BRepPrimAPI_MakeBox(gp_Pnt(x0, y0, z0), gp_Pnt(x1, y1, z1)).Shape()


def cylinder(at: Sequence[float], along: Sequence[float], diameter: float, length: float) -> Shape:
    return BRepPrimAPI_MakeCylinder(gp_Ax2(gp_Pnt(*at), gp_Dir(*along)), diameter / 2, length).Shape()


def sphere(at: Sequence[float], radius: float) -> Shape:
    return BRepPrimAPI_MakeSphere(gp_Pnt(*at), radius).Shape()


def moved(shape: Shape, x: float, y: float, z: float = 0) -> Shape:
    shift = gp_Trsf()
    shift.SetTranslation(gp_Vec(x, y, z))
    return BRepBuilderAPI_Transform(shape, shift, True).Shape()


def rotated(shape: Shape, axis: Sequence[float], degrees: float, about: Sequence[float] = (0, 0, 0)) -> Shape:
    turn = gp_Trsf()
    turn.SetRotation(gp_Ax1(gp_Pnt(*about), gp_Dir(*axis)), math.radians(degrees))
    return BRepBuilderAPI_Transform(shape, turn, True).Shape()


def bounds(shape: Shape) -> Box:
    found = Bnd_Box()
    BRepBndLib.AddOptimal_s(shape, found, False, False)
    corners: Box = found.Get()
    return corners


def polygon(points: Sequence[Point]) -> Shape:
    """A face in the XZ plane."""
    wire = BRepBuilderAPI_MakePolygon()
    for x, z in points:
        wire.Add(gp_Pnt(x, 0, z))
    wire.Close()
    return BRepBuilderAPI_MakeFace(wire.Wire()).Face()


def revolved(face: Shape, degrees: float = 360) -> Shape:
    """About the Z axis."""
    return BRepPrimAPI_MakeRevol(face, gp_Ax1(gp_Pnt(0, 0, 0), gp_Dir(0, 0, 1)), math.radians(degrees)).Shape()


def extruded(face: Shape, y0: float, y1: float) -> Shape:
    return moved(BRepPrimAPI_MakePrism(face, gp_Vec(0, y1 - y0, 0)).Shape(), 0, y0)


def prism(points: Sequence[Point], z0: float, z1: float) -> Shape:
    """A polygon in the XY plane, from `z0` up to `z1`."""
    return rotated(extruded(polygon(points), -z1, -z0), (1, 0, 0), -90)


def rounded(shape: Shape, radius: float, wanted: Callable[[Box], bool]) -> Shape:
    """With a fillet on each edge whose bounds are `wanted`."""
    return broken_edges(BRepFilletAPI_MakeFillet(shape), shape, radius, wanted)


def chamfered(shape: Shape, distance: float, wanted: Callable[[Box], bool]) -> Shape:
    """With a chamfer on each edge whose bounds are `wanted`."""
    return broken_edges(BRepFilletAPI_MakeChamfer(shape), shape, distance, wanted)


def broken_edges(operation: Any, shape: Shape, size: float, wanted: Callable[[Box], bool]) -> Shape:
    for edge in children(shape, TopAbs_EDGE):
        if wanted(bounds(edge)):
            operation.Add(size, TopoDS.Edge(edge))
    return operation.Shape()


def strip(start: Point, steps: Sequence[float | Point], t: float, heading: float = 0) -> Shape:
    """A band of thickness `t` in the XZ plane: a step is a length or (degrees left, inner radius)."""
    (x, z), a = start, math.radians(heading)
    runs = []  # centre-line stations (x, z, heading): two for a straight run, three for a bend
    for step in steps:
        if isinstance(step, tuple):
            turn = math.radians(step[0])
            r = math.copysign(step[1] + t / 2, turn)
            cx, cz = x - r * math.sin(a), z + r * math.cos(a)
            runs.append([(cx + r * math.sin(b), cz - r * math.cos(b), b) for b in (a, a + turn / 2, a + turn)])
        else:
            runs.append([(x, z, a), (x + step * math.cos(a), z + step * math.sin(a), a)])
        x, z, a = runs[-1][-1]
    left, right = (
        [[gp_Pnt(x - s * math.sin(a), 0, z + s * math.cos(a)) for x, z, a in run] for run in runs]
        for s in (t / 2, -t / 2)
    )
    back = [run[::-1] for run in reversed(right)]
    wire = BRepBuilderAPI_MakeWire()
    for run in [*left, [left[-1][-1], back[0][0]], *back, [back[-1][-1], left[0][0]]]:
        curve = run if len(run) == 2 else [GC_MakeArcOfCircle(*run).Value()]
        wire.Add(BRepBuilderAPI_MakeEdge(*curve).Edge())
    return BRepBuilderAPI_MakeFace(wire.Wire()).Face()
