"""What a product list's columns and cells are called. Words are spelt as `plain` gives them.

A new till is a line in LIST_TILLS, and any of its headers that are not here yet.
"""

from dataclasses import dataclass, field

from ..tables.words import CATEGORY_NAMES, listed

TEXT_COLUMNS = {
    # The likeliest name first.
    "product": listed(
        "item name, product name, product title, menu item, product, item, title, name, product service name, "
        "product service, products, items, artikelname, produktname, artikelbezeichnung, produkt, artikel, "
        "bezeichnung, titel, ware, nom du produit, nom de l article, produit, article, nom, designation, libelle, "
        "titre, nombre del producto, nombre del articulo, producto, articulo, nombre, titulo, nome prodotto, "
        "nome del prodotto, nome articolo, prodotto, articolo, nome do produto, nome do item, produto, artigo, "
        "nome, productnaam, artikelnaam, naam, produktnavn, varenavn, vare, navn, produktnamn, artikelnamn, "
        "benamning, vara, namn, item description, product description, description, beschreibung, descripcion, "
        "descrizione, descricao, designacao, omschrijving, beskrivelse, beskrivning, item desc, prod desc, "
        "desc prod, desc, artikeltext, artikeltext 1, varetekst, piatto, nombre producto, "
        "nombre articulo, nom produit, nom article, "
        "nome produto, medicine name, drug name, medicine, drug, medicamento, medicament, particulars"
    ),
    "sku": listed(
        "variant sku, sku, product code, item code, stock code, sku code, item no, item number, part number, "
        "artikelnummer, artikelnr, art nr, ugs, reference, ref, code article, code produit, referencia, codigo, "
        "codice articolo, codice, cod, artikelcode, varenummer, varenr, code, plu, internal reference, "
        "seller sku, product sku, item sku, custom label, nummer, codigo producto, codart"
    ),
    "barcode": listed("variant barcode, barcode, ean, upc, gtin, codigo de barras, code barres, streckkod"),
    "option 1": listed(
        "option1 value, opcion 1 valor, variation name, variant name, variant, variation, attribute 1 value s, "
        "variant option one value, variante, "
        "variacion, variacao, variantnavn, size, grosse, taille, talla, taglia, tamanho, maat, storlek, størrelse"
    ),
    "option 2": listed("option2 value, variant option two value, opcion 2 valor, attribute 2 value s"),
    "colour": listed("colour, color, farbe, couleur, colore, kleur, cor, farve, farge, farg"),
    "option 3": listed("option3 value, variant option three value, opcion 3 valor, attribute 3 value s"),
    "handle": listed("handle, url handle"),
    "id": listed("id"),
    "place": listed(
        "location, store, outlet, warehouse, branch, standort, filiale, lagerort, emplacement, magasin, "
        "ubicacion, almacen, tienda, sede, locatie, loja, butik"
    ),
    "parent": listed(
        "parent, ubergeordnetes produkt, superior, genitore, hoofd, ascendente, overordnet, overordnad"
    ),
    "type": listed("type, typ, tipo"),
    "status": listed("status, statut, estado, stato"),
    "published": listed("published, veroffentlicht, publie, publicado, pubblicato, gepubliceerd"),
    "archived": listed("archived, archiviert, archive, archivado"),
    "discontinued": listed(
        "discontinued, do not reorder, don t reorder, stopped, delisted, auslaufartikel, descatalogado"
    ),
    "reorder": listed("reorder, restock, nachbestellen"),
    "last_sale": listed(
        "sell until, sold until, last day of sale, last sale, last sale date, season end, season ends, "
        "end of season, verkauf bis"
    ),
    "like": listed("like, sells like, similar to"),
    "active": listed("active, aktiv, actif, activo, attivo, actief, ativo"),
    "gift card": listed("gift card"),
    "category": CATEGORY_NAMES,
    "supplier": listed(
        "supplier, supplier name, default vendor name, vendor, vendor name, preferred vendor, wholesaler, "
        "lieferant, fournisseur, proveedor, fornitore, leverancier, fornecedor, leverandør, leverantor"
    ),
    "spoils": listed(
        "spoils, perishable, verderblich, perissable, perecedero, deperibile, bederfelijk, perecivel"
    ),
    "unit": listed(
        "unit, unit of measure, uom, einheit, unite, unidad, unita, eenheid, unidade, enhed, enhet"
    ),
    "pack_name": listed(
        "pack name, case name, pack type, gebinde, emballage, envase, imballo, verpakking, embalagem"
    ),
    "next_order": listed("next order, next order date, next order day, next round, nachste bestellung"),
    "deposit": listed(
        "deposit, deposit percent, supplier deposit, anzahlung, acompte, anticipo, aanbetaling"
    ),
    "credit_to_month_end": listed("credit to month end, credit to month s end, credit to the month s end"),
    "breaks": listed(
        "breaks, price breaks, price break, cost breaks, quantity breaks, staffelpreise, staffelprijzen"
    ),
}

