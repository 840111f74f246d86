"""What forming tools press into a sheet, in the styles of CAD systems' libraries. The sheet's top is z = 0."""

import math
from collections.abc import Callable

from ..modelling import (
    Box,
    Point,
    Shape,
    bounds,
    box,
    common,
    cut,
    cylinder,
    extruded,
    fuse,
    moved,
    polygon,
    revolved,
    rotated,
    rounded,
    sphere,
    strip,
    unified,
)
from ..recipes import part

T = 1.0
ABOVE_THE_SLIT = (-50, 0, -50, 50, 50, 50)


def sheet(blank: Shape, *formed: Shape) -> Shape:
    """A sheet in which `formed` takes the place of `blank`."""
    return unified(fuse(cut(box(-40, -30, -T, 40, 30, 0), blank), *formed))


def band(*steps: float | Point, start: Point = (0, -T / 2), heading: float = 0) -> Shape:
    return strip(start, steps, T, heading)


def dome(*steps: float | Point) -> Shape:
    """The section of a form from its crown on the z axis down to the sheet."""
    section = band(*steps)
    return moved(section, 0, 0, -T - bounds(section)[2])


def obround(section: Shape, run: float) -> Shape:
    """`section` swept round two ends that are `run` apart along x."""
    half = fuse(moved(revolved(section, 180), 0, run / 2), extruded(section, -run / 2, run / 2))
    return rotated(fuse(half, rotated(half, (0, 0, 1), 180)), (0, 0, 1), 90)


def footprint(section: Shape) -> Shape:
    reach = bounds(section)[3]
    return polygon([(0, -T), (reach, -T), (reach, 0), (0, 0)])


def pressed(outer: Shape, inner: Shape) -> Shape:
    """A sheet with the shell between two solids standing on it."""
    return unified(cut(fuse(box(-40, -30, -T, 40, 30, 0), outer), inner))


def slit(formed: Shape) -> Shape:
    """The half of a closed form at y > 0, with the sheet left flat on the other side of the slit."""
    return unified(fuse(common(formed, box(*ABOVE_THE_SLIT)), box(-40, -30, -T, 40, 0, 0)))


def swept(section: Shape, run: float) -> Shape:
    return sheet(obround(footprint(section), run), obround(section, run))


def frustum(length: float, width: float, height: float, inset: float = 0) -> Shape:
    """Walls at 45° up from a rectangle at z = 0, and on down through the sheet; `inset` moves each face inwards."""

    def wedge(half: float) -> Shape:
        half, top = half - inset * math.sqrt(2), height - inset
        low = -T if inset else 0
        return extruded(polygon([(low - half, low), (half - low, low), (half - top, top), (top - half, top)]), -50, 50)

    return common(wedge(length / 2), rotated(wedge(width / 2), (0, 0, 1), 90))


def at_height(z: float, reach: float = 39) -> Callable[[Box], bool]:
    return lambda b: abs(b[2] - z) < 0.01 and abs(b[5] - z) < 0.01 and max(map(abs, (b[0], b[3]))) < reach


def mitred(length: float, width: float, height: float, root: float = 0) -> Shape:
    shape = pressed(frustum(length, width, height), frustum(length, width, height, T))
    return rounded(rounded(shape, root, at_height(0)), root + T, at_height(-T)) if root else shape


def tab(width: float, *steps: float | Point, blank: float, gap: float = 0) -> Shape:
    """A strip that is cut free on three sides, or on two if it comes down again, and bent."""
    return sheet(box(0, -width / 2 - gap, -T, blank, width / 2 + gap, 0), extruded(band(*steps), -width / 2, width / 2))


@part("catalog/parts/louver-round.step.gz")
def round_louver() -> Shape:
    """Ends that are quarters of a ball."""

    def capsule(radius: float) -> Shape:
        ends = (sphere((x, 0, -T), radius) for x in (-15, 15))
        return common(fuse(cylinder((-15, 0, -T), (1, 0, 0), 2 * radius, 30), *ends), box(-50, -50, -T, 50, 50, 50))

    return slit(pressed(capsule(5 + T), capsule(5)))


@part("catalog/parts/louver-round-blended.step.gz", also=("halved", "spline"))
def blended_round_louver() -> Shape:
    return slit(swept(dome((-60, 6), (60, 1)), 30))


