"""Opens the exports, finds the tables of sales among them, and shows a table's first rows beside any question."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace

from ...basics import Ambiguous, InputError
from ...limits import MAX_FILE_BYTES
from ..tables.dates import is_date
from ..tables.sheet import NONE, Head, open_sheets
from .column_names import key_of
from .columns.evidence import headers_of
from .columns.header import find_layout
from .joins.join_keys import key_between
from .joins.joined import Join
from .joins.source import Source
from .layout import EACH_COLUMN, Layout, Reading
from .preview import COLUMNS_SHOWN, ROWS_SHOWN, shortened
from .report_periods import period_of, which_period
from .rows.cells_to_journal import read_journal
from .rows.journal import Journal

_COLUMN_ANSWERS = ("date_column", "product_column", "quantity_column", "price_column")
_MOST_KINDS_JOINED = 12


@dataclass
class _Export:
    """A table, with the others that it looks up."""

    source: Source
    joins: list[Join] = field(default_factory=list)
    unneeded: list[Source] = field(default_factory=list)
    """Tables that belong with it, such as one of customers, and say nothing of what was sold."""

    @property
    def partners(self) -> list[Source]:
        return [partner for join in self.joins for partner in join.partners] + self.unneeded


def read_exports(files: Sequence[tuple[str, bytes]], reading: Reading) -> list[Journal]:
    if not files:
        raise InputError("file", "none was given; choose an export of sales")
    several = len(files) > 1
    if several and sum(len(data) for _, data in files) > MAX_FILE_BYTES:
        raise InputError("files", f"are over the limit of {MAX_FILE_BYTES // 2**20} MB together; give fewer")
    by_file = [_sources(name, data, reading, several) for name, data in files]
    exports = _joined([source for sources in by_file for source in sources], reading, several)
    journals = []
    for sources in by_file:
        own = [exports[source] for source in sources if source in exports]
        is_looked_up = len(own) < len(sources)
        for export in _of_sales(own, reading, several, is_looked_up):
            with _about(export.source, several):
                journals.append(_read(export, reading, several))
            if sum(len(each.line) / each.layout.most_sales for each in journals) > 1:
                raise InputError("files", "together have more sales than the limit for one file; give fewer")
    if not journals:
        raise InputError("files", "have no table of sales among them; add the export of what was sold")
    return journals


@contextmanager
def _about(source: Source | str, several: bool) -> Iterator[None]:
    """Says which file a question or a fault belongs to."""
    file = source if isinstance(source, str) else source.file
    try:
        yield
    except Ambiguous as question:
        question.rows = [] if isinstance(source, str) else _first_rows(source)
        question.file = file if several else ""
        if question.field == "periods" and not isinstance(source, str):
            question.file = _report_name(source)
        raise
    except InputError as error:
        raise (error.within(file) if several else error) from None


def _sources(file: str, data: bytes, reading: Reading, several: bool) -> list[Source]:
    with _about(file, several):
        sheets = open_sheets(data, reading.encoding)
        if reading.sheet and reading.sheet not in sheets and not several:
            raise InputError("sheet", f"{reading.sheet!r} is not among {', '.join(sheets)}")
        sources = [Source(file, name if len(sheets) > 1 else "", sheet) for name, sheet in sheets.items()]
        return [source for source in sources if source.head] or sources[:1]


def _joined(sources: list[Source], reading: Reading, several: bool) -> dict[Source, _Export]:
    """Without the tables that another looks up."""
    kinds = defaultdict(list)
    for source in sources:
        kinds[source.columns].append(source)
    exports = {source: _Export(source) for source in sources}
    if not 1 < len(kinds) <= _MOST_KINDS_JOINED:
        return exports
    lookups = [kind for kind in kinds.values() if _may_be_looked_up(kind[0], reading)]
    for source in sorted(
        sources, key=lambda source: (source.sheet_name != reading.sheet, not source.is_of_sales)
    ):
        if source in exports and _may_be_lines(source, lookups):
            with _about(source, several):
                _find_partners(exports[source], [kind for kind in lookups if source not in kind], reading)
            for partner in exports[source].partners:
                exports.pop(partner, None)
    return exports


def _may_be_looked_up(source: Source, reading: Reading) -> bool:
    return bool(source.body) and source.sheet_name != reading.sheet and not source.is_of_sales


def _may_be_lines(source: Source, lookups: list[list[Source]]) -> bool:
    """A list of products may look up its kinds, but only once the lines have looked it up."""
    if not source.body:
        return False
    is_a_lookup = any(source in kind for kind in lookups)
    return not is_a_lookup or source.has_orders or source.has_quantities or source.has_dates


def _find_partners(export: _Export, kinds: list[list[Source]], reading: Reading) -> None:
    """A partner may bring the key to another, so the search starts again after each."""
    for kind in kinds:
        key = key_between(export.source, kind, reading)
        if key is None:
            continue
        if key.wanted:
            export.joins.append(Join(export.source, kind, key))
            export.source = export.joins[-1].source()
        else:
            export.unneeded += kind
        _find_partners(export, [other for other in kinds if other is not kind], reading)
        return


def _of_sales(sheets: list[_Export], reading: Reading, several: bool, may_be_none: bool) -> list[_Export]:
    """Those of one file's tables that are to be read."""
    chosen = [export for export in sheets if export.source.sheet_name == reading.sheet]
    if chosen or (len(sheets) == 1 and not may_be_none):
        return chosen or sheets
    dated, reports, undated = list[_Export](), list[_Export](), list[_Export]()
    for export in sheets:
        try:
            layout = _layout(export.source, reading, several)
            (reports if layout.period else dated).append(export)
        except Ambiguous as question:
            (undated if question.field == "periods" or not export.source.has_dates else dated).append(export)
        except InputError:
            continue
    if reports and not dated:
        return reports
    found = dated or undated
    if len(found) > 1:
        names = [export.source.sheet_name for export in found]
        with _about(found[0].source.file, several):
            choices = {name: name for name in names}
            raise Ambiguous("sheet", "more than one sheet looks like sales", choices, names[0])
    # If none has sales, reading the first one says why.
    return found or sheets[: 0 if may_be_none and several else 1]


