"""Finds manufacturing features in CAD parts, from a catalog of patterns.

A `Model` is a STEP file that has been read, a `Catalog` says what to look for, and a `Report` is what was found:

    report = featcat.Catalog.builtin().recognize(featcat.Model.open("bracket.step"))
    for feature in report.features:
        print(feature.type, feature.tags, feature.measures)
"""

from . import _native
from ._catalog import Catalog, LiveCatalog, convert_catalog, format_catalog
from ._errors import CatalogError, Diagnostic, EditError, FeatcatError, LearnError, ReadError, UsageError
from ._graph import Graph
from ._model import Model
from ._report import BaseReport, ClassReport, Diff, FlatReport, Report, workbook
from ._results import (
    Bend,
    BendLine,
    Blank,
    Change,
    Classification,
    Contour,
    Cut,
    Entry,
    Explanation,
    FaceChange,
    Faces,
    Feature,
    FeatureChange,
    Finding,
    Flat,
    Group,
    Kept,
    Learnt,
    Material,
    OldPart,
    Part,
    PartDiff,
    PartReport,
    Pmi,
    PmiChange,
    Setup,
    Solid,
    Stock,
    StockChange,
    Suppressed,
    Unfolded,
    Verdict,
)

__version__ = _native.VERSION

__all__ = [
    "BaseReport",
    "Bend",
    "BendLine",
    "Blank",
    "Catalog",
    "CatalogError",
    "Change",
    "ClassReport",
    "Classification",
    "Contour",
    "Cut",
    "Diagnostic",
    "Diff",
    "EditError",
    "Entry",
    "Explanation",
    "FaceChange",
    "Faces",
    "FeatcatError",
    "Feature",
    "FeatureChange",
    "Finding",
    "Flat",
    "FlatReport",
    "Graph",
    "Group",
    "Kept",
    "LearnError",
    "Learnt",
    "LiveCatalog",
    "Material",
    "Model",
    "OldPart",
    "Part",
    "PartDiff",
    "PartReport",
    "Pmi",
    "PmiChange",
    "ReadError",
    "Report",
    "Setup",
    "Solid",
    "Stock",
    "StockChange",
    "Suppressed",
    "Unfolded",
    "UsageError",
    "Verdict",
    "convert_catalog",
    "format_catalog",
    "workbook",
]
