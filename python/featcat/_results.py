"""What reports hold. docs/reports.md and docs/revisions.md define each field."""

from typing import Any, Literal

from ._errors import Diagnostic
from ._record import Record

Measures = dict[str, Any]
"""By name: a float, a bool, or `[x, y, z]` for a point or a direction."""

ChangeKind = Literal["added", "removed", "moved", "resized"]


class Faces(Record):
    """Some faces of a part."""

    faces: list[int]
    """Their ids: from 1, counted through the file."""
    entities: list[int]
    """The number of each one's record in the STEP file."""


class Finding(Record):
    """What a rule warns of."""

    rule: str
    message: str


class Solid(Record):
    """An outline that is swept along an axis, or spun round it. docs/cuts.md defines its coordinates."""

    kind: Literal["swept", "spun", "sculpted"]
    origin: list[float]
    axis: list[float]
    across: list[float]
    depth: float | None
    outline: list[list[list[float]]]


class Cut(Solid):
    """One solid of metal that is taken away for a feature."""

    order: int
    """Its place among all cuts of its part, from 1."""
    removed: float


class Feature(Faces):
    """One occurrence of a catalog entry."""

    id: int
    type: str
    """The name of the entry."""
    tags: list[str]
    roles: dict[str, list[int]]
    measures: Measures
    removed: float | None
    """The volume of metal that is taken away for it, and for no feature that is cut earlier."""
    cuts: list[Cut]
    notes: dict[str, str]
    findings: list[Finding]
    pmi: list[str]
    lost_to: str | None

    def is_a(self, label: str) -> bool:
        """Whether `label` is its type or one of its tags."""
        return label == self.type or label in self.tags


class Group(Record):
    """Features that belong together, such as a bolt circle."""

    type: str
    tags: list[str]
    members: list[int]
    """The `id` of each."""
    measures: Measures
    notes: dict[str, str]
    findings: list[Finding]


class Stock(Faces):
    """The least that a part can be made from, with what is left of its surface."""

    shape: str
    size: list[float]
    diameter: float | None
    length: float | None
    thickness: float | None
    volume: float | None
    weight: float | None
    solid: Solid | None


class Material(Record):
    """What a part is weighed as."""

    name: str | None
    density: float
    """In g/cm³."""


class Blank(Record):
    """What a sheet-metal part is cut as, in brief."""

    length: float
    width: float
    cut_length: float
    pierces: int
    bends: int


class Pmi(Faces):
    """A dimension, a geometric tolerance or a datum."""

    kind: str
    value: float | None
    lower: float | None
    upper: float | None
    fit: str | None
    name: str | None
    datums: list[str]
    modifiers: list[str]


class Setup(Record):
    """A direction that a tool comes from, with the `id` of each feature that is cut from there."""

    direction: list[float]
    turning: bool | None
    features: list[int]


class Part(Record):
    """One body, however often an assembly uses it."""

    name: str
    quantity: int
    face_count: int


class PartReport(Part):
    """The features of one body."""

    volume: float | None
    area: float | None
    stock: Stock | None
    material: Material | None
    weight: float | None
    blank: Blank | None
    setups: list[Setup]
    unreachable: list[int]
    features: list[Feature]
    groups: list[Group]
    pmi: list[Pmi]
    colors: dict[str, list[int]]
    layers: dict[str, list[int]]
    face_names: dict[str, list[int]]
    tags: list[str]
    measures: Measures
    notes: dict[str, str]
    findings: list[Finding]
    unrecognized: list[int]


class Bend(Faces):
    """Where a sheet is folded."""

    angle: float
    radius: float
    direction: Literal["up", "down"]
    length: float
    axis: list[float]


class Contour(Faces):
    """A closed cut through a sheet."""

    perimeter: float


class Classification(Part):
    """What stock a part is made from, and whether it unfolds."""

    class_: str
    thickness: float | None
    unfoldable: bool
    reason: str | None
    bends: list[Bend]
    cutouts: list[Contour]
    contours: list[Contour]


class BendLine(Bend):
    """A bend as it lies in the flat."""

    k_factor: float
    source: str
    line: list[list[float]]


class Flat(Record):
    """The blank that a part is folded from."""

    length: float
    width: float
    area: float
    cut_length: float
    cutouts: int
    pierces: int
    overlaps: bool
    seam_length: float | None
    bend_table: str | None
    bends: list[BendLine]


class Unfolded(Part):
    """A part's flat pattern, or the `reason` that it has none."""

    thickness: float | None
    reason: str | None
    flat: Flat | None


class Change(Record):
    """One thing before and after."""

    change: ChangeKind
    distance: float | None
    measures: list[str]
    """The names of those that differ."""


class FeatureChange(Change):
    """A feature that changed."""

    old: Feature | None
    new: Feature | None


class FaceChange(Change):
    """Faces that changed, and belong to no feature."""

    old: Faces | None
    new: Faces | None


class StockChange(Change):
    """Stock of another shape or size."""

    old: Stock
    new: Stock


class PmiChange(Change):
    """A dimension, a tolerance or a datum that changed."""

    old: Pmi | None
    new: Pmi | None


class OldPart(Part):
    """A part as the old file has it."""

    file: str
    first_face: int


class PartDiff(Part):
    """What became of one part."""

    status: Literal["same", "changed", "added", "removed", "unrelated"]
    old: OldPart | None
    mirrored: bool
    placement: list[list[float]] | None
    changes: list[FeatureChange]
    face_changes: list[FaceChange]
    stock_change: StockChange | None
    pmi_changes: list[PmiChange]
    same_faces: list[list[int]]
    same_entities: list[list[int]]


class Entry(Record):
    """A kind of feature that a catalog can find."""

    name: str
    doc: str
    tags: list[str]
    measures: list[str]
    is_secondary: bool
    is_imported: bool
    file: str
    line: int


class Explanation(Record):
    """What became of an entry in a model. `str()` gives what `featcat explain` prints."""

    summary: list[str]
    faults: list[Diagnostic]
    """The words of the entry that reject the nearest miss."""
    text: str

    def __str__(self) -> str:
        return self.text


class Verdict(Record):
    """How one entry fared in its tests."""

    entry: str
    tests: int
    failures: list[Diagnostic]


class Learnt(Record):
    """An entry that was written from an example."""

    text: str
    """A whole `.feat` entry, with a test."""
    faces: list[int]
    count: int
    """How many it finds in the model."""


class Kept(Record):
    """A feature that could not be removed."""

    type: str
    faces: list[int]
    reason: str


class Suppressed(Record):
    """A file without the features that could go."""

    step: bytes
    removed: int
    kept: list[Kept]

    def __repr__(self) -> str:
        return f"Suppressed(removed={self.removed}, kept={self.kept})"
