"""Scenarios side by side: the table, its numbers, what it shows, and what the pairing could not keep."""

from collections.abc import Callable, Sequence

from ...advice import MEASURES, Compared, Comparison, Measure, Measured
from ...basics import HALF_PENNY, as_money, as_points, percent
from ...model import Question, as_assortment
from ..wording import target_shown

MEASURE_NAMES: dict[Measure, str] = {
    "survival": "Survival",
    "service": "Service",
    "profit": "Profit",
    "share_served": "Share served",
    "lowest_cash": "Lowest cash",
}
_IN_MONEY = ("profit", "lowest_cash")
_PENCE_MATTER_UNDER = 10
_NO_DIFFERENCE = 5e-5
"""An exact difference that would be written as 0.00 points."""


def comparison_table(comparison: Comparison, currency: str) -> list[tuple[str, list[str]]]:
    """A row for each figure, with a cell for each scenario."""
    scenarios = comparison.scenarios
    rows: list[tuple[str, list[str]]] = [
        ("Kind of trade", [each.advice.trade for each in scenarios]),
        ("Service target", [_target(each.problem) for each in scenarios]),
        ("Order (units)", [f"{each.advice.order:,}" for each in scenarios]),
        ("Spend", [as_money(each.advice.spend, currency) for each in scenarios]),
    ]
    for measure, name in MEASURE_NAMES.items():
        rows.append((name, [_level(each.figures[measure], measure, currency) for each in scenarios]))
        changes = [_difference(each.differences[measure], measure, currency) for each in scenarios[1:]]
        rows.append((f"{name}, difference", ["", *changes]))
    return [
        *rows,
        ("Archibald's baseline", [_level(each.baseline, "survival", currency) for each in scenarios]),
        ("Target met", ["yes" if each.advice.target_met else "no" for each in scenarios]),
    ]


def comparison_numbers(comparison: Comparison) -> list[dict[str, object]]:
    """A row for each scenario."""
    rows = []
    for each in comparison.scenarios:
        advice = each.advice
        row: dict[str, object] = {"scenario": each.name, "trade": advice.trade, "weeks": each.problem.weeks}
        measure_aimed_at, target = as_assortment(each.problem).target or (None, "auto")
        row |= {"target": target, "target_measure": measure_aimed_at, "target_met": advice.target_met}
        row |= {"order": advice.order, "spend": advice.spend}
        figures: dict[str, Measured | None] = {}
        for measure in MEASURES:
            figures[measure] = each.figures[measure]
            figures[f"{measure}_difference"] = each.differences.get(measure)
        for name, figure in (figures | {"baseline_survival": each.baseline}).items():
            row |= dict(zip((name, f"{name}_low", f"{name}_high"), figure or (None,) * 3, strict=True))
        rows.append(row | {"basis": "exact" if comparison.exact else "simulated", "paths": comparison.paths})
    return rows


def figure_in_brief(scenario: Compared, measure: Measure, currency: str) -> str:
    """For a chart, whose caption says how it was obtained."""
    value = scenario.figures[measure].value
    return _money(value, currency) if measure in _IN_MONEY else percent(value)


def _named(scenario: Compared) -> str:
    """A name of several words would run into the sentence around it."""
    return f"“{scenario.name}”" if " " in scenario.name else scenario.name


def scenario_finding(comparison: Comparison, measure: Measure, currency: str) -> str:
    """The largest clear gain on the first scenario, or else the largest clear loss. It says what is not alike."""
    first, *others = comparison.scenarios
    name = MEASURE_NAMES[measure].lower()
    clear = [each for each in others if _is_clear(each.differences[measure], measure)]
    if not clear:
        who = (
            f"{_named(others[0])} does not clearly differ"
            if len(others) == 1
            else "No scenario clearly differs"
        )
        return f"{who} from {_named(first)} in {name}{_unlike(comparison.scenarios)}"
    gains = [each for each in clear if each.differences[measure].value > 0]
    furthest = max(gains or clear, key=lambda each: abs(each.differences[measure].value))
    change = abs(furthest.differences[measure].value)
    size = _money(change, currency) if measure in _IN_MONEY else as_points(change)
    side = "higher" if gains else "lower"
    return f"With {_named(furthest)}, {name} is {size} {side} than with {_named(first)}{_unlike([furthest, first])}"


