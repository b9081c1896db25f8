"""Which rows of a product list are products, and what each is called."""

import re
from bisect import bisect
from collections import defaultdict
from dataclasses import dataclass, field
from itertools import islice, pairwise

from ...basics import InputError
from ..tables.sheet import Sheet
from ..tables.words import TOTAL_ALONE, YES_WORDS, plain, tidy
from .list_columns import ListLayout
from .list_words import (
    FIGURE_COLUMNS,
    HEADS_OTHERS,
    NO_VARIANT,
    NOT_ON_SALE,
    OPTIONS,
    SOLD_ELSEWHERE,
    UNPUBLISHED,
)

MAX_LIST_ROWS = 100_000
OFF_SALE = "not on sale"

_ONLY_A_HEAD = "only heads its variants"
_A_HEADING = "a heading, or a name with no figures"
_HEADS_A_CATEGORY = "a heading, taken as the category of the rows under it"
_LONGEST_CELL = 200
_INHERITED = ("product", "status", "gift card", "supplier", "category")
_AT_EACH_PLACE = ("stock", "on_order")
_COLOUR_CODE = re.compile(r"^(?:#\w+|rgba?\([^()]*\)|[a-z]+):(?=\S)")

LeftOut = dict[str, list[int]]
"""For each reason, the rows of the file."""


@dataclass
class Listed:
    """One row's filled cells, by what their columns hold."""

    line: int
    cells: dict[str, str]
    stocks: list[str]
    """One for each place."""
    name: str = ""
    elsewhere: list[tuple[str, str]] = field(default_factory=list)
    """Cells to add to its own, from its rows for other places."""

    @property
    def sku(self) -> str:
        """Without the mark that keeps a spreadsheet from making it a number."""
        return self.cells.get("sku", "").lstrip("'")

    @property
    def code(self) -> str:
        """What tells it from a namesake."""
        return self.sku or self.cells.get("barcode", "").lstrip("'")


def listed_products(sheet: Sheet, layout: ListLayout) -> tuple[list[Listed], LeftOut, list[Listed]]:
    """Every row under the header that is not blank is in one of the first two. The last are those not on sale."""
    left_out: LeftOut = defaultdict(list)
    rows = _filled_rows(sheet, layout, left_out)
    if layout.till.variant_type:
        rows = _without_heads(rows, layout.till.variant_type, left_out)
    parents = _parents(rows)
    first_rows: dict[str, Listed] = {}
    products, off_sale = [], []
    for row in rows:
        follows_on = _inherit(row, first_rows)
        parent = parents.get(row.cells.get("parent", "").casefold())
        if parent and parent.cells.get("published", "").lstrip("'") == UNPUBLISHED:
            row.cells["published"] = UNPUBLISHED
        if parent and "category" in parent.cells:
            row.cells.setdefault("category", parent.cells["category"])
        row.name = _name(row, parent, has_parents="parent" in layout.roles)
        reason = _why_no_product(row, follows_on)
        if reason:
            left_out[reason].append(row.line)
            if reason == OFF_SALE:
                off_sale.append(row)
        else:
            products.append(row)
    if "category" not in layout.roles:
        _file_under_headings(rows, products, left_out)
    return _each_once(products, left_out), dict(left_out), off_sale


def _file_under_headings(rows: list[Listed], products: list[Listed], left_out: LeftOut) -> None:
    """Only where one stands above the first product, and another further down. Else they may be bare names."""
    bare = set(left_out.get(_A_HEADING, ()))
    listed = {row.line for row in products}
    headings = {
        row.line: row.name for row, below in pairwise(rows) if row.line in bare and below.line in listed
    }
    if len(headings) <= 1 or min(headings) > products[0].line:
        return
    lines = list(headings)
    for row in products:
        row.cells["category"] = headings[lines[bisect(lines, row.line) - 1]].removesuffix(":")
    left_out[_HEADS_A_CATEGORY] = lines
    left_out[_A_HEADING] = sorted(bare - headings.keys())
    if not left_out[_A_HEADING]:
        del left_out[_A_HEADING]


def _filled_rows(sheet: Sheet, layout: ListLayout, left_out: LeftOut) -> list[Listed]:
    rows = islice(enumerate(sheet.rows(), start=1), layout.header_row, None)
    _, header = next(rows)
    width = len(header)
    found = []
    for count, (line, row) in enumerate(each for each in rows if any(map(str.strip, each[1]))):
        if count == MAX_LIST_ROWS:
            raise InputError(
                "file", f"has over {MAX_LIST_ROWS:,} rows, the limit for a product list; split it"
            )
        if row == header:
            left_out["the header again"].append(line)
        elif any(map(str.strip, row[width:])):
            left_out["more cells than the header; look for a comma in a figure or a name"].append(line)
        else:
            row = row + [""] * (width - len(row))
            cells = {
                role: tidy(row[at][:_LONGEST_CELL]) for role, at in layout.roles.items() if row[at].strip()
            }
            if "product" not in cells and TOTAL_ALONE.fullmatch(plain(row[0])):
                left_out["a total"].append(line)
            else:
                found.append(
                    Listed(line, cells, [tidy(row[at][:_LONGEST_CELL]) for at in layout.stock_places])
                )
    return found


