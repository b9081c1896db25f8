"""The words of bank statements, as `plain` gives them. In each list of headers the likeliest comes first."""

import re

from ..tables.words import listed

HEADERS = {
    "date": listed(
        "posting date, posted date, post date, booking date, completed date, date completed, buchungstag, "
        "buchungsdatum, buchung, boekdatum, date, transaction date, datum, date operation, date de l operation, "
        "fecha, fecha operacion, data, data contabile, dato, bokforingsdag, value date, valutadatum, wertstellung"
    ),
    "amount": listed(
        "amount, transaction amount, value, betrag, umsatz, bedrag, montant, importe, importo, valor, belopp, belob"
    ),
    "out": listed(
        "debit amount, debit, debits, money out, paid out, out, withdrawal, withdrawals, payments, soll, af, "
        "cargo, addebiti, uscite"
    ),
    "in": listed(
        "credit amount, credit, credits, money in, paid in, in, deposit, deposits, receipts, haben, bij, abono, "
        "accrediti, entrate"
    ),
    "balance": listed(
        "balance, running balance, running bal, account balance, closing balance, saldo, saldo na mutatie, "
        "saldo nach buchung, kontostand, solde"
    ),
    "direction": listed(
        "af bij, debit credit, credit debit, dr cr, cr dr, soll haben, s h, details, type, transaction type"
    ),
    "payee": listed(
        "counter party, counterparty, counterparty name, payee, name, merchant, naam omschrijving, "
        "beguenstigter zahlungspflichtiger, begunstigter zahlungspflichtiger, auftraggeber empfanger, "
        "name zahlungsbeteiligter"
    ),
    "recipient": listed("zahlungsempfanger in"),
    "payer": listed("zahlungspflichtige r"),
    "fee": listed("fee"),
    "text": listed(
        "description, transaction description, memo, narrative, particulars, verwendungszweck, omschrijving, "
        "libelle, concepto, descrizione, descricao, text, tekst, transaction details, details, reference"
    ),
    "account": listed("account number, account, auftragskonto, rekening"),
    "status": listed("status, state, info"),
}
CURRENCY = re.compile(r" (?:in )?(?:gbp|eur|euros?|usd|cad|aud|nzd|chf|sek|nok|dkk)$")

OUT_WORDS = listed("af, debit, dr, d, s, soll, out")
IN_WORDS = listed("bij, credit, cr, c, h, haben, in")
NOT_BOOKED = listed("pending, declined, reverted, failed, cancelled, vorgemerkt, umsatz vorgemerkt")

CLOSING_LABEL = re.compile(
    r"(?:(?:closing|ending|account|current) balance|balance carried forward|kontostand|endsaldo|saldo|solde)"
    r"(?: (?:as of|as at|at|on|vom|am|au))?[ \d]*$"
)
OPENING_LABEL = re.compile(r"(?:opening|beginning|starting) balance|balance brought forward|anfangssaldo")

FILLERS = frozenset(
    listed(
        "ref, reference, inv, invoice, no, nr, id, on, to, from, for, the, of, at, dd, ddr, so, sto, bcc, bgc, fp, "
        "fpo, fpi, ft, bp, pos, vis, ach, ppd, ccd, web, sepa, orig, co, name, direct, debit, credit, standing, "
        "order, payment, faster, purchase, ltd, limited, plc, llc, inc, gmbh, bv, cheque, check, chq, week, wk, "
        "lastschrift, dauerauftrag, incasso, authorized, checkcard, recurring"
    )
)
"""What a bank writes around a name."""
MONTHS = frozenset(
    listed(
        "jan, feb, mar, apr, may, jun, jul, aug, sep, sept, oct, nov, dec, january, february, march, april, june, "
        "july, august, september, october, november, december, januar, februar, marz, maerz, mai, juni, juli, "
        "oktober, dezember, januari, februari, maart, mei, augustus"
    )
)
TAKINGS = re.compile(
    r"\b(?:sumup|i?zettle|square|sq|stripe|paypal|worldpay|shopify|etsy|ebay|amazon|elavon|dojo|teya|adyen|mollie"
    r"|clover|toast|barclaycard|amex|american express|payone|worldline|deliveroo|just eat|uber|doordash|bankcard"
    r"|merchant|card|settlement|payout|takings|sales|cash|counter credit|bareinzahlung)\b"
)
"""Who pays a shop its own sales."""
