"""Sales tax or VAT: it passes through the bank account, and is never the shop's own."""

from collections.abc import Mapping
from datetime import date

from ..basics import PENNY_DECIMALS, InputError
from ..limits import MONEY_DECIMALS
from ..readers import Sales
from ..shop import Figures, Product, Shop, TaxPayment

_RATE_DECIMALS = 3
_RATE_NOISE = 0.02
"""Rounding each sale's tax to a penny can move a cheap product's rate this far."""
_PRICE_DECIMALS = 4
"""Enough that 10,000 units are out by less than one coin of the currency."""


def net_of_tax(shop: Figures, amount: float, rate: float) -> float:
    """`amount` is as the owner writes prices."""
    if not rate or not shop.tax.included:
        return amount
    return round(amount / (1 + rate), _PRICE_DECIMALS)


def tax_on(shop: Figures, amount: float, rate: float) -> float:
    if shop.tax.included:
        return round(amount - net_of_tax(shop, amount, rate), MONEY_DECIMALS)
    return round(amount * rate, _PRICE_DECIMALS)


def tax_set_aside(shop: Figures, takings: float, cost: float, rate: float) -> float:
    """What a sale adds to the pot. Tax that is reclaimed on its cost went to the supplier, and is not owed."""
    reclaimed = cost * rate if shop.tax.included and shop.tax.reclaimed else 0
    return round(max(0, tax_on(shop, takings, rate) - reclaimed), MONEY_DECIMALS)


def unit_tax(shop: Figures, product: Product, price_kept: float = 1) -> float:
    return tax_set_aside(shop, product.price * price_kept, product.cost, rate_of(shop, product))


def cut_price(shop: Figures, product: Product, price_kept: float) -> float:
    """Net of tax. In a sale it may be under the cost."""
    price = net_price(shop, product)
    return price if price_kept == 1 else round(price * price_kept, _PRICE_DECIMALS)


def export_prices(shop: Figures, sales: Sales, rates: Mapping[str, float] | None = None) -> dict[str, float]:
    """As the owner writes prices. An export that gives its tax has had it taken off, which must not happen twice."""
    if not (shop.tax.included and shop.tax.rate and sales.account.tax):
        return sales.prices
    rates = rates or {}
    return {
        name: round(price * (1 + rates.get(name, shop.tax.rate)), PENNY_DECIMALS) or price
        for name, price in sales.prices.items()
    }


def export_rates(shop: Figures, sales: Sales) -> dict[str, float]:
    """The rates that the export shows, where they are clearly not the one that the shop's prices include."""
    if not (shop.tax.included and shop.tax.rate and sales.account.tax and sales.daily):
        return {}
    sold = sales.daily.between(sales.daily.first, sales.daily.last)
    if sold.takings is None or sold.tax is None:
        return {}
    rates = {
        name: round(tax / takings, _RATE_DECIMALS)
        for name, takings, tax in zip(sales.names, sold.takings.tolist(), sold.tax.tolist(), strict=True)
        if 0 <= tax < takings
    }
    return {name: rate for name, rate in rates.items() if abs(rate - shop.tax.rate) > _RATE_NOISE}


def rate_of(shop: Figures, product: Product) -> float:
    return shop.tax.rate if product.tax_rate is None else product.tax_rate


def net_price(shop: Figures, product: Product) -> float:
    price = net_of_tax(shop, product.price, rate_of(shop, product))
    if price <= product.cost:
        raise InputError(
            f"{product.name}, price",
            f"is {price:.15g} without tax, which is not above the cost, {product.cost:.15g}; "
            "give the cost without tax, or check the price",
        )
    return price


def cost_at_margin(net: float, margin: float) -> float:
    """`net` is a price without tax. Pence are too coarse for goods that cost less than one coin."""
    cost = net * (1 - margin)
    return round(cost, PENNY_DECIMALS if cost >= 1 else MONEY_DECIMALS)


def tax_owed(shop: Figures) -> float:
    """What the pot holds, after every payment that is on record."""
    cleared = sum(payment.cleared for payment in shop.tax.payments)
    return round(max(0, shop.tax.pot - cleared), MONEY_DECIMALS)


def tax_held(shop: Figures) -> float:
    """The part of the balance that is not the shop's: the pot, and tax paid since the balance's date."""
    return tax_owed(shop) + sum(payment.amount for payment in shop.tax.payments)


def with_tax_paid(shop: Shop, day: date, amount: float | None = None, left: float = 0) -> Shop:
    """Empties the pot, but for what is `left` for a later return. `amount` is what left the bank, if it differs."""
    owed = tax_owed(shop)
    if not 0 <= left <= owed:
        raise InputError("left", f"must be from 0 to what the pot holds, {owed:,.2f}")
    cleared = round(owed - left, MONEY_DECIMALS)
    payment = TaxPayment.of(day=day, amount=cleared if amount is None else amount, cleared=cleared)
    if day < shop.as_of:
        return shop.replace(tax=shop.tax.replace(pot=round(shop.tax.pot - cleared, MONEY_DECIMALS)))
    return shop.replace(tax=shop.tax.replace(payments=(*shop.tax.payments, payment)))
