"""What a bank statement gave, in sentences."""

from ...basics import as_day, as_money
from ...importing import BalanceOffer, BillOffer, NotABill
from ...readers import Repeating, Statement

_NOT_A_BILL: dict[NotABill, str] = {
    "takings": "looks like your takings, which the sales count already",
    "supplier": "is one of your suppliers, whose orders are counted already",
    "tax": "looks like the tax that is set aside already",
    "listed": "is among your bills",
}


def closing_in_words(statement: Statement, currency: str = "") -> str:
    """Empty where the statement has no balance, which its notes say."""
    if statement.balance is None or statement.day is None:
        return ""
    return f"The statement ends with {as_money(statement.balance, currency)} on {as_day(statement.day)}."


def morning_in_words(offer: BalanceOffer, currency: str) -> str:
    return f"That makes {as_money(offer.cash, currency)} on the morning of {as_day(offer.day)}."


def repeating_in_words(payment: Repeating, currency: str) -> str:
    about = "about " if payment.varies else ""
    direction = " to you" if payment.income else ""
    amount = f"{about}{as_money(payment.amount, currency)}{direction}"
    dates = f"{payment.rhythm.often}, next on {as_day(payment.next_day)}"
    return f"{payment.name}: {amount}, {dates} (seen {len(payment.turns)} times)"


def not_offered(offers: list[BillOffer]) -> list[str]:
    return [f"{offer.payment.name} {_NOT_A_BILL[offer.not_a_bill]}." for offer in offers if offer.not_a_bill]
