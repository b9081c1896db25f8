"""What a row's status or type means. A new word is added to the list of its meaning."""

from enum import StrEnum

from ..tables.words import listed, plain


class Meaning(StrEnum):
    """The value of a meaning that leaves a row out is the reason given."""

    SALE = "a sale"
    UNPAID = "not yet paid"
    PART_REFUNDED = "partly refunded"
    RETURN = "a return"
    UNKNOWN = "a status that is not known"
    REFUNDED = "refunded in full"
    VOID = "cancelled or voided"
    DRAFT = "a draft or a quote"
    MOVEMENT = "a movement of stock"
    MONEY = "a fee, a payout or another payment"
    SUMMARY = "a receipt's own line, beside its items"
    SKIP = "a status that you left out"


def _words(text: str) -> frozenset[str]:
    return frozenset(map(plain, listed(text)))


SALE_DOCUMENTS = _words(
    "sale, sales, sold, sell, order, invoice, sale line, verkauf, rechnung, bestellung, vente, facture, commande, "
    "venta, factura, pedido, vendita, fattura, ordine, verkoop, factuur, bestelling, venda, fatura, salg, faktura, "
    "ordre, försäljning"
)
WAYS_TO_BUY = _words(
    "cash, card, credit card, debit, debit card, online, offline, paypal, upi, wallet, cheque, check, pos, retail, "
    "wholesale, in store, dine in, eat in, takeaway, take away, takeout, take out, to go, pickup, pick up, "
    "collection, bar, karte, espèces, carte, efectivo, tarjeta, contanti, carta, contant, pin, dinheiro, cartão, "
    "pix, kontant, kort"
)

MEANINGS = {
    # A status that has words of several meanings takes the first: "Cancelled order" is no order.
    Meaning.VOID: _words(
        "cancelled, canceled, cancel, cancellation, void, voided, failed, declined, rejected, denied, expired, "
        "deleted, trash, abandoned, fraud, reversed, storniert, storno, abgebrochen, fehlgeschlagen, annulé, "
        "annulée, annulation, échoué, échouée, anulado, anulada, cancelado, cancelada, fallido, annullato, "
        "annullata, stornato, fallito, geannuleerd, mislukt, annulleret, annullert, kansellert, makulerad, "
        "makuleret, avbruten, annullerad"
    ),
    Meaning.DRAFT: _words(
        "draft, quote, quotation, estimate, pro forma, proforma, parked, saved, test, entwurf, angebot, "
        "brouillon, devis, borrador, presupuesto, cotización, bozza, preventivo, concept, offerte, rascunho, "
        "orçamento, kladde, udkast, tilbud, utkast, offert"
    ),
    Meaning.MOVEMENT: _words(
        "purchase order, purchase invoice, purchase return, vendor, supplier, goods received, goods receipt, "
        "item receipt, stock in, restock, stock transfer, transfer in, transfer out, adjustment, "
        "stocktake, stock count, recount, opening, waste, wastage, damage, damaged, loss, shrinkage, write off, "
        "production, build assembly, einkauf, wareneingang, zugang, umlagerung, inventur, schwund, korrektur, "
        "réception, inventaire, perte, ajustement, entrada, traspaso, ajuste, merma, inventario, carico, rettifica, "
        "inkoop, ontvangst, correctie, derving, perda, indkøb, innkjøp, inköp, varemodtagelse, varemottak, "
        "inleverans, justering, svind, svinn"
    ),
    Meaning.MONEY: _words(
        "fee, fees, payout, withdrawal, deposit, shipping label, postage label, dispute, claim, tip, tax, "
        "gebühr, auszahlung, trinkgeld, frais, comisión, commissione, uitbetaling, gebyr, udbetaling, utbetaling, "
        "avgift, utbetalning"
    ),
    Meaning.PART_REFUNDED: _words(
        "partially refunded, partly refunded, partial refund, partially returned, teilweise erstattet, "
        "partiellement remboursé, parcialmente reembolsado, reembolsado parcialmente, parzialmente rimborsato, "
        "gedeeltelijk terugbetaald, delvist refunderet, delvis refundert, delvis återbetald"
    ),
    Meaning.REFUNDED: _words(
        "refunded, returned, returning, erstattet, rückerstattet, retourniert, remboursé, remboursée, retourné, "
        "reembolsado, reembolsada, devuelto, devuelta, rimborsato, terugbetaald, geretourneerd, devolvido, "
        "estornado, refunderet, refundert, returneret, returnert, återbetald, returnerad"
    ),
    Meaning.RETURN: _words(
        "refund, refunds, return, returns, credit note, credit memo, creditnote, chargeback, rückerstattung, "
        "erstattung, gutschrift, retoure, rückgabe, remboursement, avoir, retour, devolución, reembolso, abono, "
        "nota de crédito, rimborso, reso, nota di credito, terugbetaling, creditnota, creditfactuur, devolução, "
        "estorno, refusion, refundering, refusjon, retur, returnering, kreditnota, kreditfaktura, återbetalning, "
        "återköp"
    ),
    Meaning.UNPAID: _words(
        "pending, unpaid, awaiting, on hold, authorized, authorised, partially paid, overdue, open, ausstehend, "
        "offen, en attente, pendiente, in attesa, in sospeso, in afwachting, pendente, afventer, venter, väntar"
    ),
    Meaning.SALE: SALE_DOCUMENTS
    | WAYS_TO_BUY
    | _words(
        "tax invoice, product, item, line item, service, "
        "paid, complete, completed, closed, done, success, successful, succeeded, approved, confirmed, accepted, "
        "captured, settled, posted, processed, processing, in process, in progress, shipped, shipping, unshipped, "
        "dispatched, in transit, delivered, fulfilled, unfulfilled, picked up, collected, served, invoiced, sent, "
        "placed, finished, ok, valid, normal, bezahlt, abgeschlossen, erfolgreich, versendet, versandt, geliefert, "
        "in bearbeitung, payé, payée, terminé, terminée, livré, livrée, expédié, expédiée, validé, validée, réussi, "
        "en cours, pagado, pagada, completado, completada, entregado, entregada, enviado, cerrado, cerrada, "
        "recibido, abierta, archivada, aprobado, "
        "procesando, pagato, completato, consegnato, spedito, evaso, chiuso, betaald, voltooid, afgerond, "
        "verzonden, geleverd, pago, paga, concluído, concluída, entregue, aprovado, aprovada, finalizado, "
        "finalizada, faturado, betalt, gennemført, afsluttet, leveret, sendt, fullført, levert, betald, slutförd, "
        "genomförd, levererad, skickad"
    ),
}

BESIDE_SALES = {
    Meaning.MOVEMENT: _words(
        "purchase, purchases, bill, delivery, received, transfer, in, kauf, lieferung, achat, livraison, "
        "transfert, compra, entrega, transferencia, acquisto, trasferimento, aankoop, levering, køb, kjøp, köp"
    ),
    Meaning.MONEY: _words(
        "payment, charge, hold, zahlung, paiement, pagamento, betaling, betalning, virement, overførsel"
    ),
    Meaning.UNKNOWN: _words("receipt, credit"),
}
"""What these mean in a column that calls its sales something else. Alone, or beside "cash", they are sales."""

DOUBTS = _words("no, not, non, nicht, sin, niet, não, ikke, ej, requested, request")
"""These turn a status round, as in "Not cancelled"."""
