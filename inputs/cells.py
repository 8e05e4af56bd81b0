"""The rows of a file as people save it: CSV in any dialect, or the sheets of an xlsx workbook."""

import csv
import io
import re
import zipfile
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..engineering.errors import InputError, quoted, suggest
from .text import decode, read_bytes

if TYPE_CHECKING:
    from openpyxl import Workbook

MAX_MB = 100
MAX_UNPACKED_MB = 500
MAX_PACKING = 100  # unpacked over packed size, which is about 10 in a real workbook
MAX_COLUMNS = 1000
MAX_LINES = 2**20  # those of a sheet, empty or not
_LONGEST_LINE = 100_000
# Between spaces, a unit in brackets stays with its heading.
_WORD = re.compile(r'"([^"]*+)"|(\S++(?:\s++[\[(][^\[\]()]{0,40}[\])])?)')

Cell = str | float
Rows = Iterator[tuple[int, list[Cell]]]
"""Each row that is not empty, with its line number."""


def readings(path: Path, sheet: str | None, likely: str = "") -> Iterator[tuple[str, Callable[[], Rows]]]:
    """Each way in which the file may hold a table: by separator, or by sheet with "" as the separator.

    The sheet named `likely` comes first.
    """
    file, content = str(path), read_bytes(path, MAX_MB)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old or protected Excel workbook. Save it as xlsx or CSV.", file=file)
    if content.startswith(b"PK\x03\x04"):
        book = _workbook(content, file)
        if sheet is not None and sheet not in book.sheetnames:
            mend = suggest(sheet, book.sheetnames)
            raise InputError(f"no sheet is named {quoted(sheet)}. {mend}", file=file)
        pages = sorted(book.worksheets, key=lambda page: page.title.strip().casefold() != likely)
        for page in [book[sheet]] if sheet else pages:
            yield "", partial(_sheet_rows, page, file)
        return
    text = decode(content, file)
    if not text.strip():
        raise InputError("the file is empty. Save it again.", file=file)
    if text.count("\n") > MAX_LINES:
        raise InputError(f"the file is over the limit of {MAX_LINES:,} lines. Shorten it.", file=file)
    for delimiter in "\t;,|؛، ":
        yield delimiter, partial(_text_rows, text, delimiter, file)


def _text_rows(text: str, delimiter: str, file: str) -> Rows:
    if delimiter == " ":
        for number, line in enumerate(_lines(text, file), 1):
            if cells := [quote or word for quote, word in _WORD.findall(line)[:MAX_COLUMNS]]:
                yield number, cells
        return
    reader = csv.reader(_lines(text, file), delimiter=delimiter, skipinitialspace=True)
    start = 1
    try:
        for row in reader:
            if any(cells := [cell.strip() for cell in row[:MAX_COLUMNS]]):
                yield start, list(cells)
            start = reader.line_num + 1
    except csv.Error:
        raise InputError("a quote is opened and never closed. Close it.", f"line {start}", file) from None


def _lines(text: str, file: str) -> Iterator[str]:
    for number, line in enumerate(re.finditer(r".*\n?", text), 1):
        if len(line[0]) > _LONGEST_LINE:
            cause = f"this row is far over the limit of {MAX_COLUMNS:,} columns"
            raise InputError(f"{cause}. Remove some.", f"line {number}", file)
        yield line[0]


def _workbook(content: bytes, file: str) -> "Workbook":
    import openpyxl

    try:
        unpacked = sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(content)).infolist())
        most = min(MAX_UNPACKED_MB * 10**6, MAX_PACKING * max(len(content), 10**5))
        if unpacked <= most:
            return openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
    except Exception:  # openpyxl raises many kinds for a damaged file
        raise _damaged(file) from None
    limit = f"{MAX_UNPACKED_MB} MB, or {MAX_PACKING} times its size"
    raise InputError(f"the workbook unpacks to over the limit of {limit}. Save it as CSV.", file=file)


def _sheet_rows(page: Any, file: str) -> Rows:
    try:
        page.reset_dimensions()  # some programs state too small a size, which would drop rows
        for line, row in enumerate(islice(page.iter_rows(values_only=True), MAX_LINES), 1):
            if (cells := [_cell(value) for value in row[:MAX_COLUMNS]]).count("") < len(cells):
                yield line, cells
    except Exception:
        raise _damaged(file) from None


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return float(value)
    return "" if value is None else str(value).strip()


def _damaged(file: str) -> InputError:
    return InputError("this is not a whole xlsx workbook. Save it again as xlsx or CSV.", file=file)
