"""Half a year of an invented shop's account, and the layouts in which banks would give it."""

from datetime import date, timedelta

OPENING = 5000
END = date(2027, 6, 30)
BILLS = {
    "OAK ESTATES": (1200, "monthly", date(2027, 7, 1)),
    "WAGES A BAKER": (640, "fortnightly", date(2027, 7, 9)),
    "NORTH POWER": (103, "monthly", date(2027, 7, 20)),
}


def off_weekend(day, step=1):
    while day.weekday() > 4:
        day += timedelta(step)
    return day


def payments():
    rows = [(off_weekend(date(2027, month, 1)), "OAK ESTATES", -1200) for month in range(1, 7)]
    rows += [(date(2027, 1, 8) + timedelta(14 * n), f"WAGES A BAKER WK{2 * n + 1}", -640) for n in range(13)]
    power = zip(range(1, 7), (110.5, 104, 98.25, 102, 95, 108), strict=True)
    rows += [(off_weekend(date(2027, m, 20)), f"NORTH POWER 88{m}301", -amount) for m, amount in power]
    rows += [(date(2027, 1, 6) + timedelta(7 * n), f"SUMUP PID{n}77", 700.1 + n * 7 % 50) for n in range(26)]
    rows += [(date(2027, 2, 3), "CORNER HARDWARE", -18.4), (END, "CORNER HARDWARE", -61.99)]
    balance, booked = OPENING, []
    for day, text, amount in sorted(rows):
        balance = round(balance + amount, 2)
        booked.append((day, text, round(amount, 2), balance))
    return booked


CLOSING = payments()[-1][3]


def comma(amount):
    return f"{amount:.2f}".replace(".", ",")


def out_in(amount):
    return f"{-amount:.2f}," if amount < 0 else f",{amount:.2f}"


def written(header, line, newest_first=False):
    rows = payments()[::-1] if newest_first else payments()
    return "\r\n".join([header, *(line(*row) for row in rows), ""])


def plain_csv(newest_first=False):
    return written(
        "Date,Description,Amount,Balance", lambda d, t, a, b: f"{d},{t},{a:.2f},{b:.2f}", newest_first
    )


