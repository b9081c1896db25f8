"""Reading till exports."""

import io
import itertools
from datetime import date, timedelta
from functools import partial

from benchmarks.measure import timed
from core.limits import MAX_FILE_BYTES
from core.readers import Reading, Sales, read_sales_files
from core.readers.sales.weekly import read_sales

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


def joined_exports() -> tuple[tuple[bytes, bytes], int]:
    """Orders and their lines, each of half the size limit, and the units in them."""
    orders, lines, units = io.BytesIO(), io.BytesIO(), 0
    orders.write(b"order_id,created_at,customer,status,total\n")
    lines.write(b"line_id,order_id,item,quantity,unit_price\n")
    for n in itertools.count():
        order, item = n // 2, n % _PRODUCTS
        day = date(2024, 1, 1) + timedelta(order % 730)
        head = f"{order},{day} 10:{n % 59:02}:{n % 53:02},Customer {order},completed,19.80\n" * (n % 2 == 0)
        line = f"{n},{order},Item {item},{n % 3 + 1},{2.4 + item * 0.06:.2f}\n"
        if max(orders.tell() + len(head), lines.tell() + len(line)) > MAX_FILE_BYTES / 2:
            break
        orders.write(head.encode())
        lines.write(line.encode())
        units += n % 3 + 1
    return (orders.getvalue(), lines.getvalue()), units


def _sums_to(units: int, sales: Sales) -> bool:
    return bool(sales.units.sum() == units)


def files() -> None:
    for name, target, rows, bare in (
        ("200,000 till rows", 3, 200_000, False),
        ("a 50 MB till export", 4, 10**7, False),
        ("50 MB of the shortest rows", 10, 10**7, True),
    ):
        data, units = export(rows, bare)
        timed(name, target, partial(read_sales, data, Reading()), partial(_sums_to, units))
        del data
    (orders, lines), units = joined_exports()
    tables = [("orders.csv", orders), ("lines.csv", lines)]
    timed(
        "two joined files of 25 MB", 8, partial(read_sales_files, tables, Reading()), partial(_sums_to, units)
    )
