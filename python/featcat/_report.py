"""Reports, and the forms that they are given in."""

from __future__ import annotations

import csv
import html
import io
import json
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, ClassVar, Generic, Literal, TypeVar

from . import _native
from ._errors import UsageError
from ._results import Classification, Feature, Part, PartDiff, PartReport, Suppressed, Unfolded

if TYPE_CHECKING:
    import pandas

Units = Literal["mm", "in"]
Row = dict[str, Any]
_FIXED_COLUMNS = (
    "file",
    "part",
    "quantity",
    "unit",
    "id",
    "type",
    "tags",
    "faces",
    "entities",
    "findings",
    "pmi",
    "lost_to",
)
P = TypeVar("P", bound=Part)

NOTEBOOK_HEIGHT = 600


class _Printed:
    """What a pickle keeps of a report: all that needs no model."""

    def __init__(self, report: _native.Report | _Printed) -> None:
        self._json, self._table, self._csv = report.json(), report.table(), report.csv()

    def json(self) -> str:
        return self._json

    def table(self) -> str:
        return self._table

    def csv(self) -> str:
        return self._csv


class BaseReport(Generic[P]):
    """What was found in one file. `str()` gives the command's table."""

    _part: ClassVar[Any]

    def __init__(self, source: _native.Report | _Printed) -> None:
        self._source = source

    @cached_property
    def _data(self) -> dict[str, Any]:
        return self.to_dict()

    @cached_property
    def parts(self) -> list[P]:
        """One for each body, however often an assembly uses it."""
        return [self._part(part) for part in self._data.get("parts", [])]

    @property
    def file(self) -> str:
        """The file, as it was named."""
        return str(self._data["file"])

    @property
    def units(self) -> dict[str, str]:
        """The unit of each `length` and `angle`."""
        return dict(self._data["units"])

    @property
    def warnings(self) -> list[str]:
        """What may make the report incomplete."""
        return list(self._data["warnings"])

    def to_dict(self) -> dict[str, Any]:
        """What `--format json` gives, as a dict of your own."""
        data: dict[str, Any] = json.loads(self.to_json())
        return data

    def to_json(self) -> str:
        """What `--format json` prints."""
        return self._source.json()

    def to_csv(self) -> str:
        """As `--format csv`, with a column for each measure and note that occurs."""
        return self._source.csv()

    def rows(self) -> list[Row]:
        """Flat dicts, as `pandas.DataFrame` takes them. Each starts with `file`, `part`, `quantity` and `unit`."""
        return [
            {"file": self.file, "part": part.name, "quantity": part.quantity, "unit": self.units["length"], **row}
            for part in self.parts
            for row in self._rows_of(part)
        ]

    def to_pandas(self) -> pandas.DataFrame:
        """The `rows()` as a data frame. It needs pandas."""
        import pandas

        rows = self.rows()
        return pandas.DataFrame(rows, columns=None if rows else ["file", "part", "quantity", "unit"])

    def _rows_of(self, part: P) -> Iterator[Row]:
        """One row, with each list counted."""
        fields = part.to_dict()
        fields |= fields.pop("flat", None) or {}
        own = {name: value for name, value in fields.items() if name not in ("name", "quantity")}
        yield {name: len(it) if isinstance(it, list) else it for name, it in own.items() if not isinstance(it, dict)}

    def _whole(self, need: str) -> _native.Report:
        if isinstance(self._source, _Printed):
            raise UsageError(f"{need} needs the model, which a pickled or copied report leaves behind")
        return self._source

    def __eq__(self, other: object) -> bool:
        return isinstance(other, BaseReport) and self._data == other._data

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (_Printed(self._source),)

    def __str__(self) -> str:
        return self._source.table().rstrip()

    def __repr__(self) -> str:
        return f"<featcat.{type(self).__name__} of {self.file!r}>"

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(str(self))}</pre>"


class _ShownReport(BaseReport[P]):
    def to_html(self) -> str:
        """The 3D page of `--html`: one document that asks the network for nothing."""
        return self._whole("the page").html()

    def _repr_html_(self) -> str:
        if isinstance(self._source, _Printed):
            return super()._repr_html_()
        style = f"width: 100%; height: {NOTEBOOK_HEIGHT}px; border: 0"
        page = html.escape(self.to_html())
        return f'<iframe sandbox="allow-scripts allow-forms" style="{style}" srcdoc="{page}"></iframe>'