BANKS = {
    "Barclays": written(
        "Number,Date,Account,Amount,Subcategory,Memo",
        lambda d, t, a, b: f",{d:%d/%m/%Y},20-11-22 10203040,{a:g},PAYMENT,{t:<22}\tON {d:%d %b}, BCC",
        newest_first=True,
    ),
    "Lloyds": written(
        "Transaction Date,Transaction Type,Sort Code,Account Number,Transaction Description,Debit Amount,"
        "Credit Amount,Balance",
        lambda d, t, a, b: (
            f"{d:%d/%m/%Y},{'DD' if a < 0 else 'FPI'},'30-11-22,10203040,{t},{out_in(a)},{b:.2f}"
        ),
        newest_first=True,
    ),
    "NatWest": written(
        "\r\nDate, Type, Description, Value, Balance, Account Name, Account Number\r\n",
        lambda d, t, a, b: (
            f'{d:%d %b %Y},D/D,"\'{t} , {d:%d%b%y}",{a:.2f},{b:.2f},"\'SHOP","\'601122-10203040",'
        ),
    ),
    "Monzo": written(
        "Transaction ID,Date,Time,Type,Name,Emoji,Category,Amount,Currency,Local amount,Local currency,"
        "Notes and #tags,Address,Receipt,Description,Category split,Money Out,Money In",
        lambda d, t, a, b: (
            f"tx_{b:.0f},{d:%d/%m/%Y},09:30:00,Faster payment,{t},☕,General,{a:.2f},GBP,{a:.2f},GBP,,,,{t},,"
            + (f"{a:.2f}," if a < 0 else f",{a:.2f}")
        ),
    ),
    "Starling": written(
        "Date,Counter Party,Reference,Type,Amount (GBP),Balance (GBP),Spending Category,Notes\r\n"
        "01/01/2027,Opening Balance,,,,5000.00,,",
        lambda d, t, a, b: f"{d:%d/%m/%Y},{t},R{d:%j},FASTER PAYMENT,{a:.2f},{b:.2f},GENERAL,",
    ),
    "Chase": written(
        "Details,Posting Date,Description,Amount,Type,Balance,Check or Slip #",
        lambda d, t, a, b: (
            f'{"DEBIT" if a < 0 else "CREDIT"},{d:%m/%d/%Y},"{t} PPD ID: 91{d:%j}",{a:.2f},ACH,{b:.2f},,'
        ),
        newest_first=True,
    ),
    "Sparkasse": written(
        '"Auftragskonto";"Buchungstag";"Valutadatum";"Buchungstext";"Verwendungszweck";'
        '"Beguenstigter/Zahlungspflichtiger";"Kontonummer/IBAN";"BIC (SWIFT-Code)";"Betrag";"Waehrung";"Info"',
        lambda d, t, a, b: (
            f'"DE001122";"{d:%d.%m.%y}";"{d:%d.%m.%y}";"FOLGELASTSCHRIFT";"Beleg {d:%j}";"{t}";"DE99";"XXXXDEXX";'
            f'"{comma(a)}";"EUR";"Umsatz gebucht"'
        ),
        newest_first=True,
    ),
    "ING": written(
        '"Datum";"Naam / Omschrijving";"Rekening";"Tegenrekening";"Code";"Af Bij";"Bedrag (EUR)";"Mutatiesoort";'
        '"Mededelingen";"Saldo na mutatie";"Tag"',
        lambda d, t, a, b: (
            f'"{d:%Y%m%d}";"{t}";"NL00INGB0001";"";"IC";"{"Af" if a < 0 else "Bij"}";"{comma(abs(a))}";"Incasso";'
            f'"Kenmerk {d:%j}";"{comma(b)}";""'
        ),
        newest_first=True,
    ),
    "Bank of America": written(
        'Description,,Summary Amt.\r\nBeginning balance as of 01/01/2027,,"5,000.00"\r\nTotal credits,,"18,000.00"\r\n'
        f'Ending balance as of 06/30/2027,,"{CLOSING:,.2f}"\r\n\r\nDate,Description,Amount,Running Bal.\r\n'
        '01/01/2027,Beginning balance as of 01/01/2027,,"5,000.00"',
        lambda d, t, a, b: f'{d:%m/%d/%Y},"{t} DES:PAYMENT ID:XX{d:%j} INDN:MY SHOP","{a:,.2f}","{b:,.2f}"',
    ),
    "Wells Fargo": written(
        "",
        lambda d, t, a, b: f'"{d:%m/%d/%Y}","{a:.2f}","*","","PURCHASE AUTHORIZED ON {d:%m/%d} {t} S3{d:%j}"',
    ).lstrip(),
    "HSBC": written("", lambda d, t, a, b: f'{d:%d/%m/%Y},"{t:<34}","{a:,.2f}"').lstrip(),
    "DKB": written(
        f'"Girokonto";"DE001122"\r\n""\r\n"Kontostand vom 30.06.2027:";"{comma(CLOSING)} €"\r\n""\r\n'
        '"Buchungsdatum";"Wertstellung";"Status";"Zahlungspflichtige*r";"Zahlungsempfänger*in";"Verwendungszweck";'
        '"Umsatztyp";"IBAN";"Betrag (€)"',
        lambda d, t, a, b: (
            f'"{d:%d.%m.%y}";"{d:%d.%m.%y}";"Gebucht";"{"Laden" if a < 0 else t}";"{t if a < 0 else "Laden"}";'
            f'"Beleg {d:%j}";"{"Ausgang" if a < 0 else "Eingang"}";"DE99";"{comma(a)}"'
        ),
        newest_first=True,
    ),
    "Revolut": written(
        "Type,Product,Started Date,Completed Date,Description,Amount,Fee,Currency,State,Balance",
        lambda d, t, a, b: (
            f"TRANSFER,Current,{d} 09:00:00,{d} 10:00:00,{t},{a + 0.2:.2f},0.20,GBP,COMPLETED,{b}"
        ),
    ),
}
WITHOUT_BALANCE = ("Barclays", "Monzo", "Sparkasse", "Wells Fargo", "HSBC")


def ofx(xml=False, account="10203040"):
    def tag(name, value):
        return f"<{name}>{value}</{name}>" if xml else f"<{name}>{value}\n"

    def record(name, **values):
        return f"<{name}>{''.join(tag(*each) for each in values.items())}</{name}>"

    rows = "".join(
        record("STMTTRN", TRNTYPE="OTHER", DTPOSTED=f"{d:%Y%m%d}120000[-5:EST]", TRNAMT=f"{a:.2f}", NAME=t)
        for d, t, a, _ in payments()[::-1]
    )
    head = '<?xml version="1.0"?><?OFX OFXHEADER="200"?>' if xml else "OFXHEADER:100\nDATA:OFXSGML\n\n"
    return (
        f"{head}<OFX><STMTRS>{record('BANKACCTFROM', ACCTID=account)}<BANKTRANLIST>{rows}</BANKTRANLIST>"
        f"{record('LEDGERBAL', BALAMT=CLOSING, DTASOF='20270630')}"
        f"{record('AVAILBAL', BALAMT=99999, DTASOF='20270701')}</STMTRS></OFX>"
    )
