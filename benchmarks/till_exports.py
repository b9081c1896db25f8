"""Reading till exports."""

import io
from datetime import date, timedelta
from functools import partial

from benchmarks.measure import timed
from core.model.limits import MAX_FILE_BYTES
from core.readers.layout import Reading
from core.readers.weekly import Sales, read_sales

_PRODUCTS = 397  # a prime, so that each product comes round on every day
_TILL = (
    "Date,Receipt number,Receipt type,Category,SKU,Item,Quantity,Total,VAT,Cost of goods,Customer,Status\n"
)


def export(rows: int, bare: bool = False) -> tuple[bytes, int]:
    """The file, cut at the size limit, and the units in it."""
    file, units = io.BytesIO(), 0
    file.write(("date,item,qty\n" if bare else _TILL).encode())
    days = [f"{date(2024, 1, 1) + timedelta(day):%d/%m/%Y}" for day in range(730)]
    for n in range(rows):
        day = days[n % len(days)]
        item = n % _PRODUCTS
        count = n % 3 + 1
        if bare:
            line = f"{day},P{item},{count}\n"
        else:
            paid = count * (2.4 + item * 0.06)
            sale = f"S{item},Item {item},{count}.000,{paid:.2f},{paid / 6:.2f},{count * 1.1:.2f}"
            line = f"{day} 10:{n % 59:02},1-{n},Sale,Food,{sale},C{n},Closed\n"
        if file.tell() + len(line) > MAX_FILE_BYTES:
            break
        units += count
        file.write(line.encode())
    return file.getvalue(), units


def _sums_to(units: int, sales: Sales) -> bool:
    return bool(sales.units.sum() == units)


def files() -> None:
    for name, target, rows, bare in (
        ("200,000 till rows", 3, 200_000, False),
        ("a 50 MB till export", 10, 10**7, False),
        ("50 MB of the shortest rows", 10, 10**7, True),
    ):
        data, units = export(rows, bare)
        timed(name, target, partial(read_sales, data, Reading()), partial(_sums_to, units))
        del data
