"""How a word is matched, and the words that any file may have."""

import re
import unicodedata

_LONGEST_HEADER = 100
_SECOND_WORD = re.compile(r"(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")


def listed(text: str) -> tuple[str, ...]:
    """The names between the commas."""
    return tuple(name.strip() for name in text.split(","))


YES_WORDS = listed("yes, y, true, 1, x, ja, wahr, oui, vrai, si")
NO_WORDS = listed(", false, no, n, 0, falsch, nein, faux, non, nee, nao, nej, nei, falso, onwaar, falsk, f")
NO_VALUE = listed(", none, null, nan, n/a, #n/a, -, --, –, —")

CATEGORY_NAMES = listed(
    "category, category name, product category, item category, categories, reporting category, menu category, "
    "product group, item group, menu group, department, department name, dept, product type, warengruppe, "
    "kategorie, kategorien, artikelgruppe, produktgruppe, categorie, famille, rayon, categoria, categorias, "
    "familia, departamento, reparto, categorieen, productgroep, artikelgroep, kategori, kategorier, varegruppe, "
    "varugrupp"
)
"""Headers, the likeliest first, in files of sales and in lists of products alike."""
_NO_CATEGORY = (*NO_VALUE, *listed("uncategorized, uncategorised, no category"))
_LONGEST_CATEGORY = 200

TOTAL = re.compile(
    r"(?:(?:grand|sub) ?)?(?:totals?|totale|totaal|sum|summe|gesamt|gesamtsumme|summa|totalt|i alt|average)\b"
)
TOTAL_ALONE = re.compile(
    rf"{TOTAL.pattern}(?: (?:sales|units|sold|qty|all))?|all products|(?:daily|day|weekly|week) total"
    r"|.+ sub ?total|sub ?total .+|zwischensumme.*|sous total.*"
)


def plain(text: str) -> str:
    """A heading or a status, without case, accents or punctuation."""
    letters = without_accents(text[:_LONGEST_HEADER].casefold())
    return " ".join(re.findall(r"[^\W_]+", letters))


def spaced(header: str) -> str:
    """`CostPrice` is two words."""
    return _SECOND_WORD.sub(" ", header)


def without_accents(text: str) -> str:
    return "".join(
        letter for letter in unicodedata.normalize("NFKD", text) if not unicodedata.combining(letter)
    )


def category_in(cell: str) -> str:
    """Empty where a till only says that there is none."""
    name = tidy(cell)[:_LONGEST_CATEGORY]
    return "" if name.casefold() in _NO_CATEGORY else name


def tidy(name: str) -> str:
    """A name with single spaces, and its accents stored in one way."""
    return unicodedata.normalize("NFC", " ".join(name.split()))
