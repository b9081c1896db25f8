"""Owners' pages use shop words and whole percentages, with every tab and fold open."""

import re
from datetime import date

import pytest

from core.basics import WEEK
from core.editing import coffee_shop, empty_shop
from core.importing import import_of, with_import
from core.ledger import blank_entry, filled_entry, with_closed_week
from core.readers import Reading, sample_export
from core.readers.sales.weekly import read_sales
from core.shop import STEPS, monday_of

TODAY = date.today()
FOR_ANALYSTS = re.compile(r"\bSAA\b|baseline|interval|percentile|\bpoints?\b|simulat|\d\.\d+ ?%", re.I)
WORKINGS = "How this was worked out"


def example():
    return coffee_shop(TODAY).replace(weeks=5)


def steady():
    return example().replace(trade="steady", service=0.9)


def lived_in():
    shop = coffee_shop(TODAY - WEEK)
    sales = read_sales(sample_export(monday_of(TODAY - WEEK)), Reading())
    shop = with_import(shop, import_of(shop, sales=sales)).replace(cash=400, weekly_costs=190, weeks=5)
    return with_closed_week(shop, filled_entry(blank_entry(shop, None), [{"sold": 0}] * 3, None))


def shown(block):
    """Labels, text, help, headings of tables, and the titles in charts."""
    for element in block.children.values():
        if getattr(element, "label", None) == WORKINGS:
            continue
        if hasattr(element, "children"):
            yield str(getattr(element, "label", ""))
            yield from shown(element)
        elif element.type == "dataframe":
            yield element.value.select_dtypes(exclude="number").to_csv()
            yield element.proto.columns
        else:
            proto = element.proto
            yield from (str(getattr(proto, part, "")) for part in ("label", "body", "help", "options"))
            yield from re.findall(r'"(?:title|text)": "([^"]*)"', getattr(proto, "spec", ""))


def everything_on(app):
    tabs = [
        (tab.label, key) for key in ("shop/tab", "sales/tab") if key in app.session_state for tab in app.tabs
    ]
    for label, key in tabs or [(None, None)]:
        for _ in range(2):  # a fold may hold another
            if key:
                app.session_state[key] = label
            for fold in app.expander:
                if fold.key and fold.label != WORKINGS:
                    app.session_state[fold.key] = True
            app.session_state["details/other orders"] = True
            app.session_state["buying plan"] = True
            app.run()
        assert not app.exception
        yield from (words.replace("\\", "") for words in shown(app.main))


def slips(texts):
    return [words for words in texts if FOR_ANALYSTS.search(words)]


@pytest.mark.parametrize("make", [example, steady, lived_in])
@pytest.mark.parametrize("page", ["this_week", "trade_off", "sales_and_forecast", "week_log", "shop"])
def test_no_owners_page_shows_an_analysts_word(visit, page, make):
    texts = list(everything_on(visit(page, make())))
    if page == "trade_off":
        assert any("Archibald's baseline" in words for words in texts)
        texts = [words.replace("Archibald's baseline", "") for words in texts]
    if page == "this_week":
        assert any("each of these on its own" in words or "You already reach" in words for words in texts), (
            "the folds did not open"
        )
    assert slips(texts) == []


@pytest.mark.parametrize("step", STEPS)
def test_nor_does_setting_up(visit, step):
    shop = lived_in() if step in ("keeps", "balance", "bills") else empty_shop(TODAY)
    assert slips(everything_on(visit("set_up", shop.replace(missing=[step])))) == []


def test_an_analysts_page_would_fail(visit):
    assert slips(shown(visit("methods").main))
