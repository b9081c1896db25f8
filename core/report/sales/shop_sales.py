"""The whole shop's takings, past and ahead, and each product's part in them."""

from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

import numpy as np

from ...basics import HALF_PENNY, WEEK, Floats, counted, roughly
from ...dues import net_price
from ...model import GUESSED_DRIFT, GUESSED_FOOTFALL
from ...planning import events_ahead, forecast_of
from ...shop import Figures
from .forecast_notes import RESTS_ON_SHARES, rests_on_shares

RECENT_WEEKS = 26
"""In each product's small chart."""

_YEAR, _WEEKS_SHOWN = 52, 104
_NINE_IN_TEN = 1.645
"""Standard deviations on either side."""
_MOST_DOUBT = 0.5
"""Of a week's takings, from events. A nearly shut week would otherwise have a band without end."""
_LEVEL = 0.01
"""A smaller change on last year is called none."""


class TakingsWeek(NamedTuple):
    week: date
    takings: float | None = None
    """None in a week with no figure, and in the weeks ahead, which have the rest."""
    forecast: float | None = None
    low: float | None = None
    high: float | None = None
    year_before: float | None = None


class ProductSales(NamedTuple):
    product: str
    recent: list[float]
    """Units in each of the last weeks that has a figure."""
    last_week: float | None
    this_week: float
    takings_ahead: float


@dataclass(frozen=True, eq=False)
class SalesOutlook:
    shop: Figures
    prices: Floats
    """Today's, net of tax."""
    sold: Floats
    """(products, past weeks): units, or NaN where there is no figure."""
    expected: Floats
    """(products, weeks ahead): units."""
    price_kept: Floats
    """(products, weeks ahead): the share of the price that events' price cuts leave."""
    errors: Floats
    """Of each coming week's takings as seen from today, as a standard deviation in logs."""
    rests_on_shares: bool

    @property
    def past(self) -> Floats:
        takings = self.prices @ np.nan_to_num(self.sold)
        return np.where(np.isnan(self.sold).all(axis=0), np.nan, takings)

    @property
    def ahead(self) -> Floats:
        return self.prices @ (self.expected * self.price_kept)

    @property
    def year_before(self) -> Floats:
        """The takings a year before each coming week."""
        last_year = np.concatenate([np.full(_YEAR, np.nan), self.past])[-_YEAR:]
        return last_year[: self.shop.weeks]

    @property
    def guessed(self) -> int:
        """The products that are forecast and have no past."""
        return int(np.isnan(self.sold).all(axis=1).sum())

    def weeks(self) -> list[TakingsWeek]:
        past = self.past.tolist()
        weeks = [
            TakingsWeek(self.shop.start + place * WEEK, _known(past[place])) for place in range(-len(past), 0)
        ]
        reach = np.exp(_NINE_IN_TEN * self.errors)
        columns = np.column_stack([self.ahead, self.ahead / reach, self.ahead * reach, self.year_before])
        for day, figures in zip(self.shop.dates, columns.tolist(), strict=True):
            weeks.append(TakingsWeek(day, None, *map(_known, figures)))
        return weeks

    def products(self) -> list[ProductSales]:
        """The largest takings first."""
        takings = self.prices * (self.expected * self.price_kept).sum(axis=1)
        rows = []
        for place in np.argsort(-takings, kind="stable").tolist():
            recent = self.sold[place, -RECENT_WEEKS:]
            row = ProductSales(
                product=self.shop.products[place].name,
                recent=recent[~np.isnan(recent)].tolist(),
                last_week=_known(float(recent[-1])),
                this_week=float(self.expected[place, 0]),
                takings_ahead=round(float(takings[place]), 2),
            )
            rows.append(row)
        return rows

    @property
    def finding(self) -> str:
        total, before = float(self.ahead.sum()), float(self.year_before.sum())
        said = f"Expect to take about {roughly(total, self.shop.currency)} in {counted(self.shop.weeks, 'weeks')}"
        if self.guessed or not before > 0:  # last year's figure must cover the same products and weeks
            return said
        change = total / before - 1
        if abs(change) < _LEVEL:
            return f"{said}, much as in the same weeks last year"
        return (
            f"{said}, {abs(change):.0%} {'more' if change > 0 else 'less'} than in the same weeks last year"
        )

    @property
    def caption(self) -> str:
        basis = "how wrong past forecasts were" if self.shop.footfall is None else "the swing that you gave"
        said = f"Going by {basis}, nine weeks in ten should fall inside the band."
        if self.rests_on_shares and self.shop.footfall is None:
            said = f"{RESTS_ON_SHARES} Nine weeks in ten should fall inside the band."
        said += " These are the planned products at today's prices, without tax."
        if (self.price_kept < 1).any():
            said += " Price cuts in your events are taken off the weeks ahead."
        if self.guessed:
            said += f" The past leaves out {counted(self.guessed, 'products')} with no sales on record."
        return said


def sales_outlook(shop: Figures) -> SalesOutlook | None:
    """None for a shop with no past sales."""
    forecast = forecast_of(shop)
    if forecast.past is None:
        return None
    known = forecast.past.sales[:, -_WEEKS_SHOWN:]
    sold = np.full((len(shop.products), known.shape[1]), np.nan)
    places = {product.name: place for place, product in enumerate(shop.products)}
    sold[[places[name] for name in forecast.past.names]] = known
    weekly = GUESSED_FOOTFALL if forecast.footfall is None else forecast.footfall
    drift = GUESSED_DRIFT if forecast.drift is None else forecast.drift
    prices = np.array([net_price(shop, product) for product in shop.products])
    expected = np.array([[week.mean for week in weeks] for weeks in forecast.demand])
    events = events_ahead(shop)
    trade = events.trade[:-1]
    in_doubt = prices @ (expected * events.doubt[:-1] / np.where(trade > 0, trade, 1))
    event_errors = in_doubt / np.maximum(prices @ expected, HALF_PENNY)
    return SalesOutlook(
        shop=shop,
        prices=prices,
        sold=sold,
        expected=expected,
        price_kept=events.price_kept[:-1],
        rests_on_shares=rests_on_shares(forecast.past.fitted),
        errors=np.sqrt(
            weekly**2 + np.arange(shop.weeks) * drift**2 + np.minimum(event_errors, _MOST_DOUBT) ** 2
        ),
    )


def _known(figure: float) -> float | None:
    return None if np.isnan(figure) else round(figure, 2)
