"""The weeks ahead, and this week's order beside the others that could be placed."""

from collections.abc import Sequence

import altair as alt

from core import Outcome
from core.model import Simulation, as_money, percent
from core.shop import Due
from ui.charts.figure import (
    BLUE,
    GREEN,
    ONE_POINT,
    ORANGE,
    RED,
    Figure,
    chance_y,
    colours,
    marker,
    outcome_row,
    outcome_tips,
    plot,
    week_axis,
)

_BANDS = ("1 in 20 under", "1 in 4 under", "middle", "1 in 4 over", "1 in 20 over")


def cash_fan(ahead: Simulation, cash: float, floor: float, currency: str) -> Figure:
    bands = [(cash,) * len(_BANDS), *ahead.cash_bands]
    rows = [{"week": week, **dict(zip(_BANDS, band, strict=True))} for week, band in enumerate(bands)]
    x, y = week_axis(len(ahead.cash_bands)), alt.Y("middle:Q", title=f"Cash in the bank ({currency})")
    base = plot(rows).encode(x)
    fan = [
        base.mark_area(color=BLUE, opacity=0.2).encode(alt.Y(f"{low}:Q", title=y["title"]), y2=f"{high}:Q")
        for low, high in ((_BANDS[0], _BANDS[4]), (_BANDS[1], _BANDS[3]))
    ]
    tips = ["week:Q", *(alt.Tooltip(f"{band}:Q", format=",.0f") for band in _BANDS)]
    middle = base.mark_line(color=BLUE, point=alt.OverlayMarkDef(color=BLUE)).encode(y, tooltip=tips)
    week = ahead.riskiest_week + 1
    riskiest = marker(x, week, "Riskiest week", ORANGE, right=week < len(rows) / 2)
    return Figure(
        f"Week {week} is the riskiest for your cash",
        alt.layer(*fan, middle, marker(y, floor, _floor_name(floor), RED), riskiest),
        rows,
        "Simulated. The line is the middle outcome. Half of all outcomes fall in the dark band, and nine in "
        f"ten in the whole band. On average you end with {as_money(round(ahead.closing_cash), currency)}, "
        "counting leftover stock.",
    )


def _floor_name(floor: float) -> str:
    if floor == 0:
        return "Out of cash"
    return "Overdraft limit" if floor < 0 else "Cushion"


def failure(ahead: Simulation, dues: Sequence[Due], exact: bool, currency: str) -> Figure:
    rows = [
        {
            "week": week,
            "failed": failed,
            "chance": percent(failed),
            "bills": ", ".join(
                f"{due.bill.name} {as_money(due.bill.amount, currency)}"
                for due in dues
                if due.week == week - 1 and not due.bill.income and due.bill.repeats != "weekly"
            ),
        }
        for week, failed in enumerate((0.0, *ahead.failed_by))
    ]
    x = week_axis(len(ahead.failed_by))
    y = chance_y("failed", "Chance of having run out", (0, *ahead.failed_by))
    tips = ["week:Q", "chance:N", "bills:N"]
    line = plot(rows).mark_line(color=RED, point=alt.OverlayMarkDef(color=RED)).encode(x, y, tooltip=tips)
    billed = plot([row for row in rows if row["bills"]]).encode(x, y, tooltip=tips)
    marks = billed.mark_point(shape="diamond", size=170, filled=True, opacity=1, color=ORANGE)
    how = "Exact." if exact else f"Simulated on {ahead.paths:,} paths."
    if dues:
        how += " Diamonds mark weeks whose takings must cover a bill: point at one to see which."
    return Figure(
        f"The chance of having run out of cash reaches {percent(ahead.failed_by[-1])}",
        (line + marks).properties(height=260),
        rows,
        how,
    )


def other_orders(outcomes: Sequence[Outcome], advised: int, unit: str) -> Figure:
    rows = [outcome_row(outcome) for outcome in outcomes]
    best = max(outcome.survival for outcome in outcomes)
    safe = [outcome.order for outcome in outcomes if outcome.survival >= best - ONE_POINT]
    x = alt.X("order:Q", title=f"This week's order ({unit})", scale=alt.Scale(zero=False, nice=False))
    lines = (
        plot(rows)
        .transform_fold(["survival", "service"], as_=["chance", "value"])
        .encode(
            x,
            chance_y("value", "Chance"),
            colours("chance", ["survival", "service"], [BLUE, GREEN]),
        )
    )
    hover = lines.mark_point(size=200, opacity=0).encode(tooltip=outcome_tips())
    on_left = advised < (outcomes[0].order + outcomes[-1].order) / 2
    how = "Exact" if outcomes[0].basis == "exact" else f"Simulated on {outcomes[0].paths:,} paths each"
    return Figure(
        f"Orders from {min(safe):,} to {max(safe):,} keep survival within a point of its best",
        alt.layer(lines.mark_line(), hover, marker(x, advised, "Advised", right=on_left)),
        rows,
        f"{how}, with the advice followed in later weeks.",
    )
