"""What becomes of a unit that is still there when the next order could arrive.

In level trade it takes the place of a unit in that order, and costs no more. Where demand falls, later shelves want
less to spare, so it waits until sales have made up the difference:

    still surplus after week t = 1 - (demand up to t) / spare - (demand in week t) / (a week's demand now)

What is still surplus a quarter on is taken never to sell, and fetches its salvage.
"""

from typing import NamedTuple

import numpy as np

from ....basics import Floats, Ints
from ....forecast import DemandModel
from ....model import WEEKS_TO_CLEAR
from ..market.scoring import CARRYING
from ..market.terms import Terms

_TINY = 1e-9


class Leftovers(NamedTuple):
    unsold: Floats
    """The share that never sells."""
    loss: Floats
    """For each unit: on that, on what is sold under cost, and for the longer wait."""
    demand: Floats
    """In the weeks that were looked at."""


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
    return Leftovers(unsold, loss + CARRYING * weeks_waited * cost + unsold * (cost - terms.fetches), demand)
