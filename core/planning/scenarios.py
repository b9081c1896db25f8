"""Named variations of a shop, and how they differ."""

from collections.abc import Sequence
from typing import Annotated, NamedTuple

from pydantic import Field

from ..basics import Checked, InputError
from ..model import Trade, fields_of
from ..shop import Bill, Event, Figures, Override, Product, Shop, breaks_in_words, terms_in_words
from .other_trade import other_margin, other_week
from .rounds import looking_ahead
from .to_forecast import forecast_of

_ACCOUNT = (
    "trade",
    "cash",
    "weekly_costs",
    "served",
    "service",
    "weeks",
    "overdraft",
    "overdraft_interest",
    "cushion",
    "late_share",
    "max_sacrifice",
    "footfall",
    "drift",
)
_PRODUCT = ("price", "cost", "salvage", "stock", "demand", "sd", "pack", "min_order", "lead_time", "supplier")
_LONGEST_STEM = 190
"""What is kept of a name that gets a number, so that both fit in a `Name`."""
_DECIMALS = 4
_NOW = "Your shop now"

_Change = Annotated[float, Field(gt=-100, le=1000)]


class Input(NamedTuple):
    """One figure, and its value in each shop."""

    field: str
    values: list[object]
    differs: bool


class Shift(Checked):
    """A change to many products at once. `price`, `cost` and `demand` are per cents: -10 is a tenth lower."""

    price: _Change = 0
    cost: _Change = 0
    demand: _Change = 0
    lead_time: int = 0
    """Weeks more."""
    supplier: str | None = None
    """Only this supplier's products, or else all."""


def shifted(scenario: Figures, shift: Shift) -> Figures:
    """Spreads keep their share of the sales. Other trade follows the sales and prices of the whole shop."""
    products = []
    for product in scenario.products:
        reached = shift.supplier is None or product.supplier.casefold() == shift.supplier.casefold()
        try:
            products.append(_shifted_product(product, shift) if reached else product)
        except InputError as error:
            raise error.within(product.name) from None
    other = scenario.other_trade
    if shift.supplier is None and other.takings:
        costs = (1 - other_margin(scenario)) * _factor(shift.cost) / _factor(shift.price)
        takings = round(other.takings * _factor(shift.demand) * _factor(shift.price), _DECIMALS)
        other = other.replace(takings=takings, margin=round(max(1 - costs, 0), _DECIMALS))
    return scenario.replace(products=products, other_trade=other)


def _factor(per_cent: float) -> float:
    return 1 + per_cent / 100


def _shifted_product(product: Product, shift: Shift) -> Product:
    def sales(figure: float | None) -> float | None:
        return None if figure is None else round(figure * _factor(shift.demand), _DECIMALS)

    overrides = product.overrides
    if shift.demand:
        overrides = {
            day: Override.of(mean=sales(week.mean), sd=sales(week.sd)) for day, week in overrides.items()
        }
    return product.replace(
        price=round(product.price * _factor(shift.price), _DECIMALS),
        cost=round(product.cost * _factor(shift.cost), _DECIMALS),
        salvage=round(product.salvage * _factor(shift.cost), _DECIMALS),
        breaks=[
            step.replace(cost=round(step.cost * _factor(shift.cost), _DECIMALS)) for step in product.breaks
        ],
        demand=sales(product.demand),
        sd=sales(product.sd),
        overrides=overrides,
        lead_time=max(product.lead_time + shift.lead_time, 0),
    )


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


def as_shop(first: Figures, *scenarios: Figures) -> Shop:
    """All that their answers depend on, with forecasts in place of the sales and the log."""
    return Shop.of(**dict(_figures(first)), scenarios=[_figures(scenario) for scenario in scenarios])


def shop_and_scenarios(shop: Shop, trade: Trade | None = None) -> dict[str, Figures]:
    """By name, with the shop first. `trade` takes the place of each one's own."""
    scenarios = {scenario.name: scenario for scenario in shop.scenarios}
    own_name = _NOW
    while own_name in scenarios:
        own_name += " (as it is)"
    named = {own_name: shop, **scenarios}
    return {name: each.replace(trade=trade) for name, each in named.items()} if trade else named


