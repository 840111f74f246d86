#!/usr/bin/env python3
"""Read the DXF files of `featcat unfold` with ezdxf, and check them against the report and the part's own volume.

    scripts/check_flats.py target/debug/featcat

Needs ezdxf.
"""

import json
import math
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

from ezdxf import recover
from ezdxf.math import BoundingBox, area
from ezdxf.path import make_path

ROOT = Path(__file__).parent.parent

# Nothing is machined or formed in these, so at half the thickness their blanks have their volume.
PLAIN = [
    *(f"catalog/parts/{name}" for name in ("tabbed", "vented-channel", "low-flange", "hinge", "conical-bend")),
    *(f"tests/parts/{name}" for name in ("funnel", "sliver")),
]
DRESSED = ["tests/parts/bracket-inch", "tests/parts/rolled-shell", "catalog/parts/louver-round-blended"]


def run(featcat: str, *args: str | Path) -> Any:
    done = subprocess.run([featcat, *args, "--format", "json"], check=True, capture_output=True)
    return json.loads(done.stdout)["parts"][0]


def faults(featcat: str, name: str, dxf: Path) -> list[str]:
    part = ROOT / f"{name}.step.gz"
    report = run(featcat, "unfold", part, "--k-factor", "0.5", "--output", dxf)
    flat = report["flat"]
    drawing, auditor = recover.readfile(dxf)
    layers = drawing.modelspace().groupby("layer")
    cuts = [list(make_path(cut, segments=8).flattening(1e-4)) for cut in layers["CUT"]]
    *holes, outline = map(area, cuts)
    metal, size = outline - sum(holes), BoundingBox(cuts[-1]).size
    lines = {way: len(layers.get(f"BEND_{way.upper()}", [])) for way in ("up", "down")}
    checks = {
        "it needs no mending": not auditor.has_errors and not auditor.has_fixes,
        "it is in millimetres": drawing.header["$INSUNITS"] == 4,
        "each cut is closed": all(cut.dxftype() == "CIRCLE" or cut.is_closed for cut in layers["CUT"]),
        "it has the cutouts": len(holes) == flat["cutouts"],
        "it has the marks": len(layers.get("MARK", [])) == len(flat["marks"]),
        "it has the bends": all(
            n == sum(bend["direction"] == way for bend in flat["bends"]) for way, n in lines.items()
        ),
        "it has the size": math.dist((size.x, size.y), (flat["length"], flat["width"])) < 0.02,
        "it has the area": math.isclose(metal, flat["area"], rel_tol=1e-4),
        "it has the part's volume": name in DRESSED
        or math.isclose(metal * report["thickness"], run(featcat, "match", part)["volume"], rel_tol=1e-3),
    }
    return [f"{name}: it is not so that {claim}" for claim, holds in checks.items() if not holds]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        found = [fault for name in PLAIN + DRESSED for fault in faults(sys.argv[1], name, Path(folder) / "flat.dxf")]
    if found:
        sys.exit("\n".join(found))
    print(f"{len(PLAIN + DRESSED)} flat patterns are as reported")


if __name__ == "__main__":
    main()
