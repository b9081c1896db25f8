"""A statement's format is found from its bytes, never from its name."""

from ..tables.sheet import within_limit
from .from_table import from_table
from .ofx import from_ofx, is_ofx
from .statement import Statement, StatementReading


def read_statement(data: bytes, reading: StatementReading | None = None) -> Statement:
    read = from_ofx if is_ofx(within_limit(data)) else from_table
    return read(data, reading or StatementReading())
