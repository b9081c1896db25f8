"""Which column names the product, or whether each column is one."""

from itertools import pairwise
from statistics import median

from ..model import Ambiguous, InputError, first_few
from .column_names import (
    GOODS_WORDS,
    NAMES,
    QUANTITY_WORDS,
    VARIANTS,
    columns_with,
    has_other_word,
    is_money,
    key_of,
    words_of,
)
from .dates import is_date, is_weekday
from .evidence import figure, mostly_codes, spelt_as_money, steadiness
from .item_lists import has_counts
from .layout import EACH_COLUMN, NONE
from .quantity_column import PRICED, units_or_money
from .roles import MOST_CHOICES, Columns, says_what_it_holds
from .words import TOTAL_ALONE, plain

_CLEARLY = 0.15
_FEW_COLUMNS = 3


def check_one_product_a_row(columns: Columns) -> None:
    """Of "Item 1, Qty 1, Item 2, Qty 2", only a part would be read."""
    if columns.reading.product_column and columns.reading.quantity_column:
        return
    goods = columns_with(columns.header, GOODS_WORDS, QUANTITY_WORDS)
    counts = columns_with(columns.header, QUANTITY_WORDS, frozenset())
    words = [set(words_of(name)) for name in columns.header]
    pairs = [
        (count - 1, count)
        for count in counts
        if count - 1 in goods and columns.has_numbers(count) and not columns.has_numbers(count - 1)
    ]
    for (name, count), (next_name, next_count) in pairwise(pairs):
        if words[name] ^ words[next_name] == words[count] ^ words[next_count]:
            raise InputError(
                "file",
                f"has products side by side, under “{columns.headers[name]}” and “{columns.headers[next_name]}”; "
                "give each product a row of its own",
            )


def product_by_name(columns: Columns) -> None:
    chosen = columns.reading.product_column
    if chosen in (NONE, EACH_COLUMN):
        return
    sure = columns.filled(columns.called(NAMES["product"]))
    if columns.till.headings and not sure and "product" not in columns.roles:
        columns.headings = True
        return
    columns.give("sku", columns.called(NAMES["sku"]))
    if "product" in columns.roles:
        return
    vague = columns.filled(columns.called(NAMES["vague product"]))
    vague = [column for column in vague if not columns.has_numbers(column)]
    worded = [column for column in sure if not mostly_codes(columns.values(column))]
    described = [column for column in vague if "descri" in key_of(columns.header[column])]
    if sure and described and not worded:  # "Item" holds the codes, and "Description" the names
        columns.give("sku", sure)
        columns.give("product", described)
    elif sure:
        columns.give("product", worded + sure)
    elif vague and all(mostly_codes(columns.values(column)) for column in vague):  # such as orders' numbers
        raise _which_product(columns, vague + _unknown_texts(columns))
    elif vague:
        _choose(columns, _rivals_of(columns, vague))


def _rivals_of(columns: Columns, vague: list[int]) -> list[int]:
    """A "Name" may be the customer's, and a "Description" a remark."""
    half = len(columns.rows) / 2
    candidates = [column for column in vague if len(columns.values(column)) > half] or vague
    is_alone = len(candidates) == 1
    is_name = key_of(columns.header[candidates[0]]) == "name"
    if not is_alone or (is_name and not columns.till.name and not columns.called(VARIANTS)):
        candidates += [column for column in _unknown_texts(columns) if len(columns.values(column)) > half]
    return _following_the_sku(columns, candidates)[:1] or candidates


def _following_the_sku(columns: Columns, candidates: list[int]) -> list[int]:
    """The columns in which each SKU has one text, and most texts one SKU."""
    if "sku" not in columns.roles:
        return []
    sku = columns.roles["sku"]
    following = []
    for column in candidates:
        pairs = {(row[sku], row[column]) for row in columns.rows if row[sku]}
        if pairs and len(pairs) == len(dict(pairs)) < 2 * len({text for _, text in pairs}):
            following.append(column)
    return following


def _unknown_texts(columns: Columns) -> list[int]:
    return [
        column
        for column in columns.spare()
        if not columns.has_numbers(column) and not has_other_word(columns.header[column])
    ]


def product_by_values(columns: Columns) -> None:
    """Where no header is known to mean the product."""
    if "product" in columns.roles or columns.headings or columns.reading.product_column:
        return
    if "sku" in columns.roles and not columns.values(columns.roles["sku"]):
        del columns.roles["sku"]
    columns.give("sku", columns.filled(columns.called(NAMES["code"])))
    texts = [column for column in columns.spare() if not columns.has_numbers(column)]
    if "sku" in columns.roles:
        _name_beside_sku(columns)
    elif texts and _rows_name_products(columns):
        evident = [column for column in texts if _evidently_products(columns, column)]
        if len(evident) != 1:
            raise _which_product(columns, texts)
        columns.roles["product"] = evident[0]
        columns.notes.append(
            f"“{columns.headers[evident[0]]}” is not a known header. Its values look like products."
        )
    elif "quantity" in columns.roles:
        varied = [column for column in range(len(columns.header)) if _tells_rows_apart(columns, column)]
        worded = [
            column
            for column in varied
            if not columns.has_numbers(column) and not _is_a_remark(columns, column)
        ]
        worded += columns.called(NAMES["product"])  # empty in the first rows
        if worded or (varied and columns.days_repeat):
            raise _which_product(columns, worded or varied)
        columns.notes.append("No column names a product, so all rows are one.")


def _is_a_remark(columns: Columns, column: int) -> bool:
    values = columns.values(column)
    return len(values) <= len(columns.rows) / 2 or all(map(is_weekday, values))


