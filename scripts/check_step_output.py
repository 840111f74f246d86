#!/usr/bin/env python3
"""Check, with Open CASCADE as a second reader, the STEP files that featcat writes.

pip install "cadquery-ocp-novtk==7.9.*"
scripts/check_step_output.py FEATCAT           the project's parts, against their known volumes and colours
scripts/check_step_output.py FEATCAT PART...   any parts: suppress their holes, colour them, single one instance
"""

import gzip
import json
import math
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from OCP.BRepGProp import BRepGProp
from OCP.GProp import GProp_GProps
from OCP.Message import Message
from OCP.Quantity import Quantity_Color
from OCP.STEPCAFControl import STEPCAFControl_Reader
from OCP.TCollection import TCollection_ExtendedString
from OCP.TDataStd import TDataStd_Name
from OCP.TDF import TDF_Label, TDF_LabelSequence
from OCP.TDocStd import TDocStd_Document
from OCP.TopAbs import TopAbs_FACE, TopAbs_SOLID
from OCP.TopLoc import TopLoc_Location
from OCP.XCAFDoc import XCAFDoc_ColorSurf, XCAFDoc_ColorTool, XCAFDoc_DocumentTool, XCAFDoc_ShapeTool

from parts.modelling import children, is_valid

PARTS = Path(__file__).resolve().parent.parent / "tests/parts"
RED, GREEN, BLUE, GREY = "#FF0000", "#00FF00", "#0000FF", "#BBBBBB"


@dataclass(frozen=True)
class Occurrence:
    """A prototype with a shape of its own, at one of its places."""

    name: str
    placement: tuple[float, ...]
    volume: float
    solids: int
    valid: bool
    face_colors: Counter[str]


def name_of(label: Any) -> str:
    name = TDataStd_Name()
    return str(name.Get().ToExtString()) if label.FindAttribute(TDataStd_Name.GetID_s(), name) else ""


def color_of(label: Any) -> str:
    color = Quantity_Color()
    found = XCAFDoc_ColorTool.GetColor_s(label, XCAFDoc_ColorSurf, color)
    return str(Quantity_Color.ColorToHex_s(color).ToCString()) if found else ""


def describe(label: Any) -> Occurrence:
    shape, members = XCAFDoc_ShapeTool.GetShape_s(label), TDF_LabelSequence()
    XCAFDoc_ShapeTool.GetSubShapes_s(label, members)
    colors = {hash(face): color_of(label) for face in children(shape, TopAbs_FACE)}
    # Solids come before faces, whose own colours win.
    for member in sorted(members, key=lambda member: XCAFDoc_ShapeTool.GetShape_s(member).ShapeType().value):
        if color := color_of(member):
            colors |= {hash(face): color for face in children(XCAFDoc_ShapeTool.GetShape_s(member), TopAbs_FACE)}
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, properties, 1e-7, True)
    solids = len(children(shape, TopAbs_SOLID))
    return Occurrence(name_of(label), (), properties.Mass(), solids, is_valid(shape), Counter(colors.values()))


def occurrences(label: Any, at: Any) -> Iterator[Occurrence]:
    if not XCAFDoc_ShapeTool.IsAssembly_s(label):
        move = at.Transformation()
        placement = tuple(round(move.Value(row, column), 5) + 0 for row in (1, 2, 3) for column in (1, 2, 3, 4))
        yield replace(describe(label), placement=placement)
    components = TDF_LabelSequence()
    XCAFDoc_ShapeTool.GetComponents_s(label, components)
    for component in components:
        prototype = TDF_Label()
        XCAFDoc_ShapeTool.GetReferredShape_s(component, prototype)
        yield from occurrences(prototype, at.Multiplied(XCAFDoc_ShapeTool.GetLocation_s(component)))


def read(data: bytes) -> list[Occurrence]:
    """Every occurrence that has faces, in the order of their places."""
    document, reader = TDocStd_Document(TCollection_ExtendedString("BinXCAF")), STEPCAFControl_Reader()
    XCAFDoc_DocumentTool.SetLengthUnit_s(document, 0.001)
    # Open CASCADE crashes on some files' tolerances, and none are checked here.
    reader.SetGDTMode(False)
    reader.SetViewMode(False)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "part.step"
        path.write_bytes(gzip.decompress(data) if data.startswith(b"\x1f\x8b") else data)
        reader.Perform(str(path), document)
    roots = TDF_LabelSequence()
    XCAFDoc_DocumentTool.ShapeTool_s(document.Main()).GetFreeShapes(roots)
    found = [it for root in roots for it in occurrences(root, TopLoc_Location()) if it.face_colors]
    return sorted(found, key=lambda it: (it.placement, it.name))


