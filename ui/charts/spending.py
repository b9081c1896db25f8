"""Sums of money as bars: where this week's goes, and what was held back."""

from collections.abc import Sequence

import altair as alt

from core.basics import as_money
from core.report.week import Sum
from ui.charts.figure import BLUE, GREY, INK, ORANGE, Figure, Row, colours, plot

_PALE_BLUE = "#9CCBEA"
_COLOURS = {
    "Stock": BLUE,
    "On credit": _PALE_BLUE,
    "Other costs": GREY,
    "Held back": ORANGE,
}
_BAR_STEP = 36
_BAR_HEIGHT = 12


def bars(title: str, sums: Sequence[Sum], currency: str) -> Figure:
    """Each name and amount stands over its bar, where a phone has room for it, so the axes have nothing to add."""
    rows: list[Row] = [each._asdict() for each in sums]
    drawn = [
        row | {"place": place, "words": f"{each.name}: {as_money(each.amount, currency)}"}
        for place, (row, each) in enumerate(zip(rows, sums, strict=True))
    ]
    kinds = [kind for kind in _COLOURS if any(each.kind == kind for each in sums)]
    colour = colours("kind", kinds, [_COLOURS[kind] for kind in kinds], columns=len(kinds))
    base = plot(drawn).encode(
        alt.Y("place:O", axis=None),
        tooltip=[alt.Tooltip("words:N", title="Amount"), alt.Tooltip("kind:N", title="What")],
    )
    lengths = base.mark_bar(height=_BAR_HEIGHT, yOffset=8, cornerRadiusEnd=3).encode(
        alt.X("amount:Q", axis=None, scale=alt.Scale(nice=False)),
        colour if len(kinds) > 1 else colour.legend(None),
    )
    names = base.mark_text(align="left", dy=-8, fontSize=13, color=INK, limit=alt.expr("width"))
    chart = lengths + names.encode(x=alt.XValue(0), text=alt.Text("words:N"))
    shows = f"A bar for each: {'; '.join(str(row['words']) for row in drawn)}."
    return Figure(title, chart.properties(height=alt.Step(_BAR_STEP)), rows, shows=shows)
