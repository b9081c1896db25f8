"""What all charts share: a title that states the finding, colours, and the data as a download."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, TypeVar

import altair as alt
import streamlit as st

from core import Outcome
from core.report.wording import Source, outcome_numbers, stated, to_archive, to_stamped_csv
from ui.widgets import text

# Okabe and Ito's palette, with the blue lightened so that it also shows on a dark page.
BLUE, ORANGE, GREEN, PINK, RED, GREY = "#2B8CCB", "#E69F00", "#009E73", "#CC79A7", "#D55E00", "#8A949A"
PALE_BLUE = "#9CCBEA"
"""For a figure that was worked out from a longer period, beside those in blue that were observed."""
SERIES = (BLUE, GREEN, PINK, RED, "#56B4E9", "#B5A800", ORANGE, GREY)
INK = "currentColor"
"""The page's own text colour, in either theme."""
DASH_SHAPE = "M-1,-0.15H1V0.15H-1Z"
"""For a line's place in a legend of filled shapes."""
BASELINE = "Archibald's baseline"
HEIGHT = 350
_LEGEND_WIDTH = 300
_ZOOM_MARGIN, _LEAST_ZOOM_MARGIN = 0.08, 0.002

Row = dict[str, object]
"""One point of a chart's data. Each chart has columns of its own."""
Rows = Sequence[Mapping[str, object]]
Channel = TypeVar("Channel", alt.X, alt.Y)


@dataclass(frozen=True)
class Figure:
    title: str
    chart: alt.Chart | alt.LayerChart | alt.FacetChart
    rows: Rows
    note: str = ""
    shows: str = ""
    """What is drawn against what, for someone who cannot see it."""

    @property
    def described(self) -> str:
        return f"{self.title.rstrip('.')}. {self.shows or self.note}".strip()


class Picking(NamedTuple):
    """`on_pick` finds the clicked point in session state, under `key`."""

    key: str
    on_pick: Callable[[], None]


def show(figure: Figure, name: str, picking: Picking | None = None, source: Source | None = None) -> None:
    draw(figure, picking)
    download("Download the data", figure.rows, name, source)


def draw(figure: Figure, picking: Picking | None = None) -> None:
    """Without the download."""
    # The title is page text, which wraps on a phone where a chart's own title is cut off.
    st.markdown(f"**{text.literal(figure.title)}**")
    # A screen reader gets one sentence, in place of a label for each of hundreds of marks.
    chart = figure.chart.configure_mark(aria=False)
    if picking:
        st.altair_chart(
            chart, width="stretch", key=picking.key, on_select=picking.on_pick, alt=figure.described
        )
    else:
        st.altair_chart(chart, width="stretch", alt=figure.described)
    if figure.note:
        text.note(figure.note)


def download(label: str, rows: Rows, name: str, source: Source | None = None) -> None:
    """Numbers that were worked out come with their `source`. All carry the version."""
    st.download_button(
        label,
        lambda: to_archive(rows, name, source) if source else to_stamped_csv(rows),
        f"{name}.zip" if source else f"{name}.csv",
        "application/zip" if source else "text/csv",
        key=f"download/{name}",
        on_click="ignore",
        type="tertiary",
        icon=":material/download:",
    )


def numbers(rows: Iterable[Mapping[str, object]], *columns: str) -> list[float]:
    """The figures in these columns, without the empty cells."""
    cells = (row.get(column) for row in rows for column in columns)
    return [cell for cell in cells if isinstance(cell, int | float)]


def plot(rows: Rows) -> alt.Chart:
    # Altair copies a list of rows at every step of building a chart, and leaves a tuple alone.
    return alt.Chart({"values": tuple(rows)}, height=HEIGHT)


def colours(field: str, names: Sequence[str], palette: Sequence[str] = SERIES, columns: int = 2) -> alt.Color:
    scale = alt.Scale(domain=list(names), range=[palette[i % len(palette)] for i in range(len(names))])
    legend = alt.Legend(
        title=None, orient="bottom", columns=columns, labelLimit=_LEGEND_WIDTH // columns, symbolOpacity=1
    )
    return alt.Color(f"{field}:N", scale=scale, legend=legend)


def chance_x(field: str, title: str, zoom_to: Iterable[float] = (0, 1)) -> alt.X:
    return alt.X(f"{field}:Q", title=title, scale=_zoomed(zoom_to), axis=_percent_axis())


def chance_y(field: str, title: str, zoom_to: Iterable[float] = (0, 1)) -> alt.Y:
    return alt.Y(f"{field}:Q", title=title, scale=_zoomed(zoom_to), axis=_percent_axis())


def on_axis(channel: Channel, field: str) -> Channel:
    """Another field, with the same scale and title."""
    other: Channel = channel.copy()
    other.shorthand = f"{field}:Q"
    return other


def _zoomed(chances: Iterable[float]) -> alt.Scale:
    values = list(chances)
    margin = max(_ZOOM_MARGIN * (max(values) - min(values)), _LEAST_ZOOM_MARGIN)
    return alt.Scale(
        domain=[max(0, min(values) - margin), min(1, max(values) + margin)], nice=False, padding=8
    )


def _percent_axis() -> alt.Axis:
    return alt.Axis(format=".2~%", tickCount=6)


def marker(
    channel: alt.X | alt.Y,
    at: float,
    label: str,
    colour: str = GREY,
    right: bool = False,
    above: bool = False,
    below: bool = False,
) -> alt.LayerChart:
    """A dashed line across a chart, with its name. `channel` is the axis that it stands on."""
    across = channel.shorthand.split(":")[0]
    base = plot([{across: at}]).encode(channel)
    if isinstance(channel, alt.Y):
        words = base.mark_text(align="left", dx=4, dy=9 if below else -7, color=colour, text=label)
        name = words.encode(x=alt.value(0))
    else:
        align: Literal["left", "right"] = "left" if right else "right"
        words = base.mark_text(align=align, dx=4 if right else -4, dy=-8, color=colour, text=label)
        name = words.encode(y=alt.value(0) if above else alt.value("height"))
    line: alt.LayerChart = base.mark_rule(strokeDash=[5, 4], color=colour, clip=True) + name
    return line


def outcome_row(outcome: Outcome, **more: str | float) -> Row:
    return {
        **more,
        **outcome_numbers(outcome),
        "survival_text": stated(outcome, "survival"),
        "service_text": stated(outcome, "service"),
    }


def tooltips(*fields: str) -> list[alt.Tooltip]:
    """Given a bare string for a channel, Altair indexes its whole schema to find the class, every time."""
    return [alt.Tooltip(field) for field in fields]


def outcome_tips(*first: str) -> list[alt.Tooltip]:
    titles = {"order:Q": "Order", "survival_text:N": "Survival", "service_text:N": "Never sold out"}
    tips = [alt.Tooltip(field, title=title) for field, title in titles.items()]
    return [*tooltips(*first), *tips, alt.Tooltip("profit:Q", title="Profit", format=",.0f")]


def date_axis() -> alt.X:
    axis = alt.Axis(format="%-d %b %y", formatType="utc", grid=False, tickCount=6)
    return alt.X("week:T", title="Week starting", scale=alt.Scale(type="utc"), axis=axis)
