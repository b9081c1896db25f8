"""What becomes of a unit that is still there when the next order could arrive.

In level trade it takes the place of a unit in that order, and costs no more. Where demand falls, later shelves want
less to spare, so it waits until sales have made up the difference:

    still surplus after week t = 1 - (demand up to t) / spare - (demand in week t) / (a week's demand now)

What is still surplus a quarter on is taken never to sell, and fetches its salvage.
"""

from typing import NamedTuple

import numpy as np

from ....basics import Floats, Ints, Numbers
from ....forecast import DemandModel
from ....model import WEEKS_TO_CLEAR
from ..market.scoring import CARRYING
from ..market.terms import KEEPS, Terms

_TINY = 1e-9


class Leftovers(NamedTuple):
    unsold: Floats
    """The share that never sells."""
    loss: Floats
    """For each unit: on that, on what is sold under cost, and for the longer wait."""


def leftovers(
    terms: Terms, model: DemandModel, first_week: Ints, weekly_sales: Floats, spare: Floats
) -> Leftovers:
    """`spare` is what a full shelf holds beyond its expected sales, which are `weekly_sales` until `first_week`."""
    cost, each_product = terms.books.cost, np.arange(terms.products)
    spare, surplus = np.maximum(spare, _TINY), []
    demand, loss = np.zeros((2, terms.products))
    for later in range(WEEKS_TO_CLEAR):
        week = first_week + later
        sales = model.mean[np.minimum(week, len(model.mean) - 1), each_product, 0] * (week <= terms.last_week)
        under_cost = np.maximum(cost - terms.price_in(week), 0)
        loss += under_cost * np.clip(spare - demand, 0, sales) / spare
        demand += sales
        wanted = sales / np.maximum(weekly_sales, _TINY) * (under_cost == 0)
        surplus.append(np.maximum(1 - demand / spare - wanted, 0))
        if (demand >= spare).all():
            break
    unsold = surplus[-1]
    weeks_waited = np.maximum(np.array(surplus) - unsold, 0).sum(axis=0)
    return Leftovers(unsold, loss + CARRYING * weeks_waited * cost + unsold * (cost - terms.fetches))


def outlet(terms: Terms, model: DemandModel, arrives: Ints, cover: Ints) -> Floats:
    """All that will sell from an order's arrival on, where a last sale or a season's end limits that."""
    has_an_end = (terms.last_week < KEEPS) | terms.season_ends
    last = np.where(terms.last_week < KEEPS, terms.last_week, arrives + cover + WEEKS_TO_CLEAR - 1)
    return np.where(has_an_end, demand_between(terms, model, arrives, last), np.inf)


def demand_between(terms: Terms, model: DemandModel, first: Numbers, last: Numbers) -> Floats:
    """Each product's, over its own weeks. That of a line which is stopped ends with its stock."""
    each_product, onward = np.arange(terms.products), model.onward
    known = len(onward.mean)
    to_sell = np.where(terms.reorder, np.inf, terms.books.stock + terms.on_order.sum(axis=0))

    def before(week: Numbers) -> Floats:
        after_the_end = np.maximum(week - known, 0) * terms.trades_on
        within = onward.mean_before[np.minimum(week, known), each_product]
        return np.asarray(np.minimum(within + after_the_end * onward.mean[-1, :, 0], to_sell))

    return np.asarray(np.maximum(before(last + 1) - before(first), 0))
