"""What a merge or a split of products does, in words."""

from collections.abc import Mapping, Sequence

from ...basics import as_money, first_few, quantity
from ...importing import look_alikes, product_named
from ...shop import Label, Product, Shop


def merge_in_words(shop: Shop, name: str, into: str) -> list[str]:
    """For the owner to read before it is done. Whatever stops counting is named."""
    gone, kept = product_named(shop, name), product_named(shop, into)
    said = [
        f"“{into}” gets the past sales of both, and from now on all that the till sells under either name.",
    ]
    if gone.stock:
        both = quantity(kept.stock + gone.stock, unit=kept.unit)
        said.append(f"Its stock becomes {both}, with the {gone.stock:,} of “{name}”.")
    awaited = sum(delivery.units for delivery in gone.on_order)
    if awaited:
        said.append(f"It takes over the order for {quantity(awaited, unit=gone.unit)} of “{name}”.")
    said.append(_terms_kept(gone, kept, shop.currency))
    if gone.unit != kept.unit:
        said.append(f"“{name}” is counted in {gone.unit}, and each will count as one of its {kept.unit}.")
    for typed, imported in ((gone, kept), (kept, gone)):
        if typed.demand and imported.history and not typed.history:
            said.append(
                f"The {typed.demand:,.10g} a week that you typed for “{typed.name}” give way to the imported sales."
            )
    if gone.overrides or kept.overrides:
        said.append(f"Weeks that you set by hand count only if they were set for “{into}”, so check those.")
    events = [event.name for event in shop.events if name.casefold() in map(str.casefold, event.products)]
    if events:
        said.append(f"Events for “{name}” will move all of it: {first_few(events)}.")
    if shop.log:
        said.append("Closed weeks stay in the log as they were.")
    return said


def _terms_kept(gone: Product, kept: Product, currency: str) -> str:
    def figures(product: Product) -> str:
        return f"price of {as_money(product.price, currency)} and cost of {as_money(product.cost, currency)}"

    if (gone.price, gone.cost) == (kept.price, kept.cost):
        return "It keeps its own price, cost and terms."
    return f"It keeps its own terms, its {figures(kept)}. The other's {figures(gone)} no longer count."


def look_alikes_in_words(shop: Shop) -> str:
    """Empty if there are none."""
    groups = [" and ".join(f"“{name}”" for name in names[:2]) for names in look_alikes(shop)]
    return f"These look alike: {first_few(groups)}." if groups else ""


def newcomers_in_words(newcomers: Mapping[str, Sequence[Label]]) -> list[str]:
    """New codes and names that went to products of the shop's. No more than one sentence."""
    pairs = [f"“{label.in_full}” as “{name}”" for name, labels in newcomers.items() for label in labels]
    if not pairs:
        return []
    return [
        f"A new code or name counts as a product that you have: {first_few(pairs)}. "
        "On the Shop page you can change its price, or split the two."
    ]