@dataclass
class Checker:
    featcat: str
    checks: int = 0
    failures: int = 0

    def run(self, *args: object) -> bytes:
        return subprocess.run([self.featcat, *map(str, args)], capture_output=True, check=True).stdout

    def expect(self, claim: str, got: Any, want: Any) -> None:
        self.checks += 1
        if not (math.isclose(got, want, rel_tol=1e-5) if isinstance(want, float) else got == want):
            self.failures += 1
            print(f"FAILED {claim}: got {got}, expected {want}", flush=True)

    def expect_kept(self, claim: str, after: list[Occurrence], before: list[Occurrence]) -> None:
        self.expect(f"{claim}: placements", [it.placement for it in after], [it.placement for it in before])
        self.expect(f"{claim}: solids", [it.solids for it in after], [it.solids for it in before])
        self.expect(
            f"{claim}: newly invalid", [a.name for a, b in zip(after, before, strict=False) if b.valid > a.valid], []
        )

    def suppressed(self, part: Path, before: list[Occurrence], *selection: str) -> list[Occurrence]:
        after = read(self.run("suppress", part, *selection, "-o", "-"))
        self.expect_kept(f"{part.name} suppressed", after, before)
        self.expect(f"{part.name} suppressed: names", [it.name for it in after], [it.name for it in before])
        return after

    def singled(self, part: Path, before: list[Occurrence], path: str) -> list[Occurrence]:
        after = read(self.run("assembly", part, "--single", path, "-o", "-"))
        self.expect_kept(f"{part.name} singled", after, before)
        self.expect(f"{part.name} singled: volume", volume(after), volume(before))
        self.expect(f"{part.name} singled: colours", colors(after), colors(before))
        return after

    def colored(self, part: Path, before: list[Occurrence]) -> list[Occurrence]:
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "colored.step"
            self.run("match", part, "--only", "hole", "--colored-step", path)
            after = read(path.read_bytes())
        self.expect_kept(f"{part.name} coloured", after, before)
        self.expect(f"{part.name} coloured: volume", volume(after), volume(before))
        self.expect(f"{part.name} coloured: faces without a colour", colors(after)[""], 0)
        return after


def volume(model: list[Occurrence]) -> float:
    return float(sum(it.volume for it in model))


def colors(model: list[Occurrence]) -> Counter[str]:
    return sum((it.face_colors for it in model), Counter())


def check_own_parts(checker: Checker) -> None:
    for part in [PARTS / "hole-plate.step", *sorted(PARTS.glob("hole-plate-*.step.gz"))]:
        blank = checker.suppressed(part, read(part.read_bytes()), "--only", "hole")
        checker.expect(f"{part.name} is a box", (blank[0].valid, colors(blank).total()), (True, 6))
        checker.expect(f"{part.name} has a box's volume", volume(blank), 120.0 * 80 * 20)

    plate = PARTS / "hole-plate.step"
    painted = colors(checker.colored(plate, read(plate.read_bytes())))
    checker.expect("the plate's faces, by colour", (painted.pop(GREY), sorted(painted.values())), (6, [2, 2, 4, 8]))

    for name, selection, left in (("boss.step", "boss", 24000.0), ("notched-block.step.gz", "hole", 22500.0)):
        after = checker.suppressed(PARTS / name, read((PARTS / name).read_bytes()), "--only", selection)
        checker.expect(f"{name} without its {selection}", volume(after), left)

    for chassis in (PARTS / "chassis.step.gz", PARTS / "chassis-inch.step.gz"):
        before = read(chassis.read_bytes())
        checker.expect("the chassis's colours", colors(before), Counter({"": 6, RED: 8, GREEN: 4, BLUE: 4}))
        solid = checker.suppressed(chassis, before, "--only", "hole")
        checker.expect("solid wheels", volume(solid), math.pi * (4 * 30**2 * 10 + 2 * 4**2 * 120))
        checker.expect("solid wheels' colours", colors(solid), Counter({"": 6, RED: 8, GREEN: 4}))
        singled = checker.singled(chassis, before, "axle[2]/wheel[1]")
        places = [it.placement[3::4] for it in singled if it.name == "wheel-2"]
        checker.expect("the singled wheel's place", places, [(-100, 50, 30)])
        checker.expect("the chassis's grey faces", colors(checker.colored(chassis, before))[GREY], 18)


def most_shared_path(assembly: Any) -> str:
    prototypes = {prototype["id"]: prototype for prototype in assembly["prototypes"]}
    at = prototypes[assembly["roots"][0]]
    steps = [at["name"]]
    while at["instances"]:
        instance = max(at["instances"], key=lambda instance: int(prototypes[instance["prototype"]]["quantity"]))
        steps.append(instance["step"])
        at = prototypes[instance["prototype"]]
    return "/".join(steps) if at["quantity"] > 1 else ""


def check_any_part(checker: Checker, part: Path) -> None:
    before = read(part.read_bytes())
    after = checker.suppressed(part, before, "--only", "hole")
    removed = colors(before).total() - colors(after).total()
    checker.expect(f"{part.name}: filling holes adds volume", volume(after) > volume(before), removed > 0)
    checker.colored(part, before)
    if path := most_shared_path(json.loads(checker.run("assembly", part, "--format", "json"))):
        checker.singled(part, before, path)
    print(f"{part.name}: {removed} faces removed" + (f", singled {path}" if path else ""), flush=True)


def main() -> None:
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    Message.DefaultMessenger_s().RemovePrinter(next(iter(Message.DefaultMessenger_s().Printers())))
    checker = Checker(sys.argv[1])
    for part in sys.argv[2:]:
        check_any_part(checker, Path(part))
    if len(sys.argv) == 2:
        check_own_parts(checker)
    print(f"{checker.checks - checker.failures} of {checker.checks} checks passed")
    sys.exit(checker.failures > 0)


if __name__ == "__main__":
    main()
