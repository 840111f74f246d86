"""Features whose edges are broken, milled walls that lie on a turning axis, and steps too small to cut."""

from ..modelling import (
    Box,
    Shape,
    box,
    chamfered,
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
    unified,
)
from ..recipes import part
from .machined import at_level
from .turned import UP, band, lathe, spaced


def is_upright(edge: Box) -> bool:
    return edge[3] - edge[0] < 1e-3 and edge[4] - edge[1] < 1e-3


def sector(inner: float, outer: float, degrees: float, z0: float) -> Shape:
    """Part of a ring, from `z0` up to above any of these parts."""
    return revolved(polygon([(inner, z0), (outer, z0), (outer, 30), (inner, 30)]), degrees)


def arc_cutter(radius: float, width: float, degrees: float, z0: float) -> Shape:
    """What an end mill sweeps on its way round the z axis."""
    end = cylinder((radius, 0, z0), UP, width, 30 - z0)
    return unified(fuse(sector(radius - width / 2, radius + width / 2, degrees, z0), end, rotated(end, UP, degrees)))


@part("catalog/parts/flange-slotted.step.gz")
def flange_slotted() -> Shape:
    """A turned flange with three short arc slots through it and a long blind one, all about its own axis."""
    return unified(cut(band(15, 50, 0, 10), *spaced(arc_cutter(36, 7, 10, -1), 3), arc_cutter(24, 6, 80, 6)))


@part("catalog/parts/wheel-spoked.step.gz")
def wheel_spoked() -> Shape:
    """A turned wheel with four pockets between its hub and its rim."""
    return unified(cut(band(10, 50, 0, 14), *spaced(rounded(sector(20, 42, 70, 8), 4, is_upright), 4)))


@part("catalog/parts/disc-eased.step.gz")
def disc_eased() -> Shape:
    """A recess in one face and a seal's groove in the other, with radii on their edges."""
    return rounded(cut(band(8, 50, 0, 20), band(16, 42, 14, 20), band(27, 30, 0, 2)), 0.3, at_level(0, 20))


@part("catalog/parts/holes-coved.step.gz")
def holes_coved() -> Shape:
    """A straight and a tapered hole, each with a radius round its flat bottom."""
    tapered = moved(lathe((0, 10), (8, 10), (10, 20), (0, 20)), 50, 20)
    return rounded(cut(box(0, 0, 0, 70, 40, 20), cylinder((20, 20, 10), UP, 20, 10), tapered), 2, at_level(10))


@part("catalog/parts/hub-chamfered.step.gz")
def hub_chamfered() -> Shape:
    """A keyway that is shallower than the chamfers on its bore."""
    return unified(cut(lathe((12, 0), (30, 0), (30, 25), (12, 25), (10, 23), (10, 2)), box(0, -3, 0, 11.5, 3, 25)))


@part("catalog/parts/shaft-flat-shallow.step.gz")
def shaft_flat_shallow() -> Shape:
    """A flat that is shallower than the chamfer on the shaft's end."""
    return cut(lathe((0, 0), (5, 0), (5, 59), (4, 60), (0, 60)), box(4.5, -5, 40, 6, 5, 60))


@part("catalog/parts/slots-undercut-eased.step.gz")
def slots_undercut_eased() -> Shape:
    """A dovetail and a T-slot, with chamfers on their lips."""
    dovetail = extruded(polygon([(10, 17), (40, 17), (35, 25), (15, 25)]), 0, 60)
    block = cut(box(0, 0, 0, 90, 60, 25), dovetail, box(61, 0, 15, 69, 60, 25), box(57, 0, 9, 73, 60, 15))
    return chamfered(unified(block), 0.5, at_level(25))


@part("catalog/parts/slots-crossing-eased.step.gz")
def slots_crossing_eased() -> Shape:
    """Two slots that cross, with radii on their lips."""
    block = cut(box(0, 0, 0, 90, 60, 25), box(0, 25, 17, 90, 35, 25), box(30, 0, 17, 40, 60, 25))
    return rounded(unified(block), 1, at_level(25))


