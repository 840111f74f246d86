"""The parts that docs/tutorial.md works on."""

from ..modelling import Shape, box, common, cut, cylinder, fuse, moved, sphere, unified
from ..recipes import part

T = 1.0


def hood(length: float, height: float) -> tuple[Shape, Shape]:
    """A round-ended louver's opening in the sheet, and its hood."""
    run = length - 2 * (height + T)

    def quarter(radius: float) -> Shape:
        ends = (sphere((x, 0, -T), radius) for x in (-run / 2, run / 2))
        capsule = fuse(cylinder((-run / 2, 0, -T), (1, 0, 0), 2 * radius, run), *ends)
        return common(capsule, box(-50, 0, -T, 50, 50, 50))

    return quarter(height + T), cut(quarter(height + T), quarter(height))


@part("examples/vent-panel.step", product="Vent panel")
def vent_panel() -> Shape:
    """Three louvers 5 high, two 3 high, and a keyhole at each side."""
    places = [(hood(42, 5), -25, y) for y in (-20, -4, 12)] + [(hood(28, 3), 25, y) for y in (-12, 6)]
    keyholes = [
        fuse(
            cylinder((x, 0, -2), (0, 0, 1), 10, 3),
            box(x - 2.5, 0, -2, x + 2.5, 12, 1),
            cylinder((x, 12, -2), (0, 0, 1), 5, 3),
        )
        for x in (-60, 60)
    ]
    blank = cut(box(-75, -35, -T, 75, 35, 0), *keyholes, *(moved(opening, x, y) for (opening, _), x, y in places))
    return unified(fuse(blank, *(moved(shell, x, y) for (_, shell), x, y in places)))
