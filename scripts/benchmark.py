#!/usr/bin/env python3
"""Time whole runs of featcat beside other programs, and print the ratios of docs/performance.md.

    scripts/make_parts.py --plate 10 15 20 25 30 35 111 --out plates
    scripts/benchmark.py target/release/featcat plates/*.step.gz --real FOLDER --plot plot.svg [--quiddity BINARY]

Needs Linux and hyperfine; Open CASCADE (OCP) for its row, and matplotlib for --plot.
"""

import argparse
import gzip
import json
import re
import resource
import shlex
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from pathlib import Path

Command = Sequence[str | Path]
BOX = Path(__file__).parent.parent / "tests/parts/box.step"
CATALOG = Path(__file__).parent.parent / "catalog"
PEER_SECONDS, PEER_BYTES = 10, 4 << 30

OCCT_IMPORT = """
import sys, time
from OCP.STEPControl import STEPControl_Reader
start, reader = time.perf_counter(), STEPControl_Reader()
reader.ReadFile(sys.argv[1])
reader.TransferRoots()
print(time.perf_counter() - start)
"""

PYTHON_THREADS = """
import featcat, statistics, sys, timeit
from concurrent.futures import ThreadPoolExecutor
catalog = featcat.Catalog.builtin()
def count(path): return len(catalog.recognize(featcat.Model.open(path)).features)
with ThreadPoolExecutor(int(sys.argv[1])) as pool:
    print(statistics.median(timeit.repeat(lambda: sum(pool.map(count, sys.argv[2:])), number=1, repeat=5)))
"""


def timed(*commands: Command, runs: int = 15) -> list[float]:
    """The median seconds of each command. They take turns, so that a drift in the machine's speed meets all alike."""
    with tempfile.NamedTemporaryFile() as results:
        lines = [shlex.join(map(str, command)) for command in commands]
        subprocess.run(
            ["hyperfine", "--shell=none", "--runs=1", "--export-json", results.name, *lines * (runs + 1)],
            check=True,
            capture_output=True,
            env={"LC_ALL": "C", "PATH": "/usr/bin:/bin"},
        )
        # The first turn warms the caches.
        times = [result["median"] for result in json.load(results)["results"]][len(lines) :]
        return [statistics.median(times[at :: len(lines)]) for at in range(len(lines))]


def output(command: Command) -> bytes:
    return subprocess.run(command, check=True, capture_output=True).stdout


def row(work: str, beside: str, result: str) -> None:
    print(f"| {work} | {beside} | {result} |", flush=True)


def ms(seconds: float) -> str:
    return f"{seconds * 1000:,.1f} ms"


def unpacked(path: Path, folder: Path) -> Path:
    data = path.read_bytes()
    copy = folder / path.name.removesuffix(".gz")
    copy.write_bytes(gzip.decompress(data) if path.suffix == ".gz" else data)
    return copy


def faces_of_plate(match: Command, plate: Path) -> int:
    """Checks first that the answer is right."""
    (part,) = json.loads(output([*match, plate]))["parts"]
    faces: int = part["face_count"]
    if [feature["type"] for feature in part["features"]] != ["counterbored_blind_hole"] * ((faces - 6) // 4):
        sys.exit(f"{plate} gave the wrong features")
    return faces


def plates(match: Command, by_faces: dict[int, Path], plot: Path | None) -> None:
    sizes = sorted(by_faces)
    pairs = [timed([*match, by_faces[faces]], ["wc", "-w", by_faces[faces]]) for faces in sizes]
    (small, (own, words)), (large, (own_large, _)) = list(zip(sizes, pairs, strict=True))[-2:]
    row(f"{small:,} faces: {ms(own)}", f"`wc -w`: {ms(words)}", f"{own / words:.2f}× its time")
    kernel = float(output([sys.executable, "-c", OCCT_IMPORT, by_faces[small]]).split()[-1])
    row("the same", f"Open CASCADE's import alone: {kernel:.1f} s", f"{kernel / own:.0f}× faster")
    row(f"{large:,} faces: {ms(own_large)}", f"{small:,} faces", f"{own_large / own:.1f}× the time")
    usage = subprocess.run(["/usr/bin/time", "-f%M", *match, by_faces[large]], check=True, capture_output=True)
    peak, size = int(usage.stderr.split()[-1]) * 1024, by_faces[large].stat().st_size
    row(f"its peak memory: {peak / 1e6:.0f} MB", f"the file: {size / 1e6:.0f} MB", f"{peak / size:.1f}× its size")
    if plot:
        draw(sizes, pairs, plot)


def draw(sizes: list[int], pairs: list[list[float]], path: Path) -> None:
    from matplotlib import pyplot, rcParams

    rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "featcat"})
    figure, axes = pyplot.subplots(figsize=(6, 3.6), layout="constrained")
    for column, (label, style) in enumerate([("featcat match", "o-"), ("wc -w", "s--")]):
        axes.loglog(sizes, [pair[column] * 1000 for pair in pairs], style, label=label)
    axes.set(xlabel="faces", ylabel="milliseconds, from start to exit")
    axes.grid(alpha=0.3)
    axes.legend()
    figure.savefig(path, metadata={"Date": None})


