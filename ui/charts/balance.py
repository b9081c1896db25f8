"""The bank balance for the weeks ahead, on a date axis."""

import math
from collections.abc import Sequence
from datetime import UTC, date, datetime, time, timedelta
from typing import Literal, NamedTuple

import altair as alt

from core.basics import WEEK, as_day, as_money, roughly
from core.report.sales import Period
from core.report.week import CashPicture, LargeBill, Moment, Way
from ui.charts.figure import BLUE, GREEN, GREY, INK, ORANGE, PINK, RED, Figure, Row, plot, tooltips
from ui.charts.periods import over_days

_COLOURS: dict[Way, str] = {"The advice": BLUE, "My own way": GREEN, "As usual": PINK}
_DASHES: dict[Way, list[int]] = {"The advice": [1, 0], "My own way": [8, 3], "As usual": [3, 3]}
_SHOWS = "The bank balance by date, with a band for poor and good trade, and each large bill on its day."
_HEIGHT = 370
_MOST_TICKS = 5
_MOST_LANES = 3
_LANE_HEIGHT = 15
_GAP = 3
_LETTERS_ACROSS = 46
"""How many fit above the chart on a phone. Names that clear each other there do so on any screen."""
_LONGEST_NAME = 16

Side = Literal["left", "right"]


class _Label(NamedTuple):
    bill: LargeBill
    words: str
    side: Side
    """The end of the words that stands on the bill's date."""
    lane: int
    start: float
    end: float
    """These two are in letters from the chart's left edge."""


def balance_ahead(picture: CashPicture, periods: Sequence[Period] = ()) -> Figure:
    """`periods` are shaded and named, as the tightest week is."""
    first, last = picture.band[0].day, picture.band[-1].day
    x = _date_axis(first, last)
    money = f" ({picture.currency})" if picture.currency else ""
    y = alt.Y(
        "middle:Q",
        title=f"Bank balance{money}",
        axis=alt.Axis(format=",.0f", tickCount=6, labelPadding=6, titlePadding=6),
    )
    labels = _labels(picture, first, last)
    lanes = max((label.lane + 1 for label in labels), default=0)
    # Altair copies every layer each time that it nests them, so they stand in one flat list.
    layers = [
        *over_days(periods, x, first, last),
        *_tightest(picture.tightest, -(lanes + 1) * _LANE_HEIGHT - _GAP, x, first, last),
        _band(picture, x, y),
        *_limits(picture.floor, y),
        *_bills(picture, labels, x),
        *_lines(picture, x, y),
    ]
    chart = alt.layer(*layers).properties(height=_HEIGHT)
    assert isinstance(chart, alt.LayerChart)
    rows: list[Row] = [
        {"ordering": way, "day": str(moment.day), "moment": moment.what, **moment.balance._asdict()}
        for way, line in picture.lines.items()
        for moment in line
    ]
    return Figure(picture.title, chart, rows, picture.note, _SHOWS)


def _at(day: date, place: int = 0) -> str:
    """Moments of one day stand a second apart, which keeps a step's two ends in order."""
    return (datetime.combine(day, time(), UTC) + timedelta(seconds=place)).isoformat()


def _on_axis(day: date) -> alt.DateTime:
    return alt.DateTime(year=day.year, month=day.month, date=day.day, utc=True)


def _date_axis(first: date, last: date) -> alt.X:
    """Each tick is the first day of a week, unless there are too few weeks for that."""
    days = (last - first).days + 1
    if days > 2 * WEEK.days:
        step = WEEK.days * math.ceil(days / (WEEK.days * _MOST_TICKS))
        offsets = range(days % WEEK.days, days, step)
    else:
        offsets = range(0, days, math.ceil(days / _MOST_TICKS))
    ticks = [_on_axis(first + timedelta(days=offset)) for offset in offsets]
    axis = alt.Axis(format="%-d %b", grid=False, values=ticks, ticks=True, labelPadding=4, labelFlush=False)
    scale = alt.Scale(type="utc", domain=[_on_axis(first), _on_axis(last + date.resolution)])
    return alt.X("at:T", title=None, scale=scale, axis=axis)


def _points(line: Sequence[Moment], way: Way, currency: str) -> list[Row]:
    return [
        {
            "at": _at(moment.day, place),
            "middle": moment.balance.median,
            "low": moment.balance.low,
            "high": moment.balance.high,
            "Ordering": way,
            "When": f"{as_day(moment.day)}. {moment.what}",
            "Expect": roughly(moment.balance.median, currency),
            "In poor trade": roughly(moment.balance.low, currency),
            "In good trade": roughly(moment.balance.high, currency),
        }
        for place, moment in enumerate(line)
    ]


def _band(picture: CashPicture, x: alt.X, y: alt.Y) -> alt.Chart:
    area = plot(_points(picture.band, picture.way, picture.currency))
    low = alt.Y("low:Q", title=y["title"], axis=y["axis"])
    band: alt.Chart = area.mark_area(color=_COLOURS[picture.way], opacity=0.18).encode(
        x, low, y2=alt.Y2("high:Q")
    )
    return band


