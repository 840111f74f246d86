#!/usr/bin/env python3
"""Model the project's test parts, and write them to tests/parts and catalog/parts.

    pip install "cadquery-ocp-novtk==7.9.*"
    scripts/make_parts.py                       every part
    scripts/make_parts.py hole-plate 'louver*'  the parts with these names
    scripts/make_parts.py --plate 35 --out DIR  35 x 35 blind counterbored holes (6 + 4 * 35^2 faces)

A part is a function in a module of scripts/parts/families, marked with `@part`.
"""

import argparse
from fnmatch import fnmatch
from pathlib import Path

from parts.families.plates import counterbored_plate
from parts.recipes import all_recipes
from parts.saving import save

ROOT = Path(__file__).resolve().parent.parent


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("names", nargs="*", metavar="NAME", help="a part's file name without its extensions, or a glob")
    parser.add_argument("--plate", type=int, nargs="+", default=[], metavar="N", help="a plate of N x N holes")
    parser.add_argument("--out", type=Path, help="where to write (parts: the project; plates: the current folder)")
    args = parser.parse_args()

    recipes = all_recipes()
    for name in args.names:
        if not any(fnmatch(recipe.name, name) for recipe in recipes):
            parser.error(f"no part is named {name}")
    for side in args.plate:
        path = (args.out or Path()) / f"plate-{6 + 4 * side * side}.step.gz"
        save(counterbored_plate(side), path, "Plate")
        print(path)
    for recipe in recipes:
        if any(fnmatch(recipe.name, name) for name in args.names) or not (args.names or args.plate):
            print(*recipe.write(args.out or ROOT), sep="\n")


if __name__ == "__main__":
    main()
