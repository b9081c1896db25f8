from datetime import date, timedelta

import pytest

from core import InputError
from core.basics import Ambiguous
from core.readers import StatementReading, read_statement, repeating_in
from tests.readers.statements import (
    BANKS,
    BILLS,
    CLOSING,
    END,
    WITHOUT_BALANCE,
    off_weekend,
    ofx,
    out_in,
    payments,
    plain_csv,
    written,
)

HEADER = "Date,Description,Amount,Balance"


def read(text, **answers):
    return read_statement(text.encode(), StatementReading.of(**answers))


def bills_in(statement):
    found = [each for each in repeating_in(statement) if not each.is_takings]
    return {each.name: (each.amount, each.rhythm.often, each.next_day) for each in found}


def asked(text):
    with pytest.raises(Ambiguous) as question:
        read(text)
    return question.value


@pytest.mark.parametrize("bank", BANKS)
def test_a_banks_own_layout(bank):
    statement = read(BANKS[bank])
    assert sorted(each.amount for each in statement.movements) == sorted(row[2] for row in payments())
    assert bills_in(statement) == BILLS
    if bank in WITHOUT_BALANCE:
        assert (statement.balance, statement.day) == (None, None)
        assert "no balance" in statement.notes[0]
    else:
        assert (statement.balance, statement.day) == (CLOSING, END)


LAYOUTS = {
    "SGML": ofx(),
    "XML": ofx(xml=True),
    "newest first": plain_csv(newest_first=True),
    "signs turned": written(HEADER, lambda d, t, a, b: f"{d},{t},{-a:.2f},{b}"),
    "no signs": written(HEADER, lambda d, t, a, b: f"{d},{t},{abs(a):.2f},{b}"),
    "DR and CR": written(HEADER, lambda d, t, a, b: f"{d},{t},{abs(a):.2f} {'DR' if a < 0 else 'CR'},{b}"),
    "headers swapped": written(
        "Date,Text,Credit,Debit,Balance", lambda d, t, a, b: f"{d},{t},{out_in(a)},{b}"
    ),
    "unknown headers": written("Pvm,Saaja,Otto,Pano,Tila", lambda d, t, a, b: f"{d},{t},{out_in(a)},{b:.2f}"),
    "no header": written("", lambda d, t, a, b: f"{d},{b:.2f},{t},{a:.2f}", newest_first=True),
    "a dated total": plain_csv() + "2027-06-30,Total,123.00,\n",
    "a total below": plain_csv() + "Total,,123.00,\n",
    "balance above": written(
        f"Closing balance,{CLOSING}\nDate,Text,Amount", lambda d, t, a, b: f"{d},{t},{a}"
    ),
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_the_evidence_settles_a_layout(layout):
    statement = read(LAYOUTS[layout])
    assert (statement.balance, statement.day) == (CLOSING, END)
    assert bills_in(statement) == BILLS


def test_the_balance_orders_the_rows_of_one_day():
    statement = read(f"{HEADER}\n2027-03-02,B,-5,85\n2027-03-02,C,-20,65\n2027-03-01,A,-10,90")
    assert statement.balance == 65
    assert statement.morning_balance(date(2027, 3, 2)) == 90


def test_a_payee_that_sounds_like_a_total_is_a_payment():
    statement = read(f"{HEADER}\n2027-03-01,A,-10,90\n2027-03-02,Total Energies,-5,85")
    assert statement.balance == 85


def test_a_file_that_names_no_payees_says_so():
    assert "No column says who was paid" in read("Date,Amount,Balance\n2027-03-01,-10,90").notes[-1]


def test_what_is_not_booked_is_left_out():
    statement = read(f"{HEADER},Status\n2027-03-01,A,-10,90,Posted\n2027-03-02,B,-5,,Pending")
    assert [each.amount for each in statement.movements] == [-10]
    assert "1 row that the bank has not booked" in statement.notes[-1]


def test_a_missing_row_draws_a_question():
    lines = plain_csv().splitlines()
    text = "\n".join(lines[:10] + lines[11:])
    question = asked(text)
    assert "row 11" in question.reason
    assert read(text, balance_column="Balance").balance == CLOSING
    assert read(text, balance_column="none").balance is None


@pytest.mark.parametrize(
    ("text", "field", "answer", "amounts"),
    [
        (f"{HEADER}\n01/02/2027,A,-10,90\n01/03/2027,A,-10,80", "dates", "day-first", [-10, -10]),
        ("Date,Text,Amount\n2027-03-01,A,10.00", "positive", "out", [-10]),
        ("Date;Text;Amount\n2027-03-01;A;-1.200", "decimal", "comma", [-1200]),
        (
            "Date,Text,X,Y\n2027-03-01,A,-1.50,7.25\n2027-03-02,A,-2.50,3.10",
            "amount_column",
            "X",
            [-1.5, -2.5],
        ),
        ("Date,Account,Amount\n2027-03-01,111,-1\n2027-03-01,222,-2", "account", "222", [-2]),
    ],
)
def test_what_is_open_is_asked(text, field, answer, amounts):
    question = asked(text)
    assert (question.field, answer in question.choices) == (field, True)
    assert [each.amount for each in read(text, **{field: answer}).movements] == amounts


def test_an_ofx_of_two_accounts_draws_a_question():
    assert list(asked(ofx(account="1") + ofx(account="2")).choices) == ["1", "2"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (f"{HEADER}\n2027-03-01,A,ten,90", "row 2: 'ten' is not an amount"),
        (f"{HEADER}\n2027-03-01,A,-1,90\n2027-02-30,A,-1,89", "row 3: '2027-02-30' is not a date"),
        (f"{HEADER}\n2027-03-01,A,-1,90\n,A,-1,89", "row 3: has an amount but no date"),
        (f"{HEADER}\n2027-03-01,A,B,-1,90", "row 2: has more cells"),
        (HEADER, "has no payments"),
        ("product,price\nTea,3", "no columns of dates and amounts"),
        (ofx()[:900], "no whole bank statement"),
        (ofx().replace("-61.99", "lots"), "transaction 2: 'lots' is not an amount"),
        (HEADER + "\n" * 100_002, "over 100,000 rows"),
    ],
    ids=range(9),
)
def test_a_fault_is_named(text, message):
    with pytest.raises(InputError, match=message):
        read(text)


