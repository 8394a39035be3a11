"""An xlsx workbook as a grid of cells for each visible sheet."""

import io
import re
import warnings
import zipfile
from typing import Any

from cartels.errors import InputError
from cartels.inputs.cells import Grid, filled, refuse_too_many

UNZIPPED_LIMIT = 200e6  # bytes
# openpyxl tells of these only by loading a whole sheet with its styles, which is slow.
HIDDEN = re.compile(rb'row (?=[^<>]*?\bhidden="(?:1|true)")[^<>]*?\br="(\d+)"')
MERGED = re.compile(rb'mergeCell ref="([A-Z]{1,3})(\d+):[A-Z]+(\d+)"')


def sheet_grids(data: bytes) -> list[Grid]:
    """The visible sheets, with formulas as their stored values."""
    from openpyxl.reader.excel import ExcelReader

    try:
        _refuse_other_archives(data)
        with warnings.catch_warnings(action="ignore", category=UserWarning):  # about styles
            reader = ExcelReader(io.BytesIO(data), read_only=True, data_only=True)
            reader.read_manifest()
            reader.read_workbook()
            sources = {
                sheet.name: reader.archive.read(link.target)
                for sheet, link in reader.parser.find_sheets()
                if sheet.state == "visible" and link.target in reader.valid_files
            }
            refuse_too_many(sum(map(_cell_count, sources.values())))
            reader.read()
            grids, count = [], 0
            for sheet in reader.wb.worksheets:
                if sheet.title in sources:
                    sheet.reset_dimensions()  # some programs declare them wrongly
                    rows = list(filled(enumerate(sheet.values, 1), count))
                    count += sum(len(cells) for _, cells in rows)
                    grids.append(_grid(rows, sheet.title, sources[sheet.title]))
            return grids
    except InputError:
        raise
    except Exception as error:  # openpyxl lets through whatever zipfile and the XML parser raise
        raise InputError(f"this is not a readable xlsx workbook ({error}).") from None


def _refuse_other_archives(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        members = archive.namelist()
        if "xl/workbook.bin" in members:
            raise InputError("this is a binary Excel workbook (xlsb); save it as xlsx.")
        if not any(member.startswith("xl/") for member in members):
            raise InputError(
                "this is a zip archive or a document, and no xlsx workbook; unpack it, or export "
                "the table as CSV."
            )
        if (size := sum(member.file_size for member in archive.infolist())) > UNZIPPED_LIMIT:
            raise InputError(
                f"the workbook unzips to {size / 1e6:,.0f} MB; "
                f"the limit is {UNZIPPED_LIMIT / 1e6:g} MB."
            )
        if "xl/workbook.xml" in members and b"oclc.org/ooxml" in archive.read("xl/workbook.xml"):
            raise InputError(
                "this is a Strict Open XML spreadsheet; save it as an ordinary Excel workbook."
            )


def _cell_count(xml: bytes) -> int:
    """The cells in a sheet, without parsing it. An empty row counts as one."""
    root = re.search(rb"<(\w+:)?worksheet", xml)
    start = b"<" + ((root and root[1]) or b"")
    cells = sum(xml.count(start + tag) for tag in (b"c ", b"c>", b"c/"))
    return max(cells, xml.count(start + b"row"))


def _grid(rows: list[tuple[int, list[Any]]], title: str, xml: bytes) -> Grid:
    from openpyxl.utils import column_index_from_string

    merged = [
        (column_index_from_string(column.decode()) - 1, int(top), int(bottom))
        for column, top, bottom in MERGED.findall(xml)
    ]
    hidden = frozenset(map(int, HIDDEN.findall(xml)))
    return Grid(iter(rows), sheet=title, length=len(rows), hidden=hidden, merged=merged)
