"""A typed, read-only view of one object of featcat's JSON."""

import copy
import functools
import types
import typing
from typing import TYPE_CHECKING, Any, NoReturn


class Record:
    """Its attributes are the fields of the JSON. One that the JSON leaves out is `None`, or an empty list or dict."""

    def __init__(self, data: dict[str, Any]) -> None:
        self.__dict__["_data"] = data

    @property
    def _fields(self) -> dict[str, Any]:
        fields: dict[str, Any] = self.__dict__["_data"]
        return fields

    def to_dict(self) -> dict[str, Any]:
        """The JSON, as a dict of your own."""
        return copy.deepcopy(self._fields)

    # A type checker should know only the declared fields.
    if not TYPE_CHECKING:

        def __getattr__(self, name: str) -> Any:
            hint = _hints(type(self)).get(name)
            if name.startswith("_") or (hint is None and name not in self._fields):
                raise AttributeError(f"{type(self).__name__!r} object has no attribute {name!r}")
            # A name that is a keyword in Python has an underscore at its end.
            value = self.__dict__[name] = _view(hint, self._fields.get(name.removesuffix("_")))
            return value

        def __setattr__(self, name: str, value: object) -> NoReturn:
            raise AttributeError(f"{type(self).__name__!r} is read-only: change what to_dict() gives")

    def __dir__(self) -> list[str]:
        kind: type = type(self)
        return sorted({*super().__dir__(), *_hints(kind)})

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Record) and type(self) is type(other) and self._fields == other._fields

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._fields,)

    def __repr__(self) -> str:
        def short(value: object) -> str:
            is_records = isinstance(value, list) and any(isinstance(item, dict) for item in value)
            return f"[… {len(value)}]" if isinstance(value, list) and is_records else repr(value)

        return f"{type(self).__name__}({', '.join(f'{name}={short(value)}' for name, value in self._fields.items())})"


@functools.cache
def _hints(kind: type) -> dict[str, Any]:
    return typing.get_type_hints(kind)


def _view(hint: Any, value: Any) -> Any:
    """`value` as the type that `hint` names."""
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    if value is None:
        return origin() if origin in (list, dict) else None
    if origin in (types.UnionType, typing.Union):
        return _view(arguments[0], value)
    if origin is list:
        return [_view(arguments[0], item) for item in value]
    is_record = origin is None and isinstance(hint, type) and issubclass(hint, Record)
    return hint(value) if is_record else copy.copy(value)
