from datetime import date

import pytest

from core.shop import EXAMPLES, with_scenario
from tests.ui.reading import shop_in, words


@pytest.mark.parametrize("make", EXAMPLES.values())
def test_the_switch_changes_the_answers_and_not_the_shop(visit, make):
    shop = make(date.today()).replace(weeks=4)
    shop = with_scenario(shop, shop.replace(cash=2 * shop.cash), "Loan")
    app = visit("compare", shop)
    survival = set()
    for trade in ("real", "steady"):
        app.radio[0].set_value(trade).run()
        table = app.dataframe[0].value.set_index("")
        assert list(table.loc["Kind of trade"]) == [trade, trade]
        assert f"assumes {trade} trade" in words(app)
        survival.add(table.loc["Survival"].iloc[0])
    assert len(survival) == 2
    assert shop_in(app) == shop