OPTIONS = ("option 1", "option 2", "option 3")

FIGURE_COLUMNS = {
    "price": listed(
        "variant price, regular price, selling price, sell price, retail price, sales price, default price, "
        "price, unit price, price each, sale price, sells for, sell, retail, rrp, regularer preis, verkaufspreis, "
        "vk preis, vk, preis, einzelpreis, tarif regulier, prix de vente, prix vente, pv, prix, prix unitaire, "
        "precio normal, precio de venta, precio venta, pvp, precio, precio unitario, prezzo di listino, "
        "prezzo di vendita, prezzo vendita, prezzo, reguliere prijs, verkoopprijs, prijs, preco normal, "
        "preco de venda, preco venda, valor de venda, preco, normalpris, ordinarie pris, salgspris, udsalgspris, "
        "utsalgspris, forsaljningspris, utpris, pris, sales unit price, selling rate, sales rate, mrp, "
        "precio venta publico, precio publico, valor venda, valor"
    ),
    "cost": listed(
        "cost per item, default unit cost, unit cost, cost price, cost, cost each, cost to you, purchase price, "
        "purchase cost, buy price, buying price, supply price, supplier price, wholesale price, trade price, "
        "wholesale, cost of goods, buy, einkaufspreis, ek preis, ek, einstandspreis, kosten, prix d achat, "
        "prix achat, cout d achat, prix de revient, pa, cout, cout unitaire, precio de compra, precio compra, "
        "precio de coste, precio de costo, precio coste, precio costo, costo de compra, coste, costo, coste unitario, "
        "costo unitario, prezzo di acquisto, prezzo d acquisto, prezzo acquisto, prezzo di costo, inkoopprijs, "
        "kostprijs, inkoop, preco de custo, preco custo, preco de compra, custo, custo unitario, kostpris, "
        "indkøbspris, innkjøpspris, inkopspris, inpris, kostnad, purchases unit price, purchase rate"
    ),
    "surcharge": (),  # on a variant's price, in the tills that name its column
    "pack_cost": listed("case cost, cost per case, pack cost, cost per pack, box cost, cost per box"),
    "stock": listed(
        "variant inventory qty, inventory quantity, current quantity, stock, in stock, on hand, stock on hand, "
        "qty in stock, quantity in stock, units in stock, qty on hand, quantity on hand, stock quantity, "
        "stock qty, stock level, stock count, current stock, inventory, on the shelf, lagerbestand, bestand, "
        "lagermenge, auf lager, vorrat, quantite en stock, en stock, stock actuel, existencias, existencia, "
        "inventario, inv, stock actual, giacenza, scorte, scorta, magazzino, voorraad, op voorraad, estoque, "
        "em estoque, estoque atual, em stock, lagerbeholdning, beholdning, lagersaldo, lagerantal, antal pa lager, "
        "antall pa lager, antal i lager, pa lager, i lager, lager, available, quantity, qty, menge, anzahl, "
        "quantite, qte, cantidad, quantita, aantal, quantidade, antal, antall, qty available, "
        "quantity available, available quantity, available stock, closing stock, qtd, qtde, saldo"
    ),
    "demand": listed(
        "demand, mean, nachfrage, bedarf, wochenabsatz, wochenbedarf, demande, demanda, domanda, vraag, procura, "
        "efterspørgsel, etterspørsel, efterfragan"
    ),
    "sd": listed("sd, standard deviation, std, give or take, standardabweichung, ecart type"),
    "pack": listed(
        "pack, case pack, pack size, case size, case, units per case, units per pack, case qty, pack qty, "
        "case quantity, verpackungseinheit, vpe, ve, gebindegrosse, colisage, unidades por caja, "
        "pezzi per confezione, verpakkingseenheid, unidades por caixa, kolli"
    ),
    "min_order": listed(
        "min order, minimum order, moq, minimum order quantity, min order qty, mindestbestellmenge, "
        "commande minimum, pedido minimo, ordine minimo, minimale afname, minimumsbestilling"
    ),
    "min_stock": listed(
        "min stock, minimum stock, min stock level, minimum stock level, stock min, min level, minimum level, "
        "least on the shelf, par level, par, par stock, mindestbestand, stock minimum, stock minimo, "
        "scorta minima, minimumvoorraad, estoque minimo"
    ),
    "min": listed(
        "min, minimum, min qty, minimum qty, min quantity, minimum quantity"
    ),  # of stock, or an order
    "max_stock": listed(
        "max stock, maximum stock, max stock level, maximum stock level, stock max, max level, maximum level, "
        "most on the shelf, shelf capacity, max, maximum, max qty, maximum qty, max quantity, maximum quantity, "
        "hochstbestand, maximalbestand, stock maximum, stock maximo, scorta massima, maximumvoorraad, "
        "estoque maximo"
    ),
    "keeps_weeks": listed(
        "keeps, it keeps, shelf life, haltbarkeit, duree de conservation, conservation, vida util, "
        "conservazione, houdbaarheid, validade, holdbarhed, holdbarhet, hallbarhet"
    ),
    "salvage": listed("salvage, value if left"),
    "lead_time": listed(
        "lead time, lead, delivery time, to arrive, to deliver, lieferzeit, delai de livraison, delai, "
        "plazo de entrega, tiempo de entrega, plazo, tempo di consegna, tempi di consegna, levertijd, "
        "prazo de entrega, prazo, leveringstid, leveranstid, ledtid"
    ),
    "on_order": listed("on order, incoming, bestellt, en commande, in ordine, in bestelling, i bestilling"),
    "due_in": listed("due in"),
    "supplier_minimum": listed("supplier minimum, minimum order value, mindestbestellwert"),
    "credit_weeks": listed("credit, payment terms, zahlungsziel"),
    "order_every": listed(
        "order every, orders every, order round, order rounds, order cycle, bestellrhythmus"
    ),
    "delivery_fee": listed("delivery fee, delivery charge, carriage, carriage charge, frachtkosten"),
    "free_over": listed(
        "free over, free from, free delivery over, free delivery from, carriage paid, carriage paid over, "
        "frei haus ab, franco de port"
    ),
}

