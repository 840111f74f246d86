"""A CAD file that has been read."""

from __future__ import annotations

import json
import math
import os
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from . import _native
from ._errors import ReadError, UsageError
from ._graph import Graph
from ._report import ClassReport, Report, Units, suppressed
from ._results import Learnt, Part, Suppressed

StrPath = str | os.PathLike[str]


def raise_os_error(path: StrPath) -> None:
    """Raises what Python itself would, if the file can't be opened."""
    try:
        # Opening a named pipe again would wait for a writer.
        if not Path(path).is_fifo():
            Path(path).open("rb").close()
    except OSError as error:
        raise error from None


class Model:
    """The bodies of a STEP file, in millimetres, and the assembly that places them. Threads may share one."""

    def __init__(self, native: _native.Model) -> None:
        if not isinstance(native, _native.Model):
            raise TypeError("a Model comes from Model.open(path) or Model.from_bytes(data)")
        self._native = native

    @classmethod
    def open(cls, path: StrPath, *, heal: bool = False, all_bodies: bool = False, encoding: str | None = None) -> Model:
        """Reads a STEP file, plain, gzipped or zipped, and those beside it that it refers to.

        Raises `OSError` if the file can't be opened, and `ReadError` if it gives no body. `heal` needs a build with
        Open CASCADE. `all_bodies` keeps hidden bodies and construction surfaces as parts. `encoding` is that of names
        which aren't in UTF-8, and is otherwise guessed.
        """
        try:
            return cls(_native.Model.open(path, heal, all_bodies, encoding))
        except ReadError:
            raise_os_error(path)
            raise

    @classmethod
    def from_bytes(
        cls,
        data: bytes | bytearray | memoryview,
        name: str = "part.step",
        *,
        referenced: Mapping[str, bytes] | None = None,
        heal: bool = False,
        all_bodies: bool = False,
        encoding: str | None = None,
    ) -> Model:
        """Reads a file from memory, and touches no other.

        `name` stands for it in reports. `referenced` holds the files that an assembly refers to, by their names.
        """
        others = [(file, bytes(contents)) for file, contents in (referenced or {}).items()]
        return cls(_native.Model.from_bytes(name, bytes(memoryview(data)), others, heal, all_bodies, encoding))

    @property
    def name(self) -> str:
        """The path or name that it was opened by."""
        return str(json.loads(self._native.describe())["name"])

    @property
    def parts(self) -> list[Part]:
        """Each body once, however often the assembly uses it."""
        return [Part(part) for part in json.loads(self._native.describe())["parts"]]

    @property
    def warnings(self) -> list[str]:
        """What was left out or assumed."""
        return list(json.loads(self._native.describe())["warnings"])

    def classify(self, *, units: Units | None = None) -> ClassReport:
        """What stock each part is made from, how thick it is, and whether it unfolds."""
        return ClassReport(self._native.classify(units))

    def cavities(self, max_size: float = math.inf, *, units: Units | None = None) -> Report:
        """Holes, pockets and other cavities of any shape, up to `max_size` millimetres. It needs no catalog."""
        if not max_size > 0:
            raise UsageError(f"max_size must be above zero, and is {max_size}")
        return Report(self._native.cavities(max_size, units))

    def isolate(self, base: Iterable[int], *, units: Units | None = None) -> Report:
        """What stands on the `base` faces and touches nothing else."""
        return Report(self._native.isolate(list(base), units))

    def graph(self) -> Graph:
        """The attributed adjacency graph. `Catalog.graph` gives it labelled with features."""
        return Graph(self._native.graph())

    def transitions(self) -> dict[str, Any]:
        """The flanges and bends of its sheets as a graph: the JSON of `featcat graph --transitions`."""
        graph: dict[str, Any] = json.loads(self._native.transitions())
        return graph

    def assembly(self) -> dict[str, Any]:
        """Prototypes, and their instances with placements: the JSON of `featcat assembly`."""
        assembly: dict[str, Any] = json.loads(self._native.assembly())
        return assembly

    def single(self, path: str) -> bytes:
        """The file with a prototype of its own for the occurrence at `path`, such as `axle[2]/wheel[1]`."""
        return self._native.single(path)

    def suppress(self, faces: Iterable[int]) -> Suppressed:
        """The file without these faces. `Report.suppress` removes features."""
        return suppressed(*self._native.suppress(list(faces)))

    def learn(
        self,
        name: str,
        *,
        faces: Iterable[int] | None = None,
        at: int | None = None,
        same_size: bool = False,
        for_file: StrPath | None = None,
    ) -> Learnt:
        """Writes a catalog entry that finds the shape of `faces`, or of the whole feature `at` one face.

        With `same_size` it finds only features of the example's size. Its test names this model from the folder of
        `for_file`, the catalog file that it will be saved in.
        """
        if (faces is None) == (at is None):
            raise UsageError("give either `faces` or `at`")
        listed = [] if faces is None else list(faces)
        return Learnt(json.loads(self._native.learn(name, listed, at, same_size, for_file)))

    def __repr__(self) -> str:
        return f"<featcat.Model {self.name!r}>"


def native(model: Model) -> _native.Model:
    if not isinstance(model, Model):
        raise TypeError(f"expected a featcat.Model, as from Model.open(path), and not {type(model).__name__}")
    return model._native
