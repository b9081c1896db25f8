"""Charts for the analyst: methods against bounds, samples, sweeps and the tornado."""

from collections.abc import Sequence

import altair as alt

from core import Advice
from core.advice import Trial
from core.model import percent
from core.paper import Finding
from ui.charts.figure import (
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    Figure,
    Row,
    Rows,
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
_KINDS = ["Result", "Upper bound", "In-sample estimate"]
_RULES = ["Advice", "Archibald's baseline"]


def methods(findings: Sequence[Finding], target: float) -> Figure | None:
    rows: list[Row] = []
    for found in findings:
        low, high = (found.result and found.result.survival_interval) or (None, None)
        values = (found.result.survival if found.result else None, found.bound, found.in_sample)
        rows += [
            {"method": found.method, "kind": kind, "survival": value, "shown": percent(value, 2)}
            | ({"low": low, "high": high} if kind == _KINDS[0] and low is not None else {})
            for kind, value in zip(_KINDS, values, strict=True)
            if value is not None
        ]
    if not rows:
        return None
    x = chance_x("survival", "Survival", numbers(rows, "survival", "low", "high"))
    y = alt.Y(
        "method:N",
        title=None,
        sort=[found.method for found in findings],
        axis=alt.Axis(labelLimit=150, grid=True),
    )
    shape = alt.Shape(
        "kind:N", scale=alt.Scale(domain=_KINDS, range=["circle", "triangle-left", "cross"]), legend=None
    )
    marks = plot(rows).mark_point(size=130, filled=True, opacity=0.85)
    intervals = (
        plot([row for row in rows if "low" in row])
        .mark_rule(color=BLUE)
        .encode(y, alt.X("low:Q", title="Survival"), x2="high:Q")
    )
    chart = marks.encode(
        x,
        y,
        shape,
        colours("kind", _KINDS, [BLUE, ORANGE, GREY], 1),
        tooltip=["method:N", "kind:N", "shown:N"],
    )
    meeting = [(f.result.survival, f.method) for f in findings if f.result and f.result.service >= target]
    title = (
        f"Highest survival with the target met: {max(meeting)[1]}"
        if meeting
        else "None of these meets the target"
    )
    note = "The axis is zoomed. Bars are 95% intervals. Only rules that meet the target are bounded."
    return Figure(title, chart + intervals, rows, note)


def boxes(rows: Rows) -> Figure:
    found = [row for row in rows if row["in_sample"] is not None]
    values = numbers(found, "in_sample") or [0, 1]
    chart = (
        plot(found)
        .mark_boxplot(extent="min-max", rule={"color": GREY}, ticks={"color": GREY})
        .encode(
            alt.X("size:O", title="Draws for each period", axis=alt.Axis(labelAngle=0)),
            chance_y("in_sample", "In-sample survival", values),
            colours("model", list(dict.fromkeys(str(row["model"]) for row in rows)), [BLUE, ORANGE]),
            xOffset="model:N",
        )
    )
    title = f"The estimate runs from {percent(min(values))} to {percent(max(values))} with the sample"
    return Figure(title, chart, rows, "The first window's optimum in each replication. The axis is zoomed.")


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
