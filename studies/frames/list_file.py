"""The file that a study may name in place of a long list."""

from typing import Annotated, NamedTuple

from pydantic import Field

from .. import units
from ..schema import Name, Reader, Table


def _unit(value: object) -> str:
    units.unit_size(str(value), units.LENGTH._replace(example="m"))
    return str(value)


class ListFile(Table):
    """A file with a row for each item of a list."""

    file: Annotated[str, Field(min_length=1, max_length=1000)]
    """CSV or xlsx. Its path is relative to the study."""
    sheet: Name | None = None
    """Of an xlsx file. By default, the one named like the list, or else the first with its headings."""
    unit: Annotated[str, Reader(_unit, words=("m", "mm", "cm", "ft", "in"), open_ended=True)] | None = None
    """That of a joint's or member's lengths, where neither heading nor cell gives one."""


class InFile(NamedTuple):
    """Tells the reference that a list may be given as a file. Its rows are read before the study is checked."""

    file_table: type[Table] = ListFile
