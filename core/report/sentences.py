"""The advice in sentences."""

from ..advice import Advice, Remedy
from ..model import Outcome, Question, Target, Trade, as_money, as_percent, counted
from ..shop import Figures
from .chances import odds
from .purchase_order import headline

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


def remedy(found: Remedy, trade: Trade, currency: str = "") -> str:
    if found.amount is None or found.outcome is None:
        return _NO_REMEDY[found.change]
    change = {
        "cash": f"Put in {as_money(found.amount, currency)} more cash",
        "costs": f"Cut costs by {as_money(found.amount, currency)} a week",
        "price": f"Raise prices by {100 * found.amount:.5g}%, with no loss of sales",
    }
    return f"{change[found.change]}: {_would_give(found.outcome, trade)}."


def postponed(bill: str, outcome: Outcome, trade: Trade) -> str:
    return f"Pay {bill} two weeks later each time: {_would_give(outcome, trade)}."


def riskier(shop: Figures, advice: Advice) -> str:
    """`advice` meets the target with the guard lifted."""
    risk = _would_give(advice, advice.trade)
    return f"To meet your target whatever the risk: {headline(shop, advice)} If you do, {risk}."


def goals(survival: float, service: Target) -> str:
    lasting = f"a {as_percent(survival)} chance that the cash lasts"
    return lasting if service == "auto" else f"{lasting}, with {as_percent(service)} service"


def _would_give(outcome: Outcome, trade: Trade) -> str:
    return f"the chance that the cash lasts is then {odds(outcome.survival, trade)}"