def scenario_named(shop: Shop, name: str) -> Figures:
    for scenario in shop.scenarios:
        if scenario.name.casefold() == name.strip().casefold():
            return scenario
    known = ", ".join(repr(scenario.name) for scenario in shop.scenarios) or "none"
    raise InputError("scenario", f"{name!r} is not in the file, which has {known}")


def side_by_side(shops: Sequence[Figures]) -> list[Input]:
    """A row for each figure that any of the shops has."""
    columns = [_inputs(_figures(shop)) for shop in shops]
    fields = dict.fromkeys(field for column in columns for field in column)
    rows = []
    for field in fields:
        values = [column.get(field) for column in columns]
        rows.append(Input(field, values, differs=any(value != values[0] for value in values)))
    return rows


def _figures(shop: Figures) -> Figures:
    """A scenario holds the forecast and not the sales behind it, so that the forecast can be typed over."""
    onward = looking_ahead(shop)
    forecast = forecast_of(onward)
    products = []
    for row, product in enumerate(shop.products):
        usual = forecast.ordinary[row][0]
        weeks = zip(
            onward.dates, forecast.ordinary[row], forecast.usual[row], forecast.demand[row], strict=True
        )
        # A week's own figure goes before any event, so the events are not applied a second time.
        overrides = {
            day: Override(mean=week.mean, sd=week.sd)
            for day, ordinary, with_events, week in weeks
            if week != usual or with_events != ordinary
        }
        typed = {"demand": usual.mean, "sd": usual.sd, "overrides": overrides}
        products.append(product.replace(history=None, like="", **typed))
    fields = fields_of(Figures, shop)
    fields |= {"products": products, "footfall": forecast.footfall, "drift": forecast.drift}
    fields["lasting"] = forecast.lasting
    fields["other_trade"] = shop.other_trade.replace(takings=other_week(shop).takings, products=())
    return Figures.of(**fields)


def _inputs(shop: Figures) -> dict[str, object]:
    account = fields_of(Figures, shop)
    inputs = {field: account[field] for field in ("start", *_ACCOUNT)}
    if shop.served is not None:
        inputs["service"] = None
    inputs["own_costs"] = tuple(shop.cost_overrides.values())
    inputs["bills"] = tuple(_in_words(bill) for bill in shop.bills)
    if shop.events:
        inputs["events"] = tuple(_event_in_words(event) for event in shop.events)
    inputs["suppliers"] = tuple(
        f"{supplier.name} ({terms_in_words(supplier, shop.currency)})" for supplier in shop.suppliers
    )
    inputs["late_weeks"] = shop.late_weeks if shop.late_share else None
    inputs["other_takings"] = shop.other_trade.takings
    inputs["other_margin"] = shop.other_trade.margin
    inputs["tax_rate"] = shop.tax.rate
    inputs["tax_held"] = shop.tax.pot
    inputs["owed_to_suppliers"] = sum(debt.amount for debt in shop.debts)
    for product in shop.products:
        prefix = f"{product.name}: " if len(shop.products) > 1 else ""
        figures = dict(product)
        inputs |= {prefix + field: figures[field] for field in _PRODUCT}
        inputs[prefix + "keeps_weeks"] = product.life
        inputs[prefix + "breaks"] = breaks_in_words(product)
        inputs[prefix + "on_order"] = sum(delivery.units for delivery in product.on_order)
        inputs[prefix + "own_weeks"] = tuple(week.mean for week in product.overrides.values())
    return inputs


def _in_words(bill: Bill) -> str:
    sign = "+" if bill.income else ""
    until = f" to {bill.last}" if bill.last else ""
    moved = "" if bill.weekend == "stays" else f" (from a weekend to the {bill.weekend.capitalize()})"
    return f"{bill.name} {sign}{bill.amount:,.10g} {bill.repeats} from {bill.first}{until}{moved}"


def _event_in_words(event: Event) -> str:
    return f"{event.name} (trade {event.trade:g}, {event.first} to {event.last})"
