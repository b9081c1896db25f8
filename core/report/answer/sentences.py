"""The advice in sentences."""

import math
from datetime import date

from ...advice import Advice, Remedy
from ...basics import as_day, as_money, as_percent, counted
from ...model import Outcome, Question, Trade, as_assortment
from ...shop import Figures, Shop
from ..wording import odds, target_in_words
from .purchase_order import headline

_NOISE_DECIMALS = 6
_NO_REMEDY = {
    "cash": "No amount of extra cash gets there.",
    "costs": "Cutting weekly costs, even to nothing, does not get there.",
    "price": "No price rise gets there, up to three times today's.",
}


def service_means(problem: Question) -> str:
    weeks = counted(problem.weeks, "weeks")
    if len(problem.products) > 1:
        return f"A product's chance of no empty shelf in any of the {weeks}, averaged by takings"
    return f"The chance of no empty shelf in any of the {weeks}"


def balance_dated(shop: Shop, day: date) -> str:
    """For a box in which the balance of `day` can be typed."""
    morning = f"the morning of {as_day(day)}"
    if "balance" in shop.missing:
        return f"As on {morning}, before that day's orders and bills."
    if day == shop.as_of:
        return f"On {morning}, before that day's orders and bills."
    return f"That was on {as_day(shop.as_of)}. Type over it with the balance on {morning}."


def remedy(found: Remedy, trade: Trade, currency: str = "") -> str:
    if found.amount is None or found.outcome is None:
        return _NO_REMEDY[found.change]
    change = {
        "cash": f"Put in {as_money(found.amount, currency)} more cash",
        "costs": f"Cut costs by {as_money(found.amount, currency)} a week",
        "price": f"Raise prices by {_in_whole_per_cents(found.amount)}, with no loss of sales",
    }
    return f"{change[found.change]}: {_would_give(found.outcome, trade)}."


def _in_whole_per_cents(share: float) -> str:
    per_cent = round(100 * share, _NOISE_DECIMALS)
    low, high = math.floor(per_cent), math.ceil(per_cent)
    if low == high:
        return f"{high}%"
    return f"{low} to {high}%" if low else f"under {high}%"


def postponed_in_words(bill: str, outcome: Outcome, trade: Trade) -> str:
    return f"Pay {bill} two weeks later each time: {_would_give(outcome, trade)}."


def riskier(shop: Figures, advice: Advice) -> str:
    """`advice` meets the target with the guard lifted."""
    risk = _would_give(advice, advice.trade)
    return f"To meet your target whatever the risk: {headline(shop, advice.orders)} If you do, {risk}."


def goals_in_words(survival: float, problem: Question) -> str:
    lasting = f"a {as_percent(survival)} chance that the cash lasts"
    shop = as_assortment(problem)
    return f"{lasting}, and {target_in_words(shop.service, shop.served)}" if shop.target else lasting


def _would_give(outcome: Outcome, trade: Trade) -> str:
    return f"the chance that the cash lasts is then {odds(outcome.survival, trade)}"
