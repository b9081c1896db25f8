"""The target and the safety limit, which change together.

A point picked on the trade-off curve may loosen the limit. That lasts only while the pick stands.
"""

from collections.abc import Mapping

from ..shop import Aims, Figures


def aims_after(shop: Figures, given: Mapping[str, object]) -> dict[str, object]:
    """The fields to change, for a new `service`, `served` or `max_sacrifice`. Every way of setting one comes here.

    A new target takes the place of the old in either measure, and ends a pick, so the owner's own limit is back.
    """
    if "before_pick" in given:  # the pick itself
        return dict(given)
    if given.keys() & {"service", "served"}:
        own_limit = shop.own_aims.max_sacrifice
        return {"service": "auto", "served": None, "max_sacrifice": own_limit, "before_pick": None, **given}
    if shop.before_pick:  # a limit that is typed is the owner's own, and outlasts the pick
        return {"before_pick": shop.before_pick.replace(**given), **given}
    return dict(given)


def picking(shop: Figures, picked: Aims) -> dict[str, object]:
    """The fields to change, to follow a point. `picked` has the least limit that allows it."""
    own = shop.own_aims
    aims = picked.replace(max_sacrifice=max(own.max_sacrifice, picked.max_sacrifice))
    return {**dict(aims), "before_pick": None if aims == own else own}
