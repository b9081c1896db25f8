"""Random sales written out in random layouts. The truth is kept beside them, by plain addition."""

import csv
import io
from collections import Counter
from dataclasses import dataclass
from datetime import date, timedelta
from random import Random

MONDAY = date(2027, 3, 1)
WEEKS = 5
ROLES = ("date", "product", "variant", "units", "price", "total", "tax", "status", "order", "customer")
LANGUAGES = {
    # The headers of ROLES; then a sale, a return and a cancelled sale.
    "Date,Item Name,Variant,Qty,Unit Price,Total,Tax,Status,Order ID,Customer": "Completed,Refund,Voided",
    "order_date,productName,size,quantity_sold,price,line_total,vat,type,receipt_no,client": "Sale,Credit Note,Draft",
    "Datum,Artikel,Größe,Menge,Einzelpreis,Betrag,MwSt,Typ,Belegnummer,Kunde": "Verkauf,Gutschrift,Storniert",
    "Date de vente,Nom du produit,Taille,Qté,Prix unitaire,Montant,TVA,Statut,N° ticket,Client": "Payé,Avoir,Annulé",
    "Fecha,Producto,Talla,Cantidad,Precio,Importe,IVA,Estado,Pedido,Cliente": "Pagado,Devolución,Cancelado",
    "Data,Articolo,Taglia,Quantità,Prezzo,Totale,IVA,Stato,Scontrino,Cliente": "Pagato,Reso,Annullato",
    "Datum,Omschrijving,Maat,Aantal,Prijs,Bedrag,BTW,Status,Bonnummer,Klant": "Betaald,Retour,Geannuleerd",
    "Data da venda,Produto,Tamanho,Qtd,Preço,Valor total,Imposto,Situação,Pedido,Cliente": "Pago,Estorno,Cancelada",
    "Dato,Varenavn,Størrelse,Antal,Pris (DKK),Beløb,Moms,Type,Ordrenummer,Kunde": "Salg,Retur,Annulleret",
    "Datum,Produktnamn,Storlek,Antal,Styckpris,Belopp,Moms,Status,Kvittonummer,Kund": "Betald,Återköp,Makulerad",
}
NAMES = (
    "Crème brûlée",
    "Tea, loose",
    "Print | fox; red",
    '12" pizza',
    "Rice 1kg",
    "Gift card",
    "6 x Eggs",
    "Jam",
)
DATES = ("%Y-%m-%d", "%d/%m/%Y", "%m/%d/%y 9:05 PM", "%d.%m.%Y, 09:05", "%d %b %Y", "%Y-%m-%dT10:00:00+02:00")
NOISE = {
    "Category": lambda draw: draw.choice(["Food", "Gifts"]),
    "Table": lambda draw: draw.randint(1, 9),
    "zq": lambda draw: draw.randint(1, 4),
    "wx": lambda draw: draw.choice(["north", "south", "east"]),
    "Stock left": lambda draw: draw.randint(0, 90),
    "State": lambda draw: draw.choice(["Ohio", "OK", "Texas"]),
    "Ship date": lambda draw: f"{MONDAY + timedelta(draw.randint(40, 60))}",
    "Notes": lambda draw: draw.choice(["", "", "ring first,\nthen knock"]),
}


@dataclass
class Export:
    data: bytes
    units: dict
    """For each product, its weeks."""
    takings: float | None
    rows: int
    answers: dict
    """What the shop's owner would say, if asked."""
    is_plain: bool
    """Whether it has every column that matters, under a usual name."""


def random_export(seed):
    draw = Random(seed)
    header, statuses = draw.choice(list(LANGUAGES.items()))
    called = dict(zip(ROLES, header.split(","), strict=True))
    roles = [
        "date",
        "product",
        *(role for role in ROLES[2:] if draw.random() < (0.85 if role == "units" else 0.5)),
    ]
    renamed = [role for role in ("date", "product", "units") if role in roles and draw.random() < 0.12]
    called |= {role: f"f{draw.choice('abcdefg')}{role[::-1]}" for role in renamed}
    comma, spelling = draw.random() < 0.5, draw.choice(DATES)
    rows, weeks, takings = _sales(draw, roles, statuses.split(","), comma, spelling)

    noise = draw.sample(list(NOISE), draw.randint(0, 3))
    columns = draw.sample(roles + noise, len(roles + noise))
    case = draw.choice([str, str, str.upper, str.lower])
    table = [[case(called.get(column, column)) for column in columns]]
    table += [[row[column] if column in row else NOISE[column](draw) for column in columns] for row in rows]
    if draw.random() < 0.3:
        table = [["Sales report"], ["Period:", "March 2027"], [], *table[:5], [], *table[5:]]
    csv.writer(text := io.StringIO(), delimiter=draw.choice(",;\t|")).writerows(table)
    has_money = "price" in roles or "total" in roles
    return Export(
        data=text.getvalue().encode(draw.choice(["utf-8", "utf-8-sig", "utf-16", "cp1252"])),
        units={name: [max(weeks[name, week], 0) for week in range(WEEKS)] for name, _ in weeks},
        takings=round(takings, 2) if has_money else None,
        rows=len(rows),
        answers={
            "date_column": case(called["date"]),
            "product_column": case(called["product"]),
            "quantity_column": case(called["units"]) if "units" in roles else "none",
            "item_lists": "whole",
            "encoding": "cp1252",
            "unknown_statuses": "skip",
            "statuses": "zzz=skip",
        },
        is_plain=not renamed and "units" in roles,
    )


def _sales(draw, roles, statuses, comma, spelling):
    sale, back, void = statuses
    goods = [
        (name, size) for name in draw.sample(NAMES, 4) for size in ("S", "L")[: 1 + ("variant" in roles)]
    ]
    prices = {good: draw.choice([3, 4.5, 6, 12, 13.2, 1500]) for good in goods}
    days = [0, 7 * WEEKS - 1, 20, *(draw.randrange(7 * WEEKS) for _ in range(draw.randint(20, 60)))]
    rows, weeks, takings = [], Counter(), 0
    others = [back, void, *["zzz"] * (draw.random() < 0.2)]

    def money(amount):
        return f"{amount:,.2f}".translate({44: 46, 46: 44} if comma else {})

    for place, day in enumerate(days):
        name, size = draw.choice(goods)
        units = draw.choice([1, 1, 2, 3, 7]) if "units" in roles else 1
        status = draw.choice(others) if "status" in roles and place > 2 and draw.random() < 0.2 else sale
        written = -units if status == back and draw.random() < 0.5 else units
        paid = prices[name, size] * written
        cells = (f"{MONDAY + timedelta(day):{spelling}}", name, size, written, money(prices[name, size]))
        cells += (money(paid), money(paid - paid / 1.21), status, f"R{place}", draw.choice(["Ann", "Bo"]))
        rows.append((day, dict(zip(ROLES, cells, strict=True))))
        if status in (sale, back):
            signed = -units if status == back else units
            weeks[f"{name} ({size})" if "variant" in roles else name, day // 7] += signed
            takings += signed * prices[name, size] / (1.21 if "tax" in roles else 1)
    rows.sort(key=lambda row: row[0], reverse=draw.random() < 0.5)
    return [cells for _, cells in rows], weeks, takings
