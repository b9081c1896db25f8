"""Charts of the paper's tables and figures, saved as web pages."""

from typing import Any

import altair as alt

from core.paper import Row

_SOURCES = {
    "printed": "Printed",
    "ours": "Ours, by the paper's method",
    "exact": "Exact",
    "baseline": "Survival alone",
}
_PALETTE = ["#8A949A", "#2B8CCB", "#009E73", "#E69F00"]
_TITLES = {
    "fig1": "Figure 1 (assumed: the 3-period case). With ample cash, survival alone leaves service near zero",
    "fig2": "Figure 2. In-sample survival varies less as the sample grows",
    "fig3": "Figure 3. Out-of-sample survival and service, beside the exact optimum at 70% service",
    "fig5": "Figure 5 (assumed: the ten 5-period patterns, cash 100, price 5). Overhead erodes survival",
}


def chart_of(name: str, rows: list[Row]) -> Any:
    title = _TITLES.get(name, f"Table {name[-1]}: printed, recomputed, and exact")
    if name == "fig2":
        return _boxes(rows).properties(title=title)
    names = list(rows[0])
    keys = names[: next(i for i, key in enumerate(names) if key.split("_")[0] in _SOURCES)]
    measures = ("survival", "service", "order") if name == "fig1" else ("survival", "service")
    return alt.hconcat(*(_panel(rows, keys, measure) for measure in measures), title=title)


def _panel(rows: list[Row], keys: list[str], measure: str) -> Any:
    values = [
        {
            "case": row[keys[0]] if len(keys) == 1 else _label(row, keys),
            "source": label, "value": row[f"{source}_{measure}"],
            "low": row.get(f"{source}_{measure}_low"), "high": row.get(f"{source}_{measure}_high"),
        }
        for row in rows
        for source, label in _SOURCES.items()
        if row.get(f"{source}_{measure}") is not None
    ]  # fmt: skip
    drawn = {value["source"] for value in values}
    used = {
        label: colour for label, colour in zip(_SOURCES.values(), _PALETTE, strict=True) if label in drawn
    }
    scale = alt.Scale(domain=list(used), range=list(used.values()))
    base = alt.Chart({"values": values}).encode(
        alt.Color("source:N", scale=scale, title=None),
        tooltip=["case:N", "source:N", "value:Q", "low:Q", "high:Q"],
    )
    form = "d" if measure == "order" else ".1~%"
    look: Any = {
        "axis": alt.Axis(format=form),
        "scale": alt.Scale(zero=False),
        "title": f"{measure} (zoomed)",
    }
    if len(keys) == 1:
        return base.mark_line(point=True).encode(alt.X("case:Q", title=keys[0]), alt.Y("value:Q", **look))
    base = base.encode(alt.Y("case:N", sort=None, title=None, axis=alt.Axis(labelLimit=400)))
    intervals = base.mark_rule().encode(alt.X("low:Q", **look), x2="high:Q")
    return intervals + base.mark_point(filled=True, size=60).encode(
        alt.X("value:Q", **look), shape=alt.Shape("source:N", scale=alt.Scale(domain=list(used)), title=None)
    )


def _label(row: Row, keys: list[str]) -> str:
    if "factor" in keys:
        return f"{row['factor']} {row['level']}"
    return ", ".join(row[key] if isinstance(row[key], str) else f"{key} {row[key]}" for key in keys)


def _boxes(rows: list[Row]) -> Any:
    y = alt.Y("in_sample:Q", title="in-sample survival (zoomed)", axis=alt.Axis(format=".1~%")).scale(
        zero=False
    )
    colour = alt.Color("model:N", scale=alt.Scale(range=_PALETTE[1::2]))
    boxes = alt.Chart({"values": rows}, width=260).mark_boxplot(extent="min-max")
    return boxes.encode(y, colour, x="size:O", xOffset="model:N").facet(column="assigned_service:N")