NOT_LIMITS = listed(
    "reorder point, reorder level, re order level, low stock, stock alert count, meldebestand"
)
"""How headers start that give the stock at which a till raises its alarm. That is lower than a shelf to fill."""

ROUNDS = {"weekly": 1, "fortnightly": 2, "monthly": 4, "quarterly": 13}
"""Words for `order_every`, with their weeks."""
TO_MONTH_END = listed("end of next month, end of month after, end of following month, net monthly")
"""Words that stand in the place of weeks of credit."""

SOLD = listed(
    "sales, sold, units sold, units, absatz, verkauf, verkauft, ventes, ventas, vendite, verkoop, verkocht, "
    "vendas, vta, vtas, salg, solgt, forsaljning"
)
"""These mean demand only beside a span of time, as in "Sales a week"."""

WEEK_DAYS = 7
SPANS = {
    # The days in each. The first that fits is taken, so working days come before days.
    WEEK_DAYS / 5: listed(
        "working days, business days, werktage, werktagen, arbeitstage, jours ouvres, dias habiles, "
        "dias laborables, giorni lavorativi, werkdagen, dias uteis, hverdage, virkedager, arbetsdagar"
    ),
    1: listed(
        "days, day, daily, tage, tagen, tag, jours, jour, dias, dia, giorni, gg, dagen, dage, dager, dagar, dag"
    ),
    WEEK_DAYS: listed(
        "weeks, week, weekly, wks, wk, wochen, woche, semaines, semaine, semanas, semana, semanal, semanales, "
        "semanais, settimane, settimana, settimanali, weken, uger, uge, uker, uke, veckor, vecka"
    ),
    365 / 12: listed(
        "months, month, monthly, monate, monat, mois, meses, mes, mesi, mese, maanden, maand, maneder, manader"
    ),
}
SHORT_SPANS = {"d": 1, "w": WEEK_DAYS}
"""Only in a cell, after a figure."""

