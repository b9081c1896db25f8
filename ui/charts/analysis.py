"""Charts for the analyst: sweeps and the tornado."""

from collections.abc import Sequence

import altair as alt

from core import Advice
from core.advice import Trial
from core.model import percent
from ui.charts.figure import (
    BLUE,
    GREEN,
    ORANGE,
    Figure,
    chance_x,
    chance_y,
    colours,
    marker,
    numbers,
    outcome_row,
    outcome_tips,
    plot,
)

LEVER_NAMES = {
    "cash": "Cash",
    "overhead": "Costs and bills",
    "price": "Selling price",
    "cost": "Cost to you",
    "demand": "Sales",
    "sd": "Give or take",
    "stock": "Stock",
    "salvage": "Value if left over",
    "service": "Service target",
    "overdraft": "Overdraft",
    "pack": "Case pack",
    "min_order": "Minimum order",
}
_RULES = ["Advice", "Archibald's baseline"]


def swept(trials: Sequence[Trial]) -> list[Figure]:
    name = LEVER_NAMES[trials[0].lever]
    rows = [
        outcome_row(outcome, value=trial.value, rule=rule)
        for trial in trials
        if trial.advice
        for rule, outcome in zip(_RULES, (trial.advice, trial.advice.baseline), strict=True)
    ]
    x = alt.X("value:Q", title=name, scale=alt.Scale(zero=False))
    base = (
        plot(rows)
        .mark_line(point=True)
        .encode(x, colours("rule", _RULES, [BLUE, ORANGE]), tooltip=outcome_tips("rule:N", "value:Q"))
    )
    figures = []
    for measure in ("survival", "service", "order") if rows else ():
        advised = numbers((row for row in rows if row["rule"] == _RULES[0]), measure)
        first, last = advised[0], advised[-1]
        if measure == "order":
            y, ends, note = alt.Y("order:Q", title="First order (units)"), f"{first:,} to {last:,}", ""
        else:
            y = chance_y(measure, measure.capitalize(), numbers(rows, measure))
            ends, note = (
                f"{percent(first)} to {percent(last)}",
                "The axis is zoomed. Tooltips say how each chance was obtained.",
            )
        figures.append(Figure(f"{measure.capitalize()} goes from {ends}", base.encode(y), rows, note))
    return figures


def tornado(pairs: Sequence[tuple[Trial, Trial]], now: Advice) -> Figure:
    sides = ["10% lower", "10% higher"]
    rows = [
        outcome_row(
            trial.advice, input=LEVER_NAMES[trial.lever], change=side, value=trial.value, now=now.survival
        )
        for pair in pairs
        for side, trial in zip(sides, pair, strict=True)
        if trial.advice
    ]
    x = chance_x("survival", "Survival", [now.survival, *numbers(rows, "survival")])
    bars = (
        plot(rows)
        .mark_bar(opacity=0.8)
        .encode(
            x,
            alt.Y("input:N", sort=None, title=None, axis=alt.Axis(labelLimit=150)),
            colours("change", sides, [ORANGE, GREEN]),
            x2="now:Q",
            tooltip=outcome_tips("input:N", "change:N"),
        )
    )
    title = f"What matters most for survival: {str(rows[0]['input']).lower()}"
    return Figure(
        title,
        bars + marker(x, now.survival, ""),
        rows,
        "Each bar is planned afresh, knowing of the change, so lower sales hurt less here than an unforeseen slump. "
        "The axis is zoomed to the results.",
    )
