"""What the week log has to say."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from ...basics import HALF_PENNY, WEEK, as_day, as_money, counted, first_few, roughly
from ...ledger import RANGE_CHANCE, Closing, Judged, Measure, reckoned
from ...planning import unpriced
from ...shop import Entry
from ..sales import newcomers_in_words

_USUAL_GAP = 0.05
"""Of the takings. Card payments on their way and small change explain a gap in the balance up to this."""
_WORTH_MISSING = 3
"""Units a week. A slower product is often not in an export at all."""
_FAR_UNDER = 0.6
"""Of the takings expected."""
_WEEKS_TO_JUDGE = 5
_TOO_OFTEN = 2
"""Times the share of weeks that should fall outside a range."""
_MEASURED: dict[Measure, str] = {"sales": "Takings", "cash": "The balance"}


class ClosedWeek(NamedTuple):
    """The money of one week, or of the part of it since the balance was known."""

    week: date
    days: int
    forecast: float | None
    """Takings, like the next. A folded week has no forecast."""
    takings: float
    ordered: float | None
    """The cost of the goods."""
    sold_out: int | None
    """Products."""
    balance: float


def weeks_in_brief(log: Sequence[Entry]) -> list[ClosedWeek]:
    weeks = []
    for entry in log:
        week = ClosedWeek(entry.start, entry.days, None, round(entry.takings, 2), None, None, entry.cash)
        if entry.folded_takings is None:
            week = week._replace(
                forecast=round(_forecast_takings(entry), 2),
                ordered=round(sum(line.unit_cost(line.ordered) * line.ordered for line in entry.lines), 2),
                sold_out=sum(line.sold_out for line in entry.lines),
            )
        weeks.append(week)
    return weeks


def _forecast_takings(entry: Entry) -> float:
    """For the days that `Entry.takings` covers."""
    return sum(line.price * line.expected for line in entry.lines) * entry.days / WEEK.days


def oversold(entry: Entry) -> list[str]:
    return [
        f"{line.product}: {line.sold_since:,} sold, but only {line.available:,} were on the shelf. "
        "Check both figures."
        for line in entry.lines
        if line.sold_since > line.available
    ]


def _weeks_in_words(weeks: Sequence[Entry]) -> str:
    if len(weeks) == 1:
        return f"the week of {as_day(weeks[0].start)}"
    return f"{len(weeks)} weeks from {as_day(weeks[0].start)}"


def closed_in_words(weeks: Sequence[Entry]) -> str:
    if len(weeks) == 1:
        return f"The week of {as_day(weeks[0].start)} is closed."
    return f"{_weeks_in_words(weeks)} are closed."


def closing_summary(closing: Closing, currency: str) -> str:
    takings = sum(entry.takings for entry in closing.weeks)
    expected = sum(map(_forecast_takings, closing.weeks))
    first = closing.weeks[0]
    when = _weeks_in_words(closing.weeks)
    if first.days < WEEK.days:
        since = first.start + WEEK - first.days * date.resolution
        when += f", from your balance of {since:%A} on"
    summary = (
        f"In {when}, your planned products took {roughly(takings, currency)}, "
        f"against {roughly(expected, currency)} forecast."
    )
    if len(closing.weeks) > 1:
        summary += (
            f" From {as_day(closing.weeks[1].start)} there was no advice, so you are taken to have bought again "
            "what you sold. Count the stock if that is far out."
        )
    return summary


def balance_gap(closing: Closing, cash: float | None, currency: str) -> str:
    """Empty unless the balance that the owner gave is too far from the arithmetic to be ordinary."""
    gap = 0 if cash is None else cash - closing.expected_cash
    takings = sum(entry.takings + entry.other_trade for entry in closing.weeks)
    if abs(gap) < max(_USUAL_GAP * takings, 1):
        return ""
    return _gap_in_words(gap, currency)


def _gap_in_words(gap: float, currency: str) -> str:
    direction = "more" if gap > 0 else "less"
    return f"The bank has {as_money(abs(gap), currency)} {direction} than expected."


def balance_doubt(closing: Closing, cash: float | None, currency: str) -> str:
    gap = balance_gap(closing, cash, currency)
    if cash is None or not gap:
        return ""
    why = "Did you pay for something that is not listed?"
    if cash > closing.expected_cash:
        why = "If a bill or an order is still unpaid, say so under Deliveries and bills."
        if unpriced(closing.shop):
            why = "Some takings are not counted, for want of a price: give them on Shop, under Other trade."
    return f"{gap} {why} Your figure is the one that is kept."


def export_doubts(closing: Closing) -> list[str]:
    """What looks wrong in the export itself."""
    found = []
    for entry in closing.weeks:
        takings = sum(line.price * line.sold for line in entry.lines)
        possible = sum(line.price * min(line.expected, line.available) for line in entry.lines)
        if entry.shut:
            found.append(
                f"The week of {as_day(entry.start)} has no sales, so the shop is taken to have been shut."
            )
        elif takings < _FAR_UNDER * possible:
            found.append(
                f"The week of {as_day(entry.start)} sold far less than forecast. Are all its days there?"
            )
    first = closing.weeks[0]
    usual_sellers = {
        line.product for line in first.lines if min(line.expected, line.available) >= _WORTH_MISSING
    }
    absent = [name for name in closing.absent if name in usual_sellers]
    if absent:
        found.append(f"Not in the export, so taken to have sold nothing: {first_few(absent)}.")
    over = [line.product for line in first.lines if line.sold_since > line.available and not line.sold_out]
    if over:
        found.append(
            f"Sold more than you had on record: {first_few(over)}. If you ordered more, or have "
            "some left, change the figures below."
        )
    if _same_as_week_before(closing):
        found.append("Every product sold just what it did the week before. Is this last week's file?")
    if closing.disputed:
        weeks = first_few([as_day(day) for day in closing.disputed])
        found.append(
            f"The export differs from the log for the week of {weeks}. The log stands until you correct it."
        )
    return found + newcomers_in_words(closing.newcomers)


def _same_as_week_before(closing: Closing) -> bool:
    first = closing.weeks[0]
    before = [entry for entry in closing.shop.log if entry.start < first.start][-1:]
    sold = {line.product: line.sold for line in first.lines}
    return len(sold) > 1 and any({line.product: line.sold for line in old.lines} == sold for old in before)


def overlap_note(closing: Closing) -> list[str]:
    if not closing.overlap:
        return []
    return [
        f"Left out, so that nothing counts twice: the export's {counted(len(closing.overlap), 'earlier weeks')}."
    ]


def track_record(weeks: Sequence[Judged], measure: Measure) -> str:
    """Whether Tideover's ranges have held."""
    inside = sum(week.verdict == "inside" for week in weeks)
    said = f"{_MEASURED[measure]} landed in Tideover's range in {inside} of {counted(len(weeks), 'weeks')}."
    if len(weeks) < _WEEKS_TO_JUDGE:
        return f"{said} It is too soon to judge."
    if len(weeks) - inside <= _TOO_OFTEN * (1 - RANGE_CHANCE) * len(weeks):
        return f"{said} It aims for {RANGE_CHANCE * 10:.0f} in 10."
    under = sum(week.verdict == "under" for week in weeks)
    if 2 * under >= len(weeks) - inside:
        return f"{said} It has hoped for too much, so take its odds as too high."
    return f"{said} It has expected too little."


