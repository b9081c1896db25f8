"""A generated till export, so that a visitor can try the import. No real shop is behind it."""

from datetime import date, timedelta

import numpy as np

_RANGE = {
    # price, cost, units in a usual week
    "House blend coffee": (11.5, 6.5, 33),
    "Breakfast tea": (5.2, 2.6, 14),
    "Filter papers": (3.0, 1.4, 4),
}
_WEEKS = 40
_DAY_SHARES = (0.12, 0.12, 0.13, 0.15, 0.2, 0.28)


def sample_export(this_week: date) -> bytes:
    random = np.random.default_rng(1)
    trade = np.exp(np.cumsum(random.normal(0, 0.015, _WEEKS)) + random.normal(0, 0.12, _WEEKS))
    lines = ["Generated example sales", "", "Date,Time,Item,Qty,Unit price,Unit cost"]
    for week, busy in enumerate(trade / trade.mean()):
        for weekday, share in enumerate(_DAY_SHARES):
            day = this_week + timedelta(weeks=week - _WEEKS, days=weekday)
            for name, (price, cost, usual) in _RANGE.items():
                minutes = np.sort(random.integers(9 * 60, 17 * 60, random.poisson(usual * busy * share)))
                lines += [
                    f"{day},{at // 60:02}:{at % 60:02},{name},1,{price:.2f},{cost:.2f}" for at in minutes
                ]
    return "\n".join(lines).encode()