def _read(export: _Export, reading: Reading, several: bool) -> Journal:
    source = export.source
    if any(join.gives_dates for join in export.joins):
        reading = reading.replace(blank_dates="skip")
    layout = _layout(source, reading, several)
    for join in export.joins:
        if join.has_namesakes:
            layout.roles.setdefault("sku", layout.headers.index(join.lines.header[join.key.own]))
    name = _report_name(source) if layout.period else source.file
    journal = read_journal(name, source.sheet, source.head, layout, reading)
    journal.preview = journal.preview.linked_by({join.lines.header[join.key.own] for join in export.joins})
    journal.notes[:0] = [join.note() for join in export.joins]
    journal.notes += [
        f"{table.name} says nothing of what was sold, and was not used." for table in export.unneeded
    ]
    journal.warnings += [warning for join in export.joins for warning in join.warnings()]
    return journal


def _layout(source: Source, reading: Reading, several: bool) -> Layout:
    layout = find_layout(source.head, _for_these_columns(reading, source) if several else reading)
    if not layout.is_report:
        return layout
    found = period_of(source.file, _report_name(source), source.head[: layout.first_row - 1], reading)
    if found is None:
        raise which_period()
    period, note = found
    return replace(layout, period=period, notes=[note, *layout.notes])


def _report_name(source: Source) -> str:
    return f"{source.file}, {source.sheet_name}" if source.sheet_name else source.file


def _for_these_columns(reading: Reading, source: Source) -> Reading:
    """Among several files, an answer that names a column is for those that have it."""
    names = {*source.columns, NONE, EACH_COLUMN}
    given = reading.model_dump(include=set(_COLUMN_ANSWERS), exclude_none=True)
    absent = [
        field for field, name in given.items() if key_of(name) not in names and not name.startswith("Column ")
    ]
    return reading.replace(**dict.fromkeys(absent))


def _first_rows(source: Source) -> Head:
    rows = [row for row in source.head[source.header_row :] if any(row)][:ROWS_SHOWN]
    if rows and any(map(is_date, rows[0])) and any(map(is_date, rows[-1])):
        rows = [headers_of([""] * len(rows[0])), *rows]
    return [list(map(shortened, row[:COLUMNS_SHOWN])) for row in rows]
