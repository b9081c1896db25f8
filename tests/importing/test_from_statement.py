from datetime import date, timedelta

import pytest

from core.dues import schedule
from core.editing import empty_shop
from core.importing import balance_offer, bill_offers, with_offered_bills
from core.readers import read_statement, repeating_in
from core.shop import Bill
from tests.readers.statements import CLOSING, END, plain_csv

MONDAY, THURSDAY = date(2027, 6, 28), date(2027, 7, 1)
STATEMENT = read_statement(plain_csv().encode())
PAYMENTS = repeating_in(STATEMENT)
SHOP = empty_shop(MONDAY).replace(start=MONDAY)


def reasons(shop, payments=PAYMENTS):
    return {offer.payment.name: offer.not_a_bill for offer in bill_offers(shop, payments)}


def paid_on(days, name="Loan"):
    rows = "".join(f"{day},{name},-50\n" for day in days)
    return repeating_in(read_statement(f"Date,Text,Amount\n{rows}".encode()))


def dates_ahead(shop, payments, weeks):
    added = with_offered_bills(shop, bill_offers(shop, payments))
    return [due.day for due in schedule(added.bills, shop.start, weeks)]


def test_an_evenings_balance_is_the_next_mornings():
    assert balance_offer(SHOP, STATEMENT, THURSDAY) == (CLOSING, THURSDAY, "", False)


def test_a_day_that_is_not_over_goes_back_to_its_morning():
    offer = balance_offer(SHOP, STATEMENT, END)
    assert offer.day == END
    assert offer.cash == pytest.approx(CLOSING + 61.99 - 725.1)


@pytest.mark.parametrize(("weeks", "cure"), [(1, "newer statement"), (-1, "Week log")])
def test_a_balance_from_another_week_says_what_to_do(weeks, cure):
    shop = SHOP.replace(start=MONDAY + timedelta(weeks=weeks))
    assert cure in balance_offer(shop, STATEMENT, date(2027, 7, 6)).obstacle


def test_takings_suppliers_and_the_shops_own_bills_are_not_offered():
    rent = Bill(name="Rent", amount=1200, first=date(2027, 8, 1), repeats="monthly")
    shop = SHOP.replace(bills=[rent], suppliers=[{"name": "North Power Ltd"}])
    assert reasons(shop) == {
        "OAK ESTATES": "listed",
        "WAGES A BAKER": None,
        "NORTH POWER": "supplier",
        "SUMUP": "takings",
    }


def test_tax_that_is_set_aside_is_no_bill():
    payments = paid_on(["2027-01-07", "2027-04-07"], "HMRC VAT")
    assert reasons(SHOP, payments) == {"HMRC VAT": None}
    assert reasons(SHOP.replace(tax={"rate": 0.2}), payments) == {"HMRC VAT": "tax"}


def test_only_what_is_ticked_is_added_and_only_once():
    ticked = bill_offers(SHOP, PAYMENTS)[:1]
    shop = with_offered_bills(with_offered_bills(SHOP, ticked), ticked)
    rent = Bill(name="OAK ESTATES", amount=1200, first=THURSDAY, repeats="monthly", weekend="monday after")
    assert shop.bills == (rent,)
    assert reasons(shop)["OAK ESTATES"] == "listed"


def test_what_was_paid_since_the_shops_balance_still_comes_off_it():
    payments = paid_on(["2027-03-29", "2027-04-29", "2027-05-29", "2027-06-29"])
    assert dates_ahead(SHOP, payments, 5) == [date(2027, 6, 29), date(2027, 7, 29)]


def test_a_bill_for_the_months_end_keeps_the_31st():
    payments = paid_on(["2027-03-31", "2027-04-30", "2027-05-31"])
    assert dates_ahead(SHOP, payments, 6) == [date(2027, 6, 30), date(2027, 7, 31)]


@pytest.mark.parametrize("days", [(1, 15), (5, 20)])
def test_twice_a_month_keeps_both_days(days):
    payments = paid_on(date(2027, month, day) for month in (3, 4, 5, 6) for day in days)
    assert dates_ahead(SHOP, payments, 4) == [date(2027, 7, day) for day in days]
    assert reasons(with_offered_bills(SHOP, bill_offers(SHOP, payments)), payments) == {"Loan": "listed"}
