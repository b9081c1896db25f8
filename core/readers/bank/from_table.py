"""A statement in a text file or a workbook."""

from datetime import date
from itertools import islice

from ...basics import PENNY_DECIMALS, Ambiguous, InputError, counted
from ..tables.numbers import Decimal, decimal_mark
from ..tables.sheet import NONE, Sheet, open_sheets
from .amounts import Money, settled
from .bank_columns import MONEY_ROLES, Columns, as_answered, columns_of
from .bank_figures import figure, unmarked
from .rows import Gathered, days_of, gathered
from .running import Step
from .statement import NO_BALANCE, Movement, Statement, StatementReading

_SAMPLE_ROWS = 200
_ROWS_SHOWN = 5
_CELLS_SHOWN = 20


def from_table(data: bytes, reading: StatementReading) -> Statement:
    sheet, columns = _sheet(open_sheets(data, reading.encoding), reading.sheet)
    try:
        return _statement(sheet, as_answered(columns, reading), reading)
    except Ambiguous as question:
        first_rows = islice(sheet.rows(), columns.first_row, columns.first_row + _ROWS_SHOWN)
        question.rows = [row[:_CELLS_SHOWN] for row in (columns.headers, *first_rows)]
        raise


def _sheet(sheets: dict[str, Sheet], chosen: str | None) -> tuple[Sheet, Columns]:
    found = {name: columns_of(list(islice(sheet.rows(), _SAMPLE_ROWS))) for name, sheet in sheets.items()}
    tables = {name: columns for name, columns in found.items() if columns}
    if not tables:
        raise InputError(
            "file", "has no columns of dates and amounts; download the bank's statement as CSV or OFX"
        )
    name = next(iter(tables)) if len(tables) == 1 else chosen
    if name is None or name not in tables:
        raise Ambiguous("sheet", "which sheet is the statement?", {name: name for name in tables})
    return sheets[name], tables[name]


def _statement(sheet: Sheet, columns: Columns, reading: StatementReading) -> Statement:
    found = gathered(sheet, columns, reading.account)
    dated = [(line.row, line.cells[columns.roles["date"]]) for line in found.lines]
    dated += [(stated.row, stated.day) for stated in found.stated if stated.day]
    days, date_notes = days_of(dated, len(found.lines), reading.dates)

    places = [*columns.figures, *(columns.roles[role] for role in MONEY_ROLES if role in columns.roles)]
    cells = {unmarked(line.cells[place]): None for line in found.lines for place in places}
    decimal, decimal_notes = (
        (reading.decimal, []) if reading.decimal else decimal_mark(cells, (), sheet.delimiter, alike=False)
    )
    figures = {
        place: [figure(line.cells[place], decimal, f"row {line.row}") for line in found.lines]
        for place in places
    }
    steps, money_notes = settled(Money(columns, found.lines, days, figures), reading)

    if reading.balance_column == NONE:
        balance, day, balance_notes = None, None, ["The balance was left out, as you asked."]
    else:
        days_by_row = {row: day for (row, _), day in zip(dated, days, strict=True)}
        balance, day, balance_notes = _closing(steps, found, days_by_row, decimal)
    notes = [*balance_notes, *money_notes, *sheet.notes, *date_notes, *decimal_notes]
    if not any(step.text for step in steps):
        notes.append("No column says who was paid, so no bills can be found.")
    if found.not_booked:
        notes.append(f"Left out: {counted(found.not_booked, 'rows')} that the bank has not booked.")
    movements = tuple(Movement(step.day, step.amount, step.text) for step in steps if step.amount)
    return Statement(movements, balance, day, tuple(notes))


def _closing(
    steps: list[Step], found: Gathered, days_by_row: dict[int, date], decimal: Decimal
) -> tuple[float | None, date | None, list[str]]:
    with_balance = [place for place, step in enumerate(steps) if step.balance is not None]
    if with_balance:
        last, later = steps[with_balance[-1]], steps[with_balance[-1] + 1 :]
        same_day = sum(step.amount for step in later if step.day == last.day)
        note = (
            f"The latest balance is in row {last.row}. Of the rows after it, only that day's are counted in."
        )
        notes = [note] if later else []
        return round((last.balance or 0.0) + same_day, PENNY_DECIMALS), last.day, notes
    if not found.stated:
        return None, None, [NO_BALANCE]
    end = steps[-1].day
    stated = max(found.stated, key=lambda stated: days_by_row.get(stated.row, end))
    note = f"The balance is the one stated in row {stated.row}."
    if not stated.day:
        note += " It has no date, and is taken to follow the latest payment."
    return figure(stated.amount, decimal, f"row {stated.row}"), days_by_row.get(stated.row, end), [note]
