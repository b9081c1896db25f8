"""Named variations of a shop, and how they differ."""

from collections.abc import Sequence
from itertools import count
from typing import Any

from ..model import InputError, fields_of
from .document import Figures, Override, Shop
from .to_forecast import forecast_of

_ACCOUNT = ("cash", "weekly_costs", "service", "weeks", "overdraft", "cushion", "max_sacrifice")
_PRODUCT = ("price", "cost", "salvage", "stock", "demand", "sd", "pack", "min_order", "lead_time", "spoils")


def with_scenario(shop: Shop, source: Figures, name: str) -> Shop:
    taken = {scenario.name.casefold() for scenario in shop.scenarios}
    names = (name if number == 1 else f"{name[:190]} {number}" for number in count(1))
    free = next(name for name in names if name.casefold() not in taken)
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


def side_by_side(shops: Sequence[Figures]) -> list[tuple[str, list[Any], bool]]:
    """Each figure, its value in each shop, and whether those differ."""
    columns = [_inputs(_figures(shop)) for shop in shops]
    rows = [
        (field, [column.get(field) for column in columns])
        for field in dict.fromkeys(f for c in columns for f in c)
    ]
    return [(field, values, any(value != values[0] for value in values)) for field, values in rows]


def _figures(shop: Figures) -> Figures:
    """A scenario holds the forecast and not the sales behind it, so that the forecast can be typed over."""
    products = [
        product.replace(
            history=None,
            demand=usual[0].mean,
            sd=usual[0].sd,
            overrides={
                d: Override(mean=w.mean, sd=w.sd)
                for d, w in zip(shop.dates, weeks, strict=True)
                if w != usual[0]
            },
        )
        for product, usual, weeks in zip(
            shop.products, forecast_of(shop).usual, forecast_of(shop).demand, strict=True
        )
    ]
    return Figures.of(**fields_of(Figures, shop) | {"products": products})


def _inputs(shop: Figures) -> dict[str, Any]:
    inputs = {field: getattr(shop, field) for field in ("start", *_ACCOUNT)}
    inputs["own_costs"] = tuple(shop.cost_overrides.values())
    inputs["bills"] = tuple(
        f"{b.name} {'+' * b.income}{b.amount:,.10g} {b.repeats} from {b.first}" for b in shop.bills
    )
    inputs["suppliers"] = tuple(
        f"{s.name} (minimum {s.minimum:,.10g}, credit {s.credit_weeks} weeks)" for s in shop.suppliers
    )
    for product in shop.products:
        prefix = f"{product.name}: " if len(shop.products) > 1 else ""
        inputs |= {prefix + field: getattr(product, field) for field in _PRODUCT}
        inputs[prefix + "own_weeks"] = tuple(week.mean for week in product.overrides.values())
    return inputs
