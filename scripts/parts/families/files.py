"""Parts for the tests of reading and editing files."""

from OCP.BRep import BRep_Builder
from OCP.gp import gp_Ax3, gp_Dir, gp_Pnt, gp_Trsf
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
from OCP.TopLoc import TopLoc_Location
from OCP.TopoDS import TopoDS_Compound
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_DocumentTool

from ..modelling import Shape, box, children, cut, cylinder, moved
from ..recipes import part
from .plates import hole_plate

UP = (0, 0, 1)

part("tests/parts/motor-plate.iges.gz")(hole_plate)
part("tests/parts/motor-plate.brep.gz")(hole_plate)


def place(origin: tuple[float, float, float], z: tuple[float, float, float]) -> TopLoc_Location:
    move = gp_Trsf()
    move.SetDisplacement(gp_Ax3(), gp_Ax3(gp_Pnt(*origin), gp_Dir(*z)))
    return TopLoc_Location(move)


@part("tests/parts/chassis.step.gz", also=("inch",))
def chassis() -> TDocStd_Document:
    """Two axles, each a shaft with a wheel at either end. A wheel is red, with a bore and a green rim."""
    document = TDocStd_Document(TCollection_ExtendedString("BinXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    colors = XCAFDoc_DocumentTool.ColorTool_s(document.Main())
    disc = children(cut(cylinder((0, 0, 0), UP, 60, 10), cylinder((0, 0, 0), UP, 8, 10)), TopAbs_SOLID)[0]
    whole, axle = shapes.NewShape(), shapes.NewShape()
    wheel, shaft = shapes.AddShape(disc, False), shapes.AddShape(cylinder((0, 0, -60), UP, 8, 120), False)
    for label, name in ((whole, "chassis"), (axle, "axle"), (wheel, "wheel"), (shaft, "shaft")):
        TDataStd_Name.Set_s(label, TCollection_ExtendedString(name))
    rim, *_, bore = children(disc, TopAbs_FACE)
    painted = {(1, 0, 0): wheel, (0, 1, 0): shapes.AddSubShape(wheel, rim), (0, 0, 1): shapes.AddSubShape(wheel, bore)}
    for color, label in painted.items():
        colors.SetColor(label, Quantity_Color(*color, Quantity_TOC_sRGB), XCAFDoc_ColorSurf)
    for parent, child, name, at in (
        (axle, shaft, "shaft", place((0, 0, 0), UP)),
        (axle, wheel, "left", place((0, 0, 50), UP)),
        (axle, wheel, "right", place((0, 0, -50), (0, 0, -1))),
        (whole, axle, "front", place((100, 0, 30), (0, 1, 0))),
        (whole, axle, "rear", place((-100, 0, 30), (0, 1, 0))),
    ):
        TDataStd_Name.Set_s(shapes.AddComponent(parent, child, at), TCollection_ExtendedString(name))
    shapes.UpdateAssemblies()
    return document


@part("tests/parts/hollow-block.step.gz")
def hollow_block() -> Shape:
    """40 x 30 x 20, with a sealed void of 10 x 10 x 10."""
    return cut(box(0, 0, 0, 40, 30, 20), box(5, 5, 5, 15, 15, 15))


@part("tests/parts/vented-block.step.gz")
def vented_block() -> Shape:
    """The hollow block, with one hole of 4 across as the only way in."""
    return cut(hollow_block(), cylinder((10, 10, 10), UP, 4, 10))


@part("tests/parts/notched-block.step.gz")
def notched_block() -> Shape:
    """40 x 30 x 20, with a slot of 10 x 5 across its top and a hole of 6 across through the slot's floor."""
    return cut(box(0, 0, 0, 40, 30, 20), box(15, 0, 15, 25, 30, 20), cylinder((20, 15, 0), UP, 6, 20))


@part("tests/parts/gaping-block.step.gz")
def gaping_block() -> Shape:
    """A block with a hole of 6 across, as faces that share no edges and lie up to 0.06 apart."""
    faces = children(cut(box(0, 0, 0, 40, 30, 20), cylinder((20, 15, 0), UP, 6, 20)), TopAbs_FACE)
    builder, loose = BRep_Builder(), TopoDS_Compound()
    builder.MakeCompound(loose)
    for number, face in enumerate(faces):
        builder.Add(loose, moved(face, 0.06 * (number == len(faces) - 1), 0, 0))
    return loose


@part("tests/parts/cross-drilled.step.gz", also=("halved", "spline"))
def cross_drilled() -> Shape:
    """A shaft of 20 x 60 with two holes of 6 across on its seam: one right through, and one 5 deep."""
    across = (-1, 0, 0)
    return cut(
        cylinder((0, 0, 0), UP, 20, 60), cylinder((11, 0, 20), across, 6, 22), cylinder((11, 0, 40), across, 6, 6)
    )
