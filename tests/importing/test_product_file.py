from datetime import date

import pytest

from core.basics import Ambiguous
from core.editing import empty_shop
from core.importing import as_product_list, import_of, with_import
from core.model import Supplier
from core.planning import Shift, shifted, side_by_side
from core.readers import read_product_list
from core.report.wording import to_csv
from core.shop import Bill, Product, Shop

START = date(2027, 3, 1)
BREAKS = [{"from": 24, "cost": 1.8}, {"from": 48, "cost": 1.65}]
SHOP = Shop(
    start=START,
    cash=900,
    products=[
        Product.of(name="Mug", price=6, cost=2, demand=9, supplier="East", lead_time=12, breaks=BREAKS),
        Product(name="Card", price=3, cost=1.125, demand=20, supplier="Van", stock=4),
    ],
    suppliers=[
        Supplier(name="East", deposit=0.3, credit_to_month_end=True),
        Supplier(name="Van", order_every=4, next_order=date(2027, 3, 9), delivery_fee=7.5, free_over=100),
    ],
)


def imported(shop, text):
    return with_import(shop, import_of(shop, read_product_list(text.encode())))


def test_the_download_is_read_back_with_every_term():
    back = imported(empty_shop(START), to_csv(as_product_list(SHOP)).decode())
    assert (back.products, back.suppliers) == (SHOP.products, SHOP.suppliers)


def test_a_list_changes_only_the_terms_that_it_gives():
    new = imported(SHOP, "product,price,carriage,deposit,breaks\nMug,7,,,\nCard,3,9,,")
    assert new.products[0] == SHOP.products[0].replace(price=7)
    assert new.suppliers == (SHOP.suppliers[0], SHOP.suppliers[1].replace(delivery_fee=9))


def test_weeks_of_credit_take_the_place_of_credit_to_the_months_end():
    new = imported(SHOP, "product,price,credit_weeks\nMug,6,2")
    assert new.suppliers[0] == Supplier(name="East", deposit=0.3, credit_weeks=2)


@pytest.mark.parametrize(
    ("header", "cell", "field", "value"),
    [
        ("Deposit", "30%", "deposit", 0.3),
        ("Deposit", "30", "deposit", 0.3),
        ("deposit", "0,3", "deposit", 0.3),
        ("Deposit (%)", "1", "deposit", 0.01),
        ("Deposit", "0", "deposit", None),
        ("Order every", "Monthly", "order_every", 4),
        ("Order every (days)", "14", "order_every", 2),
        ("Next order", "19/03/2027", "next_order", "2027-03-19"),
        ("Payment terms", "End of next month", "credit_to_month_end", True),
        ("Carriage paid", "£100", "free_over", 100),
        ("Price breaks", "48+ £1,65 | 24 @ 1,80", "breaks", tuple(BREAKS)),
    ],
)
def test_terms_are_read_as_people_write_them(header, cell, field, value):
    (row,) = read_product_list(f"product;price;{header}\nMug;6;{cell}".encode()).rows
    assert (getattr(row, field), row.faults) == (value, {})


@pytest.mark.parametrize(
    ("field", "cell", "cure"),
    [
        ("deposit", "130%", "from 0% to 100%"),
        ("deposit", "£0.25", "such as 30%"),
        ("next_order", "03/04/2027", "write it like 2027-01-31"),
        ("breaks", "24:01.7", "24 at 1.80"),
        ("breaks", "cheaper by the box", "24: 1.80; 48: 1.65"),
    ],
)
def test_a_bad_term_is_named_with_its_cure(field, cell, cure):
    (row,) = read_product_list(f"product,price,{field}\nMug,6,{cell}".encode()).rows
    assert cure in row.faults[field]


def test_a_long_lead_time_with_no_unit_is_never_taken_in_silence():
    def read(header, figure):
        found = read_product_list(f"product,price,{header}\nMug,6,{figure}".encode())
        return found.rows[0].lead_time, " ".join(found.notes)

    weeks, notes = read("Lead time", 14)
    assert (weeks, "look like days" in notes) == (2, True)
    weeks, notes = read("lead_time", 14)
    assert (weeks, "the longest being 14 weeks" in notes) == (14, True)
    with pytest.raises(Ambiguous, match="in days or in weeks"):
        read("Lead time", 12)


def test_a_change_in_costs_reaches_the_price_breaks():
    mug = shifted(SHOP, Shift(cost=-20)).products[0]
    assert [mug.cost, *(step.cost for step in mug.breaks)] == [1.6, 1.44, 1.32]


def test_scenarios_differ_in_each_term():
    wages = Bill(name="Wages", amount=50, first=START, repeats="fortnightly")
    other = SHOP.replace(
        bills=[wages.replace(weekend="friday before")],
        suppliers=[SHOP.suppliers[0].replace(deposit=0.5), SHOP.suppliers[1]],
        products=[SHOP.products[0].replace(breaks=()), SHOP.products[1]],
        late_share=0.2,
        overdraft_interest=0.1,
    )
    differing = {row.field for row in side_by_side([SHOP.replace(bills=[wages]), other]) if row.differs}
    assert differing == {
        "bills",
        "suppliers",
        "Mug: breaks",
        "late_share",
        "late_weeks",
        "overdraft_interest",
    }
