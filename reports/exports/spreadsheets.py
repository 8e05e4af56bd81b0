"""Tables as CSV and xlsx files, in which users' text stays text."""

import csv
import io
import math
import zipfile
from collections.abc import Mapping, Sequence
from datetime import datetime

from ...engineering.dataset import Dataset

_NO_DATE = datetime(1980, 1, 1)
_MOST_ROWS = 50_000  # of a table in a report's workbook


def _grid(table: Dataset) -> list[list[object]]:
    """A heading with each column's unit, then the rows. A list takes a column for each of its items."""
    columns = {}
    for name, values in table.columns.items():
        unit = f" [{table.units[name]}]" if table.units.get(name) else ""
        if _are_lists_of_one_length(values):
            columns |= {f"{name} {i + 1}{unit}": items for i, items in enumerate(zip(*values, strict=False))}
        else:
            columns[name + unit] = [str(v) if isinstance(v, dict | list) else v for v in values]
    rows = zip(*columns.values(), strict=True)
    return [
        list(columns),
        *([None if isinstance(v, float) and not math.isfinite(v) else v for v in row] for row in rows),
    ]


def _are_lists_of_one_length(values: Sequence[list[object] | None]) -> bool:
    """Of numbers."""
    first = values[0] if len(values) else None
    are_numbers = isinstance(first, list) and all(isinstance(item, float) for item in first)
    return are_numbers and len({len(value or ()) for value in values}) == 1


def report_sheets(
    workbook: str, summary: Sequence[str], not_checked: Sequence[str], tables: Mapping[str, Dataset]
) -> dict[str, bytes]:
    """A workbook, and a CSV file for each table. The workbook is handed on alone, so it opens with the verdict."""
    long = [
        name
        for name, table in tables.items()
        if max(map(len, table.columns.values()), default=0) > _MOST_ROWS
    ]
    lines = [*summary, *(f"Not checked: {line}" for line in not_checked)]
    about = Dataset(
        {"summary": [*lines, *(f"For its length, {name} is only in {name}.csv." for name in long)]}
    )
    return {
        workbook: xlsx_bytes({"summary": about} | {n: own for n, own in tables.items() if n not in long}),
        **{f"{name}.csv": csv_bytes(table) for name, table in tables.items()},
    }


def csv_bytes(table: Dataset) -> bytes:
    """UTF-8 with the mark that Excel needs. Text that a spreadsheet would run gets a leading apostrophe."""
    text = io.StringIO()
    for row in _grid(table):
        csv.writer(text).writerow(
            "'" + v if isinstance(v, str) and v.lstrip().startswith(tuple("=+-@")) else v for v in row
        )
    return text.getvalue().encode("utf-8-sig")


def xlsx_bytes(tables: Mapping[str, Dataset]) -> bytes:
    """One sheet for each table. It holds no time of writing, so the same tables give the same bytes."""
    import openpyxl
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
    from openpyxl.styles import Font
    from openpyxl.writer.excel import ExcelWriter

    book, dated, content = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    book.remove(book.worksheets[0])
    book.properties.creator = "frameopt"
    book.properties.created = book.properties.modified = _NO_DATE
    for name, table in tables.items():
        sheet = book.create_sheet(name[:31])
        for row in _grid(table):
            sheet.append([ILLEGAL_CHARACTERS_RE.sub(" ", v) if isinstance(v, str) else v for v in row])
        for column in sheet.iter_cols():
            texts = [cell for cell in column if isinstance(cell.value, str)]
            for cell in texts:
                cell.data_type = "s"
            column[0].font = Font(bold=True)
            width = max(len(str(cell.value)) for cell in texts) + 2
            sheet.column_dimensions[column[0].column_letter].width = min(max(width, 12), 120)
        sheet.freeze_panes = "A2"
    ExcelWriter(book, zipfile.ZipFile(dated, "w")).save()
    with zipfile.ZipFile(dated) as source, zipfile.ZipFile(content, "w") as target:
        for name in source.namelist():
            target.writestr(zipfile.ZipInfo(name), source.read(name), zipfile.ZIP_DEFLATED)
    return content.getvalue()
