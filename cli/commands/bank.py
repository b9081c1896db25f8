"""`tideover bank`, and the flags that say how to read a statement."""

from pathlib import Path
from typing import Annotated

import typer

from cli.flags import first_from
from cli.output import AsJson, print_json
from core.readers import (
    Decimal,
    Order,
    Positive,
    Repeating,
    Statement,
    StatementReading,
    read_bytes,
    read_statement,
    repeating_in,
)
from core.report.sales import closing_in_words, repeating_in_words


def read_file(
    file: Annotated[Path, typer.Argument(help="A bank statement: CSV, a spreadsheet, OFX or QFX.")],
    dates: Annotated[Order | None, typer.Option(help="How 02/03/2027 is meant.")] = None,
    decimal: Annotated[Decimal | None, typer.Option(help="The decimal mark.")] = None,
    encoding: Annotated[str | None, typer.Option(help="Such as cp1250.")] = None,
    sheet: Annotated[str | None, typer.Option(help="Its name in the workbook.")] = None,
    account: Annotated[str | None, typer.Option(help="Its number, where the file has several.")] = None,
    amount_column: Annotated[str | None, typer.Option(help="Its heading.")] = None,
    balance_column: Annotated[str | None, typer.Option(help="Its heading, or none.")] = None,
    positive: Annotated[
        Positive | None, typer.Option(help="Which way an amount with no minus went, if no balance shows it.")
    ] = None,
) -> Statement:
    reading = StatementReading.of(
        dates=dates,
        decimal=decimal,
        encoding=encoding,
        sheet=sheet,
        account=account,
        amount_column=amount_column,
        balance_column=balance_column,
        positive=positive,
    )
    return read_statement(read_bytes(file), reading)


@first_from(read_file)
def bank(statement: Statement, as_json: AsJson = False) -> None:
    """A bank statement's closing balance, and the payments in it that repeat."""
    found = repeating_in(statement)
    repeating = [payment for payment in found if not payment.is_takings]
    takings = [payment.name for payment in found if payment.is_takings]
    if as_json:
        print_json(
            {
                "balance": statement.balance,
                "date": statement.day,
                "repeating": [_as_json(payment) for payment in repeating],
                "takings": takings,
                "notes": statement.notes,
            }
        )
        return
    lines = [closing_in_words(statement), *statement.notes]
    lines.append("These payments repeat:" if repeating else "No payment in it repeats.")
    lines += [f"  {repeating_in_words(payment, '')}" for payment in repeating]
    lines += [f"{name} looks like takings, and is no bill." for name in takings]
    print(*filter(None, lines), sep="\n")


def _as_json(payment: Repeating) -> dict[str, object]:
    return {
        "name": payment.name,
        "amount": payment.amount,
        "income": payment.income,
        "repeats": payment.rhythm.often,
        "next": payment.next_day,
        "weekend": payment.rhythm.weekend,
        "varies": payment.varies,
        "seen": len(payment.turns),
    }
