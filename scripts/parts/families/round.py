"""Solids with seams and poles, which are what a mesher gets wrong."""

from OCP.BRep import BRep_Builder
from OCP.BRepBuilderAPI import BRepBuilderAPI_MakeEdge, BRepBuilderAPI_MakeFace, BRepBuilderAPI_MakeWire
from OCP.BRepPrimAPI import BRepPrimAPI_MakeTorus
from OCP.Geom import Geom_BezierCurve
from OCP.gp import gp_Pnt, gp_Trsf, gp_Vec
from OCP.TColgp import TColgp_Array1OfPnt
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Compound

from ..modelling import Shape, cut, cylinder, polygon, revolved, rotated, sphere
from ..recipes import part

UP = (0, 0, 1)
SPIKE = [(0.0, 0.0), (10.0, 0.0), (0.0, 20.0)]


@part("tests/parts/round/ball.step.gz", also=["spline"])
def ball() -> Shape:
    return sphere((0, 0, 0), 10)


@part("tests/parts/round/ring.step.gz", also=["spline"])
def ring() -> Shape:
    return BRepPrimAPI_MakeTorus(20, 5).Shape()


@part("tests/parts/round/spike.step.gz", also=["spline"])
def spike() -> Shape:
    return revolved(polygon(SPIKE))


@part("tests/parts/round/half-spike.step.gz", also=["spline"])
def half_spike() -> Shape:
    return revolved(polygon(SPIKE), 180)


@part("tests/parts/round/wide-spike.step.gz", also=["spline"])
def wide_spike() -> Shape:
    return revolved(polygon(SPIKE), 270)


@part("tests/parts/round/spindle.step.gz", also=["spline"])
def spindle() -> Shape:
    """A parabola, 20 long and 10 high, turned about its chord."""
    poles = TColgp_Array1OfPnt(1, 3)
    for index, (x, z) in enumerate([(0, 0), (20, 10), (0, 20)], start=1):
        poles.SetValue(index, gp_Pnt(x, 0, z))
    arch = BRepBuilderAPI_MakeEdge(Geom_BezierCurve(poles)).Edge()
    chord = BRepBuilderAPI_MakeEdge(poles.Last(), poles.First()).Edge()
    return revolved(BRepBuilderAPI_MakeFace(BRepBuilderAPI_MakeWire(arch, chord).Wire()).Face())


@part("tests/parts/round/sieve.step.gz")
def sieve() -> Shape:
    """A tube with holes on a helix, so that every line along it meets one."""
    holes = [rotated(cylinder((0, 0, 8 + 10 * step), (1, 0, 0), 15, 12), UP, 72 * step) for step in range(5)]
    return cut(cylinder((0, 0, 0), UP, 20, 56), cylinder((0, 0, 0), UP, 18, 56), *holes)


@part("tests/parts/round/foil.step.gz")
def foil() -> Shape:
    """A tube with a wall of 0.01, whose two circles start at different angles."""
    return cut(cylinder((0, 0, 0), UP, 40, 10), rotated(cylinder((0, 0, 0), UP, 39.98, 10), UP, 5))


@part("tests/parts/round/skittles.step.gz")
def skittles() -> Shape:
    """An assembly: two pins of one kind, 30 apart, and a ball."""
    pin, step, builder, whole = cylinder((0, 0, 0), UP, 10, 40), gp_Trsf(), BRep_Builder(), TopoDS_Compound()
    step.SetTranslation(gp_Vec(30, 0, 0))
    builder.MakeCompound(whole)
    for shape in (pin, pin.Moved(TopLoc_Location(step)), sphere((15, -20, 10), 10)):
        builder.Add(whole, shape)
    return whole
