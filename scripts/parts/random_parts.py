"""Parts that are cut at random from a block or a bar, with what each cut is and takes away."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from random import Random

from OCP.BRepGProp import BRepGProp
from OCP.gp import gp_Ax1, gp_Dir, gp_Pnt
from OCP.GProp import GProp_GProps

from .modelling import (
    Shape,
    box,
    cut,
    cylinder,
    extruded,
    fuse,
    moved,
    polygon,
    prism,
    revolved,
    rotated,
    rounded,
    unified,
)

Spot = tuple[float, float, float]

CELL = 40  # each feature in the top of a block keeps within a square of this size
MARGIN = 14  # between those squares and the block's ends, for what is cut along those


@dataclass
class Tool:
    name: str
    kind: str
    spot: Spot
    """A point in the metal that it takes."""
    volume: float | None
    """None where it crosses another, and either may be first."""
    is_exact: bool


def volume_of(shape: Shape) -> float:
    properties = GProp_GProps()
    BRepGProp.VolumeProperties_s(shape, properties, 1e-9)
    return float(properties.Mass())


@dataclass
class Job:
    shape: Shape
    tools: list[Tool] = field(default_factory=list)
    most_cuts: int = 0

    def __post_init__(self) -> None:
        self.stock_volume, self.waste = volume_of(self.shape), 0.0

    def take(self, name: str, kind: str, tool: Shape, spot: Spot, is_exact: bool = True, cuts: int = 1) -> None:
        """`cuts` is how many it may come back as; the volume is checked only if that is one."""
        self.shape, before = cut(self.shape, tool), self.waste
        self.waste = self.stock_volume - volume_of(self.shape)
        self.tools.append(Tool(name, kind, spot, self.waste - before if cuts == 1 else None, is_exact))
        self.most_cuts += cuts

    def tumbled(self, rng: Random) -> "Job":
        """Off every axis, and away from the origin."""
        axis, about = ([rng.uniform(-size, size) for _ in range(3)] for size in (1, 200))
        degrees = rng.uniform(0, 360)
        self.shape = rotated(unified(self.shape), axis, degrees, about)
        for tool in self.tools:
            turn = gp_Ax1(gp_Pnt(*about), gp_Dir(*axis))
            tool.spot = gp_Pnt(*tool.spot).Rotated(turn, math.radians(degrees)).Coord()
        return self


def slab(rng: Random, half: float, depth: float) -> Shape:
    """An oblong with round corners about the Z axis, from 0 down, turned by any angle."""
    a, b = rng.uniform(0.85, 1) * half, rng.uniform(0.65, 0.8) * half
    tool = rounded(box(-a, -b, -depth, a, b, 0), rng.uniform(0.15, 0.3) * half, lambda edge: edge[5] - edge[2] > 0.1)
    return rotated(tool, (0, 0, 1), rng.uniform(0, 180))


def drill(radius: float, depth: float, seat: tuple[float, float] | None = None) -> Shape:
    """Down the Z axis from 0, with its point, and with a counterbore of some radius and depth."""
    mouth = [(seat[0], 0.0), (seat[0], -seat[1]), (radius, -seat[1])] if seat else [(radius, 0.0)]
    return revolved(polygon([(0, 0), *mouth, (radius, -depth), (0, -depth - 0.6 * radius)]))


def pocket(job: Job, rng: Random, x: float, y: float) -> None:
    depth = rng.uniform(1, 6)
    job.take("pocket", "swept", moved(slab(rng, 14, depth), x, y), (x, y, -0.5))
    under = (x, y, -depth - 0.5)
    match rng.randrange(3):
        case 0:
            job.take("pocket in a pocket", "swept", moved(slab(rng, 5, rng.uniform(2, 5)), x, y, -depth), under)
        case 1:
            job.take("hole in a pocket", "spun", moved(drill(rng.uniform(1.5, 3), 4), x, y, -depth), under)


def island(job: Job, rng: Random, x: float, y: float) -> None:
    tool = cut(slab(rng, 14, rng.uniform(2, 8)), cylinder((0, 0, -20), (0, 0, 1), rng.uniform(4, 8), 30))
    job.take("pocket with an island", "swept", moved(tool, x, y), (x + 6, y, -0.5))
    job.most_cuts += 1  # the island is a boss, with a pass of its own round it


def filleted_pocket(job: Job, rng: Random, x: float, y: float) -> None:
    depth = rng.uniform(4, 9)
    tool = rounded(slab(rng, 14, depth), rng.uniform(0.5, 1.5), lambda edge: edge[5] < 0.01 - depth)
    job.take("pocket with a floor fillet", "swept", moved(tool, x, y), (x, y, -0.5), cuts=3)


def slot(job: Job, rng: Random, x: float, y: float) -> None:
    half, width, depth = rng.uniform(6, 11), rng.uniform(4, 9), rng.choice([rng.uniform(2, 9), 50])
    ends = (cylinder((at, 0, -depth), (0, 0, 1), width, depth) for at in (-half, half))
    tool = unified(fuse(box(-half, -width / 2, -depth, half, width / 2, 0), *ends))
    job.take("slot", "swept", moved(rotated(tool, (0, 0, 1), rng.uniform(0, 180)), x, y), (x, y, -0.5))


def passage(job: Job, rng: Random, x: float, y: float) -> None:
    sides, radius, start = rng.choice([3, 4, 6]), rng.uniform(6, 15), rng.uniform(0, math.tau)
    angles = [start + math.tau * at / sides for at in range(sides)]
    corners = [(x + radius * math.cos(angle), y + radius * math.sin(angle)) for angle in angles]
    job.take("passage", "swept", prism(corners, -50, 0), (x, y, -0.5))


def hole(job: Job, rng: Random, x: float, y: float) -> None:
    radius = rng.uniform(1.5, 5)
    seat = rng.choice([None, (radius + rng.uniform(1, 4), rng.uniform(1, 4))])
    job.take("hole", "spun", moved(drill(radius, rng.choice([rng.uniform(6, 10), 50]), seat), x, y), (x, y, -0.5))


def along_end(job: Job, rng: Random, end: float, height: float) -> None:
    """Right across the block, in the margin at one end."""
    way, size = math.copysign(1, end), rng.uniform(2, 4)
    middle = end - way * MARGIN / 2
    section: list[tuple[float, float]]
    match rng.randrange(5):
        case 0:
            name, at, section = "step", end - way, [(end, 0), (end - way * 8, 0), (end - way * 8, -size), (end, -size)]
        case 1:
            name, at, section = "V", middle, [(middle - size, 0), (middle + size, 0), (middle, -1.4 * size)]
        case 2:
            name, at, section = "chamfer", end - way * 0.3, [(end, 0), (end - way * size / 2, 0), (end, -size / 2)]
        case 3:
            corners = [(-size, 0.0), (size, 0.0), (size + 2, -4.0), (-size - 2, -4.0)]
            name, at, section = "dovetail", middle, [(middle + x, z) for x, z in corners]
        case _:
            trough = cylinder((middle, -100, rng.uniform(0.2, 1)), (0, 1, 0), 2 * size, 200)
            return job.take("trough", "swept", trough, (middle, 0, -0.2))
    job.take(name, "swept", extruded(polygon(section), -100, 100), (at, 0, -0.2))
    if rng.random() < 0.5:
        bore = rotated(drill(rng.uniform(1, 3), 7), (0, 1, 0), 90 * way)
        job.take("hole in the end", "spun", moved(bore, end, 5, 7 - height), (end - way, 5, 7 - height))


def milled(rng: Random) -> Job:
    columns, rows, height = rng.randint(1, 3), rng.randint(1, 2), rng.uniform(18, 30)
    half_length, half_width = columns * CELL / 2 + MARGIN, rows * CELL / 2
    job = Job(box(-half_length, -half_width, -height, half_length, half_width, 0))
    features: list[Callable[[Job, Random, float, float], None]] = [pocket, island, filleted_pocket, slot, passage, hole]
    for column in range(columns):
        for row in range(rows):
            rng.choice(features)(job, rng, (column - (columns - 1) / 2) * CELL, (row - (rows - 1) / 2) * CELL)
    for end in (-half_length, half_length):
        along_end(job, rng, end, height)
    return job.tumbled(rng)


def ring(inner: float, outer: float, start: float, end: float) -> Shape:
    return revolved(polygon([(inner, start), (outer, start), (outer, end), (inner, end)]))


def turned(rng: Random) -> Job:
    """A collar at 0, with lands that step down from it towards each end."""
    radius, land = rng.uniform(18, 30), rng.uniform(22, 30)
    counts = {way: rng.randint(1, 2) for way in (1, -1)}
    ends = {way: way * (8 + land * count) for way, count in counts.items()}
    job = Job(cylinder((0, 0, ends[-1]), (0, 0, 1), 2 * radius, ends[1] - ends[-1]))
    for way, count in counts.items():
        outer = radius
        for step in range(count):
            inner, start = outer - rng.uniform(2, 4), way * (8 + land * step)
            middle = start + way * land / 2
            job.take("land", "spun", ring(inner, outer, start, ends[way]), (inner + 0.5, 0, middle))
            match rng.randrange(4):
                case 0:
                    groove = ring(inner - rng.uniform(1, 2), inner, middle - 1.5, middle + 1.5)
                    job.take("groove", "spun", groove, (inner - 0.5, 0, middle))
                case 1:
                    flat = box(inner - rng.uniform(1, 2), -50, middle - 6, 50, 50, middle + 6)
                    job.take("flat", "swept", flat, (inner - 0.5, 0, middle), is_exact=False)
                case 2:
                    bore = moved(rotated(drill(rng.uniform(1.5, 3), 4), (0, 1, 0), 90), inner, 0, middle)
                    job.take("cross hole", "spun", bore, (inner - 1, 0, middle), is_exact=False)
            outer = inner
    depth = rng.choice([rng.uniform(8, 20), 200])
    job.take("bore", "spun", moved(drill(rng.uniform(2, 3.5), depth), 0, 0, ends[1]), (0, 0, ends[1] - 1))
    return job.tumbled(rng)
