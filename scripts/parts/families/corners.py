"""Milled parts on which one feature runs into another, or looks like another. Each has its top at z = 0."""

from OCP.BRepFilletAPI import BRepFilletAPI_MakeFillet
from OCP.TopAbs import TopAbs_EDGE
from OCP.TopoDS import TopoDS

from ..modelling import (
    Shape,
    bounds,
    box,
    chamfered,
    children,
    common,
    cut,
    cylinder,
    extruded,
    fuse,
    moved,
    polygon,
    prism,
    rotated,
    rounded,
    unified,
)
from ..recipes import part
from .machined import at_level, block, obround, regular, upright
from .milled import UP, drill


@part("tests/parts/flush-pad.step.gz")
def flush_pad() -> Shape:
    """A plate that fills less than half of its box, because of the pad at its edge."""
    return unified(fuse(box(0, 0, -20, 90, 70, -12), box(35, 0, -12, 50, 12, 0)))


@part("catalog/parts/step-ringed.step.gz")
def ringed_step() -> Shape:
    """A step with a ring-shaped groove in its floor, whose two edges begin a quarter of a turn apart."""
    ring = cut(drill(0, 0, 20, 7), rotated(drill(0, 0, 16, 7), UP, 90))
    return block(box(0, 0, -5, 30, 40, 0), moved(ring, 15, 20))


@part("catalog/parts/notches.step.gz")
def notches() -> Shape:
    """All 5 deep: a three-cornered notch, a quarter circle, and a nut trap that is open at the side."""
    quarter = common(drill(30, 40, 24, 5), box(30, 20, -5, 50, 40, 0))
    return block(prism([(10, 0), (28, 0), (10, 9)], -5, 0), quarter, moved(prism(regular(6, 6), -5, 0), 58, 15))


@part("catalog/parts/channel-slotted.step.gz")
def slotted_channel() -> Shape:
    """Two slots in each of two cheeks, which are 8 thick and 44 apart."""
    slots = (moved(rotated(obround(10, 6, 60), (1, 0, 0), 90), x, 0, -10) for x in (20, 60))
    return cut(box(0, 0, -35, 80, 60, 0), box(0, 8, -20, 80, 52, 0), *slots)


@part("catalog/parts/slot-coved.step.gz")
def coved_slot() -> Shape:
    """A keyseat with a fillet round its floor."""
    return block(moved(rounded(obround(20, 10, 8), 1, at_level(-8)), 30, 20))


@part("catalog/parts/slot-interrupted.step.gz")
def interrupted_slot() -> Shape:
    """A long channel with a round bottom, which a window cuts in two."""
    slot = fuse(box(0, 17, -3, 50, 23, 0), cylinder((0, 20, -3), (1, 0, 0), 6, 50))
    return block(unified(slot), box(20, 0, -10, 28, 40, -2))


@part("catalog/parts/pocket-relieved.step.gz")
def relieved_pocket() -> Shape:
    """30 x 20, with the cutter run out into each corner."""
    return block(box(15, 10, -8, 45, 30, 0), *(drill(x, y, 4, 8) for x in (15.8, 44.2) for y in (10.8, 29.2)))


@part("catalog/parts/pocket-breached.step.gz")
def breached_pocket() -> Shape:
    """Two gaps in the rim leave a corner of it standing alone."""
    gaps = box(35, 0, -8, 45, 12, 0), box(0, 25, -4, 12, 33, 0)
    return cut(box(0, 0, -20, 80, 60, 0), rounded(box(10, 10, -8, 70, 50, 0), 5, upright), *gaps)


@part("catalog/parts/pocket-at-hub.step.gz")
def pocket_at_hub() -> Shape:
    """A pocket in an arm, with the hub for one of its walls. It is 24 wide, and its longer sides are 39 long."""
    arm = cut(box(0, -16, -15, 60, 16, -5), box(0, -12, -10, 55, 12, -5))
    return unified(fuse(arm, drill(0, 0, 40, 20)))


@part("catalog/parts/bosses-joined.step.gz")
def joined_bosses() -> Shape:
    """Both 20 across and 12 high: one has a rib, and the other stands out over the edge."""
    hubs = drill(50, 30, 20, 12), drill(4, 30, 20, 24)
    return unified(fuse(box(0, 0, -24, 80, 60, -12), *hubs, box(48, 8, -12, 52, 52, -6)))


@part("catalog/parts/platform.step.gz")
def platform() -> Shape:
    """60 x 40 x 10 on a narrow flange, with a fillet round its foot and a slot in its edge."""
    shape = unified(fuse(box(-8, -8, -20, 68, 48, -10), rounded(box(0, 0, -10, 60, 40, 0), 5, upright)))
    shape = rounded(shape, 2, lambda edge: at_level(-10)(edge) and -1 < edge[0] < 61 and -1 < edge[1] < 41)
    return cut(shape, box(25, -1, -4, 35, 15, 0))


@part("catalog/parts/disc-stepped.step.gz")
def stepped_disc() -> Shape:
    return cut(drill(0, 0, 60, 14), box(10, -30, -5, 30, 30, 0))


@part("catalog/parts/spigot-scalloped.step.gz")
def scalloped_spigot() -> Shape:
    """A turned spigot with two scallops in it."""
    return cut(fuse(drill(0, 0, 50, 6), cylinder((0, 0, -20), UP, 60, 14)), drill(27, 0, 10, 6), drill(-27, 0, 10, 6))


@part("catalog/parts/wedge-chamfered.step.gz")
def chamfered_wedge() -> Shape:
    """A sloping top with a chamfer all round, which is free-form at the four round corners."""
    slope = extruded(polygon([(0, 0), (60, -7.5), (60, -20), (0, -20)]), 0, 40)
    shape = common(rounded(box(0, 0, -20, 60, 40, 0), 5, upright), slope)
    return chamfered(shape, 1.5, lambda edge: edge[2] > -8)


@part("catalog/parts/fillets-unequal.step.gz")
def unequal_fillets() -> Shape:
    """Three fillets of different radii, which meet in a free-form patch."""
    shape = box(0, 0, -20, 40, 30, 0)
    fillets = BRepFilletAPI_MakeFillet(shape)
    edges = ((edge, bounds(edge)) for edge in children(shape, TopAbs_EDGE))
    at_corner = (edge for edge, (x, y, _, _, _, top) in edges if abs(x) + abs(y) + abs(top) < 0.1)
    for radius, edge in zip((2, 3, 4), at_corner, strict=True):
        fillets.Add(radius, TopoDS.Edge(edge))
    return fillets.Shape()


@part("catalog/parts/block-sloped.step.gz")
def sloped_block() -> Shape:
    """A cube with a step, and one long slope that runs the same way."""
    return prism([(0, 0), (30, 0), (30, 6), (40, 6), (40, 40), (25, 40), (0, 28)], -40, 0)


@part("catalog/parts/clamp-relieved.step.gz")
def relieved_clamp() -> Shape:
    """The slit goes through the bore, and 3 into its far side."""
    return block(drill(25, 20, 20, 30), box(12, 18.5, -30, 60, 21.5, 0))