@part("catalog/parts/fork-chamfered.step.gz")
def fork_chamfered() -> Shape:
    """A slot with a round end, chamfered on both faces and at the tips of the prongs."""
    fork = unified(cut(box(0, 0, 0, 60, 40, 16), box(35, 13, 0, 60, 27, 16), cylinder((35, 20, 0), UP, 14, 16)))
    return chamfered(fork, 1, lambda edge: at_level(0, 16)(edge) or (is_upright(edge) and edge[0] > 59))


@part("catalog/parts/clamp-chamfered.step.gz")
def clamp_chamfered() -> Shape:
    """A clamp with a chamfer on every edge, those of its slit too."""
    clamp = unified(cut(box(0, 0, 0, 70, 30, 20), cylinder((35, 15, 0), UP, 16, 20), box(35, 14, 0, 70, 16, 20)))
    return chamfered(clamp, 0.3, lambda edge: True)


@part("catalog/parts/pocket-ramp-coved.step.gz")
def pocket_ramp_coved() -> Shape:
    """A pocket whose floor runs into its ramp through a radius."""
    section = extruded(polygon([(15, 25), (15, 13), (45, 13), (75, 21), (75, 25)]), 0, 60)
    coved = rounded(section, 6, lambda edge: at_level(13)(edge) and edge[0] > 44)
    return cut(box(0, 0, 0, 90, 60, 25), common(coved, rounded(box(15, 15, 0, 75, 45, 30), 4, is_upright)))


@part("catalog/parts/vee-rounded.step.gz")
def vee_rounded() -> Shape:
    """A V with a radius at its root."""
    block = cut(box(0, 0, 0, 90, 60, 25), extruded(polygon([(45, 13), (57, 25), (33, 25)]), 0, 60))
    return rounded(block, 1, at_level(13))


@part("catalog/parts/slips.step.gz")
def slips() -> Shape:
    """A round dent and a ledge, each a few microns deep."""
    return cut(box(0, 0, 0, 90, 60, 25), cylinder((70, 30, 24.995), UP, 10, 1), box(0, 0, 24.99, 5, 60, 25))


@part("catalog/parts/shaft-slipped.step.gz")
def shaft_slipped() -> Shape:
    """A shaft whose largest diameter is drawn in two lengths that differ by ten microns."""
    return lathe((0, 0), (15, 0), (15, 20), (14.995, 20), (14.995, 40), (10, 40), (10, 60), (0, 60))


@part("catalog/parts/flange-eased.step.gz")
def flange_eased() -> Shape:
    """Every outside edge is rounded, so that most of its faces are tori."""
    flange = cut(
        lathe((15, 0), (60, 0), (60, 14), (35, 14), (35, 16), (15, 16)), *spaced(cylinder((48, 0, -1), UP, 11, 20), 6)
    )
    return rounded(
        flange, 0.5, lambda edge: edge[5] - edge[2] < 0.1 and not (edge[5] < 15 and 34 < edge[3] < 36 and edge[0] < -34)
    )


@part("catalog/parts/socket-coved.step.gz")
def socket_coved() -> Shape:
    """A blind double D with a fillet round its floor."""
    tool = common(cylinder((0, 0, 6), UP, 14, 20), box(-5, -9, -1, 5, 9, 30))
    return cut(cylinder((0, 0, 0), UP, 40, 18), rounded(tool, 0.5, at_level(6)))


@part("tests/parts/pad-coved.step.gz")
def pad_coved() -> Shape:
    """A pad at the edge of a thick plate, with small fillets at its foot."""
    plate = unified(fuse(box(0, 0, 0, 90, 60, 12), box(30, 0, 12, 55, 18, 19)))
    return rounded(plate, 0.5, lambda edge: at_level(12)(edge) and edge[0] > 29 and edge[3] < 56)