def how_compared(comparison: Comparison) -> str:
    which = "Survival and service are exact. The other figures" if comparison.exact else "All figures"
    return (
        f"{which} are simulated on the same {comparison.paths:,} fresh paths, so they differ a little from a "
        f"scenario's own answer. Differences are from {comparison.scenarios[0].name}, path for path. Ranges and ± are "
        "95% intervals. The lowest cash is the mean of each path's lowest balance at a week's end."
    )


def caveats_of(comparison: Comparison) -> list[str]:
    """What is not like for like, and what luck could not be shared."""
    first, *others = comparison.scenarios
    said = []
    for each in others:
        weeks = each.problem.weeks, first.problem.weeks
        if weeks[0] != weeks[1]:
            said.append(
                f"{each.name} plans {weeks[0]} weeks against {weeks[1]}, so its figures cover another span. "
                f"Only the first {min(weeks)} share their luck."
            )
        if each.advice.trade != first.advice.trade:
            said.append(
                f"{each.name} assumes {each.advice.trade} trade. It has the same weekly shocks, but they last only "
                "in real trade, so its intervals are wider."
            )
        lone = len(each.problem.products) == len(first.problem.products) == 1
        unshared = _names(each.problem) ^ _names(first.problem)
        if unshared and not lone:
            said.append(
                f"{each.name} has another range of products. The {len(unshared):,} not in both share only the "
                "shop-wide shocks."
            )
    if any(each.in_miniature for each in comparison.scenarios):
        said.append(
            "A shop this large is simulated on a few hundred of its products, the same ones wherever the range is "
            "the same. The intervals leave out the error of that miniature."
        )
    return said


def _names(problem: Question) -> set[str]:
    return {product.name.casefold() for product in as_assortment(problem).products}


def _unlike(scenarios: Sequence[Compared]) -> str:
    terms: dict[str, Callable[[Compared], str]] = {
        "service targets": lambda each: _target(each.problem),
        "weeks": lambda each: str(each.problem.weeks),
        "kinds of trade": lambda each: each.advice.trade,
    }
    differing = []
    for term, of in terms.items():
        values = dict.fromkeys(map(of, scenarios))
        if len(values) > 1:
            differing.append(f"{term} ({' against '.join(values)})")
    return f", but they have different {' and '.join(differing)}" if differing else ""


def _target(problem: Question) -> str:
    shop = as_assortment(problem)
    if shop.served is not None:
        return f"{target_shown(shop.served)} served"
    return "auto" if shop.service == "auto" else f"{target_shown(shop.service)} never sold out"


def _is_clear(difference: Measured, measure: Measure) -> bool:
    least = HALF_PENNY if measure in _IN_MONEY else _NO_DIFFERENCE
    return difference.is_clear and abs(difference.value) >= least


def _level(figure: Measured, measure: Measure, currency: str) -> str:
    if measure in _IN_MONEY:
        return f"{_money(figure.value, currency)} ± {_money(figure.noise, currency)}"
    if measure != "share_served" and not figure.noise:
        return f"{percent(figure.value)} (exact)"
    low, high = percent(figure.low), percent(figure.high)
    return percent(figure.value) if low == high else f"{percent(figure.value)} ({low} to {high})"


def _difference(change: Measured, measure: Measure, currency: str) -> str:
    sign = "−" if change.value < 0 else "+"
    size, noise, unit = f"{100 * abs(change.value):.2f}", f"{100 * change.noise:.2f}", " points"
    if measure in _IN_MONEY:
        size, noise, unit = _money(abs(change.value), currency), _money(change.noise, currency), ""
    clear = _is_clear(change, measure)
    if not change.noise:
        return f"{sign}{size}{unit}" if clear else "none"
    return f"{sign}{size} ± {noise}{unit}" if clear else f"none clear ({sign}{size} ± {noise})"


def _money(amount: float, currency: str) -> str:
    return as_money(round(amount, 2 if abs(amount) < _PENCE_MATTER_UNDER else 0), currency)