WITH_TAX = listed("incl, inc, including, inkl, gross, brutto, bruto, ttc, con iva, com iva, ivato, med moms")
WITHOUT_TAX = listed(
    "excl, ex, exc, excluding, exkl, ekskl, net, netto, neto, ht, sin iva, sem iva, uden moms"
)
AVAILABLE = listed("available, disponible, disponivel, disponibile")
ASIDES = AVAILABLE + listed(
    "vat, tax, gst, mwst, ust, tva, iva, btw, moms, mva, eur, euro, usd, gbp, chf, cad, aud, sek, nok, dkk, brl, "
    "kr, r, kg, pcs, stk, stuck, each, unit, units, in, per, a, of, pro, par, en, por, em, i, pr, avg, average, "
    "promedio, media, moyenne, durchschnitt, unitaire, unitario, unitaria, current, actual, atual, actuel"
)
"""Words at either end of a header that do not change what it means."""

NO_VARIANT = listed("default title, default, regular")
NO_FIGURE = listed(
    ", variable, variabel, parent, n a, na, none, null, nan, unknown, tbc, tbd, not stocked, not tracked, "
    "unlimited, instock, outofstock"
)
NOT_ON_SALE = listed(
    "draft, archived, deleted, entwurf, archiviert, brouillon, archive, borrador, archivado, bozza, archiviato, "
    "concept, gearchiveerd, rascunho, arquivado"
)
NOT_REORDERED = listed(
    "discontinued, inactive, stopped, delisted, end of line, do not reorder, inaktiv, inactif, inactivo, inativo, "
    "descatalogado, udgaet, utgatt"
)
ON_SALE = listed(
    ", active, unlisted, published, publish, in stock, out of stock, low stock, ok, aktiv, actif, activo, attivo, "
    "actief, ativo"
)
HEADS_OTHERS = listed("variable, grouped")
SOLD_ELSEWHERE = "external"
UNPUBLISHED = "-1"


@dataclass(frozen=True)
class ListTill:
    name: str = ""
    known_by: tuple[str, ...] = ()
    """Columns that, together, only this till's list has."""
    stock_at: str = ""
    """How the header of each place's stock starts."""
    places_after: str = ""
    """The column after which each is a place's stock, under the place's bare name."""
    columns: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """For a role, the headers that have it, where the usual names would miss it or mislead."""
    variant_type: str = ""
    """The type of the rows that take their name, price and cost from the row that heads them."""


def _options(header: str) -> dict[str, tuple[str, ...]]:
    return {f"option {place}": (f"{header}{place}",) for place in (1, 2, 3)}


_UNSOLD = {"stock": listed("available, available not editable")}
"""Stock on hand includes what customers have already bought."""


LIST_TILLS = (
    ListTill("Shopify", listed("title, variant price")),
    ListTill("Shopify", listed("title, url handle")),
    ListTill("Shopify", listed("handle, title, coo, location"), columns=_UNSOLD),
    ListTill("Shopify", listed("handle, title, coo"), places_after="coo"),
    ListTill("Squarespace", listed("title, variant id non editable"), columns=_options("option value ")),
    ListTill("Lightspeed", listed("handle, supply price, retail price"), stock_at="inventory "),
    ListTill(
        "Wix",
        listed("handleid, fieldtype"),
        columns={"handle": ("handleid",), "type": ("fieldtype",), "surcharge": ("surcharge",)}
        | _options("productoptiondescription"),
        variant_type="variant",
    ),
    ListTill("Square", listed("item name, variation name"), stock_at="current quantity "),
    ListTill("Loyverse", listed("handle, name, sold by weight"), stock_at="in stock "),
    ListTill("Loyverse", listed("handle, nombre, vendido por peso"), stock_at="en inventario "),
    ListTill("WooCommerce", listed("type, name, regular price")),
)
