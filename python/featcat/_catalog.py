"""What to look for."""

from __future__ import annotations

import json
import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Literal

from . import _native
from ._errors import CatalogError, Diagnostic, UsageError
from ._graph import Graph
from ._model import Model, StrPath, native, raise_os_error
from ._report import Diff, FlatReport, Report, Units
from ._results import Entry, Explanation, Verdict


@contextmanager
def _loading(paths: tuple[StrPath, ...]) -> Iterator[None]:
    """Turns the failure to open a file that was asked for into `OSError`. A bad import stays a `CatalogError`."""
    if not paths:
        raise UsageError('name at least one file or folder, or "builtin"')
    try:
        yield
    except CatalogError as error:
        for diagnostic in error.diagnostics:
            if diagnostic.code == "unreadable_file" and not Path(diagnostic.file).is_dir():
                raise_os_error(diagnostic.file)
        raise


class Catalog:
    """The features to look for, compiled from `.feat` and RON files. Threads may share one.

    Each way to make one raises `CatalogError` if it doesn't compile.
    """

    def __init__(self, native: _native.Catalog) -> None:
        if not isinstance(native, _native.Catalog):
            raise TypeError("a Catalog comes from Catalog.builtin(), .load(path), .from_text(text) or .from_memory()")
        self._native = native

    @classmethod
    def builtin(cls) -> Catalog:
        """The catalog that ships with featcat."""
        return cls(_native.Catalog.builtin())

    @classmethod
    def load(cls, *paths: StrPath) -> Catalog:
        """Loads files, with all that they import. A path is a file, a folder, `builtin` or a built-in file's name."""
        with _loading(paths):
            return cls(_native.Catalog.load(paths))

    @classmethod
    def from_text(cls, text: str, path: StrPath = "catalog.feat") -> Catalog:
        """Loads `text` as if it were at `path`: its extension tells RON from `.feat`, and imports start there."""
        return cls(_native.Catalog.from_text(path, text))

    @classmethod
    def from_memory(cls, path: str, files: Mapping[str, str | bytes]) -> Catalog:
        """Loads `path` from among `files`, and never touches the disk. This is the way to load an upload."""
        contents = [(name, data.encode() if isinstance(data, str) else data) for name, data in files.items()]
        return cls(_native.Catalog.from_memory(path, contents))

    @property
    def entries(self) -> list[Entry]:
        """What it can find, in the order of its files."""
        return [Entry(entry) for entry in json.loads(self._native.entries())]

    @property
    def warnings(self) -> list[Diagnostic]:
        """What is odd about it, though it works."""
        return [Diagnostic(warning) for warning in json.loads(self._native.warnings())]

    def recognize(
        self,
        model: Model,
        *,
        only: str | Iterable[str] | None = None,
        all: bool = False,
        units: Units | None = None,
        material: str | float | None = None,
        cuts: bool = False,
    ) -> Report:
        """Finds the features of every part. Lengths are millimetres unless `units` says otherwise.

        `only` keeps the features with one of these tags or types. `all` adds the matches that lost their faces.
        `material`, a name such as `"steel"` or a density in g/cm³, adds weights. `cuts` adds the solids that each
        feature takes away, and that of the stock.
        """
        labels = None if only is None else [only] if isinstance(only, str) else list(only)
        return Report(self._native.recognize(native(model), labels, all, cuts, units, material))

    def diff(self, old: Model, new: Model, *, units: Units | None = None) -> Diff:
        """What changed between two revisions, however each is placed and saved."""
        return Diff(self._native.diff(native(old), native(new), units))

    def unfold(
        self,
        model: Model,
        *,
        k_factor: float | None = None,
        bend_table: StrPath | None = None,
        material: str | None = None,
        rip: bool = False,
        units: Units | None = None,
    ) -> FlatReport:
        """Lays sheet-metal parts flat, by the catalog's K-factor unless one is given, or by a bend table in CSV.

        `material` picks the table's rows. `rip` first cuts the shortest seams that let a closed corner lie flat.
        """
        table = None
        if bend_table is not None:
            table = (os.fsencode(bend_table).decode(errors="replace"), Path(bend_table).read_bytes())
        return FlatReport(self._native.unfold(native(model), k_factor, table, material, rip, units))

    def graph(self, model: Model) -> Graph:
        """The model's graph, with `feature`, `instance`, `tags` and `role` on each face of a feature."""
        return Graph(self._native.graph(native(model)))

    def explain(self, model: Model, entry: str, face: int | None = None) -> Explanation:
        """Why an entry wasn't found in the model, or at one of its faces."""
        return Explanation(json.loads(self._native.explain(native(model), entry, face)))

    def test(self, *entries: str) -> list[Verdict]:
        """Runs the tests of these entries, or of all that aren't only imported."""
        return [Verdict(verdict) for verdict in json.loads(self._native.test(entries))]

    def __repr__(self) -> str:
        return f"<featcat.Catalog of {len(self.entries)} entries>"


class LiveCatalog:
    """A catalog that is loaded again whenever one of its files is saved. A broken save leaves the last good one.

    After each reload, `on_reload` gets the new `Catalog` or the `CatalogError`, on a thread of featcat's. Watching
    ends with `close()`, or with a `with` block.
    """

    def __init__(self, *paths: StrPath, on_reload: Callable[[Catalog | CatalogError], object] | None = None) -> None:
        def tell(outcome: _native.Catalog | Exception) -> None:
            if on_reload and isinstance(outcome, _native.Catalog):
                on_reload(Catalog(outcome))
            elif on_reload and isinstance(outcome, CatalogError):
                on_reload(outcome)

        # The working folder may change while it watches. What is no file is a built-in catalog's name.
        fixed = tuple(Path(path).absolute() if Path(path).exists() else path for path in paths)
        self._watch: Callable[[], _native.LiveCatalog] = lambda: _native.LiveCatalog(fixed, tell)
        self._process = os.getpid()
        with _loading(paths):
            self._state: _native.LiveCatalog | _native.Catalog = self._watch()

    @property
    def current(self) -> Catalog:
        """The last good catalog. It stays as it is, so take it anew for each piece of work."""
        if self._process != os.getpid() and isinstance(self._state, _native.LiveCatalog):
            # A forked process has no watching thread until it starts its own, which a broken save puts off.
            with suppress(CatalogError):
                self._state, self._process = self._watch(), os.getpid()
        state = self._state
        return Catalog(state.current() if isinstance(state, _native.LiveCatalog) else state)

    def close(self) -> None:
        """Stops watching. `current` stays what it is."""
        self._state = self.current._native

    def __enter__(self) -> LiveCatalog:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()


def format_catalog(text: str) -> str:
    """`.feat` text in the standard layout, with its comments."""
    return _native.reformat(text)


def convert_catalog(text: str, to: Literal["ron", "feat"]) -> str:
    """`.feat` text as RON, or RON as `.feat`. Comments other than `///` are not carried over."""
    if to not in ("ron", "feat"):
        raise UsageError(f'a catalog is converted to "ron" or "feat", and not {to!r}')
    return _native.convert(text, to == "ron")
