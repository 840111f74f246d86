"""Later revisions of the hole plate and of other parts, for `featcat diff`."""

import math

from OCP.BRepBuilderAPI import BRepBuilderAPI_Transform
from OCP.gp import gp_Ax2, gp_Dir, gp_Pnt, gp_Trsf
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_SOLID
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from ..modelling import Shape, box, chamfered, children, cut, cylinder, fuse, moved, rotated, rounded, sphere
from ..recipes import part
from .files import UP, place
from .plates import hole, hole_plate
from .stock import folded

FOLDER = "tests/parts/revisions"


def mirrored(shape: Shape) -> Shape:
    mirror = gp_Trsf()
    mirror.SetMirror(gp_Ax2(gp_Pnt(0, 0, 0), gp_Dir(1, 0, 0)))
    return BRepBuilderAPI_Transform(shape, mirror, True).Shape()


@part(f"{FOLDER}/plate-b.step.gz", product="Motor plate", also=("halved", "spline"))
def plate_b() -> Shape:
    """The hole plate with a corner hole moved 2.5 and one widened, the countersunk hole gone, and a new pocket."""
    clearance, wider = hole((6.6, 0), (6.6, 20)), hole((9, 0), (9, 20))
    seat = hole((11, 0), (11, 6.5), (6.6, 6.5), (6.6, 16))
    drilled = hole((5, 0), (5, 12), (0, 12 + 2.5 / math.tan(math.radians(59))))
    tools = [moved(clearance, 14.5, 12), moved(clearance, 12, 68), moved(clearance, 108, 12), moved(wider, 108, 68)]
    tools += [moved(seat, x, 40) for x in (35, 85)]
    return cut(box(0, 0, -20, 120, 80, 0), *tools, moved(drilled, 60, 20), box(50, 34, -5, 70, 46, 0))


@part(f"{FOLDER}/plate-longer.step.gz", product="Motor plate", way="turned")
def plate_longer() -> Shape:
    return fuse(hole_plate(), box(120, 0, -20, 130, 80, 0))


def handed(pocket_x: float = 10, bore: float = 8) -> Shape:
    """A block with no plane of symmetry: a pocket with round corners off its middle, and a blind hole."""
    pocket = rounded(box(pocket_x, 8, -6, pocket_x + 24, 24, 5), 3, lambda edge: edge[5] - edge[2] > 10)
    return cut(box(0, 0, -15, 80, 50, 0), pocket, cylinder((62, 36, 0), (0, 0, -1), bore, 9))


part(f"{FOLDER}/block.step.gz", product="Block")(handed)
part(f"{FOLDER}/block-mirrored.step.gz", product="Block", way="turned")(lambda: mirrored(handed()))
part(f"{FOLDER}/block-shifted.step.gz", product="Block", way="turned")(lambda: handed(pocket_x=14))
part(f"{FOLDER}/block-reamed.step.gz", product="Block", way="turned")(lambda: handed(bore=8.02))
part(f"{FOLDER}/block-dented.step.gz", product="Block", way="turned")(lambda: cut(handed(), sphere((82, -2, 2), 10)))


def flange(nudge: float, diameter: float = 6) -> Shape:
    """Six holes on a circle, of which one is `nudge` further out."""
    holes = [cylinder((30 + (0 if at else nudge), 0, 0), (0, 0, 1), diameter, 10) for at in range(6)]
    bolts = [rotated(tool, (0, 0, 1), 60 * at) for at, tool in enumerate(holes)]
    return cut(cylinder((0, 0, 0), (0, 0, 1), 80, 10), cylinder((0, 0, 0), (0, 0, 1), 20, 10), *bolts)


part(f"{FOLDER}/flange.step.gz", product="Flange")(lambda: flange(0))
part(f"{FOLDER}/flange-nudged.step.gz", product="Flange", way="halved")(lambda: flange(1))
part(f"{FOLDER}/flange-opened.step.gz", product="Flange")(lambda: rotated(flange(0, 7), UP, 20))


def pinned(diameter: float) -> Shape:
    """A shaft with a cross hole."""
    return cut(cylinder((0, 0, 0), UP, 20, 60), cylinder((-15, 0, 15), (1, 0, 0), diameter, 30))


part(f"{FOLDER}/shaft.step.gz", product="Shaft")(lambda: pinned(5))
part(f"{FOLDER}/shaft-opened.step.gz", product="Shaft")(lambda: rotated(pinned(6), UP, 40))
part(f"{FOLDER}/angle.step.gz", product="Angle")(lambda: folded(60, (90, 2), 30))
part(f"{FOLDER}/angle-opened.step.gz", product="Angle")(lambda: folded(60, (87, 2), 30))


def strip(shift: float, length: float = 115, thickness: float = 5) -> Shape:
    """Ten holes in a row, which are most of its faces."""
    holes = [cylinder((10 + shift + 10 * at, 8, 0), (0, 0, 1), 4, thickness) for at in range(10)]
    return cut(box(0, 0, 0, length, 20, thickness), *holes)


part(f"{FOLDER}/strip.step.gz", product="Strip")(lambda: strip(0))
part(f"{FOLDER}/strip-shifted.step.gz", product="Strip", way="turned")(lambda: strip(1.5))
part(f"{FOLDER}/strip-larger.step.gz", product="Strip", way="turned")(lambda: strip(0, 121, 6))
part(f"{FOLDER}/box-deburred.step.gz", product="Box")(lambda: chamfered(box(0, 0, 0, 40, 30, 20), 0.5, lambda _: True))
part(f"{FOLDER}/box-larger.step.gz", product="Box", way="turned")(lambda: box(0, 0, 0, 44, 32, 21))


def kit(**contents: tuple[Shape, int]) -> TDocStd_Document:
    """An assembly with so many of each part, by its name."""
    document = TDocStd_Document(TCollection_ExtendedString("BinXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    whole = shapes.NewShape()
    TDataStd_Name.Set_s(whole, TCollection_ExtendedString("kit"))
    for row, (name, (shape, count)) in enumerate(contents.items()):
        label = shapes.AddShape(children(shape, TopAbs_SOLID)[0], False)
        TDataStd_Name.Set_s(label, TCollection_ExtendedString(name))
        for at in range(count):
            shapes.AddComponent(whole, label, place((130 * at, 100 * row, 0), UP))
    shapes.UpdateAssemblies()
    return document


@part(f"{FOLDER}/kit.step.gz")
def kit_a() -> TDocStd_Document:
    pin = cylinder((0, 0, 0), UP, 6, 30)
    return kit(block=(handed(), 1), flange=(flange(0), 2), strip=(strip(0), 1), pin=(pin, 4))


@part(f"{FOLDER}/kit-b.step.gz")
def kit_b() -> TDocStd_Document:
    """In another order: the strip renamed, a third flange, the block's pocket moved, and a ball for the pins."""
    ball = sphere((0, 0, 0), 8)
    return kit(rail=(strip(0), 1), ball=(ball, 1), flange=(flange(0), 3), block=(handed(pocket_x=14), 1))


PIN = ((0, 0, 0), UP, 6, 30)
part(f"{FOLDER}/pins.step.gz")(lambda: kit(pin=(cylinder(*PIN), 3)))
part(f"{FOLDER}/pins-apart.step.gz")(lambda: kit(first=(cylinder(*PIN), 1), others=(cylinder(*PIN), 2)))