def _name_beside_sku(columns: Columns) -> None:
    unknown, sku = _unknown_texts(columns), columns.roles["sku"]
    named = [column for column in unknown if _is_a_name(columns, column)]
    if unknown and len(columns.values(sku)) <= len(columns.rows) / 2:
        raise _which_product(columns, [*unknown, sku])
    columns.give("product", _following_the_sku(columns, named + unknown))
    if named and "product" not in columns.roles:
        raise _which_product(columns, [*named, sku])


def _is_a_name(columns: Columns, column: int) -> bool:
    return words_of(columns.header[column])[-1:] == ("name",)


def _evidently_products(columns: Columns, column: int) -> bool:
    """A "Coffee name" sets the price, and a "Patient name" does not."""
    values = columns.values(column)
    if columns.all_unknown:
        return not has_other_word(columns.header[column])
    if sum(has_counts([cell]) for cell in values) > len(values) / 2:
        return True
    if not _is_a_name(columns, column) or has_other_word(columns.header[column]):
        return False
    goods = words_of(columns.header[column])[:-1]
    if any(words_of(name) in ((*goods, "size"), (*goods, "price")) for name in columns.header):
        return True
    price = next((columns.roles[role] for role in PRICED if role in columns.roles), None)
    if price is None:
        return False
    own, overall = (steadiness(columns.rows, product, price) or 0 for product in (column, None))
    return own > overall + _CLEARLY


def _rows_name_products(columns: Columns) -> bool:
    """Text beside several columns of counts, with each date once, is a remark and not a product."""
    one_count = len(columns.spare_numbers()) <= 1 or "quantity" in columns.roles
    return one_count or columns.days_repeat or not any(columns.header) or "date" not in columns.roles


def _tells_rows_apart(columns: Columns, column: int) -> bool:
    values = columns.values(column)
    return columns.is_free(column) and len(set(values)) > 1 and not is_date(values[0])


def _choose(columns: Columns, candidates: list[int]) -> None:
    if len(candidates) > 1:
        raise _which_product(columns, candidates)
    columns.roles["product"] = candidates[0]


def _which_product(columns: Columns, candidates: list[int]) -> Ambiguous:
    def likeness(column: int) -> tuple[bool, bool, bool]:
        values = columns.values(column)
        return (
            not has_other_word(columns.header[column]),
            not mostly_codes(values),
            len(set(values)) < len(values),
        )

    choices = columns.choices(candidates) | {NONE: "All rows are one product"}
    likely = columns.headers[max(candidates[:MOST_CHOICES], key=likeness)]
    return Ambiguous("product_column", "it is not clear which column names the product", choices, likely)


def product_beside_weeks(columns: Columns, first_week: int) -> None:
    """In a table with its weeks across the top, any column before them may label the rows."""
    product_by_name(columns)
    if columns.has_product or columns.reading.product_column:
        return
    columns.give("sku", columns.filled(columns.called(NAMES["code"])))
    labels = [column for column in columns.spare() if column < first_week]
    others = [column for column in range(first_week) if _tells_rows_apart(columns, column)]
    if labels and not columns.has_product:
        _choose(columns, labels)
    elif others and not columns.has_product:
        raise _which_product(columns, others)


def a_column_for_each(columns: Columns) -> list[int]:
    """The products' columns, in a table whose rows name none. They must not be takings."""
    counts = columns.spare_numbers()
    numbers = [column for column in range(len(columns.header)) if columns.has_numbers(column)]
    money = [column for column in numbers if is_money(columns.header[column])]
    if not counts:
        raise _no_units(columns, money)
    if columns.reading.product_column != EACH_COLUMN and "date" in columns.roles:
        _check_not_takings(columns, counts, money)
    unused = [
        columns.headers[column] for column in numbers if column not in (*counts, columns.roles.get("date"))
    ]
    if unused:
        columns.notes.append(f"Not taken for products: {first_few(unused, MOST_CHOICES)}.")
    # A product that came in later has nothing in the first rows.
    later = [
        column
        for column, name in enumerate(columns.header)
        if name and not columns.values(column) and not says_what_it_holds(name)
    ]
    return sorted(counts + later)


def _no_units(columns: Columns, money: list[int]) -> InputError:
    unclear = units_or_money(columns)
    if not unclear or len(money) > 1:
        return InputError(
            "file", "has no column of products or of units sold; export sales by item, not takings"
        )
    name = columns.headers[unclear[0]]
    reason = f"no column names a product, and “{name}” may be takings; if it is, export sales by item"
    return Ambiguous("quantity_column", reason, {name: f"“{name}” is the units sold of one product"}, name)


def _check_not_takings(columns: Columns, counts: list[int], money: list[int]) -> None:
    priced = [column for column in counts if spelt_as_money(columns.values(column))]
    worded = [column for column in counts if has_other_word(columns.header[column])]
    beside = [column for column in money if not TOTAL_ALONE.fullmatch(plain(columns.header[column]))]
    fractional = all(median(figure(cell) % 1 for cell in columns.values(column)) for column in counts)
    mostly_money = max(len(priced), len(worded)) > len(counts) / 2 or _FEW_COLUMNS * len(beside) >= len(
        counts
    )
    if mostly_money or (fractional and len(counts) > 1):
        names = first_few([columns.headers[column] for column in counts], MOST_CHOICES)
        reason = (
            "no column names a product, and the figures may be takings; if they are, export sales by item"
        )
        raise Ambiguous("product_column", reason, {EACH_COLUMN: f"They are units sold of {names}"})
