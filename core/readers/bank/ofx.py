"""A statement in OFX or QFX. The older, SGML form closes no values, so both forms are read as a run of tags."""

import html
import re
from dataclasses import dataclass, field
from datetime import date

from ...basics import InputError
from ..tables.dates import readings
from ..tables.encoding import encoding_of
from ..tables.numbers import number
from ..tables.words import tidy
from .statement import (
    Movement,
    Statement,
    StatementReading,
    check_count,
    checked_amount,
    shown,
    which_account,
)

Fields = dict[str, str]

_START = re.compile(rb"(?i)OFXHEADER|<OFX[ >]")
_START_WITHIN_BYTES = 4_000
_TAG = re.compile(r"<(/?[\w.]{1,40})>([^<]*)")
_CDATA = re.compile(r"<!\[CDATA\[([^<]{0,500}?)\]\]>")
_STATEMENTS = ("STMTRS", "CCSTMTRS")
_WANTED = ("DTPOSTED", "TRNAMT", "NAME", "MEMO", "BALAMT", "DTASOF")
_LONGEST_VALUE = 200
_DATE_DIGITS = len("20270331")


@dataclass
class _Account:
    is_card: bool
    name: str = ""
    payments: list[Fields] = field(default_factory=list)
    ledger: Fields = field(default_factory=dict)
    is_whole: bool = False


def is_ofx(data: bytes) -> bool:
    return bool(_START.search(data[:_START_WITHIN_BYTES].replace(b"\0", b"")))


def from_ofx(data: bytes, reading: StatementReading) -> Statement:
    codec, notes = (reading.encoding, ()) if reading.encoding else encoding_of(data)
    try:
        text = data.decode(codec, "replace")
    except (UnicodeError, LookupError):
        raise InputError("encoding", f"the file cannot be read as {codec}; try utf-8") from None
    accounts = _accounts(_CDATA.sub(r"\1", text))
    if not accounts or not all(account.is_whole for account in accounts):
        raise InputError("file", "holds no whole bank statement; download it again")
    by_name = _by_name(accounts)
    account = by_name[which_account(by_name, reading.account)]
    movements = [_movement(fields, place) for place, fields in enumerate(account.payments, start=1)]
    in_order = tuple(sorted((each for each in movements if each.amount), key=lambda each: each.day))
    if account.is_card:
        return Statement(
            in_order, None, None, ("This is a credit card's, so it gives no bank balance.", *notes)
        )
    if not account.ledger.get("BALAMT"):
        return Statement(in_order, None, None, ("The file gives no balance. Type it in yourself.", *notes))
    balance = _amount(account.ledger["BALAMT"], "the balance")
    return Statement(in_order, balance, _day(account.ledger.get("DTASOF", ""), "the balance"), notes)


def _accounts(text: str) -> list[_Account]:
    accounts: list[_Account] = []
    filling: Fields = {}
    records = 0
    for match in _TAG.finditer(text):
        tag = match[1].upper()
        if tag in _STATEMENTS:
            accounts.append(_Account(is_card=tag == "CCSTMTRS"))
        if not accounts:
            continue
        records += tag == "STMTTRN" or tag in _STATEMENTS
        check_count(records - 1)
        filling = _after(tag, match[2], accounts[-1], filling)
    return accounts


def _after(tag: str, value: str, account: _Account, filling: Fields) -> Fields:
    """Takes one tag in, and gives the record that the next value belongs to."""
    if tag == "STMTTRN":
        account.payments.append({})
        return account.payments[-1]
    if tag == "LEDGERBAL":
        return account.ledger
    if tag in ("/STMTTRN", "/LEDGERBAL", "AVAILBAL"):  # what is available includes the overdraft
        return {}
    if tag in _WANTED:
        filling.setdefault(tag, tidy(html.unescape(value.strip()[:_LONGEST_VALUE])))
    elif tag == "ACCTID" and not account.name:
        account.name = value.strip()[:_LONGEST_VALUE]
    elif tag.removeprefix("/") in _STATEMENTS:
        account.is_whole = tag.startswith("/")
    return filling


def _by_name(accounts: list[_Account]) -> dict[str, _Account]:
    named: dict[str, _Account] = {}
    for place, account in enumerate(accounts, start=1):
        name = account.name or str(place)
        named[f"{name} ({place})" if name in named else name] = account
    return named


def _movement(fields: Fields, place: int) -> Movement:
    where = f"transaction {place}"
    day = _day(fields.get("DTPOSTED", ""), where)
    amount = _amount(fields.get("TRNAMT", ""), where)
    return Movement(day, amount, fields.get("NAME") or fields.get("MEMO", ""))


def _day(value: str, place: str) -> date:
    day = readings(value[:_DATE_DIGITS]).get(None)
    if day is None:
        raise InputError(place, f"{shown(value)} is not a date; download the statement again")
    return day


def _amount(value: str, place: str) -> float:
    """OFX has no mark for thousands, so a comma on its own is the decimal mark."""
    has_comma = value.rfind(",") > value.rfind(".")
    return checked_amount(number(value, "comma" if has_comma else "dot"), value, place)
