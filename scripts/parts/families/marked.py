"""A part with what a designer writes on a model: tolerances, datums, colours, names and layers."""

from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.GeomAbs import GeomAbs_Cylinder, GeomAbs_Plane
from OCP.Quantity import Quantity_Color, Quantity_TOC_sRGB
from OCP.TCollection import TCollection_ExtendedString, TCollection_HAsciiString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
from OCP.TopoDS import TopoDS
from OCP.XCAFDimTolObjects import (
    XCAFDimTolObjects_DatumObject,
    XCAFDimTolObjects_DimensionFormVariance_H,
    XCAFDimTolObjects_DimensionGrade_IT5,
    XCAFDimTolObjects_DimensionObject,
    XCAFDimTolObjects_DimensionType_Size_Diameter,
    XCAFDimTolObjects_GeomToleranceMatReqModif_M,
    XCAFDimTolObjects_GeomToleranceObject,
    XCAFDimTolObjects_GeomToleranceType_Position,
    XCAFDimTolObjects_GeomToleranceTypeValue_Diameter,
)
from OCP.XCAFDoc import (
    XCAFDoc_ColorSurf,
    XCAFDoc_Datum,
    XCAFDoc_Dimension,
    XCAFDoc_DocumentTool,
    XCAFDoc_GeomTolerance,
)

from ..modelling import box, children, cut, cylinder
from ..recipes import part

UP = (0, 0, 1)


@part("tests/parts/marked-plate.step.gz")
def marked_plate() -> TDocStd_Document:
    """80 x 40 x 10 and grey, with a hidden envelope round it. Its underside is datum A. It has four holes:

    Ø20 +0.05/-0.1; Ø16 H7, in position to Ø0.1 at maximum material; and two of Ø5, one of them red, named `M6` and
    on the layer `Tapped`.
    """
    document = TDocStd_Document(TCollection_ExtendedString("BinXCAF"))
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    shapes = XCAFDoc_DocumentTool.ShapeTool_s(document.Main())
    colors = XCAFDoc_DocumentTool.ColorTool_s(document.Main())
    holes = [cylinder((x, 20, 0), UP, size, 10) for x, size in ((15, 20), (40, 16), (60, 5), (70, 5))]
    solid = children(cut(box(0, 0, 0, 80, 40, 10), *holes), TopAbs_SOLID)[0]
    plate, envelope = shapes.AddShape(solid, False), shapes.AddShape(box(-2, -2, -2, 82, 42, 12), False)

    surfaces = [(BRepAdaptor_Surface(TopoDS.Face_s(face)), face) for face in children(solid, TopAbs_FACE)]
    bores = {it.Cylinder().Location().X(): face for it, face in surfaces if it.GetType() == GeomAbs_Cylinder}
    planes = [(it.Plane().Axis(), face) for it, face in surfaces if it.GetType() == GeomAbs_Plane]
    underside = next(face for axis, face in planes if axis.Direction().Z() and not axis.Location().Z())
    loose, reamed, tapped, base = (shapes.AddSubShape(plate, it) for it in (bores[15], bores[40], bores[60], underside))

    for label, name in ((plate, "Marked plate"), (envelope, "Envelope"), (tapped, "M6")):
        TDataStd_Name.Set_s(label, TCollection_ExtendedString(name))
    for label, color in ((plate, (0.6, 0.6, 0.6)), (envelope, (0, 0, 1)), (tapped, (1, 0, 0))):
        colors.SetColor(label, Quantity_Color(*color, Quantity_TOC_sRGB), XCAFDoc_ColorSurf)
    colors.SetVisibility(envelope, False)
    XCAFDoc_DocumentTool.LayerTool_s(document.Main()).SetLayer(tapped, TCollection_ExtendedString("Tapped"))
    annotate(document, loose, reamed, base)
    return document


def annotate(document: TDocStd_Document, loose: TDF_Label, reamed: TDF_Label, base: TDF_Label) -> None:
    tool = XCAFDoc_DocumentTool.DimTolTool_s(document.Main())
    for face, size in ((loose, 20), (reamed, 16)):
        diameter = XCAFDimTolObjects_DimensionObject()
        diameter.SetType(XCAFDimTolObjects_DimensionType_Size_Diameter)
        diameter.SetValue(size)
        if face is loose:
            diameter.SetLowerTolValue(0.1)
            diameter.SetUpperTolValue(0.05)
        else:
            # Open CASCADE 7.9 writes a grade two higher than it is given.
            fit = (XCAFDimTolObjects_DimensionFormVariance_H, XCAFDimTolObjects_DimensionGrade_IT5)
            diameter.SetClassOfTolerance(True, *fit)
        tool.SetDimension(face, label := tool.AddDimension())
        XCAFDoc_Dimension.Set_s(label).SetObject(diameter)

    position = XCAFDimTolObjects_GeomToleranceObject()
    position.SetType(XCAFDimTolObjects_GeomToleranceType_Position)
    position.SetValue(0.1)
    position.SetTypeOfValue(XCAFDimTolObjects_GeomToleranceTypeValue_Diameter)
    position.SetMaterialRequirementModifier(XCAFDimTolObjects_GeomToleranceMatReqModif_M)
    tool.SetGeomTolerance(reamed, tolerance := tool.AddGeomTolerance())
    XCAFDoc_GeomTolerance.Set_s(tolerance).SetObject(position)

    datum, faces = XCAFDimTolObjects_DatumObject(), TDF_LabelSequence()
    datum.SetName(TCollection_HAsciiString("A"))
    datum.SetPosition(1)
    faces.Append(base)
    tool.SetDatum(faces, label := tool.AddDatum())
    XCAFDoc_Datum.Set_s(label).SetObject(datum)
    tool.SetDatumToGeomTol(label, tolerance)
