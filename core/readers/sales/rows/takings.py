"""What each row took, net of tax, from whichever columns of money the file has.

A header only suggests what a column holds. Its values say whether it is for a unit, a line or a whole order,
and whether the tax is in it.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

import numpy as np

from ....basics import Ambiguous, Flags, Floats
from ....limits import MAX_MONEY
from ...tables.coded_column import Whole
from ...tables.numbers import Decimal, decimal_mark, number
from ..column_names import DISCOUNT_RATES, MONEY_ROLES, PRICE_OR_AMOUNT, key_of
from ..layout import Layout, Reading
from .cells import Table

_A_CENT = 0.0151
"""With room for rounding."""
_MOSTLY = 0.8
_CLOSE = 0.4
_LEAST_REPEATS = 5
_ROWS_COMPARED = 20_000
_PERCENT = 100
_VAT_RATES = (
    np.array([2.6, 4, 5, 5.5, 6, 7, 7.7, 8.1, 9, 10, 12, 13, 13.5, 14, 15, 16, *range(18, 26), 27]) / 100
)
_FOR_A_UNIT = "is the same for any quantity, so it is a unit's"
_FOR_THE_LINE = "grows with the quantity, so it is the line's total"
_LINE_ROLES = ("net", "gross", "takings", "subtotal")


@dataclass(frozen=True)
class Money:
    """For each row's whole quantity. NaN where a row does not say, and None where none does."""

    takings: Floats
    tax: Floats | None
    cost: Floats | None

    def changed(self, change: Callable[[Floats], Floats]) -> "Money":
        tax, cost = (None if figures is None else change(figures) for figures in (self.tax, self.cost))
        return Money(change(self.takings), tax, cost)

    def take(self, rows: Whole, shares: Floats) -> "Money":
        return self.changed(lambda figures: figures[rows] * shares)


