"""Every format of workbook, written here byte by byte from {(row, column): value}, counted from 0."""

import io
import struct
import zipfile

import openpyxl
import pytest

from core import InputError
from core.readers.tables import workbook
from core.readers.tables.sheet import first_sheet

GENERAL, DATE, HOURS = 0, 14, 46  # Excel's numbers for its built-in formats; 46 is [h]:mm:ss


def zipped(parts):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return file.getvalue()


def xlsx(cells, style=GENERAL):
    book = openpyxl.Workbook()
    book.active.title = "S"
    for (row, column), value in cells.items():
        cell = book.active.cell(row + 1, column + 1, value)
        cell.number_format = {GENERAL: "General", DATE: "yyyy-mm-dd", HOURS: "[h]:mm"}[style]
    book.save(file := io.BytesIO())
    return file.getvalue()


def xls(cells, style=GENERAL):
    def record(kind, body=b""):
        return struct.pack("<HH", kind, len(body)) + body

    def begin(kind):
        return record(0x809, struct.pack("<HH12x", 0x600, kind))

    def book(sheet_at):
        sheet_name = record(0x85, struct.pack("<IHBB", sheet_at, 0, 1, 0) + b"S")
        return begin(5) + record(0xE0, struct.pack("<HH16x", 0, style)) + sheet_name + record(0xA)

    numbers = b"".join(record(0x203, struct.pack("<HHHd", *at, 0, value)) for at, value in cells.items())
    stream = book(len(book(0))) + begin(0x10) + numbers + record(0xA)
    return compound_file(stream.ljust(4096, b"\0"))


def compound_file(stream):
    """A header, the table of sectors, the directory, and eight sectors of `stream`."""
    end, free = -2, -1

    def entry(name, kind, child, start, size):
        spelt = f"{name}\0".encode("utf-16-le")
        return struct.pack("<64sHBB3i36xiQ", spelt, len(spelt), kind, 1, free, free, child, start, size)

    header = bytes.fromhex("d0cf11e0a1b11ae1")
    header += struct.pack("<16x5H6x10i", 0x3E, 3, 0xFFFE, 9, 6, 0, 1, 1, 0, 4096, end, 0, end, 0, 0)
    table = struct.pack("<10i", -3, end, *range(3, 10), end)
    directory = entry("Root Entry", 5, 1, end, 0) + entry("Workbook", 2, free, 2, len(stream))
    return header.ljust(512, b"\xff") + table.ljust(512, b"\xff") + directory.ljust(512, b"\0") + stream


def xlsb(cells, style=GENERAL):
    def record(kind, body=b""):
        spelt = [kind] if kind < 128 else [kind % 128 + 128, kind // 128]
        return bytes([*spelt, len(body)]) + body

    def text(value):
        return struct.pack("<I", len(value)) + value.encode("utf-16-le")

    numbers = b"".join(
        record(0, struct.pack("<I13x", row)) + record(5, struct.pack("<IId", column, 0, value))
        for (row, column), value in cells.items()
    )
    link = '<Relationship Id="r" Type="{}" Target="{}"/>'.format
    kinds = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    sheets = record(156, bytes(8) + text("r") + text("S")) + record(144)
    return zipped(
        {
            "_rels/.rels": f"<Relationships>{link(f'{kinds}/officeDocument', 'xl/workbook.bin')}</Relationships>",
            "xl/_rels/workbook.bin.rels": link(f"{kinds}/worksheet", "worksheets/s.bin"),
            "xl/workbook.bin": sheets + record(157, bytes(26)) + record(132),
            "xl/styles.bin": record(617, struct.pack("<I", 1)) + record(47, struct.pack("<HH12x", 0, style)),
            "xl/worksheets/s.bin": record(148, bytes(16)) + record(145) + numbers + record(146),
        }
    )


def ods(cells):
    """One cell in a row at most."""
    rows, rows_written = "", 0
    for (row, column), value in cells.items():
        if row > rows_written:
            gap = f'table:number-rows-repeated="{row - rows_written}"'
            rows += f"<table:table-row {gap}><table:table-cell/></table:table-row>"
        rows += "<table:table-row>"
        if column:
            rows += f'<table:table-cell table:number-columns-repeated="{column}"/>'
        rows += f'<table:table-cell office:value-type="float" office:value="{value}"/></table:table-row>'
        rows_written = row + 1
    return ods_of(rows)


def ods_of(rows):
    table = f'<table:table table:name="S">{rows}</table:table>'
    return zipped(
        {
            "mimetype": "application/vnd.oasis.opendocument.spreadsheet",
            "META-INF/manifest.xml": "<manifest/>",
            "content.xml": f"<office:spreadsheet>{table}</office:spreadsheet>",
        }
    )


def rows_of(data):
    return list(first_sheet(data).rows())


EVERY_FORMAT = pytest.mark.parametrize("write", [xls, xlsx, xlsb, ods])


@EVERY_FORMAT
def test_cells_keep_their_places(write):
    assert rows_of(write({(1, 0): 7, (3, 1): 1.125})) == [["", ""], ["7", ""], ["", ""], ["", "1.1250"]]


@EVERY_FORMAT
def test_the_cap_on_cells(write):
    # An OpenDocument sheet of this size takes about all the memory allowed, so either limit may come first.
    limit = "spans over 3,000,000 cells|250 MB" if write is ods else "spans over 3,000,000 cells"
    with pytest.raises(InputError, match=limit):
        rows_of(write({(0, 0): 1, (30_000, 99): 1}))


@EVERY_FORMAT
def test_a_far_corner_is_stopped_by_the_ceiling_on_memory(write):
    with pytest.raises(InputError, match="250 MB of memory"):
        rows_of(write({(0, 0): 1, (65_535, 255): 1}))


def test_one_text_repeated_cannot_fill_the_memory():
    cell = '<table:table-cell table:number-columns-repeated="1000" office:value-type="string">'
    cell += f"<text:p>{'x' * 30_000}</text:p></table:table-cell>"
    with pytest.raises(InputError, match="250 MB of memory"):
        rows_of(ods_of(f'<table:table-row table:number-rows-repeated="100">{cell}</table:table-row>'))


@pytest.mark.parametrize("write", [xls, xlsx, xlsb])
@pytest.mark.parametrize(("value", "style"), [(5012345678900, HOURS), (-1e20, DATE)])
def test_a_number_that_cannot_be_a_date_is_named(write, value, style):
    with pytest.raises(InputError, match=r"sheet 'S', row 3: .*format its column"):
        rows_of(write({(1, 0): 46000, (2, 0): value}, style))


@EVERY_FORMAT
def test_a_file_that_is_cut_off(write):
    with pytest.raises(InputError, match="damaged"):
        rows_of(write({(0, 0): 1})[:300])


def test_a_workbook_cannot_hang_the_reader(monkeypatch):
    monkeypatch.setattr(workbook, "MOST_SECONDS", 0)
    with pytest.raises(InputError, match="takes over 0 s"):
        rows_of(xls({(0, 0): 1}))
