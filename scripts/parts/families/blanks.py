"""Parts that look as if they came from another stock than they do."""

import math

from ..modelling import Shape, box, chamfered, common, cut, cylinder, fuse, prism, rounded, unified
from ..recipes import part

UP = (0, 0, 1)


def shaped_plate() -> Shape:
    plate = prism([(0, 0), (120, 0), (120, 40), (90, 70), (30, 70), (0, 30)], 0, 5)
    plate = rounded(plate, 10, lambda edge: edge[5] - edge[2] > 4)
    return cut(plate, cylinder((60, 35, 0), UP, 12, 5))


@part("tests/parts/blanks/plate-cut.step.gz")
def cut_plate() -> Shape:
    """Square edges, as a laser leaves them, but for a bevel to weld along."""
    plate = cut(box(0, 0, 0, 120, 70, 5), cylinder((60, 35, 0), UP, 12, 5))
    return chamfered(plate, 3, lambda edge: edge[2] > 4 and edge[4] < 1)


@part("tests/parts/blanks/plate-chamfered.step.gz")
def chamfered_plate() -> Shape:
    return chamfered(shaped_plate(), 0.5, lambda edge: edge[2] > 4)


@part("tests/parts/blanks/plate-rounded.step.gz")
def rounded_plate() -> Shape:
    return rounded(shaped_plate(), 1, lambda edge: edge[5] - edge[2] < 1)


@part("tests/parts/blanks/heat-sink.step.gz")
def heat_sink() -> Shape:
    pins = [cylinder((5 + 8 * i, 5 + 8 * j, 2), UP, 3, 20) for i in range(6) for j in range(5)]
    return fuse(box(0, 0, 0, 50, 42, 2), *pins)


def flatted_nut(across: float) -> Shape:
    turned = fuse(cylinder((0, 0, 0), UP, 10, 15), cylinder((0, 0, 2), UP, 22, 3.5))
    holes = [cylinder((x, 0, 0), UP, 3, 15) for x in (-8, 8)]
    return unified(
        cut(common(turned, box(-20, -across / 2, 0, 20, across / 2, 15)), cylinder((0, 0, 0), UP, 6, 15), *holes)
    )


@part("tests/parts/blanks/nut-flatted.step.gz")
def nut_with_flats() -> Shape:
    return flatted_nut(10.5)


@part("tests/parts/blanks/nut-flatted-deep.step.gz")
def nut_with_deep_flats() -> Shape:
    """The flats run along the body too."""
    return flatted_nut(9.2)


def lobed_sleeve(lobes: int) -> Shape:
    turns = [2 * math.pi * lobe / lobes for lobe in range(lobes)]
    ears = [(21 * math.cos(turn), 21 * math.sin(turn), 0) for turn in turns]
    flange = [cylinder((0, 0, 0), UP, 38, 5), *(cylinder(ear, UP, 14, 5) for ear in ears)]
    holes = [cylinder(ear, UP, 5, 5) for ear in ears]
    return unified(cut(fuse(cylinder((0, 0, 0), UP, 30, 18), *flange), cylinder((0, 0, 0), UP, 24, 18), *holes))


@part("tests/parts/blanks/sleeve-lobed.step.gz")
def sleeve_with_three_lobes() -> Shape:
    return lobed_sleeve(3)


@part("tests/parts/blanks/sleeve-eared.step.gz")
def sleeve_with_two_lobes() -> Shape:
    return lobed_sleeve(2)
