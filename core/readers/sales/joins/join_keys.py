"""Whether one table looks up another, by which key, and which of its columns are wanted."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice

from ....basics import Ambiguous
from ...tables.dates import is_date
from ...tables.sheet import NONE, rows_in_batches
from ...tables.words import plain
from ..column_names import (
    CATEGORY_KEYS,
    ID_WORDS,
    MONEY_BY_WORD,
    MONEY_WORDS,
    NAMES,
    OTHER_MONEY_WORDS,
    OTHER_WORDS,
    PRICED_NAMES,
    STATUS_COLUMNS,
    VARIANTS,
    columns_called,
    columns_with,
    has_other_word,
    is_known,
    key_of,
    words_of,
)
from ..columns import evidence, scores
from ..layout import Reading
from .source import Source

ROWS_AT_ONCE = 500

_MOST_KEYS = 12
_NEARLY_ALL = 0.9
_MOSTLY = 0.8
_STEM = 4
_EXAMPLES = 3
_LONGEST_SMALL_NUMBER = 3
_NOT_GOODS = OTHER_WORDS - ID_WORDS - {"type"}


@dataclass(frozen=True)
class Key:
    own: int
    partner: int
    wanted: tuple[int, ...]
    """The partner's columns that say what the table itself does not."""


def as_key(cell: str) -> str:
    """One export writes #0042, and another 42 or 42.0."""
    bare = cell.strip().removesuffix(".0")
    return bare.lstrip("#0").casefold() or bare


def heading(partner: Source, column: int) -> str:
    """Beside the lines' own columns, a list's "Name" has to say whose it is."""
    name = partner.header[column]
    return f"Product {name.lower()}" if key_of(name) in NAMES["vague product"] else name


def key_between(lines: Source, partners: list[Source], reading: Reading) -> Key | None:
    """`partners` have the same columns, and a row for each key."""
    partner = partners[0]
    wanted = {own: _wanted(lines, partner, own) for own in _key_columns(lines)}
    pairs = [
        Key(own, theirs, tuple(sorted(columns - {theirs})))
        for theirs in _unique_columns(partner)
        for own, columns in wanted.items()
    ]
    pairs = [key for key in pairs if key.wanted or _belongs_all_the_same(lines, partner, key)]
    answers = (reading.join_on or "").split(";")
    if _answer(lines, partner, None) in answers:
        return None
    for key in pairs:
        if _answer(lines, partner, key) in answers:
            return key
    named = [key for key in pairs if _by_names(lines, partner, key) >= scores.ENOUGH]
    scored = _scored(lines, partners, named) or _scored(
        lines, partners, [key for key in pairs if key not in named]
    )
    keys = list(scored)
    found = scores.winner(dict(enumerate(scored.values())), lambda a, b: _agree(lines, keys[a], keys[b]))
    if found is not None:
        return keys[found]
    if keys and (named or (partner.has_dates and not lines.has_dates)):
        raise _which_key(lines, partner, sorted(keys, key=lambda key: -scored[key]), reading)
    return None


def _belongs_all_the_same(lines: Source, partner: Source, key: Key) -> bool:
    """Customers have nothing to add. Lines that are one to an order look like that, and are the sales themselves."""
    are_lines = key_of(lines.header[key.own]) in NAMES["order"] and (
        partner.has_quantities or partner.goods_columns
    )
    return _by_names(lines, partner, key) >= scores.ENOUGH and not are_lines


def _key_columns(table: Source) -> list[int]:
    units = columns_called(table.header, NAMES["quantity"])
    return [
        column
        for column, name in enumerate(table.header)
        if (values := table.values(column)) and column not in units and not _is_about_money(name)
        if not is_date(values[0]) and ":" not in values[0] and not evidence.spelt_as_money(values)
    ]


def _is_about_money(header: str) -> bool:
    """As "buy_price" is, and "sales_id" is not."""
    words = words_of(header)
    return not MONEY_WORDS.isdisjoint(words) and ID_WORDS.isdisjoint(words)


def _unique_columns(table: Source) -> list[int]:
    def is_unique(values: list[str]) -> bool:
        return len(set(values)) > _NEARLY_ALL * len(values) and len(values) > len(table.body) / 2

    return [column for column in _key_columns(table) if is_unique(table.values(column))][:_MOST_KEYS]


def _by_names(lines: Source, partner: Source, key: Key) -> float:
    own, theirs = lines.header[key.own], partner.header[key.partner]
    own_words, their_words = (set(words_of(name)) - ID_WORDS for name in (own, theirs))
    if key_of(own) == key_of(theirs):  # each table may have an "id" of its own
        return scores.AGAINST if key_of(own) == "id" else scores.KNOWN_NAME
    if not their_words:  # the "id" of orders.csv
        stems = {word[:_STEM] for word in plain(partner.name).split()}
        is_meant = any(word[:_STEM] in stems for word in own_words) and not ID_WORDS.isdisjoint(words_of(own))
        if is_meant:
            return scores.KNOWN_NAME
    kinds = (NAMES["order"], NAMES["sku"] + NAMES["code"], NAMES["product"])
    if any(key_of(own) in names and key_of(theirs) in names for names in kinds):
        return scores.HINT
    return scores.HINT if own_words and their_words and own_words <= their_words else 0