def differences(entry: Entry, currency: str) -> list[str]:
    """Where the counted figures, which win, differ from the arithmetic."""
    balance, stocks = reckoned(entry)
    found = []
    gap = entry.cash - balance
    if abs(gap) >= HALF_PENNY:
        found.append(_gap_in_words(gap, currency))
    for line, stock in zip(entry.lines, stocks, strict=True):
        if line.stock != stock:
            direction = "more" if line.stock > stock else "fewer"
            found.append(
                f"{line.product}: you counted {abs(line.stock - stock):,} {direction} than expected."
            )
    return found


def log_table(log: Sequence[Entry]) -> list[dict[str, object]]:
    """A row for each week and product, but for the weeks that have been folded."""
    rows: list[dict[str, object]] = []
    for entry in log:
        if entry.folded_takings is not None:
            continue
        balance, stocks = reckoned(entry)
        hoped_cash, hoped_stocks = reckoned(entry, as_forecast=True)
        rows += [
            {
                "week": str(entry.start),
                "product": line.product,
                "advised": line.advised,
                "ordered": line.ordered,
                "forecast_sales": line.expected,
                "sold": line.sold,
                "sold_out": line.sold_out,
                "forecast_stock": hoped,
                "stock": line.stock,
                "stock_difference": line.stock - stock,
                "forecast_cash": hoped_cash,
                "cash": entry.cash,
                "cash_difference": round(entry.cash - balance, 2),
                "survival": entry.survival,
                "service": entry.service,
                "basis": entry.basis,
            }
            for line, stock, hoped in zip(entry.lines, stocks, hoped_stocks, strict=True)
        ]
    return rows
