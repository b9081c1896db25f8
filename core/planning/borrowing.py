"""The seasons that a product borrows: those of the product that it is `like`, or else its category's."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

from ..basics import Floats, InputError, Numbers
from ..forecast import Fit
from ..shop import Product
from .past_sales import Past

_LEVEL_MEMORY = 0.92
_LEAST_SEASON = 0.1
"""A week that is expected to sell under this share of a usual one says nothing of the level."""
_NAMED_IN_A_CIRCLE = 5


def models_of(products: Sequence[Product]) -> dict[str, tuple[Product, Product]]:
    """For each product with a `like`: the last of its chain, which lends the seasons, and the first with a level."""
    if not any(product.like for product in products):
        return {}
    by_name = {product.name.casefold(): product for product in products}
    models: dict[str, tuple[Product, Product]] = {}
    for product in products:
        chain: dict[str, Product] = {}
        while product.like and product.name not in models:
            chain[product.name] = product
            product = _next_in(chain, product, by_name)
        last, with_a_level = models.get(product.name, (product, product))
        for link in reversed(chain.values()):
            with_a_level = link if link.demand or link.history else with_a_level
            models[link.name] = last, with_a_level
    return models


def _next_in(chain: dict[str, Product], product: Product, by_name: dict[str, Product]) -> Product:
    model, field = by_name.get(product.like.casefold()), f"{product.name}, like"
    if model is None:
        raise InputError(field, f"{product.like!r} is not among your products; name one that is, or none")
    if model is product:
        raise InputError(field, "is the product itself; name another, or none")
    if model.name in chain:
        circle = [*chain][[*chain].index(model.name) :][-_NAMED_IN_A_CIRCLE:]
        said = " is like ".join([*circle, model.name])
        raise InputError(field, f"goes round in a circle, since {said}; clear one of them")
    return model


class Seasons:
    """Each is a factor on a usual week, for the past's weeks and then for those ahead."""

    def __init__(self, products: Sequence[Product], past: Past) -> None:
        self._fitted = past.fitted
        self._rows = {name: row for row, name in enumerate(past.names)}
        self._members = defaultdict(list)
        for product in products:
            if product.category and product.name in self._rows:
                self._members[product.category.casefold()].append(self._rows[product.name])
        self._of_category: dict[str, Numbers] = {}

    def of(self, product: Product) -> Numbers | None:
        """Its own if it has a history, or else its category's. None if neither is known."""
        if product.name in self._rows:
            return np.asarray(self._fitted.season[self._rows[product.name]])
        category = product.category.casefold()
        if category in self._members and category not in self._of_category:
            self._of_category[category] = _shared_season(self._fitted, np.array(self._members[category]))
        return self._of_category.get(category)


def _shared_season(fitted: Fit, rows: Numbers) -> Numbers:
    """A few Christmas lines must not make a Christmas line of every newcomer, so the larger kind speaks alone."""
    has_own = fitted.has_own_season[rows, 0]
    rows = rows[has_own == (2 * has_own.sum() > len(rows))]
    weights = fitted.level[rows, 0]
    return np.asarray(np.average(fitted.season[rows], axis=0, weights=weights if weights.any() else None))


def says_enough(season: float) -> bool:
    return season >= _LEAST_SEASON


def level_under(demand: Floats, season: Numbers) -> float | None:
    """The usual week that explains a product's own past weeks, had they this season. None if they say nothing."""
    season = season[: len(demand)]
    telling = ~np.isnan(demand) & (season >= _LEAST_SEASON)
    weights = _LEVEL_MEMORY ** np.arange(telling.sum())[::-1]
    return float(weights @ demand[telling] / (weights @ season[telling])) if telling.any() else None
