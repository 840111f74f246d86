#!/usr/bin/env python3
"""Cut random parts from blocks and bars with Open CASCADE, and check that `featcat match --cuts` finds those cuts.

    scripts/check_cuts.py target/debug/featcat [--seeds 40] [--first 0] [--keep FOLDER]

Needs cadquery-ocp-novtk.
"""

import argparse
import json
import math
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path
from random import Random
from typing import Any

from OCP.BRepAdaptor import BRepAdaptor_Surface
from OCP.BRepClass import BRepClass_FaceClassifier
from OCP.BRepGProp import BRepGProp_Face
from OCP.gp import gp_Pnt, gp_Pnt2d, gp_Vec
from OCP.TopAbs import TopAbs_FACE, TopAbs_IN
from OCP.TopoDS import TopoDS

from parts.modelling import Shape, children
from parts.random_parts import Job, milled, turned
from parts.saving import save

Json = dict[str, Any]
Spot = tuple[float, float, float]

SKIN = 0.05  # how far over and under a face it is looked at
TRIES = 12  # random places on each face
SIDES = 64  # chords to an arc
EXACT, MEASURED = 1e-4, 0.02  # the share by which a volume may be off


def dot(a: Any, b: Any) -> float:
    return float(sum(x * y for x, y in zip(a, b, strict=True)))


def chords(loop: list[list[float]]) -> Iterator[complex]:
    for (u, v, bulge), (next_u, next_v, _) in zip(loop, loop[1:] + loop[:1], strict=True):
        start, turn = complex(u, v), 4 * math.atan(bulge)
        yield start
        if bulge:
            centre = start + (complex(next_u, next_v) - start) / 2 * (1 + 1j / math.tan(turn / 2))
            yield from (centre + (start - centre) * math.e ** (1j * turn * at / SIDES) for at in range(1, SIDES))


class Solid:
    """A cut or the stock, as docs/cuts.md defines it."""

    def __init__(self, data: Json) -> None:
        self.data = data
        loops = [list(chords(loop)) for loop in data["outline"]]
        self.sides = [(loop[at - 1], loop[at]) for loop in loops for at in range(len(loop))]

    def holds(self, point: Spot, from_outside: bool = False) -> bool:
        """`from_outside` also takes the way that a tool comes in to a swept cut."""
        offset, axis = [p - o for p, o in zip(point, self.data["origin"], strict=True)], self.data["axis"]
        along = dot(offset, axis)
        if self.data["kind"] == "spun":
            u, v = along, math.sqrt(max(dot(offset, offset) - along**2, 1e-12))
        elif along > self.data["depth"] or (along < 0 and not from_outside):
            return False
        else:
            (a, b, c), (x, y, z) = axis, self.data["across"]
            u, v = dot(offset, (x, y, z)), dot(offset, (b * z - c * y, c * x - a * z, a * y - b * x))
        crossed = [(a, b) for a, b in self.sides if (a.imag > v) != (b.imag > v)]
        return sum(u < a.real + (v - a.imag) * (b - a).real / (b - a).imag for a, b in crossed) % 2 == 1


def skin(shape: Shape, rng: Random) -> Iterator[tuple[Spot, Spot]]:
    """Pairs of points, just over the part's faces and just under them, and clear of their edges."""
    for face in map(TopoDS.Face, children(shape, TopAbs_FACE)):
        surface = BRepAdaptor_Surface(face)
        du, dv = surface.UResolution(4 * SKIN), surface.VResolution(4 * SKIN)
        for _ in range(TRIES):
            u = rng.uniform(surface.FirstUParameter(), surface.LastUParameter())
            v = rng.uniform(surface.FirstVParameter(), surface.LastVParameter())
            around = [gp_Pnt2d(u + a, v + b) for a in (-du, du) for b in (-dv, dv)]
            if all(BRepClass_FaceClassifier(face, place, 1e-7).State() == TopAbs_IN for place in around):
                point, normal = gp_Pnt(), gp_Vec()
                BRepGProp_Face(face).Normal(u, v, point, normal)
                lift = normal.Normalized().Multiplied(SKIN)
                yield point.Translated(lift).Coord(), point.Translated(lift.Reversed()).Coord()


def faults(job: Job, part: Json, rng: Random) -> Iterator[str]:
    stock = Solid(part["stock"]["solid"])
    cuts = sorted(
        (Solid(cut) for it in part["features"] for cut in it.get("cuts", [])), key=lambda it: it.data["order"]
    )
    if not math.isclose(part["stock"]["volume"], job.stock_volume, rel_tol=EXACT):
        yield f"its stock is {part['stock']['volume']}, not {job.stock_volume}"
    for tool in job.tools:
        found = next((cut.data for cut in cuts if cut.holds(tool.spot)), None)
        if not found or found["kind"] != tool.kind:
            yield f"its {tool.name} is {found and found['kind']}, not {tool.kind}"
        elif tool.volume and not math.isclose(
            found["removed"], tool.volume, rel_tol=EXACT if tool.is_exact else MEASURED
        ):
            yield f"its {tool.name} removes {found['removed']}, not {tool.volume:.6f}"
    removed = sum(feature["removed"] for feature in part["features"])
    if not math.isclose(removed, job.waste, rel_tol=MEASURED / 2):
        yield f"its features remove {removed}, not {job.waste:.6f}"
    if len(cuts) > job.most_cuts:
        yield f"it has {len(cuts)} cuts, and needs no more than {job.most_cuts}"
    for over, under in skin(job.shape, rng):
        if stock.holds(over) and not any(cut.holds(over) for cut in cuts):
            yield f"no cut takes the waste at {over}"
        if any(cut.holds(under, from_outside=True) for cut in cuts if cut.data["kind"] != "sculpted"):
            yield f"a cut goes into the part, or under it, at {under}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("featcat")
    parser.add_argument("--seeds", type=int, default=40, help="how many parts to make")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--keep", type=Path, help="write the parts to this folder")
    args = parser.parse_args()
    jobs = {
        seed: (milled, milled, turned)[seed % 3](Random(seed)) for seed in range(args.first, args.first + args.seeds)
    }
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(args.keep or folder) / f"seed-{seed}.step" for seed in jobs]
        for path, job in zip(paths, jobs.values(), strict=True):
            save(job.shape, path, path.stem)
        command = [args.featcat, "match", "--cuts", "--format", "jsonl", *paths]
        reports = subprocess.run(command, check=True, capture_output=True).stdout.splitlines()
    found = [
        f"seed {seed}: {fault}"
        for (seed, job), report in zip(jobs.items(), reports, strict=True)
        for fault in list(faults(job, json.loads(report)["parts"][0], Random(seed)))[:4]
    ]
    if found:
        sys.exit("\n".join(found))
    print(f"{len(jobs)} parts come back as their {sum(len(job.tools) for job in jobs.values())} cuts")


if __name__ == "__main__":
    main()
