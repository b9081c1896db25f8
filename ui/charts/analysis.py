"""Charts for the analyst: scenarios, sweeps and the tornado."""

from collections.abc import Sequence
from typing import get_args

import altair as alt

from core.advice import Comparison, Ranked, Tornado, Trial
from core.report.analysis import (
    LEVER_NAMES,
    MONEY_LEVERS,
    TARGET_LEVERS,
    Swept,
    comparison_numbers,
    figure_in_brief,
    scenario_finding,
    sweep_finding,
    tornado_finding,
    trial_numbers,
)
from core.report.answer import BASELINE_MEANS
from ui.charts.figure import (
    BASELINE,
    BLUE,
    GREEN,
    GREY,
    ORANGE,
    PINK,
    Figure,
    Row,
    chance_x,
    chance_y,
    colours,
    marker,
    numbers,
    on_axis,
    outcome_row,
    outcome_tips,
    plot,
)

_ADVICE = "The advice"
_SIDES = ("10% lower", "10% higher")
_BAR_HEIGHT = 42
_FRAME_HEIGHT = 150
"""For an axis and a legend."""
_NAME_WIDTH = 120
_SCENARIO_HEIGHT, _BAR_THICKNESS, _AXIS_HEIGHT = 58, 20, 70
_NAMES_OVER_BARS = alt.Axis(
    labelAlign="left", labelPadding=-2, labelOffset=-21, labelLimit=320, labelFontSize=14, minExtent=0
)
_DIAMOND = alt.OverlayMarkDef(shape="diamond", size=170)
"""Large enough to show behind the advice, where the two are level."""
_FAILING = (
    "A path that fails counts only up to that week, so a loss can look smaller where failure comes sooner."
)


def scenarios(comparison: Comparison, measure: Ranked, currency: str) -> Figure:
    """A bar for each scenario, under its name and its figure, which leaves a phone's whole width to the bars."""
    first = comparison.scenarios[0]
    labels = [f"{each.name}: {figure_in_brief(each, measure, currency)}" for each in comparison.scenarios]
    advised: list[Row] = [
        {"scenario": label, "rule": _ADVICE, "is_first": each is first, **each.figures[measure]._asdict()}
        for label, each in zip(labels, comparison.scenarios, strict=True)
    ]
    if measure == "survival":
        x, shown = chance_x("value", "Survival"), ".1%"
        how = "Survival is exact." if comparison.exact else "Simulated, with 95% intervals."
        note = f"{how} Each diamond is the baseline. {BASELINE_MEANS}"
    else:
        x, shown = alt.X("value:Q", title=f"Profit ({currency})", axis=alt.Axis(tickCount=5)), ",.0f"
        note = f"Simulated, with 95% intervals. {_FAILING}"
    y = alt.Y("scenario:N", title=None, scale=alt.Scale(domain=labels), axis=_NAMES_OVER_BARS)
    tips = [alt.Tooltip("scenario:N"), alt.Tooltip("rule:N")]
    tips += [alt.Tooltip(f"{end}:Q", format=shown) for end in ("value", "low", "high")]
    base = plot(advised).encode(y, tooltip=tips)
    colour = alt.condition("datum.is_first", alt.value(GREY), alt.value(BLUE))
    marks = [
        base.mark_bar(size=_BAR_THICKNESS, cornerRadius=3, opacity=0.75).encode(x, color=colour),
        base.mark_rule(strokeWidth=3).encode(on_axis(x, "low"), x2="high:Q", color=colour),
    ]
    if measure == "survival":
        baselines: list[Row] = [
            {"scenario": label, "rule": BASELINE, **each.baseline._asdict()}
            for label, each in zip(labels, comparison.scenarios, strict=True)
        ]
        diamonds = plot(baselines).mark_point(shape="diamond", size=110, filled=True, opacity=1, color=ORANGE)
        marks.append(diamonds.encode(x, y, tooltip=tips))
    return Figure(
        scenario_finding(comparison, measure, currency),
        alt.layer(*marks).properties(height=_SCENARIO_HEIGHT * len(labels) + _AXIS_HEIGHT),
        comparison_numbers(comparison),
        note,
        f"A bar of each scenario's {measure}. {'. '.join(labels)}.",
    )


def swept(trials: Sequence[Trial], currency: str) -> dict[Swept, Figure]:
    if not any(trial.advice for trial in trials):
        return {}
    return {measure: _swept(trials, measure, currency) for measure in get_args(Swept)}