def _scored(lines: Source, partners: list[Source], keys: list[Key]) -> dict[Key, float]:
    """Without the keys that find few partners. Small numbers find one in any table, and prove little."""
    values = {key.own: set(map(as_key, lines.values(key.own))) for key in keys}
    found = _found_in(partners, {key.partner for key in keys}, set().union(*values.values()))
    scored = {}
    for key in keys:
        own, by_names = values[key.own], _by_names(lines, partners[0], key)
        share = len(own & found[key.partner]) / len(own)
        if share < _MOSTLY and not (share and by_names >= scores.KNOWN_NAME):
            continue
        is_telling = any(not value.isdecimal() or len(value) > _LONGEST_SMALL_NUMBER for value in own)
        scored[key] = by_names + (scores.PRICES_FIT if is_telling else 0) + share
        if evidence.restarts(lines.body, key.own):
            scored[key] += scores.AGAINST
    return scored


def _found_in(partners: list[Source], columns: set[int], values: set[str]) -> dict[int, set[str]]:
    found: dict[int, set[str]] = {column: set() for column in columns}
    for batch in batches_of(partners) if columns else ():
        for column in columns:
            found[column] |= values.intersection(map(as_key, (row[column] for row in batch)))
        if all(len(seen) == len(values) for seen in found.values()):
            break
    return found


def batches_of(tables: list[Source]) -> Iterator[list[list[str]]]:
    """The rows under the headers, none shorter than its header."""
    for table in tables:
        rows, width = islice(table.sheet.rows(), table.header_row + 1, None), len(table.header)
        for batch in rows_in_batches(rows, ROWS_AT_ONCE):
            yield batch if min(map(len, batch)) >= width else [row + [""] * width for row in batch]


def _agree(lines: Source, one: Key, other: Key) -> bool:
    """A code and a name may both lead to the same product."""
    return one.partner != other.partner and evidence.say_the_same(lines.body, one.own, other.own)


def _wanted(lines: Source, partner: Source, own: int) -> set[int]:
    """An order's money is the whole order's, a customer's name no product's, and a list's quantity is stock."""
    name = lines.header[own]
    is_a_code = key_of(name) in NAMES["sku"] + NAMES["code"] + NAMES["product"]
    may_be_orders = partner.has_dates and not is_a_code and not partner.has_stock
    if may_be_orders and (not lines.has_dates or key_of(name) in NAMES["order"]):
        is_someone = key_of(name) not in NAMES["order"] and not _NOT_GOODS.isdisjoint(words_of(name))
        wanted = [] if is_someone and "order" not in words_of(name) else _of_orders(lines, partner)
    elif is_a_code or _NOT_GOODS.isdisjoint(words_of(name)):
        wanted = _of_goods(lines, partner, own)
    else:
        wanted = []
    taken = {key_of(name) for name in lines.header}
    return {column for column in wanted if key_of(heading(partner, column)) not in taken}


def _of_orders(lines: Source, partner: Source) -> list[int]:
    names = (*NAMES["currency"], *(name for names in STATUS_COLUMNS.values() for name in names))
    return ([] if lines.has_dates else partner.date_columns) + columns_called(partner.header, names)


def _of_goods(lines: Source, partner: Source, own: int) -> list[int]:
    def lacking(own: tuple[str, ...], theirs: tuple[str, ...]) -> list[int]:
        return [] if columns_called(lines.header, own) else columns_called(partner.header, theirs)

    prices = NAMES["net price"] + NAMES["price"] + NAMES["vague price"]
    wanted = lacking(CATEGORY_KEYS, CATEGORY_KEYS) + lacking(
        NAMES["cost"] + NAMES["goods cost"], NAMES["cost"]
    )
    own_money = columns_called(lines.header, PRICED_NAMES)
    if not own_money + columns_with(
        lines.header, frozenset().union(*MONEY_BY_WORD.values()), OTHER_MONEY_WORDS
    ):
        worded = columns_with(partner.header, MONEY_BY_WORD["vague price"], OTHER_MONEY_WORDS)
        wanted += columns_called(partner.header, prices) or worded[:1]
    if any(not evidence.cuts_across(lines.body, own, column) for column in lines.name_columns):
        return wanted
    wanted += lacking(VARIANTS, VARIANTS) + partner.name_columns[:1]
    if not partner.name_columns:  # its names are under a header that is not known, or in a further table
        wanted += [column for column in _key_columns(partner) if _may_lead_to_names(partner, column)]
    return wanted


def _may_lead_to_names(partner: Source, column: int) -> bool:
    name = partner.header[column]
    if not ID_WORDS.isdisjoint(words_of(name)):
        return _NOT_GOODS.isdisjoint(words_of(name))
    return not (is_known(name) or has_other_word(name) or evidence.mostly_numbers(partner.values(column)))


def _answer(lines: Source, partner: Source, key: Key | None) -> str:
    if key is None:
        return f"{NONE}={partner.header[0]}"
    return f"{lines.header[key.own]}={partner.header[key.partner]}"


def _in_words(lines: Source, partner: Source, key: Key) -> str:
    examples = ", ".join(list(dict.fromkeys(partner.values(key.partner)))[:_EXAMPLES])
    return (
        f"“{lines.header[key.own]}” matches “{partner.header[key.partner]}” in {partner.name} ({examples}…)"
    )


def _which_key(lines: Source, partner: Source, keys: list[Key], reading: Reading) -> Ambiguous:
    """Each answer carries the earlier ones, since three tables may need two."""
    earlier = f"{reading.join_on};" if reading.join_on else ""
    choices = {
        earlier + _answer(lines, partner, key): _in_words(lines, partner, key) for key in keys[:_MOST_KEYS]
    }
    choices[earlier + _answer(lines, partner, None)] = "They do not belong together"
    reason = f"it is not clear which column of {lines.name} leads to the rows of {partner.name}"
    return Ambiguous("join_on", reason, choices, next(iter(choices)))
