"""Charts of the paper's tables and figures, saved as web pages. Titles say what is drawn, and claim nothing."""

from itertools import takewhile

import altair as alt

from core.paper import BASELINE, MODELS, Row
from core.report.answer import BASELINE_MEANS

_SOURCES = {
    "printed": "Printed",
    "ours": "Ours, by the paper's method",
    "exact": "Exact",
    "baseline": BASELINE,
}
_PALETTE = ["#8A949A", "#2B8CCB", "#009E73", "#E69F00"]
_TITLES = {
    "fig1": "Figure 1 (assumed: the 3-period case). Survival, service and the first order, by opening cash",
    "fig2": "Figure 2. In-sample survival, by sample size and assigned service",
    "fig3": "Figure 3. Out-of-sample survival and service, beside the exact optimum at 70% service",
    "fig5": "Figure 5 (assumed: the ten 5-period patterns, cash 100, price 5). Survival and service, by overhead",
}


def chart_of(part: str, rows: list[Row]) -> alt.FacetChart | alt.ConcatChart | alt.HConcatChart:
    words = _TITLES.get(part, f"Table {part.removeprefix('table')}: printed, recomputed, and exact")
    title = alt.Title(words, subtitle=BASELINE_MEANS, anchor="start")
    if part == "fig2":
        return _boxes(rows).properties(title=title)
    # A row starts with the columns that say which case it is. Each source's figures follow.
    keys = list(takewhile(lambda column: column.split("_")[0] not in _SOURCES, rows[0]))
    measures = ("survival", "service", "order") if part == "fig1" else ("survival", "service")
    return alt.hconcat(*(_panel(rows, keys, measure) for measure in measures), title=title)


def _points(rows: list[Row], keys: list[str], measure: str) -> list[Row]:
    """One for each case and source that has this measure."""
    points = []
    for row in rows:
        case = row[keys[0]] if len(keys) == 1 else _label(row, keys)
        for source, label in _SOURCES.items():
            column = f"{source}_{measure}"
            if row.get(column) is not None:
                interval = {"low": row.get(f"{column}_low"), "high": row.get(f"{column}_high")}
                points.append({"case": case, "source": label, "value": row[column], **interval})
    return points


def _panel(rows: list[Row], keys: list[str], measure: str) -> alt.Chart | alt.LayerChart:
    """Lines where the cases differ in one figure, and otherwise a row of dots for each case."""
    points = _points(rows, keys, measure)
    drawn = {point["source"] for point in points}
    colours = dict(zip(_SOURCES.values(), _PALETTE, strict=True))
    sources = [label for label in colours if label in drawn]
    colour_scale = alt.Scale(domain=sources, range=[colours[label] for label in sources])
    base = alt.Chart({"values": points}).encode(
        alt.Color("source:N", scale=colour_scale, title=None),
        tooltip=["case:N", "source:N", "value:Q", "low:Q", "high:Q"],
    )
    axis = alt.Axis(format="d" if measure == "order" else ".1~%")
    zoomed = alt.Scale(zero=False)
    title = f"{measure} (zoomed)"
    if len(keys) == 1:
        lines: alt.Chart = base.mark_line(point=True).encode(
            alt.X("case:Q", title=keys[0]), alt.Y("value:Q", axis=axis, scale=zoomed, title=title)
        )
        return lines
    base = base.encode(alt.Y("case:N", sort=None, title=None, axis=alt.Axis(labelLimit=400)))
    intervals = base.mark_rule().encode(alt.X("low:Q", axis=axis, scale=zoomed, title=title), x2="high:Q")
    dots = base.mark_point(filled=True, size=60).encode(
        alt.X("value:Q", axis=axis, scale=zoomed, title=title),
        shape=alt.Shape("source:N", scale=alt.Scale(domain=sources), title=None),
    )
    layers: alt.LayerChart = intervals + dots
    return layers


def _label(row: Row, keys: list[str]) -> str:
    if "factor" in keys:
        return f"{row['factor']} {row['level']}"
    return ", ".join(str(row[key]) if isinstance(row[key], str) else f"{key} {row[key]}" for key in keys)


def _boxes(rows: list[Row]) -> alt.FacetChart:
    y = alt.Y("in_sample:Q", title="in-sample survival (zoomed)", axis=alt.Axis(format=".1~%")).scale(
        zero=False
    )
    names = [*MODELS.values(), BASELINE]
    scale = alt.Scale(domain=names, range=_PALETTE[1:])
    named = [row | {"model": name} for model, name in MODELS.items() for row in rows if row["model"] == model]
    base = alt.Chart(width=260)
    boxes = base.mark_boxplot(extent="min-max").encode(
        y, alt.Color("model:N", scale=scale, title=None), x="size:O", xOffset="model:N"
    )
    line = base.mark_rule(strokeDash=[5, 4]).encode(y="mean(baseline_survival):Q", color=alt.datum(BASELINE))
    panels: alt.FacetChart = alt.layer(boxes, line, data={"values": named}).facet(column="assigned_service:N")
    return panels
