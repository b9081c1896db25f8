"""Which columns hold the product's name and its code. Each candidate is scored by its header and its values."""

from collections import Counter
from functools import partial
from itertools import pairwise

from ....basics import Ambiguous, InputError
from ...tables.dates import day_of, is_date, is_weekday
from ...tables.sheet import NONE
from ..column_names import (
    GOODS_SOLD,
    GOODS_WORDS,
    NAMES,
    QUANTITY_WORDS,
    VARIANTS,
    columns_with,
    has_other_word,
    key_of,
    words_of,
)
from ..layout import EACH_COLUMN
from ..rows.item_lists import has_counts
from . import evidence, scores
from .roles import Columns
from .scores import Scores, best_first, named_scores, winner

_MOST_WEIGHED = 60
"""A wider table has a column for each product."""
_MOST_DIVISORS = 4
_LEAST_DAYS = 5
_MOSTLY = 0.8
_NO_BETTER_THAN_CHANCE = 0.2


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


def find_product(columns: Columns, before: int | None = None) -> None:
    """In a table with its weeks across the top, the columns `before` them label the rows."""
    if columns.reading.product_column in (NONE, EACH_COLUMN):
        return
    named = columns.filled(columns.called(NAMES["product"]))
    if columns.till.headings and not named and "product" not in columns.roles:
        columns.headings = True
        return
    if columns.till.refusal and not named and "product" not in columns.roles:
        raise InputError("file", columns.till.refusal)
    judge = _Judge(columns, before)
    _find_code(columns, judge, named)
    if "product" not in columns.roles:
        _find_name(columns, judge)
    code = columns.roles.get("sku")
    if "product" not in columns.roles and code in named:
        columns.roles["product"] = columns.roles.pop("sku")
    if not columns.has_product:
        _check_one_product(columns, judge)


class _Judge:
    def __init__(self, columns: Columns, before: int | None) -> None:
        self.columns, self.before = columns, before
        self.prices = _unit_prices(columns)

    def as_product(self, column: int) -> float:
        """What the values say, for a name and a code alike."""
        columns = self.columns
        score = scores.PRICES_FIT * (self.price_fit(column) or 0)
        if evidence.restarts(columns.rows, column) or columns.counts_the_file(column):
            score += scores.RULED_OUT
        if columns.belongs_to_the_order(column):
            score += scores.AGAINST
        if len(columns.values(column)) <= len(columns.rows) / 2:
            score += scores.AGAINST
        return score

    def price_fit(self, column: int) -> float | None:
        fits = (evidence.price_fit(self.columns.rows, column, prices) for prices in self.prices)
        return max((fit for fit in fits if fit is not None), default=None)

    def leaves_prices_to_chance(self, column: int) -> bool:
        fit = self.price_fit(column)
        return fit is not None and fit < _NO_BETTER_THAN_CHANCE

    def as_name(self, column: int) -> float:
        columns, values = self.columns, self.columns.values(column)
        score = self.as_product(column)
        if "sku" in columns.roles and evidence.follows(columns.rows, columns.roles["sku"], column):
            score += scores.PRICES_FIT
        elif "sku" in columns.roles and evidence.cuts_across(columns.rows, columns.roles["sku"], column):
            score += 2 * scores.AGAINST
        if sum(has_counts([cell]) for cell in values) > len(values) / 2:
            score += scores.VAGUE_NAME
        if evidence.mostly_codes(values):
            score += scores.AGAINST
        return score

    def as_id(self, column: int, texts: list[int]) -> float:
        if any(evidence.groups(self.columns.rows, column, text) for text in texts):
            return scores.AGAINST
        return self.as_product(column) + scores.AGAINST * self.leaves_prices_to_chance(column)

    def as_unknown(self, column: int, others: list[int]) -> float:
        """With no header in its favour, a column must also not be a category, or leave the price to chance."""
        columns, name = self.columns, self.columns.header[column]
        if has_other_word(name):
            return scores.OTHER_NAME
        score = 0
        is_the_only_text = (
            others == [column]
            and len(set(columns.values(column))) > 1
            and columns.has_quantity_header
            and not columns.has_product
        )
        if not GOODS_WORDS.isdisjoint(words_of(name)) or _has_a_size_or_price(columns, column):
            score += scores.VAGUE_NAME
        elif columns.all_unknown or self.before is not None or is_the_only_text:
            score += scores.HINT
        elif words_of(name)[-1:] == ("name",):
            score += scores.SLIGHT
        if self.leaves_prices_to_chance(column):
            score += scores.AGAINST
        codes = [columns.roles["sku"]] if "sku" in columns.roles else []
        if any(evidence.groups(columns.rows, column, other) for other in others + codes):
            score += scores.AGAINST
        return score