class MoneyReader:
    def __init__(self, table: Table, layout: Layout, reading: Reading, product: Whole, units: Floats) -> None:
        self.table, self.layout, self.reading = table, layout, reading
        self.product, self.units = product, units
        self.figures: dict[str, Floats] = {}
        self.notes: list[str] = []
        self.warnings: list[str] = []

    def read(self, other_cells: set[str], delimiter: str) -> Money | None:
        self._parse(other_cells, delimiter)
        if not self.figures:
            return None
        with np.errstate(divide="ignore", invalid="ignore"):
            takings, tax = self._by_order() if self._has_only_orders_totals() else self._by_line()
            cost = self._first(
                self._line("goods cost", False), self._line("cost", self._cost_is_a_units(takings))
            )
        currency = self.table.columns.get("currency")
        currencies = (
            sorted({text.strip().upper() for text in currency.texts} - {"", "--", "CURRENCY"})
            if currency
            else []
        )
        if len(currencies) > 1:
            self.warnings.append(
                f"The money is in {' and '.join(currencies[:5])}, and was added up unconverted."
            )
        return Money(takings, *(None if np.isnan(figures).all() else figures for figures in (tax, cost)))

    def _cost_is_a_units(self, takings: Floats) -> bool:
        """Goods cost less than they sell for, which shows whether a cost is for one unit or for them all."""
        several = (self.units > 1) & (takings > 0) & (self.figures.get("cost", self._nothing()) > 0)
        if not several.any():
            return True
        as_a_total = self.figures["cost"][several] / takings[several]
        return not (np.median(as_a_total * self.units[several]) > 1 >= np.median(as_a_total))

    def _parse(self, other_cells: set[str], delimiter: str) -> None:
        columns = {role: self.table.columns[role] for role in MONEY_ROLES if role in self.table.columns}
        for role, column in columns.items():
            mark = self.reading.decimal
            try:
                mark = (
                    mark
                    or decimal_mark(column.texts[:_ROWS_COMPARED], other_cells, delimiter, alike=False)[0]
                )
            except Ambiguous as doubt:  # prices are only an offer to the owner, and not worth a question
                self.warnings.append(
                    f"“{self._header(role)}” was not used: {doubt.reason}. Give the decimal mark."
                )
                continue
            figures = column.figures(partial(_amount, mark=mark))
            if np.nan_to_num(figures).any():
                self.figures[role] = figures

    def _header(self, role: str) -> str:
        return self.layout.headers[self.layout.roles[role]]

    def _nothing(self) -> Floats:
        return np.broadcast_to(np.nan, self.units.shape)

    def _first(self, *choices: Floats | None) -> Floats:
        """For each row, the first figure that there is."""
        given = [figures for figures in choices if figures is not None and not np.isnan(figures).all()]
        found = given[0] if given else self._nothing()
        for figures in given[1:]:
            found = np.where(np.isnan(found), figures, found)
        return found

    def _line(self, role: str, for_a_unit: bool) -> Floats | None:
        """A column's figures for the whole line. `for_a_unit` is what its header suggests."""
        figures = self.figures.get(role)
        if figures is None:
            return None
        is_vague = role == "takings" and not any(other.endswith("price") for other in self.figures)
        is_price = role.endswith("price") or is_vague
        if is_price and self.reading.price_is:
            for_a_unit = self.reading.price_is == "unit"
        elif role != "price":
            shown = self._is_for_a_unit(figures)
            if shown is None and role == "vague price":
                self._note_doubtful_price()
            elif shown is None and is_vague and key_of(self._header(role)) in PRICE_OR_AMOUNT:
                self._ask_what_it_is_for(role)
            elif shown is not None and shown != for_a_unit:
                found = _FOR_A_UNIT if shown else _FOR_THE_LINE
                self.notes.append(f"“{self._header(role)}” {found}.")
            for_a_unit = for_a_unit if shown is None else shown
        if not for_a_unit:
            return figures
        return np.where(figures < 0, figures * np.abs(self.units), figures * self.units)

    def _note_doubtful_price(self) -> None:
        if self.figures.keys().isdisjoint((*_LINE_ROLES, "price")) and (np.abs(self.units) > 1).any():
            self.notes.append(f"“{self._header('vague price')}” was taken as the price of one unit.")

    def _ask_what_it_is_for(self, role: str) -> None:
        if (np.abs(self.units) > 1).any():
            reason = f"neither its header nor its figures show what “{self._header(role)}” is for"
            choices = {"unit": "It is the price of one unit", "line": "It is the row's total"}
            stands_first = self.layout.roles[role] < self.layout.roles.get("quantity", 0)
            raise Ambiguous("price_is", reason, choices, "unit" if stands_first else "line")

    def _is_for_a_unit(self, figures: Floats) -> bool | None:
        """From one sale of a product to its next of another quantity, a price stays and a total does not."""
        rows = np.flatnonzero((figures > 0) & (self.units > 0))[-_ROWS_COMPARED:]
        rows = rows[np.argsort(self.product[rows], kind="stable")]
        telling = (np.diff(self.product[rows]) == 0) & (np.diff(self.units[rows]) != 0)
        stays = np.count_nonzero(telling & (np.diff(figures[rows]) == 0))
        each = figures[rows] / self.units[rows]
        grows = np.count_nonzero(telling & (np.abs(np.diff(each)) < _A_CENT * np.minimum(each[1:], 1)))
        if max(stays, grows) <= max(2 * min(stays, grows), np.count_nonzero(telling) / 4):
            return None
        return bool(stays > grows)

    def _is_the_orders(self, role: str) -> bool:
        """Whether an order's later rows leave the column empty, or repeat it, whatever they sell."""
        order, figures = self.table.order, self.figures[role]
        if order is None:
            return False
        later = (np.diff(order) == 0) & (order[1:] != 0) & (np.diff(self.product) != 0)
        later &= (np.nan_to_num(figures[:-1]) != 0) & (self.units[1:] > 0)
        repeats = (np.isnan(figures[1:]) | (np.diff(figures) == 0))[later]
        has_price = any(role.endswith("price") for role in self.figures)
        return len(repeats) >= (1 if has_price else _LEAST_REPEATS) and bool(repeats.mean() > _MOSTLY)

    def _has_only_orders_totals(self) -> bool:
        totals = [role for role in _LINE_ROLES if role in self.figures]
        if self.layout.till.by_order:
            return True
        has_price = "price" in self.figures or "vague price" in self.figures
        return has_price and bool(totals) and all(map(self._is_the_orders, totals))

    def _priced(self) -> Floats:
        return self._first(self._line("price", True), self._line("vague price", True))

    def _by_line(self) -> tuple[Floats, Floats]:
        for role in (*_LINE_ROLES, "tax", *([] if self._discount_is_a_rate() else ["discount"])):
            if role in self.figures and self._is_the_orders(role):
                self.notes.append(f"“{self._header(role)}” is for the whole order, and was not used.")
                del self.figures[role]
        listed = self._priced()
        total = self._first(self._line("takings", False), self._line("subtotal", False))
        if "takings" not in self.figures or "gross" in self._header("takings").casefold():
            total = self._less_discount(
                self._first(total, listed) if "subtotal" not in self.figures else total
            )
        charged = self._first(self._less_shipping(total, listed), listed)
        net = self._first(self._line("net", False), self._line("net price", True))
        gross = self._first(self._line("gross", False))
        if self.figures.keys().isdisjoint(("tax", "tax rate", "gross")):
            return self._first(net, charged), self._nothing()
        tax, rate = self._first(self.figures.get("tax")), self._rate()
        if self.reading.tax == "included":
            gross, net = self._first(gross, net, charged), self._nothing()
        elif self._has_tax_in(charged, tax, rate, net, listed):
            gross = self._first(gross, charged)
        elif np.isnan(gross).all():
            net = self._first(net, charged)
        tax = np.copysign(tax, self._first(net, gross))
        takings = self._first(net, gross - tax, gross / (1 + rate), gross, charged)
        stated = np.where(np.isnan(net), np.nan, gross - net)
        return takings, self._first(tax, stated, takings * rate)

    def _less_discount(self, amounts: Floats) -> Floats:
        if "discount" not in self.figures or not self.figures.keys().isdisjoint(("subtotal", "net", "gross")):
            return amounts
        discount = np.abs(np.nan_to_num(self.figures["discount"]))
        if self._discount_is_a_rate():
            self.notes.append(f"“{self._header('discount')}” was taken off as a percentage.")
            return amounts * (1 - self._discount_shares(discount))
        self.notes.append(f"“{self._header('discount')}” was taken off as an amount of money.")
        return np.where(discount <= np.abs(amounts), amounts - np.copysign(discount, amounts), amounts)

    def _discount_is_a_rate(self) -> bool:
        if "discount" not in self.figures:
            return False
        return key_of(self._header("discount")) in DISCOUNT_RATES or self._in_percent().any().item()

    def _in_percent(self) -> Flags:
        return self.table.columns["discount"].where(lambda text: "%" in text)

    def _discount_shares(self, discount: Floats) -> Floats:
        """Among cells such as "10%", a bare figure may be money, and is not used."""
        if key_of(self._header("discount")) not in DISCOUNT_RATES:
            discount = discount * self._in_percent()
        are_shares = discount.max() <= 1 and not self._in_percent().any()
        return np.minimum(discount if are_shares else discount / _PERCENT, 1)

    def _less_shipping(self, total: Floats, listed: Floats) -> Floats:
        """Where the sums show that the total has the postage in it."""
        if "shipping" not in self.figures:
            return total
        shipping = np.nan_to_num(self.figures["shipping"])
        tax = np.nan_to_num(self._first(self.figures.get("tax")))
        goods = self._first(self.figures.get("subtotal"), listed)
        if not any(_agree(goods + added + shipping, total, shipping > 0) for added in (0, tax)):
            return total
        self.notes.append(f"“{self._header('shipping')}” was taken off the totals.")
        return total - shipping

    def _rate(self) -> Floats:
        rate = self.figures.get("tax rate")
        if rate is None:
            return self._nothing()
        return rate / _PERCENT if np.nanmax(rate) >= 1 else rate

    def _has_tax_in(self, charged: Floats, tax: Floats, rate: Floats, net: Floats, listed: Floats) -> bool:
        taxed = (tax > 0) & (charged > 0)
        if self.reading.tax or not (taxed.any() or (rate > 0).any()) or np.isnan(charged).all():
            return False
        subtotal = self._first(self.figures.get("subtotal"))
        if any(_agree(before + tax, charged, taxed) for before in (net, subtotal, listed)):
            return True
        if not np.isnan(net).all() or "gross" in self.figures:
            return False
        if not taxed.any():  # a till that gives only the rate shows the shelf's prices
            included = True
        elif (rate > 0).any():
            included = _agree((charged - tax) * rate, tax, taxed)
        else:
            included = self._is_vat_inside(charged[taxed][:_ROWS_COMPARED], tax[taxed][:_ROWS_COMPARED])
        way = "to include the tax, which was taken off" if included else "to be before tax"
        self.notes.append(f"The prices were taken {way}.")
        return included

    def _is_vat_inside(self, charged: Floats, tax: Floats) -> bool:
        """Whether the tax is a usual rate of VAT on what is left of the price, and not on the whole of it."""
        header = self._header("tax").casefold()
        in_dollars = any("$" in text for text in self.table.columns["tax"].texts) and "gst" not in header
        inside, on_top = _misses(charged - tax, tax), _misses(charged, tax)
        if in_dollars or "sales" in header or (inside < _A_CENT / 2).mean() < _MOSTLY:
            return False
        if np.isclose(inside.mean(), on_top.mean(), rtol=_CLOSE):  # 25% inside a price is 20% of it
            return "moms" in header or "mva" in header
        return bool(inside.mean() < on_top.mean())

    def _names_a_product(self) -> Flags:
        names = [self.table.columns[role] for role in ("product", "sku") if role in self.table.columns]
        return np.asarray(np.any([column.where(str.strip) for column in names], axis=0))

    def _by_order(self) -> tuple[Floats, Floats]:
        """An order's discount and tax are shared among its lines by their value."""
        listed = self._priced()
        if self.table.order is None:
            return listed, self._nothing()
        _, orders = np.unique(self.table.order, return_inverse=True)

        def of_order(role: str) -> Floats:
            found = np.full(orders.max() + 1, np.nan)
            np.fmax.at(found, orders, self._first(self.figures.get(role)))
            return found[orders]

        # An order's own row, above its items, names no product and takes no share.
        listed = np.where(self._names_a_product(), listed, np.nan)
        share = listed / np.bincount(orders, np.nan_to_num(listed))[orders]
        goods = self._first(np.minimum(of_order("subtotal") * share, listed), listed)
        total, tax, shipping = of_order("takings"), of_order("tax"), np.nan_to_num(of_order("shipping"))
        if "tax" in self.figures and not self.layout.till.by_order and not self._is_the_orders("tax"):
            tax = np.bincount(orders, np.nan_to_num(self.figures["tax"])).astype(float)[orders]
        goods = np.where(total > shipping, np.fmin(goods, (total - shipping) * share), goods)
        before_tax = self._first(of_order("subtotal"), listed / share) + shipping
        included = (np.abs(before_tax - total) < _A_CENT) & (tax > 0)
        if self.reading.tax:
            included = (tax > 0) & (total > 0) & (self.reading.tax == "included")
        own_tax = np.where(included, goods * tax / total, tax * share)
        return np.where(included, goods - own_tax, goods), own_tax


def _amount(text: str, mark: Decimal) -> float | None:
    value = number(text.strip().removesuffix("%").removesuffix(",-"), mark)
    return value if value is not None and abs(value) <= MAX_MONEY else None


def _agree(left: Floats, right: Floats, rows: Flags) -> bool:
    return bool(rows.any() and (np.abs(left - right)[rows] < _A_CENT).mean() > _MOSTLY)


def _misses(net: Floats, tax: Floats) -> Floats:
    """How far each tax is from that at the nearest usual rate. A shop may have several."""
    return np.asarray(np.abs(np.outer(net, _VAT_RATES) - tax[:, None]).min(axis=1))
