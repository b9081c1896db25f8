import sys
from datetime import date, timedelta

import pytest
from streamlit.testing.v1 import AppTest

from core.editing import empty_shop
from core.storage import to_json
from tests.ui.reading import button, shop_in, words


def page():
    from ui.saving import state
    from ui.shop import bank_statement

    bank_statement.show(state.shop())


@pytest.fixture
def uploaded(monkeypatch):
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])  # AppTest replaces it

    def upload(text):
        app = AppTest.from_function(page, default_timeout=60).run()
        app.session_state["keeper"].change(lambda tab: tab.with_shop(empty_shop(date.today())))
        app.file_uploader[0].upload("statement.csv", text.encode()).run()
        assert not app.exception
        return app

    return upload


def five_weeks():
    lines, balance = ["Date,Description,Amount,Balance"], 2000
    for weeks in range(5, 0, -1):
        day = date.today() - timedelta(weeks=weeks - 1, days=1)
        for name, amount in (("Wages", 200), ("Windows", 15)):
            balance -= amount
            lines.append(f"{day},{name},-{amount},{balance}")
    return "\n".join(lines)


def test_nothing_is_added_unasked_and_nothing_else_is_kept(uploaded):
    app = uploaded(five_weeks())
    assert "ends with £925" in words(app)
    assert shop_in(app) == empty_shop(date.today())

    button(app, "Use this balance").click().run()
    assert (shop_in(app).cash, shop_in(app).as_of) == (925, date.today())

    app.checkbox[0].check().run()
    button(app, "Add the ticked bills").click().run()
    assert [(bill.name, bill.amount, bill.repeats) for bill in shop_in(app).bills] == [
        ("Wages", 200, "weekly")
    ]
    assert "Wages is among your bills" in words(app)
    assert "Windows" not in to_json(shop_in(app))


def test_a_question_is_answered_with_a_button(uploaded):
    app = uploaded("Date,Text,Amount\n2027-03-01,A,10.00")
    assert "One question first" in words(app)
    button(app, "They are all money out").click().run()
    assert "gives no balance" in words(app)


def test_a_refusal_names_the_row(uploaded):
    assert "Row 2: 'ten' is not an amount" in words(uploaded("Date,Text,Amount\n2027-03-01,A,ten"))
