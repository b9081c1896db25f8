"""Generated shops, and the plain rule that the planner is compared with."""

import numpy as np

from core import Assortment, Demand
from core.solvers import trade_weeks
from core.solvers.planner.market import scoring
from core.solvers.planner.plan import batches, outlook_of
from core.solvers.sampling import JUDGING


def tight_shop(seed, products, weeks=13, minimums=True):
    """It about breaks even, and has cash for a week or two of orders."""
    draw, items = np.random.default_rng(seed), []
    for number in range(products):
        mean, cost = round(float(draw.lognormal(3, 0.8)), 1), round(float(draw.uniform(0.5, 8)), 2)
        lead, spoils = int(draw.choice([0, 0, 1, 2])), bool(draw.random() < 0.2)
        items.append(
            {
                "name": f"Product {number}",
                "cost": cost,
                "price": round(cost * draw.uniform(1.4, 2.8), 2),
                "demand": [Demand(mean=mean, sd=round(float(np.hypot(mean**0.5, 0.2 * mean)), 1))] * weeks,
                "stock": round(mean * draw.uniform(0.2, 0.8) + mean * bool(lead)),
                "lead_time": lead,
                "spoils": spoils,
                "on_order": [0] + [round(mean * 1.2)] * max(lead - 1, 0),
                "supplier": f"Supplier {number % 4}",
                "pack": int(draw.choice([1, 6, 12])) if mean > 15 else 1,
            }
        )
    purchases = sum(item["cost"] * item["demand"][0].mean for item in items)
    profit = sum(
        (item["price"] - item["cost"] * (1 + 0.3 * item["spoils"])) * item["demand"][0].mean for item in items
    )
    suppliers = [
        {"name": "Supplier 0", "minimum": round(purchases / 8) * minimums},
        {"name": "Supplier 1", "credit_weeks": 2},
    ]
    return Assortment.of(
        cash=round(purchases * draw.uniform(0.9, 1.4)),
        overhead=round(profit * draw.uniform(0.95, 1.02)),
        service=0.6,
        products=items,
        suppliers=suppliers,
    )


def stock_to_quantile(shop, score, paths):
    """Each product up to the same quantile of its demand until arrival, and all cut alike when cash is short.

    It gives that rule's figures, on the paths that judge the advice. Suppliers' minimums are ignored.
    """
    outlook = outlook_of(shop)
    terms, model = outlook.terms, outlook.model
    pack, lead, keeps = terms.books.pack[:, None], terms.lead[:, None], (terms.life > 1)[:, None]
    covered = 1 + lead * keeps

    def rule(shelves):
        week = shelves.week
        position = (shelves.stock + shelves.arrivals[week + 1 :].sum(axis=0)) * (keeps | (lead == 0))
        level = model.mean[week] * covered + score * model.spread[week] * np.sqrt(covered)
        packs = np.ceil(np.maximum(level - position, 0) / pack)
        if not terms.trades_on:
            packs *= week + lead < terms.weeks
        spend = terms.cost_now @ (packs * pack)
        cut = np.minimum(1, np.maximum(shelves.spendable, 0) / np.maximum(spend, 1))
        return np.floor(packs * np.where(terms.credit[:, None] > 0, 1, cut)) * pack

    runs = (trade_weeks(terms, rule, demand) for demand in batches(model, paths, 0, JUDGING))
    return scoring.summarise_shop(
        terms, scoring.joined([scoring.score(terms, outlook.importance, run) for run in runs])
    )
