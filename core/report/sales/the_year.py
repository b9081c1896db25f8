"""The shop's year in words: its events, its feasts, and the questions about a rise and a stop."""

from collections.abc import Sequence
from datetime import date

from ...basics import WEEK, as_day, as_percent, counted, first_few
from ...editing import OpenRise, StoppedLine, Stray
from ...forecast import QUARTER
from ...shop import Event, Figures, country_by_currency, country_names
from .shaded_days import shop_feasts

TRADES: dict[float, str] = {
    0: "Shut",
    0.5: "Half as busy",
    1.5: "50% busier",
    2: "Twice as busy",
    3: "Three times as busy",
}
"""Shop words for an event's `trade`."""


def event_in_words(event: Event) -> str:
    """All but its name."""
    trade = TRADES.get(event.trade, f"{event.trade:g} times the usual trade")
    if event.trade == 1:
        trade = "As busy as usual"
    if event.clears:
        trade = f"You expect to clear {event.clears:,}"
    when = f"on {as_day(event.first)}"
    if event.last != event.first:
        when = f"from {as_day(event.first)} to {as_day(event.last)}"
    said = [f"{trade} {when}{', and every year' if event.yearly else ''}."]
    reached = [f"all of {event.category}"] if event.category else []
    reached += event.products
    if reached:
        said.append(f"Only for {first_few(reached)}.")
    if event.price_cut:
        said.append(f"Prices are cut by {as_percent(event.price_cut)}.")
    return " ".join(said)


def stray_in_words(stray: Stray) -> str:
    lacking = []
    if stray.products:
        lacking.append(f"no product called {first_few(stray.products)}")
    if stray.category:
        lacking.append(f"no category called {stray.category}")
    return (
        f"The event {stray.event.name} names goods that it cannot move: the shop has {' and '.join(lacking)}. "
        "Correct the event, or remove it."
    )


def country_in_words(shop: Figures) -> str:
    if not shop.country:
        return "With no country, Christmas is allowed for, and any other feast once your sales show it."
    name = country_names()[shop.country]
    if shop.country == country_by_currency(shop.currency):
        return f"Going by your currency, {shop.currency}, feasts such as Easter follow this country: {name}."
    return f"Feasts such as Easter follow this country: {name}."


def shop_feasts_in_words(shop: Figures) -> list[str]:
    """Those of the last quarter, and those ahead."""
    yesterday = shop.start - date.resolution
    said = []
    for name, first, last in shop_feasts(shop):
        if first < shop.start and last >= shop.start - QUARTER * WEEK:
            days = _between(first, min(last, yesterday))
            said.append(f"Trade {days} is put down to {name}, and is not taken for a new level.")
        if last >= shop.start:
            said.append(f"{name} is expected to move trade {_between(max(first, shop.start), last)}.")
    return said


def rise_in_words(rise: OpenRise) -> str:
    """What happened, and what the forecast makes of it."""
    times = f"about {rise.times:.1f} times the usual"
    seen = f"Takings have been {times} since {_in_full(rise.first)}."
    if rise.has_ended:
        seen = f"Takings were {times} {_between(rise.first, rise.last)}."
    if rise.feast:
        then = "does not expect it to last" if rise.has_ended else "expects them to go back"
        return f"{seen} Tideover takes that for {rise.feast}, and {then}."
    then = "expects part of it to come back" if rise.has_ended else "expects part of it to last"
    return f"{seen} Tideover takes that for a change in trade, and {then}."


def stops_in_words(lines: Sequence[StoppedLine]) -> str:
    """What happened, and what the forecast makes of it."""
    first, *others = lines
    seen = f"These sold steadily, and then nothing for weeks: {first_few([line.name for line in lines])}."
    if not others:
        weeks = counted(len(first.weeks), "weeks")
        seen = f"{first.name} has sold nothing for {weeks}, after about {first.usual:,.0f} a week."
    return f"{seen} Tideover takes that for a fall in demand, and orders less."


def _between(first: date, last: date) -> str:
    return f"from {_in_full(first)} to {_in_full(last)}"


def _in_full(day: date) -> str:
    return f"{day.day} {day:%B}"
