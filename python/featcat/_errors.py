"""What goes wrong, and how it is said."""

import json

from ._record import Record


class Diagnostic(Record):
    """An error or a warning about a catalog. `str()` gives the lines in question, with a label and a hint."""

    code: str
    """A stable name for the kind of problem, such as `unknown_role`."""
    message: str
    help: str | None
    is_warning: bool
    file: str
    line: int | None
    column: int | None
    text: str

    def __str__(self) -> str:
        return self.text


class FeatcatError(Exception):
    """The base of featcat's own exceptions. A file that can't be opened at all raises `OSError`."""


class ReadError(FeatcatError):
    """A file gives no body. The message names the file, the cause and what to do."""


class CatalogError(FeatcatError):
    """A catalog doesn't compile. The message shows every problem in its place."""

    def __init__(self, message: str, diagnostics: str = "[]") -> None:
        super().__init__(message, diagnostics)

    @property
    def diagnostics(self) -> list[Diagnostic]:
        """The errors and the warnings, in the order of the text."""
        return [Diagnostic(item) for item in json.loads(self.args[1])]

    def __str__(self) -> str:
        return str(self.args[0])


class LearnError(FeatcatError):
    """No entry can be written from an example."""


class EditError(FeatcatError):
    """A file's records don't allow it to be written again as was asked."""


class UsageError(FeatcatError, ValueError):
    """An argument makes no sense: a face, an entry or a tag that isn't there, say."""