def _unit_prices(columns: Columns) -> list[list[float]]:
    """Each row's price, under every reading of the money that is still open."""
    unknown = columns.spare_numbers()[:_MOST_WEIGHED]
    spelt = [column for column in unknown if evidence.spelt_as_money(columns.values(column))]
    money = columns.priced or spelt
    counts = columns.filled(columns.called(NAMES["quantity"])) or [c for c in unknown if c not in spelt]
    divisors = [columns.roles["quantity"]] if "quantity" in columns.roles else counts[:_MOST_DIVISORS]
    return [
        evidence.for_each(columns.rows, paid, units)
        for paid in money[:_MOST_DIVISORS]
        for units in (None, *divisors)
    ]


def _has_a_size_or_price(columns: Columns, column: int) -> bool:
    """Such as "Coffee name" beside "Coffee size"."""
    *goods, last = words_of(columns.header[column]) or [""]
    beside = ((*goods, "size"), (*goods, "price"))
    return last == "name" and any(words_of(name) in beside for name in columns.header)


def _find_code(columns: Columns, judge: _Judge, named: list[int]) -> None:
    """A till's own id may be new for each batch or shop, so it counts only where no column is the product's name."""
    if "sku" in columns.roles:
        return
    coded = [column for column in named if evidence.mostly_codes(columns.values(column))]
    has_names = "product" in columns.roles or len(coded) < len(named)
    skus = columns.called(NAMES["sku"])
    by_header = named_scores([column for column in skus if has_names or columns.values(column)])
    if not has_names:
        by_header |= dict.fromkeys(coded + columns.filled(columns.called(NAMES["code"])), scores.VAGUE_NAME)
        by_header |= dict.fromkeys(coded[:1], scores.KNOWN_NAME)
    names = [columns.roles["product"]] if "product" in columns.roles else [c for c in named if c not in coded]
    scored = {
        column: score + judge.as_product(column)
        for column, score in by_header.items()
        if not any(evidence.cuts_across(columns.rows, column, name) for name in names[:1])
    }
    scored = {column: score for column, score in scored.items() if score > 0}
    found = winner(scored, partial(evidence.say_the_same, columns.rows))
    if found is None and len(scored) > 1 and not has_names:
        raise _which_product(columns, best_first(scored))
    columns.give("sku", best_first(scored))


def _find_name(columns: Columns, judge: _Judge) -> None:
    by_header = _names_by_header(columns, judge)
    unknown = _unknown_texts(columns, judge.before, bool(by_header))
    plausible = [column for column in unknown if not has_other_word(columns.header[column])]
    # A figure with no header in its favour is never taken for the product, but it can put a text in doubt.
    ids = _unknown_ids(columns) if (unknown or by_header) and not columns.has_product else []
    scored = {column: judge.as_unknown(column, plausible + ids) for column in unknown} | by_header
    scored = {column: score + judge.as_name(column) for column, score in scored.items()}
    scored |= {column: judge.as_id(column, list(scored)) for column in ids if column not in scored}
    found = winner(scored, partial(evidence.say_the_same, columns.rows))
    if found is not None and (found in unknown or found in by_header):
        columns.roles["product"] = found
        if found in unknown and judge.before is None:
            columns.notes.append(
                f"“{columns.headers[found]}” is not a known header. Its values look like products."
            )
        return
    code = columns.roles.get("sku")
    if code is None and scored:
        raise _which_product(columns, best_first(scored))
    if code is not None and _names_are_wanted(columns, code, [*by_header, *plausible]):
        raise _which_product(columns, [*best_first(scored), code])


def _names_by_header(columns: Columns, judge: _Judge) -> Scores:
    vague = columns.filled(columns.called(NAMES["vague product"] + GOODS_SOLD))
    is_about_goods = columns.till.name or columns.called(VARIANTS) or "date" not in columns.roles
    by_header: Scores = {}
    for column in vague:
        if columns.has_numbers(column):
            continue
        if is_about_goods or key_of(columns.header[column]) != "name":
            by_header[column] = scores.VAGUE_NAME
        else:  # on a row of sales, a bare "Name" is as often the customer's
            by_header[column] = scores.HINT + scores.AGAINST * judge.leaves_prices_to_chance(column)
    return by_header | named_scores(columns.filled(columns.called(NAMES["product"])))