def _swept(trials: Sequence[Trial], measure: Swept, currency: str) -> Figure:
    """Many rules survive about as often as the baseline, so its other figures are one pick among them."""
    rows = [outcome_row(trial.advice, value=trial.value, rule=_ADVICE) for trial in trials if trial.advice]
    baselines = [
        outcome_row(trial.advice.baseline, value=trial.value, rule=BASELINE)
        for trial in trials
        if trial.advice and measure == "survival"
    ]
    low, high = f"{measure}_low", f"{measure}_high"
    if measure == "order":
        y = alt.Y("order:Q", title="First order (units)")
    elif measure == "profit":
        y = alt.Y("profit:Q", title=f"Profit ({currency}, axis zoomed)", scale=alt.Scale(zero=False))
    else:
        y = chance_y(
            measure, f"{measure.capitalize()} (axis zoomed)", numbers(rows + baselines, measure, low, high)
        )
    x = _lever_x(trials[0].lever, currency)
    colour = colours("rule", [_ADVICE, BASELINE], [BLUE, ORANGE])
    if not baselines:
        colour = colour.legend(None)
    tips = outcome_tips("rule:N", "value:Q")
    marks = [plot(rows).mark_line(point=True).encode(x, y, colour, tooltip=tips)]
    notes = []
    if baselines:
        marks.insert(
            0, plot(baselines).mark_line(point=_DIAMOND, strokeDash=[5, 4]).encode(x, y, colour, tooltip=tips)
        )
        notes.append(BASELINE_MEANS)
    if numbers(rows, low):
        band = plot(rows).mark_area(color=BLUE, opacity=0.2)
        marks.insert(0, band.encode(x, on_axis(y, low), y2=f"{high}:Q"))
        notes.append("The figures are simulated, and the band is a 95% interval.")
    elif measure != "order":
        notes.append("The chances are exact.")
    if measure == "profit":
        notes.append(_FAILING)
    return Figure(
        sweep_finding(trials, measure, currency),
        alt.layer(*marks),
        [trial_numbers(trial) for trial in trials],
        " ".join(notes),
    )


def tornado(found: Tornado, measure: Ranked, currency: str) -> Figure:
    pairs = found.ranked(measure)
    now = (found.now.survival if measure == "survival" else found.now.profit) or 0
    rows = [
        outcome_row(trial.advice, input=LEVER_NAMES[trial.lever], change=side, value=trial.value, now=now)
        for pair in pairs
        for side, trial in zip(_SIDES, pair, strict=True)
        if trial.advice
    ]
    note = "Each bar is planned afresh, knowing of the change, so lower sales hurt less than an unforeseen slump."
    if measure == "survival":
        baseline = found.now.baseline.survival
        x = chance_x("survival", "Survival (axis zoomed)", [now, baseline, *numbers(rows, "survival")])
        note += f" The grey line is the advice as it is. {BASELINE_MEANS}"
    else:
        x = _money_x("profit", f"Profit ({currency}, axis zoomed)")
        note += f" The grey line is the advice as it is. {_FAILING}"
    y = _names_y("input", [LEVER_NAMES[lower.lever] for lower, _ in pairs])
    # Side by side, since both of an input's bars may point the same way.
    bars = (
        plot(rows)
        .mark_bar()
        .encode(
            x,
            y,
            colours("change", _SIDES, [PINK, GREEN]),
            alt.YOffset("change:N", sort=list(_SIDES)),
            x2="now:Q",
            tooltip=outcome_tips("input:N", "change:N"),
        )
    )
    chart = bars + marker(x, now, "", GREY)
    if measure == "survival":
        ends = numbers(rows, "survival")
        chart += marker(
            x, baseline, BASELINE, ORANGE, right=baseline < (min(ends) + max(ends)) / 2, above=True
        )
    trials = [Trial("none", 0, found.now), *(trial for pair in pairs for trial in pair)]
    return Figure(
        tornado_finding(found, measure, currency),
        chart.properties(height=_height_for(len(pairs))),
        [trial_numbers(trial) for trial in trials],
        note,
    )


def _lever_x(lever: str, currency: str) -> alt.X:
    name, axis = LEVER_NAMES[lever], alt.Axis(tickCount=6)
    if lever in TARGET_LEVERS:
        axis = alt.Axis(tickCount=6, format=".1~%")
    else:
        name += f" ({currency if lever in MONEY_LEVERS else 'units'})"
    return alt.X("value:Q", title=name, scale=alt.Scale(zero=False, nice=False, padding=8), axis=axis)


def _money_x(field: str, title: str) -> alt.X:
    scale = alt.Scale(zero=False, nice=False, padding=12)
    return alt.X(f"{field}:Q", title=title, scale=scale, axis=alt.Axis(tickCount=5))


def _names_y(field: str, names: list[str]) -> alt.Y:
    return alt.Y(
        f"{field}:N", scale=alt.Scale(domain=names), title=None, axis=alt.Axis(labelLimit=_NAME_WIDTH)
    )


def _height_for(names: int) -> int:
    return _FRAME_HEIGHT + _BAR_HEIGHT * names
