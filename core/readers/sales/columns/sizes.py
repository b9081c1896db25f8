"""Whether a column whose header is not known holds sizes, which make one name several products."""

import re
from collections import Counter, defaultdict

from ...tables.sheet import Head
from ...tables.words import NO_VALUE, listed, plain
from .evidence import figure

_SIZE_WORDS = frozenset(
    map(
        plain,
        listed(
            "xxs, xs, s, m, l, xl, xxl, xxxl, 2xl, 3xl, sm, sml, med, md, lg, lrg, reg, small, medium, large, regular, "
            "extra large, x large, mini, big, jumbo, tall, venti, single, double, half, full, whole, slice, pint, "
            "half pint, glass, bottle, jug, pitcher, cup, pot, klein, mittel, groß, glas, flasche, petit, petite, "
            "moyen, moyenne, grand, grande, demi, pinte, verre, bouteille, pequeño, pequeña, chico, chica, mediano, "
            "mediana, familiar, copa, botella, piccolo, piccola, medio, media, calice, bottiglia, middel, groot, "
            "fles, pequeno, pequena, lille, liten, mellem, mellan, stor, flaske, flaska"
        ),
    )
)
_MEASURE = re.compile(r"(?i)\d+(?:[.,]\d+)?\s?(?:[mc]?l|[mk]?g|oz|lbs?|[cm]m|pk|pack)")
_MOSTLY = 0.8


def holds_sizes(body: Head, product: int, column: int, paid: int | None, quantity: int | None) -> bool:
    """A deal or a basket may be called small too, but then its price is anything."""
    rows = [row for row in body if row[column].casefold() not in NO_VALUE]
    kinds = {(row[product], row[column].casefold()) for row in rows}
    if len(kinds) == len({name for name, _ in kinds}):
        return False
    # Weights that seldom come twice were weighed at the till.
    may_be_packs = len(rows) >= 2 * len(kinds)
    sizes = [
        row
        for row in rows
        if plain(row[column]) in _SIZE_WORDS or (may_be_packs and _MEASURE.fullmatch(row[column]))
    ]
    if len(sizes) <= _MOSTLY * len(rows):
        return False
    if paid is None:
        return True
    return any(_keep_their_prices(rows, product, column, paid, units) for units in (None, quantity))


def _keep_their_prices(rows: Head, product: int, column: int, paid: int, quantity: int | None) -> bool:
    prices: dict[tuple[str, str], Counter[float]] = defaultdict(Counter)
    for row in rows:
        units = 1 if quantity is None else figure(row[quantity]) or 1
        prices[row[product], row[column]][round(abs(figure(row[paid]) / units), 2)] += 1
    repeats = sum(max(counts.values()) - 1 for counts in prices.values())
    return 2 * repeats >= len(rows) - len(prices)