def catalog_size(match: Command, plate: Path, folder: Path) -> None:
    """Each entry is searched for by itself, and only the first finds the plate's holes."""
    entry = """feature seat_{n} {{
      face bore: cylinder, hollow
      face shoulder: plane
      face shaft: cylinder, hollow where it.diameter == {diameter} mm
      bore -concave- shoulder -convex- shaft
    }}\n"""
    commands = []
    for count in (100, 1000):
        path = folder / f"{count}.feat"
        path.write_text("".join(entry.format(n=n, diameter=6 + n / 10) for n in range(count)))
        commands.append([*match, plate, "--catalog", path])
    if output(commands[0]) != output(commands[1]):
        sys.exit("the two catalogs found different features")
    few, many = timed(*commands, runs=5)
    row(f"1,000 entries: {ms(many)}", f"100 entries: {ms(few)}", f"{many / few:.1f}× the time")


def revision(featcat: Path, match: Command, plate: Path, folder: Path) -> None:
    """The new revision has one hole widened, and is drawn about another origin."""
    text = plate.read_text()
    edited = re.sub(r"(CYLINDRICAL_SURFACE\('',#\d+,)3\.\)", r"\g<1>3.01)", text, count=1)
    moved = re.sub(r"(CARTESIAN_POINT\('',\(\s*)([^,]+)", lambda x: f"{x[1]}{float(x[2]) + 100:.9f}", edited)
    later = folder / "revision.step"
    later.write_text(moved)
    diff: Command = [featcat, "diff", "--format", "json", plate, later]
    (part,) = json.loads(output(diff))["parts"]
    if [change["change"] for change in part["changes"]] != ["resized"]:
        sys.exit("the diff found the wrong changes")
    both, one = timed(*(["taskset", "--cpu-list", "0", *command] for command in (diff, [*match, plate])))
    row(f"`diff` of that plate on one core: {ms(both)}", f"one `match`: {ms(one)}", f"{both / one:.1f}× its time")


def groups(match: Command, plate: Path) -> None:
    """The built-in catalog, and the same without its groups."""
    files = [
        path for path in CATALOG.glob("*.feat") if not re.search("^(opt_in|group )", path.read_text(), re.MULTILINE)
    ]
    without = [*match, plate, *(f"--catalog={path.name}" for path in files)]
    (whole,), (bare,) = (json.loads(output(command))["parts"] for command in ([*match, plate], without))
    if [group["type"] for group in whole.pop("groups")] != ["grid"] or whole != bare:
        sys.exit("the plate's holes are not one grid")
    own, other = timed([*match, plate], without, runs=5)
    row(
        f"{len(bare['features']):,} holes with groups: {ms(own)}",
        f"without: {ms(other)}",
        f"{own / other:.2f}× the time",
    )


def cores(match: Command, parts: list[Path]) -> None:
    one, two = (["taskset", "--cpu-list", cpus, *match, *parts] for cpus in ("0", "0,1"))
    if output(one) != output(two):
        sys.exit("one core and two gave different reports")
    slow, words, fast = timed(one, ["wc", "-w", *parts], two, runs=9)
    row(f"{len(parts)} real files on one core: {ms(slow)}", f"`wc -w`: {ms(words)}", f"{slow / words:.2f}× its time")
    row(f"the same on two cores: {ms(fast)}", "on one", f"{slow / fast:.2f}× faster")