def _lines(picture: CashPicture, x: alt.X, y: alt.Y) -> list[alt.Chart]:
    ways = [way for way in _COLOURS if way in picture.lines]
    points = {way: _points(picture.lines[way], way, picture.currency) for way in ways}
    legend = alt.Legend(title=None, orient="bottom", symbolType="stroke", symbolStrokeWidth=2.5, offset=8)
    colours = alt.Scale(domain=ways, range=[_COLOURS[way] for way in ways])
    dashes = alt.Scale(domain=ways, range=[_DASHES[way] for way in ways])
    base = plot([point for way in reversed(ways) for point in points[way]]).encode(x, y)
    lines = base.mark_line(strokeWidth=2.5, strokeJoin="round").encode(
        alt.Color("Ordering:N", scale=colours, legend=legend),
        alt.StrokeDash("Ordering:N", scale=dashes, legend=legend),
    )
    tips = tooltips("Ordering:N", "When:N", "Expect:N", "In poor trade:N", "In good trade:N")
    hover = base.mark_circle(size=260, opacity=0).encode(tooltip=tips)
    failed = [points[way][-1] for way in ways if picture.lines[way][-1].balance.median < picture.floor]
    crosses = plot(failed).mark_point(shape="cross", angle=45, size=130, filled=True, color=RED, opacity=1)
    return [lines, crosses.encode(x, y), hover] if failed else [lines, hover]


def _limits(floor: float, y: alt.Y) -> list[alt.Chart]:
    """The line under which the cash has run out, and zero if that is another."""
    name = "Out of cash"
    if floor:
        name = "Overdraft limit" if floor < 0 else "Cushion"
    limit = plot([{"middle": floor}]).encode(y)
    words = limit.mark_text(text=name, align="left", baseline="bottom", dx=4, dy=-3, color=RED)
    layers = [limit.mark_rule(color=RED, strokeWidth=1.5), words.encode(x=alt.XValue(0))]
    if floor:
        layers.append(plot([{"middle": 0}]).encode(y).mark_rule(color=GREY))
    return layers


def _tightest(period: Period, top: int, x: alt.X, first: date, last: date) -> list[alt.Chart]:
    """`top` is where the shade and its name begin, in pixels down from the plot's upper edge."""
    start, end = max(period.first, first), min(period.last, last) + date.resolution
    when = f"{as_day(period.first)} to {as_day(period.last)}"
    shade = plot([{"at": _at(start), "until": _at(end), "What": period.name, "When": when}])
    area = shade.mark_rect(color=ORANGE, opacity=0.2)
    is_early = start - first < last - end
    name = plot([{"at": _at(start if is_early else end), "name": period.name}]).mark_text(
        align="left" if is_early else "right",
        baseline="top",
        dx=3 if is_early else -3,
        color=INK,
    )
    area = area.encode(
        x,
        x2=alt.X2("until:T"),
        y=alt.YValue(top),
        y2=alt.Y2Value("height"),
        tooltip=tooltips("What:N", "When:N"),
    )
    return [area, name.encode(x, y=alt.YValue(top + _GAP), text=alt.Text("name:N"))]


def _bills(picture: CashPicture, labels: Sequence[_Label], x: alt.X) -> list[alt.Chart]:
    """A line on each one's date. One whose name finds no room still has it in a tooltip."""

    def row(bill: LargeBill) -> Row:
        amount = as_money(bill.amount, picture.currency)
        return {"at": _at(bill.day), "Bill": bill.name, "Amount": amount, "Due": as_day(bill.day)}

    if not picture.bills:
        return []
    tips = tooltips("Bill:N", "Amount:N", "Due:N")
    dates = plot([row(bill) for bill in picture.bills])
    rules = dates.mark_rule(color=GREY, strokeDash=[2, 3]).encode(x, tooltip=tips)
    named = [
        row(label.bill) | {"words": label.words, "side": label.side, "up": -(label.lane + 0.5) * _LANE_HEIGHT}
        for label in labels
    ]
    base = plot(named).encode(x, alt.Y("up:Q", scale=None, axis=None), tooltip=tips)
    names = base.mark_text(
        align=alt.ExprRef("datum.side"), dx=alt.ExprRef("datum.side == 'left' ? 6 : -6"), color=INK
    )
    pointers = base.mark_point(shape="triangle-down", filled=True, size=55, color=INK, opacity=1)
    return [rules, pointers, names.encode(text=alt.Text("words:N"))]


def _labels(picture: CashPicture, first: date, last: date) -> list[_Label]:
    """The largest bills choose first, and each takes the lowest lane in which it touches no other."""
    labels: list[_Label] = []
    for bill in sorted(picture.bills, key=lambda bill: -bill.amount):
        name = bill.name if len(bill.name) <= _LONGEST_NAME else f"{bill.name[: _LONGEST_NAME - 1].rstrip()}…"
        words = f"{name} {as_money(round(bill.amount), picture.currency)}"
        at = _LETTERS_ACROSS * (bill.day - first).days / ((last - first).days + 1)
        width = len(words) + 1
        places: list[tuple[Side, float]] = [("left", at), ("right", at - width)]
        choices = (
            _Label(bill, words, side, lane, start, start + width)
            for lane in range(_MOST_LANES)
            for side, start in places
            if start + width <= _LETTERS_ACROSS and (start >= 0 or at + width > _LETTERS_ACROSS)
        )
        label = next((each for each in choices if not any(_touch(each, other) for other in labels)), None)
        if label:
            labels.append(label)
    return labels


def _touch(one: _Label, other: _Label) -> bool:
    return one.lane == other.lane and one.start < other.end + 1 and other.start < one.end + 1
