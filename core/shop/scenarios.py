"""Named variations of a shop, and how they differ."""

from collections.abc import Sequence
from typing import NamedTuple

from ..model import InputError, fields_of
from .document import Bill, Figures, Override, Shop
from .other_trade import other_week
from .to_forecast import forecast_of

_ACCOUNT = ("cash", "weekly_costs", "service", "weeks", "overdraft", "cushion", "max_sacrifice")
_PRODUCT = ("price", "cost", "salvage", "stock", "demand", "sd", "pack", "min_order", "lead_time")
_LONGEST_STEM = 190
"""What is kept of a name that gets a number, so that both fit in a `Name`."""


class Compared(NamedTuple):
    """One figure, and its value in each shop."""

    field: str
    values: list[object]
    differs: bool


def with_scenario(shop: Shop, source: Figures, name: str) -> Shop:
    taken = {scenario.name.casefold() for scenario in shop.scenarios}
    free = name
    number = 1
    while free.casefold() in taken:
        number += 1
        free = f"{name[:_LONGEST_STEM]} {number}"
    return shop.replace(scenarios=(*shop.scenarios, _figures(source).replace(name=free)))


def with_uploaded(shop: Shop, uploaded: Shop) -> Shop:
    """A file's scenarios, or the file's own shop if it has none."""
    for scenario in uploaded.scenarios or (uploaded,):
        shop = with_scenario(shop, scenario, scenario.name)
    return shop


def without_scenario(shop: Shop, index: int) -> Shop:
    return shop.replace(scenarios=shop.scenarios[:index] + shop.scenarios[index + 1 :])


def as_shop(scenario: Figures) -> Shop:
    return Shop.of(**dict(scenario))


def scenario_named(shop: Shop, name: str) -> Figures:
    for scenario in shop.scenarios:
        if scenario.name.casefold() == name.strip().casefold():
            return scenario
    known = ", ".join(repr(scenario.name) for scenario in shop.scenarios) or "none"
    raise InputError("scenario", f"{name!r} is not in the file, which has {known}")


def side_by_side(shops: Sequence[Figures]) -> list[Compared]:
    """A row for each figure that any of the shops has."""
    columns = [_inputs(_figures(shop)) for shop in shops]
    fields = dict.fromkeys(field for column in columns for field in column)
    rows = []
    for field in fields:
        values = [column.get(field) for column in columns]
        rows.append(Compared(field, values, differs=any(value != values[0] for value in values)))
    return rows


def _figures(shop: Figures) -> Figures:
    """A scenario holds the forecast and not the sales behind it, so that the forecast can be typed over."""
    forecast = forecast_of(shop)
    products = []
    for product, usual_weeks, weeks in zip(shop.products, forecast.usual, forecast.demand, strict=True):
        usual = usual_weeks[0]
        overrides = {
            day: Override(mean=week.mean, sd=week.sd)
            for day, week in zip(shop.dates, weeks, strict=True)
            if week != usual
        }
        products.append(product.replace(history=None, demand=usual.mean, sd=usual.sd, overrides=overrides))
    fields = fields_of(Figures, shop)
    fields["products"] = products
    fields["other_trade"] = shop.other_trade.replace(takings=other_week(shop).takings, products=())
    return Figures.of(**fields)


def _inputs(shop: Figures) -> dict[str, object]:
    account = fields_of(Figures, shop)
    inputs = {field: account[field] for field in ("start", *_ACCOUNT)}
    inputs["own_costs"] = tuple(shop.cost_overrides.values())
    inputs["bills"] = tuple(_in_words(bill) for bill in shop.bills)
    inputs["suppliers"] = tuple(
        f"{supplier.name} (minimum {supplier.minimum:,.10g}, credit {supplier.credit_weeks} weeks)"
        for supplier in shop.suppliers
    )
    for product in shop.products:
        prefix = f"{product.name}: " if len(shop.products) > 1 else ""
        figures = dict(product)
        inputs |= {prefix + field: figures[field] for field in _PRODUCT}
        inputs[prefix + "keeps_weeks"] = product.life
        inputs[prefix + "own_weeks"] = tuple(week.mean for week in product.overrides.values())
    return inputs


def _in_words(bill: Bill) -> str:
    sign = "+" if bill.income else ""
    return f"{bill.name} {sign}{bill.amount:,.10g} {bill.repeats} from {bill.first}"