def _unknown_ids(columns: Columns) -> list[int]:
    """Whole numbers that may be products' codes. The only such column in a table without units holds those."""
    whole = [
        column
        for column in columns.spare_numbers()[:_MOST_WEIGHED]
        if all(map(str.isdecimal, columns.values(column))) and not has_other_word(columns.header[column])
    ]
    repeating = [column for column in whole if len(set(columns.values(column))) < len(columns.values(column))]
    return repeating if columns.has_quantity_header or len(whole) > 1 else []


def _unknown_texts(columns: Columns, before: int | None, as_rivals: bool) -> list[int]:
    if before is not None:
        return [column for column in columns.spare() if column < before]
    # Text beside several columns of counts, with each date once, is a remark and not a product.
    one_count = len(columns.spare_numbers()) <= 1 or columns.has_quantity_header
    has_a_row_for_each = one_count or columns.days_repeat or "date" not in columns.roles
    if not (as_rivals or has_a_row_for_each or columns.has_product or not any(columns.header)):
        return []
    return [column for column in columns.spare() if not columns.has_numbers(column)][:_MOST_WEIGHED]


def _names_are_wanted(columns: Columns, code: int, candidates: list[int]) -> bool:
    """A code will do for a product, unless most rows have none, or a column says that it holds names."""
    is_sparse = len(columns.values(code)) <= len(columns.rows) / 2
    says_name = any(words_of(columns.header[column])[-1:] == ("name",) for column in candidates)
    return says_name or (is_sparse and bool(candidates))


def _check_one_product(columns: Columns, judge: _Judge) -> None:
    """No column is the product's. Rows that something tells apart may still be several products."""
    varied = [column for column in range(len(columns.header))[: judge.before] if _varies(columns, column)]
    units = columns.called(NAMES["quantity"])[:1]
    varied = [column for column in varied if column not in units][:_MOST_WEIGHED]
    if judge.before is not None:
        doubtful = varied
    elif columns.has_quantity_header:
        worded = [column for column in varied if _is_worded(columns, column)]
        worded += columns.called(NAMES["product"])  # empty in the first rows
        doubtful = worded or (varied if columns.days_repeat or "date" not in columns.roles else [])
    else:  # unless it looks like a row for each sale, each column is a product
        sets_a_price = any((judge.price_fit(column) or 0) > 1 - _NO_BETTER_THAN_CHANCE for column in varied)
        is_by_sale = columns.days_repeat and (
            sets_a_price or not any(columns.header) or _days_are_uneven(columns)
        )
        doubtful = [column for column in varied if is_by_sale and column in columns.spare()]
    if doubtful:
        raise _which_product(columns, best_first({column: judge.as_product(column) for column in doubtful}))
    if columns.has_quantity_header and judge.before is None:
        columns.notes.append("No column names a product, so all rows are one.")


def _days_are_uneven(columns: Columns) -> bool:
    """A table with a column for each product has the same rows each day, one for each hour or shop."""
    rows_a_day = Counter(map(day_of, columns.values(columns.roles["date"])))
    as_usual = max(Counter(rows_a_day.values()).values())
    return len(rows_a_day) >= _LEAST_DAYS and as_usual < _MOSTLY * len(rows_a_day)


def _varies(columns: Columns, column: int) -> bool:
    values = columns.values(column)
    return columns.is_free(column) and len(set(values)) > 1 and not is_date(values[0])


def _is_worded(columns: Columns, column: int) -> bool:
    values = columns.values(column)
    is_a_remark = len(values) <= len(columns.rows) / 2 or all(map(is_weekday, values))
    return not is_a_remark and not columns.has_numbers(column)


def _which_product(columns: Columns, candidates: list[int]) -> Ambiguous:
    others = columns.called(NAMES["sku"] + NAMES["code"]) + columns.spare()
    offered = [
        column
        for column in others
        if _varies(columns, column) and not evidence.spelt_as_money(columns.values(column))
    ]
    choices = columns.choices(list(dict.fromkeys(candidates + offered))) | {NONE: "All rows are one product"}
    if not columns.has_quantity_header and len(columns.spare_numbers()) > 1:
        choices[EACH_COLUMN] = "Each column of figures is a product"
    likely = columns.headers[candidates[0]]
    return Ambiguous("product_column", "it is not clear which column names the product", choices, likely)
