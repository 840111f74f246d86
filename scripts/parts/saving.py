"""Writing a shape as STEP, in the ways in which exporters differ. The same shape gives the same bytes."""

import gzip
import re
import tempfile
from collections.abc import Callable
from pathlib import Path
from typing import Literal

from OCP.BRepBuilderAPI import BRepBuilderAPI_NurbsConvert
from OCP.BRepTools import BRepTools
from OCP.IGESControl import IGESControl_Writer
from OCP.Interface import Interface_Static
from OCP.Message import Message
from OCP.ShapeUpgrade import ShapeUpgrade_ShapeDivideClosed
from OCP.STEPCAFControl import STEPCAFControl_Writer
from OCP.STEPControl import STEPControl_AsIs, STEPControl_Writer
from OCP.TCollection import TCollection_HAsciiString
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_SOLID
from OCP.XCAFDoc import XCAFDoc_DocumentTool

from .modelling import Shape, children, rotated

Way = Literal["clean", "turned", "inch", "halved", "spline"]
STOCK_PRODUCT_NAME = re.compile(r"'Open CASCADE STEP translator[^']*'")
FILE_NAME_RECORD = re.compile(r"FILE_NAME\(.*?\);", re.DOTALL)


def turned(shape: Shape) -> Shape:
    """Off every axis, and away from the origin."""
    return rotated(shape, (0.3, -0.8, 0.5), 77, about=(90, -70, 50))


def halved(shape: Shape) -> Shape:
    """Closed faces cut in two, as SolidWorks, CATIA and Creo export them."""
    divide = ShapeUpgrade_ShapeDivideClosed(shape)
    divide.SetNbSplitPoints(1)
    divide.Perform()
    return divide.Result()


RESHAPE: dict[Way, Callable[[Shape], Shape]] = {
    "clean": lambda shape: shape,
    "turned": turned,
    "inch": lambda shape: shape,
    "halved": lambda shape: halved(turned(shape)),
    "spline": lambda shape: BRepBuilderAPI_NurbsConvert(shape, True).Shape(),
}


def written(write: Callable[[str], object]) -> str:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "part"
        write(str(path))
        return path.read_text()


def step_text(shape: Shape, unit: str) -> str:
    """`shape` may also be a document, with names, colours and an assembly."""
    is_document = isinstance(shape, TDocStd_Document)
    writer = STEPCAFControl_Writer() if is_document else STEPControl_Writer()
    Interface_Static.SetCVal_s("write.step.unit", unit)
    is_annotated = is_document and XCAFDoc_DocumentTool.DimTolTool_s(shape.Main()).Label().HasChild()
    Interface_Static.SetCVal_s("write.step.schema", "AP242DIS" if is_annotated else "AP214IS")
    Interface_Static.SetIVal_s("write.stepcaf.subshapes.name", int(is_annotated))
    Interface_Static.SetIVal_s("write.surfacecurve.mode", 0)
    # Loose faces stay in one product; a compound of solids becomes an assembly.
    Interface_Static.SetIVal_s("write.step.assembly", 2 if is_document or children(shape, TopAbs_SOLID) else 0)
    (writer.ChangeWriter() if is_document else writer).Model(True)
    writer.Transfer(shape, STEPControl_AsIs)
    return written(writer.Write)


def iges_text(shape: Shape) -> str:
    """As loose trimmed surfaces, which is what most systems send."""
    writer = IGESControl_Writer("MM", 0)
    writer.AddShape(shape)
    header = writer.Model().GlobalSection()
    header.SetAuthorName(TCollection_HAsciiString(""))
    header.SetDate(TCollection_HAsciiString("20000101.000000"))
    header.SetLastChangeDate(TCollection_HAsciiString("20000101.000000"))
    writer.Model().SetGlobalSection(header)
    return written(writer.Write)


def save(shape: Shape, path: Path, product: str, way: Way = "clean") -> None:
    """As STEP, unless the path says `.iges` or `.brep`."""
    messenger = Message.DefaultMessenger_s()
    for printer in list(messenger.Printers()):
        messenger.RemovePrinter(printer)
    if not isinstance(shape, TDocStd_Document):
        # A boolean operation wraps its one solid in a compound, which would be saved as an assembly.
        solids = children(shape, TopAbs_SOLID)
        shape = RESHAPE[way](solids[0] if len(solids) == 1 else shape)
    if ".iges" in path.suffixes:
        text = iges_text(shape)
    elif ".brep" in path.suffixes:
        text = written(lambda file: BRepTools.Write_s(shape, file))
    else:
        text = step_text(shape, "INCH" if way == "inch" else "MM")
        header = f"FILE_NAME('{path.name.removesuffix('.gz')}','2000-01-01T00:00:00',(''),(''),'Open CASCADE','','');"
        text = STOCK_PRODUCT_NAME.sub(f"'{product}'", FILE_NAME_RECORD.sub(header, text, count=1))
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(gzip.compress(text.encode(), mtime=0) if path.suffix == ".gz" else text.encode())