class Report(_ShownReport[PartReport]):
    """The features of a model. In a notebook it shows as the 3D page, and for that it keeps its model in memory."""

    _part = PartReport

    @property
    def features(self) -> list[Feature]:
        """Those of all parts."""
        return [feature for part in self.parts for feature in part.features]

    def to_colored_step(self) -> bytes:
        """The model's file again, with its faces coloured by feature and named after it."""
        return self._whole("coloured STEP").colored_step()

    def suppress(self) -> Suppressed:
        """The model's file without these features. Choose them with `only`."""
        return suppressed(*self._whole("suppressing").suppress())

    def _rows_of(self, part: PartReport) -> Iterator[Row]:
        """A row for each feature, with the columns of the CSV."""
        for feature in part.features:
            row: Row = {name: getattr(feature, name) for name in ("id", "type", "tags", "faces", "entities")}
            row |= {"findings": [finding.message for finding in feature.findings], "pmi": feature.pmi}
            row |= {f"note_{name}": text for name, text in feature.notes.items()}
            row |= {"lost_to": feature.lost_to} if feature.lost_to else {}
            row |= {self._columns[key]: cell for key, cell in _cells(feature)}
            yield row | ({} if feature.removed is None else {self._removed_column: feature.removed})

    @cached_property
    def _removed_column(self) -> str:
        """It gives way to a measure of its name, as in the CSV."""
        column = "removed"
        while column in self._columns.values():
            column = f"volume_{column}"
        return column

    @cached_property
    def _columns(self) -> dict[tuple[str, str], str]:
        """One name for each measure in all rows. One that is taken gets `measure_` before it, as in the CSV."""
        taken = {*_FIXED_COLUMNS, *(f"note_{name}" for feature in self.features for name in feature.notes)}
        keys = {key for feature in self.features for key, _ in _cells(feature)}
        columns = {}
        # Free names are given out first, and a vector's before a number's.
        for key in sorted(keys, key=lambda key: ("".join(key) in taken, not key[1], key)):
            column = "".join(key)
            while column in taken:
                column = f"measure_{column}"
            columns[key] = column
            taken.add(column)
        return columns


def _cells(feature: Feature) -> Iterator[tuple[tuple[str, str], object]]:
    """Each number among its measures, by the measure's name and, of a vector, a suffix."""
    for name, value in feature.measures.items():
        if isinstance(value, list):
            yield from zip([(name, f"_{it}") for it in "xyz"], value, strict=True)
        else:
            yield (name, ""), value


class ClassReport(BaseReport[Classification]):
    """What stock each part is made from."""

    _part = Classification


class FlatReport(BaseReport[Unfolded]):
    """The flat pattern of each part."""

    _part = Unfolded

    def to_dxf(self, part: int | None = None) -> str:
        """The flat of `parts[part]`, or else of the only part that has one, in millimetres."""
        # A file that is opened as text gets the system's line ends when it is written.
        return self._drawings(part)[0].replace("\r\n", "\n")

    def to_svg(self, part: int | None = None) -> str:
        """As `to_dxf`."""
        return self._drawings(part)[1]

    def _drawings(self, part: int | None) -> tuple[str, str]:
        sheets = [at for at, unfolded in enumerate(self.parts) if unfolded.flat]
        if part is None and len(sheets) > 1:
            raise UsageError(f"{self.file} has {len(sheets)} flats: name one of the parts {sheets}")
        at = range(len(self.parts))[next(iter(sheets), 0) if part is None else part]
        drawings = self._whole("a drawing").drawings(at)
        if drawings is None:
            raise UsageError(f"{self.parts[at].name} has no flat: {self.parts[at].reason}")
        return drawings


class Diff(_ShownReport[PartDiff]):
    """What changed between two revisions. In a notebook it shows them side by side."""

    _part = PartDiff

    @property
    def differs(self) -> bool:
        """Whether any part is not the same."""
        return any(part.status != "same" for part in self.parts)

    def rows(self) -> list[Row]:
        """A flat dict for each change, with the columns of the CSV."""
        rows: list[Row] = list(csv.DictReader(io.StringIO(self.to_csv())))
        for row in rows:
            del row["error"]
            row["quantity"] = int(row["quantity"])
            row |= {side: [int(face) for face in row[side].split()] for side in ("old_faces", "new_faces")}
        return rows


def workbook(reports: Iterable[Report]) -> bytes:
    """The Excel file of `--xlsx`, with the parts, holes, features and findings of all these reports."""
    return _native.workbook([report._whole("the workbook") for report in reports])


def suppressed(step: bytes, rest: str) -> Suppressed:
    return Suppressed({"step": step, **json.loads(rest)})