def found_in(rows, end=END):
    lines = [f"{day},{text},{amount}" for day, text, amount in [*rows, (end, "LAST", -1)]]
    return bills_in(read("\n".join(["Date,Description,Amount", *lines])))


def every(days, first, times):
    return [first + timedelta(days * turn) for turn in range(times)]


def monthly(*days, step=1):
    return [off_weekend(date(2027, month, day), step) for month in range(1, 7) for day in days]


@pytest.mark.parametrize(
    ("days", "often", "following"),
    [
        (every(7, date(2027, 5, 7), 8), "weekly", date(2027, 7, 2)),
        (every(28, date(2027, 1, 15), 6), "every four weeks", date(2027, 7, 2)),
        (monthly(1, 15), "twice monthly", date(2027, 7, 1)),
        (monthly(10), "monthly", date(2027, 7, 12)),
        (monthly(10, step=-1), "monthly", date(2027, 7, 9)),
        ([date(2027, 3, 31), date(2027, 4, 30), date(2027, 5, 31), END], "monthly", date(2027, 7, 31)),
        ([date(2026, 12, 24), date(2027, 3, 24), date(2027, 6, 24)], "quarterly", date(2027, 9, 24)),
    ],
)
def test_a_rhythm_and_its_next_date(days, often, following):
    rows = [(day, f"DD ACME LTD REF {day:%b}{day:%j} {day:%B}", -50) for day in days]
    assert found_in(rows) == {"ACME": (50, often, following)}


def test_what_has_stopped_or_keeps_no_rule_is_not_found():
    stopped = [(day, "GYM", -30) for day in monthly(5)[:4]]
    random = [(date(2027, 1, 1) + timedelta(day), "MARKET", -20) for day in (3, 9, 40, 44, 101, 150, 171)]
    cheques = [(day, f"CHEQUE {day:%j}", -70) for day in monthly(7)]
    assert found_in(stopped + random + cheques) == {}


def test_a_new_price_is_the_one_to_plan_with():
    rows = [(day, "PHONE", -30 if day.month < 6 else -33) for day in monthly(9)]
    assert found_in(rows)["PHONE"][0] == 33


def test_two_bills_to_one_payee_and_an_income():
    rows = [f"{day},SAFE INSURE,{amount}" for day in monthly(9) for amount in (-20, -75)]
    rows += [f"{day},FLAT TENANT,400" for day in monthly(3)]
    found = repeating_in(read("\n".join(["Date,Description,Amount", *rows])))
    assert [(each.amount, each.income, each.is_takings) for each in found] == [
        (75, False, False),
        (20, False, False),
        (400, True, False),
    ]
