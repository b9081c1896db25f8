"""What the week log has to say."""

from collections.abc import Sequence

from ..model import HALF_PENNY, as_money
from ..shop import Entry, reckoned


def oversold(entry: Entry) -> list[str]:
    return [
        f"{line.product}: {line.sold:,} sold, but only {line.shelf:,} were on the shelf. Check both figures."
        for line in entry.lines
        if line.sold > line.shelf
    ]


def differences(entry: Entry, currency: str) -> list[str]:
    """Where the counted figures, which win, differ from the arithmetic."""
    balance, stocks = reckoned(entry)
    found = []
    gap = entry.cash - balance
    if abs(gap) >= HALF_PENNY:
        direction = "more" if gap > 0 else "less"
        found.append(f"The bank has {as_money(abs(gap), currency)} {direction} than expected.")
    for line, stock in zip(entry.lines, stocks, strict=True):
        if line.stock != stock:
            direction = "more" if line.stock > stock else "fewer"
            found.append(
                f"{line.product}: you counted {abs(line.stock - stock):,} {direction} than expected."
            )
    return found


def log_table(log: Sequence[Entry]) -> list[dict[str, object]]:
    """A row for each week and product."""
    rows: list[dict[str, object]] = []
    for entry in log:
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
