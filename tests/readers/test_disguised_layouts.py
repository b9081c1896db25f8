"""Known sales under extra ids, strange or missing headers, totals and two tables: read right, or asked about."""

from collections import Counter
from datetime import date, timedelta
from random import Random

import pytest

from core.basics import Ambiguous
from core.readers import Reading, read_sales_files

MONDAY = date(2027, 3, 1)
WEEKS = 4
GOODS = ["Rye", "Scone", "Latte", "Oat bar", "Jam", "Olive oil", "Soap", "Tea towel", "Honey", "Quiche"]
HEADERS = {
    "date": ["date", "Order Date", "ticket_date"],
    "name": ["Item", "Product name", "Description"],
    "code": ["product_id", "item_id", "SKU"],
    "units": ["qty", "Quantity", "units sold"],
    "price": ["unit_price", "Price"],
    "amount": ["line_amount", "Total"],
    "order": ["order_id", "Receipt No", "ticket_id"],
    "line": ["line_item_id", "Item No", "line", "Item #"],
    "row": ["id", "line_id", "Item code"],
    "customer": ["Name", "Customer", "customer_id"],
    "staff": ["cashier_id", "Server"],
    "kind": ["Category", "Group"],
    "table": ["Table", "outlet_id"],
}
EXTRAS = ("order", "line", "row", "customer", "staff", "kind", "table")


def sold(draw):
    goods = draw.sample(GOODS, draw.randint(3, len(GOODS)))
    codes = dict(zip(goods, draw.sample(range(1, 90), len(goods)), strict=True))
    prices = {name: draw.choice([1.2, 2.5, 3.25, 4, 4.75, 6.4, 9, 12.5]) for name in goods}
    days = sorted([0, 7 * WEEKS - 1, *(draw.randrange(7 * WEEKS) for _ in range(draw.randint(15, 70)))])
    first, lines = draw.choice([1, 500, 10_001]), []
    for order, day in enumerate(days, first):
        shared = {
            "date": MONDAY + timedelta(day),
            "order": order,
            "customer": draw.choice(["Ann Lee", "Bo Berg", "Cy Roy", "Di Fox", "Ed Hu"]),
            "staff": draw.choice([12, 17, 23]),
            "table": draw.randint(1, 6),
        }
        for line, name in enumerate(draw.sample(goods, draw.choice([1, 1, 2, 3])), 1):
            units = draw.choice([1, 1, 1, 2, 2, 3, 5])
            money = {"price": f"{prices[name]:.2f}", "amount": f"{prices[name] * units:.2f}"}
            own = {"name": name, "code": codes[name], "kind": ["Food", "Home"][goods.index(name) % 2]}
            lines.append(shared | own | money | {"units": units, "line": line, "row": len(lines) + 1})
    return lines


def written(lines, roles, called, total=False):
    rows = [[called[role] for role in roles]] if called else []
    rows += [[line[role] for role in roles] for line in lines]
    if total:
        sums = {role: round(sum(float(line[role]) for line in lines), 2) for role in ("units", "amount")}
        rows.append(["Total" if role == "date" else sums.get(role, "") for role in roles])
    return "\n".join(",".join(map(str, row)) for row in rows).encode()


def disguised(seed):
    """The files, what each role is called in them, and the weekly units by the product's name and by its code."""
    draw = Random(seed)
    lines = sold(draw)
    roles = ["date", "units", *draw.choice([["name"], ["code"], ["name", "code"]])]
    roles += [role for role in ("price", "amount", *EXTRAS) if draw.random() < 0.5]
    draw.shuffle(roles)
    called = {role: draw.choice(names) for role, names in HEADERS.items()}
    style = draw.choice(["known", "known", "some unknown", "unknown", "none", "orders", "list"])
    for place, role in enumerate(HEADERS):
        if style == "unknown" or (style == "some unknown" and draw.random() < 0.4):
            called[role] = f"zq{'abcdefghijklm'[place]}"
    if style == "orders":
        orders = list({line["order"]: line for line in lines}.values())
        own = [role for role in roles if role not in ("date", "order", "customer")]
        tables = [(orders, ["order", "date", "customer"]), (lines, [*own, "order"])]
    elif style == "list":
        goods = list({line["code"]: line for line in lines}.values())
        own = [role for role in roles if role not in ("name", "code", "kind")]
        tables = [(goods, ["code", "name", "kind"]), (lines, [*own, "code"])]
        roles = [*own, "name", "code"]
    else:
        tables = [(lines, roles)]
    draw.shuffle(tables)
    total = len(tables) == 1 and draw.random() < 0.4
    files = [
        (f"{place}.csv", written(rows, columns, style != "none" and called, total))
        for place, (rows, columns) in enumerate(tables)
    ]
    if style == "none":
        called = {role: f"Column {place}" for place, role in enumerate(roles, 1)}
    truths = []
    for label in ("name", "code"):
        units = Counter()
        for line in lines:
            units[str(line[label]), (line["date"] - MONDAY).days // 7] += line["units"]
        truths.append({name: [units[name, week] for week in range(WEEKS)] for name, _ in list(units)})
    answers = {
        "product_column": called["name" if "name" in roles else "code"],
        "quantity_column": called["units"],
    }
    return files, answers, truths, sum(float(line["amount"]) for line in lines)


def questions(seed):
    files, answers, truths, takings = disguised(seed)
    settled = {}
    while True:
        try:
            sales = read_sales_files(files, Reading(**settled))
            break
        except Ambiguous as question:
            assert question.field not in settled, seed
            settled[question.field] = answers[question.field]
            assert settled[question.field] in question.choices, seed
    assert dict(zip(sales.names, sales.units.tolist(), strict=True)) in truths, seed
    assert sales.account.takings in (None, pytest.approx(takings)), seed
    assert not sales.warnings, seed
    return len(settled)


@pytest.mark.parametrize("batch", range(2))
def test_read_right_or_asked_about(batch):
    asked = [questions(seed) for seed in range(75 * batch, 75 * batch + 75)]
    assert 0 < sum(map(bool, asked)) < len(asked) / 2