def _without_heads(rows: list[Listed], variant_type: str, left_out: LeftOut) -> list[Listed]:
    """A product's own row lists every option. Only its variants, if it has rows for them, are stocked."""
    heads = {row.cells.get("handle"): row for row in rows if variant_type not in _kinds(row)}
    headed = set()
    for row in rows:
        is_variant = variant_type in _kinds(row)
        for option in OPTIONS:
            text = row.cells.pop(option, "")
            if text and is_variant:
                row.cells[option] = _COLOUR_CODE.sub("", text)
        head = heads.get(row.cells.get("handle"))
        if is_variant and head:
            headed.add(head.line)
            shared = {role: head.cells[role] for role in ("product", "price", "cost") if role in head.cells}
            row.cells = shared | row.cells
    if headed:
        left_out[_ONLY_A_HEAD] = sorted(headed)
    return [row for row in rows if row.line not in headed]


def _parents(rows: list[Listed]) -> dict[str, Listed]:
    """A variation names its parent by SKU, or as `id:12`."""
    parents = {}
    for row in rows:
        if _heads_others(row):
            for key in (row.sku, f"id:{row.cells.get('id')}"):
                if key:
                    parents[key.casefold()] = row
    return parents


def _kinds(row: Listed) -> list[str]:
    return row.cells.get("type", "").casefold().replace(",", " ").split()


def _heads_others(row: Listed) -> bool:
    return "price" not in row.cells and any(kind in HEADS_OTHERS for kind in _kinds(row))


def _inherit(row: Listed, first_rows: dict[str, Listed]) -> bool:
    """Fills in what only a product's first row says. True for its later rows.

    A handle ties them together. Without one, a variant with no name belongs to the last named row.
    """
    handle = row.cells.get("handle", "").casefold()
    if not handle and "product" in row.cells:
        first_rows[handle] = row
    if not handle and not any(option in row.cells for option in OPTIONS):
        return False
    first = first_rows.setdefault(handle, row)
    for role in _INHERITED:
        if role in first.cells:
            row.cells.setdefault(role, first.cells[role])
    return first is not row


def _name(row: Listed, parent: Listed | None, has_parents: bool) -> str:
    """A variant is a product of its own, as in "Candle (Small)"."""
    name = row.cells.get("product", "")
    options = [row.cells[option] for option in OPTIONS if option in row.cells]
    if parent:
        family = parent.cells.get("product", "")
        if name.casefold().startswith(f"{family.casefold()} - "):
            options = [name[len(family) + len(" - ") :]]
        elif name and name.casefold() != family.casefold():
            return name
        name = family
    elif has_parents:  # the attributes of a simple product describe it, and are no variants
        return name
    if not name or (len(options) == 1 and options[0].casefold() in (*NO_VARIANT, name.casefold())):
        return name
    return f"{name} ({' / '.join(options)})" if options else name


def _why_no_product(row: Listed, follows_on: bool) -> str | None:
    cells = row.cells
    has_figures = any(role in FIGURE_COLUMNS for role in cells) or any(row.stocks)
    if _heads_others(row):
        return _ONLY_A_HEAD
    is_a_variant = row.sku or any(role in cells for role in ("price", "place", *OPTIONS))
    if follows_on and not is_a_variant:
        return "a picture or a part of the product above"
    if not row.name:
        return "no name"
    if not row.sku and TOTAL_ALONE.fullmatch(plain(row.name)):
        return "a total"
    if len(cells.keys() - {"category"}) == 1 and not has_figures:
        return _A_HEADING
    return _why_not_stocked(row)


def _why_not_stocked(row: Listed) -> str | None:
    cells = row.cells
    if "gift card" in cells and plain(cells["gift card"]) in YES_WORDS:
        return "a gift card"
    if SOLD_ELSEWHERE in _kinds(row) and "published" in cells:
        return "sold by another shop"
    return OFF_SALE if _is_off_sale(cells) else None


def _is_off_sale(cells: dict[str, str]) -> bool:
    return (
        ("status" in cells and plain(cells["status"]) in NOT_ON_SALE)
        or ("archived" in cells and plain(cells["archived"]) in YES_WORDS)
        or cells.get("published", "").lstrip("'") == UNPUBLISHED
    )


def _each_once(rows: list[Listed], left_out: LeftOut) -> list[Listed]:
    """Two SKUs, or else two barcodes, are two products, so namesakes are told apart by theirs."""
    by_name: dict[str, dict[str, Listed]] = defaultdict(dict)
    kept = []
    places_seen = set()
    for row in rows:
        first = by_name[row.name.casefold()].setdefault(row.code.casefold(), row)
        place = first.line, row.cells.get("place", "").casefold()
        if first is row:
            kept.append(row)
        elif place in places_seen:
            left_out["the same product as an earlier row"].append(row.line)
        else:
            first.elsewhere += [(role, row.cells[role]) for role in _AT_EACH_PLACE if role in row.cells]
            left_out["another place, whose stock was added to the product's"].append(row.line)
        places_seen.add(place)
    for row in kept:
        if row.code and len(by_name[row.name.casefold()]) > 1:
            row.name = f"{row.name} [{row.code}]"
    return kept
