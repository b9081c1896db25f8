"""Changes to a shop, as forms make them. Each gives a new shop, or an error that names the field."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeVar

from ..model.checked import Checked, Money
from ..model.errors import InputError
from .document import Figures, Override, Shop
from .expected import usual_demand
from .question import problem_of

Path = tuple[str | int, ...]
"""Where a figure stands, such as ("products", 0, "price")."""

F = TypeVar("F", bound=Figures)


class _Costs(Checked):
    weekly_costs: Money


def value_at(shop: Figures, path: Path) -> Any:
    found: Any = shop
    for step in path:
        found = found[step] if isinstance(step, int) else getattr(found, step)
    return found


def changed(shop: F, changes: Mapping[Path, Any]) -> F:
    """All changes are judged together, so a new price and cost may pass each other on the way."""
    fields: Any = shop
    for path, value in changes.items():
        fields = _set(fields, path, value)
    new = shop.of(**dict(fields))
    if isinstance(new, Shop):
        new = _after_renaming(shop, new)  # type: ignore[assignment]
    check(new)
    return new


def _after_renaming(old: Figures, new: Shop) -> Shop:
    """A renamed product keeps its log, and an example that has been renamed is the owner's own."""
    before, after = ([product.name for product in shop.products] for shop in (old, new))
    pairs = zip(before, after, strict=True) if len(before) == len(after) else ()
    names = {was: now for was, now in pairs if was not in after and now not in before}
    if not names and old.name == new.name:
        return new
    log = [
        entry.replace(
            lines=[line.replace(product=names.get(line.product, line.product)) for line in entry.lines]
        )
        for entry in new.log
    ]
    return new.replace(log=log, example=False)


def check(shop: Figures) -> None:
    """Some limits show only once the weeks are laid out."""
    problem_of(shop)
    for scenario in shop.scenarios if isinstance(shop, Shop) else ():
        problem_of(scenario)


def with_forecast(shop: F, index: int, rows: Sequence[Mapping[str, Any]]) -> F:
    """A week whose `mean` or `sd` differs from the usual forecast becomes an override, and so its `costs`."""
    product = shop.products[index]
    overrides, costs = shop.by_week(product.overrides), shop.by_week(shop.cost_overrides)
    for number, (day, usual, row) in enumerate(
        zip(shop.dates, usual_demand(shop)[index], rows, strict=False)
    ):
        try:
            overrides[day] = week = Override.of(mean=row["mean"], sd=row["sd"])
            costs[day] = _Costs.of(weekly_costs=row["costs"]).weekly_costs
        except InputError as error:
            raise InputError(f"forecast, week {number + 1}, {error.field}", error.reason) from None
        if (week.mean, week.sd) == (usual.mean, usual.sd):
            del overrides[day]
        if costs[day] == shop.weekly_costs:
            del costs[day]
    return changed(shop, {("products", index, "overrides"): overrides, ("cost_overrides",): costs})


def _set(holder: Any, path: Path, value: Any) -> Any:
    if not path:
        return value
    loose: Any = dict(holder) if isinstance(holder, Checked | dict) else list(holder)
    loose[path[0]] = _set(loose[path[0]], path[1:], value)
    return loose
