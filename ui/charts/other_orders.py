"""This week's order beside the others that could be placed."""

from collections.abc import Sequence
from itertools import groupby

import altair as alt

from core import Outcome
from core.model import Trade
from core.report.analysis import noise_in
from core.report.wording import odds
from ui.charts.figure import BLUE, GREEN, Figure, chance_y, colours, marker, plot

_LASTS, _NEVER_OUT = "Cash lasts", "Never sold out"


def other_orders(outcomes: Sequence[Outcome], advised: int, unit: str, trade: Trade) -> Figure:
    rows = [
        {"order": each.order, _LASTS: each.survival, _NEVER_OUT: each.service, "basis": each.basis}
        for each in outcomes
    ]
    worded = [
        row | {"lasts": odds(each.survival, trade), "never_out": odds(each.service, trade)}
        for row, each in zip(rows, outcomes, strict=True)
    ]
    x = alt.X("order:Q", title=f"This week's order ({unit})", scale=alt.Scale(zero=False, nice=False))
    lines = (
        plot(worded)
        .transform_fold([_LASTS, _NEVER_OUT], as_=["chance", "value"])
        .encode(
            x,
            chance_y("value", "Chance"),
            colours("chance", [_LASTS, _NEVER_OUT], [BLUE, GREEN]),
        )
    )
    tips = ["order:Q", alt.Tooltip("lasts:N", title=_LASTS), alt.Tooltip("never_out:N", title=_NEVER_OUT)]
    hover = lines.mark_point(size=200, opacity=0).encode(tooltip=tips)
    on_left = advised < (outcomes[0].order + outcomes[-1].order) / 2
    return Figure(
        _safest_orders(outcomes),
        alt.layer(lines.mark_line(), hover, marker(x, advised, "Advised", right=on_left)),
        rows,
        "With the advice followed in later weeks.",
    )


def _safest_orders(outcomes: Sequence[Outcome]) -> str:
    """The unbroken run around the safest. `outcomes` are by rising order."""
    safest = max(outcomes, key=lambda outcome: outcome.survival)
    least = safest.survival - noise_in(safest)
    runs = (list(run) for _, run in groupby(outcomes, key=lambda outcome: outcome.survival >= least))
    safe = next(run for run in runs if safest in run)
    if len(safe) == 1:
        return f"Of these orders, {safest.order:,} is the safest for your cash"
    return f"Orders from {safe[0].order:,} to {safe[-1].order:,} are about equally safe for your cash"
