"""Parts that can be read in more than one way. Blocks have their tops at z = 0."""

import math

from OCP.BRepPrimAPI import BRepPrimAPI_MakeTorus

from ..modelling import (
    Shape,
    box,
    chamfered,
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
from ..recipes import part
from .machined import at_level, block, plate, upright

UP = (0, 0, 1)


def round_about(tool: Shape, count: int) -> list[Shape]:
    return [rotated(tool, UP, 360 * turn / count) for turn in range(count)]


def milled(x0: float, y0: float, x1: float, y1: float, depth: float, radius: float = 3) -> Shape:
    """What an end mill takes, down from z = 0."""
    return rounded(box(x0, y0, -depth, x1, y1, 5), radius, upright)


@part("catalog/parts/pockets-open.step.gz", also=("turned",))
def open_pockets() -> Shape:
    """All 6 deep and open at one edge: a wide bay with R4 corners, an L, and a wedge behind a wide mouth."""
    ell = unified(fuse(box(70, -5, -6, 86, 30, 5), box(70, 18, -6, 104, 30, 5)))
    wedge = prism([(122, -1), (152, -1), (156, 22), (140, 32), (118, 22)], -6, 5)
    return cut(box(0, 0, -20, 170, 50, 0), milled(10, -10, 56, 24, 6, 4), rounded(ell, 3, upright), wedge)


@part("catalog/parts/floors-overhung.step.gz", also=("turned",))
def overhung_floors() -> Shape:
    """Floors 12 down: under a lip all round, under a shelf that covers most of it, and under a bridge."""
    lipped = fuse(box(-9, -9, -8, 9, 9, 1), box(-15, -15, -12, 15, 15, -8))
    shelved = fuse(box(-15, -12, -12, -5, 12, 1), box(-15, -12, -12, 15, 12, -6))
    bridged = cut(box(-15, -10, -12, 15, 10, 1), box(-4, -10, -4, 4, 10, 0))
    return plate(*map(unified, (lipped, shelved, bridged)))


@part("catalog/parts/steps-shallow.step.gz")
def shallow_steps() -> Shape:
    """A plate 80 x 50 x 8: a step 0.2 deep along one edge, a pocket 0.3 deep, and a corner 0.1 deep underneath."""
    tools = box(0, 0, -0.2, 12, 50, 0), milled(30, 12, 60, 36, 0.3), box(60, 30, -8, 80, 50, -7.9)
    return cut(box(0, 0, -8, 80, 50, 0), *tools)


@part("catalog/parts/steps-shallow-thin.step.gz")
def shallow_steps_in_a_thin_plate() -> Shape:
    """A plate 80 x 50 x 4 with a rebate 0.2 deep and 10 wide along each end."""
    return cut(box(0, 0, -4, 80, 50, 0), box(0, 0, -0.2, 10, 50, 0), box(70, 0, -0.2, 80, 50, 0))


@part("catalog/parts/bosses-low.step.gz", also=("turned",))
def low_bosses() -> Shape:
    """All 0.5 high: a disc, a chamfered disc round a hole, a pad, a pad with draft, and a disc at the plate's edge."""
    seat = chamfered(cylinder((45, 20, 0), UP, 16, 0.5), 0.3, at_level(0.5))
    drafted = moved(revolved(polygon([(0, 0), (7, 0), (6.8, 0.5), (0, 0.5)])), 110, 20)
    pad = rounded(box(62, 12, -1, 88, 28, 0.5), 3, upright)
    bosses = cylinder((15, 20, 0), UP, 12, 0.5), seat, pad, drafted, cylinder((134, 20, 0), UP, 12, 0.5)
    return cut(unified(fuse(box(0, 0, -10, 140, 40, 0), *bosses)), cylinder((45, 20, -10), UP, 6, 12))


@part("catalog/parts/ribs.step.gz", also=("turned",))
def ribs() -> Shape:
    """An angle with three ribs 4 thick: a sloping one, a level one, and a sloping one with fillets along its sides."""
    angle = fuse(box(0, 0, -8, 50, 100, 0), box(0, 0, 0, 8, 100, 40))
    gusset = polygon([(8, 0), (40, 0), (8, 30)])
    shape = unified(fuse(angle, extruded(gusset, 16, 20), box(8, 48, 0, 42, 52, 12), extruded(gusset, 80, 84)))
    return rounded(shape, 1.5, lambda edge: edge[1] > 79 and edge[4] < 85 and edge[4] - edge[1] < 0.1 and edge[5] < 0.1)


@part("catalog/parts/ribs-round.step.gz")
def ribbed_hub() -> Shape:
    """A hub on a square base, propped by four ribs 3 thick."""
    rib = extruded(polygon([(8, 0), (32, 0), (8, 20)]), -1.5, 1.5)
    hub = fuse(box(-40, -40, -6, 40, 40, 0), cylinder((0, 0, 0), UP, 24, 25), *round_about(rib, 4))
    return cut(unified(hub), cylinder((0, 0, -6), UP, 14, 40))


@part("catalog/parts/crankshaft.step.gz", also=("turned",))
def crankshaft() -> Shape:
    """Journals of 20, webs of 56, and a pin of 18 x 16 that is 15 off the axis."""
    journals = cylinder((0, 0, -40), UP, 20, 30), cylinder((0, 0, 26), UP, 20, 30)
    webs = cylinder((0, 0, -10), UP, 56, 10), cylinder((0, 0, 16), UP, 56, 10)
    return unified(fuse(cylinder((15, 0, 0), UP, 18, 16), *journals, *webs))


@part("catalog/parts/eccentric.step.gz")
def eccentric() -> Shape:
    """A bar of 30, with a diameter of 20 x 15 that is 3 off its axis at one end."""
    return unified(fuse(cylinder((0, 0, -50), UP, 30, 50), cylinder((3, 0, 0), UP, 20, 15)))


@part("catalog/parts/bore-bolted.step.gz")
def bolted_bore() -> Shape:
    """A bore of 20 whose counterbore, 50 x 6, has four holes in its shoulder."""
    bolts = round_about(cylinder((18, 0, -20), UP, 4, 20), 4)
    return cut(
        box(-35, -35, -20, 35, 35, 0), cylinder((0, 0, -20), UP, 20, 20), cylinder((0, 0, -6), UP, 50, 6), *bolts
    )


@part("catalog/parts/washer-beaded.step.gz")
def beaded_washer() -> Shape:
    """A washer with a bore of 20, and a half-round bead round each edge of one face."""
    beads = (BRepPrimAPI_MakeTorus(radius, 1.5).Shape() for radius in (11.5, 23.5))
    return unified(fuse(cut(cylinder((0, 0, -2), UP, 50, 2), cylinder((0, 0, -2), UP, 20, 2)), *beads))


@part("catalog/parts/bore-chambered.step.gz")
def chambered_bore() -> Shape:
    """A bore of 16 that narrows to 10 through a run-out groove of 21 with sloping sides."""
    bore = [(0, 0), (8, 0), (8, -30), (10.5, -32.5), (10.5, -40), (5, -45.5), (5, -60), (0, -60)]
    return cut(cylinder((0, 0, -60), UP, 30, 60), revolved(polygon(bore)))


@part("catalog/parts/sleeve-lobed.step.gz", also=("turned",))
def lobed_sleeve() -> Shape:
    """A sleeve of 30 with three oil grooves along its bore of 20, and a flange 5 thick with three lobes."""
    lobes = unified(fuse(cylinder((0, 0, 0), UP, 38, 5), *round_about(cylinder((21, 0, 0), UP, 12, 5), 3)))
    flange = rounded(lobes, 4, lambda edge: upright(edge) and math.hypot(edge[0], edge[1]) < 19.5)
    grooves = round_about(cylinder((0, 10, -1), UP, 6, 50), 3)
    holes = round_about(cylinder((21, 0, 0), UP, 4.5, 5), 3)
    return cut(
        unified(fuse(flange, cylinder((0, 0, 5), UP, 30, 35))), cylinder((0, 0, 0), UP, 20, 40), *grooves, *holes
    )


@part("catalog/parts/sleeve-slotted.step.gz")
def slotted_sleeve() -> Shape:
    """A sleeve of 30 whose bore of 24 ends in a lip of 20, which six slots leave as fingers."""
    bore = revolved(polygon([(0, 0), (10, 0), (10, 3), (12, 3), (12, 30), (0, 30)]))
    return cut(cylinder((0, 0, 0), UP, 30, 30), bore, *round_about(box(5, -1.5, -1, 20, 1.5, 12), 6))


@part("catalog/parts/pockets-drilled.step.gz")
def pockets_with_drilled_corners() -> Shape:
    """24 x 16 x 6, with corners of 4 across: drilled to the floor, drilled deeper, and run out along the long sides."""

    def corners(x: float, y: float, depth: float) -> list[Shape]:
        return [cylinder((a * x, b * y, -depth), UP, 4, depth) for a in (-1, 1) for b in (-1, 1)]

    forms = corners(12, 8, 6), corners(12, 8, 9), corners(10, 8, 6)
    return plate(*(unified(fuse(box(-12, -8, -6, 12, 8, 0), *form)) for form in forms))


@part("catalog/parts/floor-and-wall.step.gz", also=("turned",))
def floor_and_wall() -> Shape:
    """A slit 2 wide, one side of which is also the floor of a round recess, R28, that takes most of the other jaw."""
    return unified(block(box(0, 19, -30, 32, 21, 0), cylinder((8, 19, -6), (0, 1, 0), 56, 21)))


@part("catalog/parts/walls-eased-away.step.gz")
def walls_eased_away() -> Shape:
    """Too shallow for an upright wall: a step 0.3 deep that ends in a bevel, one 0.4 deep that ends in a radius."""
    bevelled = extruded(polygon([(0, 0), (0, -0.3), (20, -0.3), (20.3, 0)]), 0, 60)
    coved = rounded(box(80, -5, -0.4, 105, 65, 5), 1, lambda edge: edge[3] < 81 and edge[5] < 0)
    return cut(box(0, 0, -10, 100, 60, 0), bevelled, coved)


@part("catalog/parts/plate-thin-bossed.step.gz")
def thin_plate_with_bosses() -> Shape:
    """A plate 3 thick that is faced round two bosses 1 high: one of 12 round a hole, and one that is all bevel."""
    bevelled = moved(revolved(polygon([(0, 0), (5.5, 0), (4.5, 1), (0, 1)])), 70, 30)
    shape = unified(fuse(box(0, 0, -3, 100, 60, 0), cylinder((30, 30, 0), UP, 12, 1), bevelled))
    return cut(shape, cylinder((30, 30, -3), UP, 2.5, 4))


@part("catalog/parts/sheet-rebated.step.gz")
def rebated_sheet() -> Shape:
    """A sheet 3 thick, one corner of which is milled down by 0.3 over 12 x 10."""
    return cut(box(0, 0, -3, 100, 60, 0), box(0, 0, -0.3, 10, 12, 0))


@part("catalog/parts/pocket-under-jaw.step.gz")
def pocket_under_a_jaw() -> Shape:
    """A C, with a pocket of 40 x 30 x 4 in its lower jaw."""
    return cut(
        box(0, 0, -40, 100, 60, 0), box(20, 0, -32, 100, 60, -10), rounded(box(40, 15, -36, 80, 45, -20), 4, upright)
    )


@part("catalog/parts/disc-padded.step.gz")
def padded_disc() -> Shape:
    """A disc of 80 with three pads of 14 x 10 x 0.5 on one face."""
    return unified(fuse(cylinder((0, 0, -8), UP, 80, 8), *round_about(box(20, -5, 0, 34, 5, 0.5), 3)))
