"""A bank statement: bytes, then movements of money, then the balance and the payments that repeat."""

from .payees import payee_words
from .reading import read_statement
from .repeating import Repeating, repeating_in
from .statement import Positive, Statement, StatementReading

__all__ = [
    "Positive",
    "Repeating",
    "Statement",
    "StatementReading",
    "payee_words",
    "read_statement",
    "repeating_in",
]