def flats(featcat: Path, parts: list[Path], folder: Path) -> None:
    """One process a file, which writes the DXF too."""
    match: Command = [featcat, "match", "--format", "json"]
    unfold: Command = [featcat, "unfold", "--format", "json", "--output", folder / "flats"]
    pairs = [timed([*unfold, part], [*match, part]) for part in parts if once([*unfold, part])[1]]
    own, matched = map(sum, zip(*pairs, strict=True))
    worst = max(one / other for one, other in pairs)
    result = f"{own / matched:.2f}× its time; {worst:.2f}× at worst"
    row(f"unfolding {len(pairs)} real sheets to DXF: {ms(own)}", f"matching them: {ms(matched)}", result)


def threads(python: Path, parts: list[Path]) -> None:
    one, two = (float(output([python, "-c", PYTHON_THREADS, str(count), *parts])) for count in (1, 2))
    row(
        f"{len(parts)} real files from two Python threads: {ms(two)}",
        f"from one: {ms(one)}",
        f"{one / two:.2f}× faster",
    )


def once(command: Command) -> tuple[float, bool]:
    """The seconds that a run takes, up to the cap, and whether it succeeded."""

    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_AS, (PEER_BYTES, PEER_BYTES))

    start = time.perf_counter()
    try:
        done = subprocess.run(command, capture_output=True, timeout=PEER_SECONDS, preexec_fn=limit, check=False)
    except subprocess.TimeoutExpired:
        return PEER_SECONDS, False
    return time.perf_counter() - start, done.returncode == 0


def peer(match: Command, quiddity: Path, parts: list[Path]) -> None:
    """One process a file. A file that the peer refuses is left out; one that it is stopped on counts as the cap."""
    runs = [(part, once([*match, part])[0], *once([quiddity, part])) for part in parts]
    kept = [(own, theirs) for _, own, theirs, succeeded in runs if succeeded or theirs >= PEER_SECONDS]
    capped = sum(theirs >= PEER_SECONDS for _, theirs in kept)
    for name, summary in (("median", statistics.median), ("total", sum)):
        own, theirs = (summary(times) for times in zip(*kept, strict=True))
        beside = f"quiddity, stopped at {PEER_SECONDS} s on {capped}: {theirs:.2f} s"
        row(f"{name} of {len(kept)} real files: {ms(own)}", beside, f"{theirs / own:.0f}× faster")
    slowest, own, *_ = max(runs, key=lambda run: run[1])
    row(f"the slowest real file, `{slowest.stem}`", "", ms(own))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("featcat", type=Path)
    parser.add_argument("plates", type=Path, nargs="+", help="at least two; the two largest are compared")
    parser.add_argument("--real", type=Path, help="a folder of real parts")
    parser.add_argument("--sheets", type=Path, help="a folder of real sheet-metal parts")
    parser.add_argument("--quiddity", type=Path, help="the peer's binary, to run on the real parts")
    parser.add_argument("--python", type=Path, help="an interpreter that has featcat, to run on the real parts")
    parser.add_argument("--plot", type=Path, help="write time against faces here")
    args = parser.parse_args()
    match = [args.featcat.resolve(), "match", "--format", "json"]
    print("| work | beside | result |\n|---|---|---|")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        by_faces = {faces_of_plate(match, plate): plate for plate in (unpacked(path, folder) for path in args.plates)}
        plates(match, by_faces, args.plot)
        revision(args.featcat.resolve(), match, by_faces[sorted(by_faces)[-2]], folder)
        groups(match, by_faces[max(by_faces)])
        catalog_size(match, by_faces[sorted(by_faces)[-2]], folder)
        row("a six-faced box", "", ms(timed([*match, BOX], runs=200)[0]))
        if args.sheets:
            sheets = [unpacked(path, folder) for path in sorted(args.sheets.glob("*.st*p*"))]
            flats(args.featcat.resolve(), sheets, folder)
        if args.real:
            parts = [unpacked(path, folder) for path in sorted(args.real.glob("*.st*p*"))]
            parts = [part for part in parts if once([*match, part])[1]]
            cores(match, parts)
            if args.python:
                threads(args.python, parts)
            if args.quiddity:
                peer(match, args.quiddity, parts)


if __name__ == "__main__":
    main()
