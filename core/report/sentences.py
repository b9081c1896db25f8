"""The advice in sentences."""

from ..advice import Advice, Remedy
from ..model import Outcome, Question, as_money, as_percent, as_points, counted
from .chances import basis, both

_NO_REMEDY = {
    "cash": "No amount of extra cash gets there.",
    "costs": "Cutting weekly costs, even to nothing, does not get there.",
    "price": "No price rise gets there, up to three times today's.",
}


def against_baseline(advice: Advice) -> str:
    base = advice.baseline
    alone = f"Ordering for survival alone gives {both(base)}."
    if advice.method == "baseline" or advice.basis == "in-sample":
        return alone
    gain = advice.service - base.service
    cost = f"gives up {as_points(max(advice.sacrifice, 0))} of survival"
    return f"{alone} The advice {cost}" + (f" to gain {as_points(gain)} of service." if gain >= 5e-4 else ".")


def service_means(problem: Question) -> str:
    weeks = counted(problem.weeks, "weeks")
    if len(problem.products) > 1:
        return f"A product's chance of no empty shelf in any of the {weeks}, averaged by takings"
    return f"The chance of no empty shelf in any of the {weeks}"


def slump(outcome: Outcome, shortfall: float) -> str:
    return (
        f"The chance that your cash lasts if sales stay {as_percent(shortfall)} under the forecast "
        f"({basis(outcome, 'survival')})."
    )


def remedy(found: Remedy, currency: str = "") -> str:
    if found.amount is None or found.outcome is None:
        return _NO_REMEDY[found.change]
    change = {
        "cash": f"Put in {as_money(found.amount, currency)} more cash",
        "costs": f"Cut costs by {as_money(found.amount, currency)} a week",
        "price": f"Raise prices by {100 * found.amount:.5g}%, with no loss of sales",
    }
    return f"{change[found.change]}: {both(found.outcome)}."


def postponed(bill: str, outcome: Outcome) -> str:
    return f"Pay {bill} two weeks later each time: {both(outcome)}."