@part("catalog/parts/louver-square.step.gz")
def square_louver() -> Shape:
    return slit(mitred(40, 20, 4))


@part("catalog/parts/louver-square-blended.step.gz")
def blended_square_louver() -> Shape:
    return slit(mitred(40, 20, 4, root=1))


@part("catalog/parts/louver-open.step.gz")
def open_louver() -> Shape:
    """A straight blade at 30° that is creased at its root."""
    dx, dz = 8 * math.cos(math.radians(30)), 8 * math.sin(math.radians(30))
    nx, nz, heel = T / 2, -T * math.sqrt(3) / 2, T * math.tan(math.radians(15))
    blade = polygon([(0, 0), (dx, dz), (dx + nx, dz + nz), (heel, -T), (0, -T)])
    return sheet(box(0, -20, -T, 9, 20, 0), extruded(blade, -20, 20))


@part("catalog/parts/louver-open-blended.step.gz")
def blended_open_louver() -> Shape:
    return tab(40, (45, 1), 2, (-45, 3), 2, blank=10)


def arch(gap: float) -> Shape:
    steps: list[float | Point] = [(60, 1), 2, (-60, 1), 8, (-60, 1), 2, (60, 1)]
    return tab(6, *steps, blank=bounds(band(*steps))[3], gap=gap)


@part("catalog/parts/bridge.step.gz")
def bridge() -> Shape:
    return arch(gap=0)


@part("catalog/parts/bridge-cleared.step.gz")
def cleared_bridge() -> Shape:
    """With a gap beside the strip."""
    return arch(gap=0.3)


@part("catalog/parts/lance.step.gz")
def lance() -> Shape:
    """A tab that stands upright."""
    return tab(6, (90, 1), 5, blank=8)


@part("catalog/parts/lance-offset.step.gz")
def offset_lance() -> Shape:
    """A clip that lies along the sheet."""
    return tab(6, (60, 1), 1, (-60, 1), 6, blank=12, gap=0.5)


@part("catalog/parts/window-flange.step.gz")
def window_flange() -> Shape:
    """A flange at the side of a window that is far larger: a bend, and no lance."""
    return tab(30, (90, 1), 8, blank=30, gap=6)


@part("catalog/parts/emboss.step.gz")
def emboss() -> Shape:
    """Round, with a hole in its flat top."""
    section = dome(6, (-45, 1), 2, (45, 1))
    return cut(sheet(revolved(footprint(section)), revolved(section)), cylinder((0, 0, -5), (0, 0, 1), 4, 15))


@part("catalog/parts/emboss-square.step.gz")
def square_emboss() -> Shape:
    return mitred(40, 24, 3)


@part("catalog/parts/emboss-thinned.step.gz")
def thinned_emboss() -> Shape:
    """Both sides have the same shape, so that the slope is thinner than the sheet."""
    punch = revolved(polygon([(0, 0), (10, 0), (8, 2), (0, 2)]))
    return pressed(punch, moved(punch, 0, 0, -T))


@part("catalog/parts/emboss-unevenly-blended.step.gz")
def unevenly_blended_emboss() -> Shape:
    """The blends at its root are not concentric."""
    return rounded(rounded(mitred(40, 24, 4), 3, at_height(0)), 0.5, at_height(-T))


@part("catalog/parts/dimple.step.gz")
def dimple() -> Shape:
    section = dome((-50, 4), (50, 1))
    return sheet(revolved(footprint(section)), revolved(section))


@part("catalog/parts/bead.step.gz")
def bead() -> Shape:
    return swept(dome((-60, 2), (60, 1)), 45)


@part("catalog/parts/extruded-hole.step.gz")
def extruded_hole() -> Shape:
    section = band(2, (90, 1), start=(3 + T / 2, 3), heading=-90)
    return sheet(revolved(footprint(section)), revolved(section))


@part("catalog/parts/extruded-hole-thinned.step.gz")
def thinned_extruded_hole() -> Shape:
    """For tapping: the collar is thinner than the sheet, and sharp at its root."""
    shape = pressed(cylinder((0, 0, 0), (0, 0, 1), 4.5, 1.5), cylinder((0, 0, -T), (0, 0, 1), 3.3, 5))
    return rounded(shape, 0.8, at_height(-T))
