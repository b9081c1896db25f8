"""The Methods page's charts: each method's claim and result, and how much samples differ."""

from collections.abc import Sequence

import altair as alt

from core.basics import as_percent, percent
from core.paper import BASELINE, MODELS, Estimate, Finding, Spread
from core.report.analysis import claimed, estimated, service_shown, spread_shown, survival_shown
from core.report.answer import BASELINE_MEANS
from core.report.wording import stated
from ui.charts.figure import (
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
    numbers,
    plot,
)

_FRESH, _CLAIM, _BOUND = "On fresh paths", "Its own claim", "Upper bound"
_LOOKS = {
    _FRESH: (BLUE, "circle"),
    _CLAIM: (PINK, "diamond"),
    _BOUND: (GREEN, "triangle-left"),
    BASELINE: (ORANGE, "stroke"),
}
_LINE_LOOK = (GREY, "stroke")
_ROW_HEIGHT = 40
_LABEL_WIDTH = 135
_TICKS = 4
_CLAIM_LIFT = -11
"""In pixels, so that a claim never hides the result that it agrees with."""
_DASH = (5, 4)


def survival(findings: Sequence[Finding], paths: int) -> Figure | None:
    rows = [_fresh_row(found.method, found.survival) for found in findings if found.survival]
    if not rows:
        return None
    lines = {
        found.method: found.survival.value
        for found in findings
        if found.method == BASELINE and found.survival
    }
    for found in findings:
        if found.claim:
            kind = _BOUND if found.claim.basis == "upper bound" else _CLAIM
            shown = claimed(found.claim)
            rows.append(
                {"method": found.method, "kind": kind, "chance": found.claim.survival, "shown": shown}
            )
    chart = _dots(rows, [found.method for found in findings], lines, "Survival")
    note = f"{BASELINE_MEANS} Bars are 95% intervals on the same {paths:,} paths. The axis is zoomed."
    return Figure(survival_shown(findings), chart, rows, note)


def service(findings: Sequence[Finding], target: float | None) -> Figure | None:
    rows = [_fresh_row(found.method, found.service) for found in findings if found.service]
    if not rows:
        return None
    lines = {} if target is None else {f"Target, {as_percent(target)}": target}
    chart = _dots(rows, [found.method for found in findings], lines, "Service")
    note = "On the same paths. A method is clearly short if its whole interval is. The axis is zoomed."
    return Figure(
        service_shown(findings, target),
        chart,
        rows,
        note if lines else "On the same paths. The axis is zoomed.",
    )


def _fresh_row(method: str, chance: Estimate) -> Row:
    row: Row = {"method": method, "kind": _FRESH, "chance": chance.value}
    return row | {"low": chance.low, "high": chance.high, "shown": estimated(chance)}


def _dots(
    rows: list[Row], methods: list[str], lines: dict[str, float], title: str
) -> alt.LayerChart | alt.FacetChart:
    """A row for each method, and a dashed line across them for each of `lines`, named in the legend."""
    across: list[Row] = [{"kind": name, "chance": at, "shown": percent(at)} for name, at in lines.items()]
    kinds = list(dict.fromkeys(str(row["kind"]) for row in (*rows, *across)))
    palette, shapes = zip(*(_LOOKS.get(kind, _LINE_LOOK) for kind in kinds), strict=True)
    colour = colours("kind", kinds, palette, columns=1)  # the names take the left of a phone's screen
    shape = alt.Shape("kind:N", scale=alt.Scale(domain=kinds, range=list(shapes)), title=None)
    x = chance_x("chance", title, numbers([*rows, *across], "chance", "low", "high"))
    x = x.axis(format=".2~%", tickCount=_TICKS)
    drawn = [method for method in methods if any(row["method"] == method for row in rows)]
    y = alt.Y("method:N", title=None, scale=alt.Scale(domain=drawn), axis=alt.Axis(labelLimit=_LABEL_WIDTH))
    tips = [alt.Tooltip("method:N", title="Method"), alt.Tooltip("shown:N", title=title)]

    fresh = plot([row for row in rows if row["kind"] == _FRESH])
    claims = plot([row for row in rows if row["kind"] != _FRESH])
    layers = [
        plot(across)
        .mark_rule(strokeDash=_DASH, strokeWidth=1.5)
        .encode(x, colour, tooltip=["kind:N", "shown:N"]),
        fresh.mark_rule(color=BLUE, strokeWidth=2).encode(y, alt.X("low:Q", title=title), x2="high:Q"),
        fresh.mark_point(size=90, filled=True, opacity=1).encode(x, y, colour, shape, tooltip=tips),
        claims.mark_point(size=90, filled=True, opacity=1, yOffset=_CLAIM_LIFT).encode(
            x, y, colour, shape, tooltip=tips
        ),
    ]
    for layer in layers:
        layer.height = alt.Undefined
    return alt.layer(*layers, height=alt.Step(_ROW_HEIGHT))


def boxes(spread: Spread, counts: str) -> Figure | None:
    """`counts` says what a sample's size counts."""
    baseline = spread.baseline.survival
    rows: list[Row] = [
        run._asdict() | {"model": MODELS[run.model], "baseline_survival": baseline}
        for run in spread.replications
        if run.in_sample is not None
    ]
    if not rows:
        return None
    models = list(dict.fromkeys(str(row["model"]) for row in rows))
    colour = colours("model", [*models, BASELINE], [*(BLUE, GREEN)[: len(models)], ORANGE])
    y = chance_y("in_sample", "In-sample survival", [baseline, *numbers(rows, "in_sample")])
    placed = plot(rows).encode(
        alt.X("size:O", title=counts, axis=alt.Axis(labelAngle=0, format=",")),
        y,
        colour,
        xOffset=alt.XOffset("model:N", scale=alt.Scale(domain=models)),
    )
    box = placed.mark_boxplot(extent="min-max", rule={"color": GREY}, opacity=0.45)
    # The dots also show a box whose replications all agree, which has no height.
    dots = placed.mark_circle(size=25, opacity=0.9).encode(
        tooltip=["model:N", "size:O", alt.Tooltip("in_sample:Q", format=".2%"), "meets_target:N"]
    )
    line = plot([{"model": BASELINE, "in_sample": baseline}]).mark_rule(strokeDash=_DASH, strokeWidth=1.5)
    note = (
        f"Each dot is one sample's optimum over all the periods. {BASELINE_MEANS} "
        f"It survives {stated(spread.baseline, 'survival')}. No rule does better, so a dot above the line "
        "is the sample's luck or the SAA's foresight. The axis is zoomed."
    )
    relaxed = sum(not run.meets_target for run in spread.replications)
    if relaxed:
        note += f" In {relaxed} of {len(rows)} runs the target is out of reach, and the model serves all that it can."
    return Figure(spread_shown(spread), box + dots + line.encode(y, colour), rows, note)
