"""An analyst's own demand paths: a row for each path, a column for each week, no header."""

from ..basics import InputError
from ..limits import MAX_SAMPLES, MAX_WEEKS
from .tables.numbers import number
from .tables.sheet import first_sheet


def read_paths(data: bytes) -> list[list[float]]:
    paths: list[list[float]] = []
    for line, row in enumerate(first_sheet(data).rows(), start=1):
        while row and not row[-1].strip():
            row.pop()
        if not row or row[0].startswith(("sep=", "#")):
            continue
        place = f"paths, row {line}"
        if len(paths) == MAX_SAMPLES or len(row) > MAX_WEEKS:
            raise InputError(place, f"passes the limit of {MAX_SAMPLES:,} paths of {MAX_WEEKS} weeks")
        if paths and len(row) != len(paths[0]):
            raise InputError(place, f"has {len(row)} figures, but the first row has {len(paths[0])}")
        paths.append([_units(cell, place) for cell in row])
    return paths


def _units(cell: str, place: str) -> float:
    """Demand is whole, which settles what a dot or a comma means unless both readings are."""
    readings = {number(cell, "dot"), number(cell, "comma")}
    whole = [value for value in readings if value is not None and value >= 0 and value % 1 == 0]
    if len(whole) != 1:
        raise InputError(place, f"{cell!r} must be a plain whole number of units; the file has no header")
    return whole[0]
