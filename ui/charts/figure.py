"""What all charts share: a title that states the finding, colours, and the data as a download."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import altair as alt
import streamlit as st

from core import Outcome, report
from core.report import to_csv
from ui.widgets import text

# Okabe and Ito's palette, with the blue lightened so that it also shows on a dark page.
BLUE, ORANGE, GREEN, PINK, RED, GREY = "#2B8CCB", "#E69F00", "#009E73", "#CC79A7", "#D55E00", "#8A949A"
SERIES = (BLUE, GREEN, PINK, RED, "#56B4E9", "#B5A800", ORANGE, GREY)
HEIGHT = 350


@dataclass(frozen=True)
class Figure:
    title: str
    chart: Any
    rows: list[dict[str, Any]]
    note: str = ""


def show(figure: Figure, name: str, on_select: Callable[[], None] | None = None) -> None:
    # The title is page text, which wraps on a phone where a chart's own title is cut off.
    st.markdown(f"**{text.literal(figure.title)}**")
    if on_select:
        st.altair_chart(figure.chart, width="stretch", key=name, on_select=on_select, alt=figure.title)
    else:
        st.altair_chart(figure.chart, width="stretch", alt=figure.title)
    if figure.note:
        text.note(figure.note)
    download("Download the data", figure.rows, name)


def download(label: str, rows: list[dict[str, Any]], name: str) -> None:
    st.download_button(
        label,
        lambda: to_csv(rows),
        f"{name}.csv",
        "text/csv",
        key=f"download/{name}",
        on_click="ignore",
        type="tertiary",
        icon=":material/download:",
    )


def plot(rows: list[dict[str, Any]]) -> Any:
    return alt.Chart({"values": rows}, height=HEIGHT)


def colours(field: str, names: Sequence[str], palette: Sequence[str] = SERIES, columns: int = 2) -> Any:
    scale = alt.Scale(domain=list(names), range=[palette[i % len(palette)] for i in range(len(names))])
    legend = alt.Legend(
        title=None, orient="bottom", columns=columns, labelLimit=300 // columns, symbolOpacity=1
    )
    return alt.Color(f"{field}:N", scale=scale, legend=legend)


def chance_axis(channel: Any, field: str, title: str, zoom_to: Iterable[float] = (0, 1)) -> Any:
    values = list(zoom_to)
    pad = max(0.08 * (max(values) - min(values)), 0.002)
    scale = alt.Scale(domain=[max(0, min(values) - pad), min(1, max(values) + pad)], nice=False, padding=8)
    return channel(f"{field}:Q", title=title, scale=scale, axis=alt.Axis(format=".2~%", tickCount=6))


def week_axis(weeks: int) -> Any:
    axis = alt.Axis(format="d", tickMinStep=1, grid=False)
    return alt.X("week:Q", title="End of week", scale=alt.Scale(domain=[0, weeks], nice=False), axis=axis)


def marker(channel: Any, at: float, label: str, colour: str = GREY, right: bool = False) -> Any:
    """A dashed line across a chart, with its name. `channel` is the axis that it stands on."""
    across = channel.shorthand.split(":")[0]
    base = plot([{across: at}]).encode(channel)
    if isinstance(channel, alt.Y):
        name = base.mark_text(align="left", dx=4, dy=-7, color=colour, text=label).encode(x=alt.value(0))
    else:
        side: Any = {"align": "left", "dx": 4} if right else {"align": "right", "dx": -4}
        name = base.mark_text(**side, dy=-8, color=colour, text=label).encode(y=alt.value("height"))
    return base.mark_rule(strokeDash=[5, 4], color=colour, clip=True) + name


def outcome_row(outcome: Outcome, **more: Any) -> dict[str, Any]:
    return {
        **more,
        "order": outcome.order,
        "survival": outcome.survival,
        "service": outcome.service,
        "survival_text": report.stated(outcome, "survival"),
        "service_text": report.stated(outcome, "service"),
    }


def outcome_tips(*first: str) -> list[Any]:
    titles = {"order:Q": "Order", "survival_text:N": "Survival", "service_text:N": "Service"}
    return [*first, *(alt.Tooltip(field, title=title) for field, title in titles.items())]


def date_axis() -> Any:
    axis = alt.Axis(format="%-d %b %y", formatType="utc", grid=False, tickCount=6)
    return alt.X("week:T", title="Week starting", scale=alt.Scale(type="utc"), axis=axis)
