"""Which parts there are, and the files that each is saved as."""

import importlib
import pkgutil
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from OCP.TopoDS import TopoDS_Shape

from . import families
from .modelling import Shape, is_valid
from .saving import Way, save

Model = Callable[[], Shape]
OTHER_WAYS: tuple[Way, ...] = ("turned", "inch", "halved", "spline")


@dataclass(frozen=True)
class Recipe:
    path: Path
    model: Model
    product: str | None
    way: Way
    also: Sequence[Way]
    valid: bool

    @property
    def name(self) -> str:
        return self.path.name.split(".")[0]

    def write(self, root: Path) -> Iterator[Path]:
        shape = self.model()
        if self.valid and isinstance(shape, TopoDS_Shape) and not is_valid(shape):
            raise ValueError(f"{self.name} is not a valid shape")
        copies = {self.path.with_name(f"{self.name}-{way}.step.gz"): way for way in self.also}
        for path, way in {self.path: self.way, **copies}.items():
            save(shape, root / path, self.product or self.name.replace("-", " ").capitalize(), way)
            yield path


_RECIPES: list[Recipe] = []


def part(
    path: str, *, product: str | None = None, way: Way = "clean", also: Sequence[Way] = (), valid: bool = True
) -> Callable[[Model], Model]:
    """Marks a function as the model of the file at `path`, which is gzipped if it ends in `.gz`.

    Each way in `also` adds a gzipped copy beside it, such as `NAME-inch.step.gz`.
    A part that is faulty on purpose says `valid=False`.
    """

    def register(model: Model) -> Model:
        _RECIPES.append(Recipe(Path(path), model, product, way, also, valid))
        return model

    return register


def all_recipes() -> list[Recipe]:
    for module in pkgutil.iter_modules(families.__path__):
        importlib.import_module(f"{families.__name__}.{module.name}")
    return _RECIPES
