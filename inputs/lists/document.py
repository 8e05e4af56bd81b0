"""A study with the rows of its files in their places, and the way back from a row to its line."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from ...engineering.errors import InputError
from ...studies.frames.list_file import ListFile
from ...studies.spelling import spelt
from ..overrides import address, key_parts, override
from ..paths import beside
from ..study import validate
from ..text import noting_reads
from ..toml import Document, is_file_name
from .columns import KINDS, Kind

_ROW = re.compile(r"([\w.]+)\[(\d+)\]\.?(.*)")


@dataclass
class Origins:
    """Where the items of a study's lists were written, if a file gave any of them."""

    items: dict[str, list[tuple[str | None, str]]] = field(default_factory=dict)  # a file and line, or a key
    hashes: list[tuple[Path, str]] = field(default_factory=list)

    def located(self, error: InputError) -> InputError:
        """With the file and the line, in place of a key like frame.members[12].end."""
        found = _ROW.fullmatch(error.key or "")
        items = self.items.get(found[1], []) if found else []
        if error.file or not found or not 0 < int(found[2]) <= len(items):
            return error
        (file, place), key = items[int(found[2]) - 1], found[3]
        if file is None:
            return InputError(error.message, f"{place}.{key}".rstrip("."))
        message = error.message.replace("this key", "this value")
        return InputError(f"{key}: {message}" if key else message, place, file)

    @contextmanager
    def locating(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise self.located(error) from None


def is_in_a_file(document: Document, key: str) -> bool:
    """Whether a key, like frame.joints.A1.z, is that of a row which has yet to be read."""
    parts = [part.casefold() for part in key_parts(key)]
    for kind in (kind for kind in KINDS if tuple(parts[: len(kind.path)]) == kind.path):
        item = parts[len(kind.path) : len(kind.path) + 1]
        return _is_file(_found(document, kind)[2]) and bool(item) and item[0] not in ListFile.model_fields
    return False


def read_lists(document: Document, folder: Path, values: Mapping[str, object]) -> Origins:
    """Puts each file's rows in place of its name, and then sets `values` among them."""
    origins = Origins()
    with noting_reads() as reads:
        for kind in KINDS:
            table, name, written = _found(document, kind)
            if any(map(_is_file, written if isinstance(written, list) else [written])):
                rows = list(_rows(kind, written, folder))
                table[name] = [row for row, _ in rows]
                origins.items[".".join(kind.path)] = [origin for _, origin in rows]
    origins.hashes = [(path.absolute(), known) for path, known in reads]
    for key, value in values.items():
        override(document, key, value)
        places = address(document, key)
        depth = next(depth for depth, place in enumerate(places) if isinstance(place, int))
        path, row = ".".join(map(str, places[:depth])), int(places[depth])
        origins.items[path][row] = None, f"{path}[{row + 1}]"
    return origins


def _found(document: Document, kind: Kind) -> tuple[Document, str, object]:
    """The table that holds a list, its key as it is spelt there, and its value."""
    table, name, value = document, "", document
    for part in kind.path:
        table = value if isinstance(value, dict) else {}
        value = table.get(name := spelt(part, table) or part)
    return table, name, value


def _is_file(item: object) -> bool:
    if isinstance(item, dict):
        return any(key.strip().casefold() == "file" for key in item)
    return isinstance(item, str) and is_file_name(item)


def _rows(kind: Kind, written: object, folder: Path) -> Iterator[tuple[object, tuple[str | None, str]]]:
    from .rows import read_rows

    path, count = ".".join(kind.path), 0
    for index, item in enumerate(written if isinstance(written, list) else [written], 1):
        key = f"{path}[{index}]" if isinstance(written, list) else path
        if not _is_file(item):
            yield item, (None, key)
            continue
        try:
            source = validate(ListFile, item if isinstance(item, dict) else {"file": item})
        except InputError as error:
            raise InputError(error.message, f"{key}.{error.key}") from None
        if source.unit and kind.name == "loads":
            raise InputError(
                'loads have many units. Give each in its heading, like "line (kN/m)".', f"{key}.unit"
            )
        file = beside(folder, source.file)
        of_sheet = f" of {source.sheet or 'the ' + kind.name}" * (file.suffix.casefold() == ".xlsx")
        try:
            rows = read_rows(kind, file, source.sheet, source.unit)
        except InputError as error:
            raise InputError(error.message, error.key and error.key + of_sheet, error.file) from None
        if (count := count + len(rows)) > kind.most:
            raise InputError(f"the files are over the limit of {kind.most:,} {kind.name}. Model less.", path)
        yield from ((row, (str(file), f"line {line}{of_sheet}")) for line, row in rows)
