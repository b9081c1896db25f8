from datetime import date

import pytest

from core.editing import changed, coffee_shop, with_pick, without_pick
from core.planning import with_scenario
from core.shop import Aims
from core.storage import from_json, to_json

SHOP = coffee_shop(date(2027, 3, 1)).replace(service=0.9, max_sacrifice=0.05)
PICKED = with_pick(SHOP, Aims(served=0.99, max_sacrifice=0.17))


def aims(shop):
    return shop.service, shop.served, shop.max_sacrifice


def test_going_back_restores_everything_after_any_number_of_picks_and_a_save():
    assert aims(PICKED) == ("auto", 0.99, 0.17)
    again = with_pick(PICKED, Aims(service=0.8, max_sacrifice=0.09))
    assert aims(again) == (0.8, None, 0.09)
    assert without_pick(from_json(to_json(again))) == SHOP


def test_a_safe_pick_has_the_owners_own_limit():
    assert aims(with_pick(PICKED, Aims(served=0.9, max_sacrifice=0.01))) == ("auto", 0.9, 0.05)


@pytest.mark.parametrize(
    ("field", "typed", "then"),
    [
        ("served", 0.95, ("auto", 0.95, 0.05)),
        ("served", None, ("auto", None, 0.05)),
        ("service", 0.7, (0.7, None, 0.05)),
        ("service", "auto", ("auto", None, 0.05)),
    ],
)
def test_any_target_ends_a_pick_in_the_shop_or_in_a_copy_of_it(field, typed, then):
    shop = changed(PICKED, {(field,): typed})
    assert (aims(shop), shop.before_pick) == (then, None)
    both = changed(with_scenario(PICKED, PICKED, "Copy"), {("scenarios", 0, field): typed})
    assert (aims(both), aims(both.scenarios[0])) == (aims(PICKED), then)


def test_a_limit_that_is_typed_outlasts_the_pick():
    assert aims(without_pick(changed(PICKED, {("max_sacrifice",): 0.1}))) == (0.9, None, 0.1)
